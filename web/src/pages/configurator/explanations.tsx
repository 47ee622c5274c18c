// Why an option is as it is, and what to do about it.

import { read } from "../../api/calls";
import { type Pairs, toPairs } from "../../api/client";
import type { Conflict } from "../../api/configuring";
import { useAnswer } from "../../api/useAnswer";
import { when } from "../../app/location";
import { Dialog, Tag } from "../../ui/layout";
import { Reasons } from "../../ui/objects";
import { Loaded } from "../../ui/states";
import { listed } from "../../ui/text";
import type { Closable } from "../../writing/WriteDialog";
import { describeChoice } from "./choices";
import { type Controls, LOOK_TEXTS } from "./controls";
import type { Plan, Step } from "./useConfigurator";

export function ConflictView({ conflict: { choices, rejected, reasons } }: { conflict: Conflict }) {
  return (
    <>
      {choices.length > 0 && (
        <div class="row tight">
          <h3>Choices involved</h3>
          {choices.map((option) => (
            <Tag key={option} tone="info">
              {describeChoice(option, rejected.includes(option))}
            </Tag>
          ))}
        </div>
      )}
      {reasons.length > 0 && <h3>Rules involved</h3>}
      <Reasons reasons={reasons} />
    </>
  );
}

interface WayOutProps extends Closable {
  step: Step;
  conflict: Conflict;
  take: (plan: Plan) => void;
}

function WayOut({ step, conflict, take, onClose }: WayOutProps) {
  const blocking = conflict.unselect ?? [];
  function resolve() {
    onClose();
    take(() => ({ ...step, withdraw: [...(step.withdraw ?? []), ...blocking] }));
  }
  return (
    <footer class="row end">
      <button onClick={onClose}>Keep my choices</button>
      {blocking.length > 0 && (
        <button class="primary" onClick={resolve}>
          Withdraw{" "}
          {listed(
            blocking.map((option) => describeChoice(option, conflict.rejected.includes(option))),
          )}{" "}
          and go on
        </button>
      )}
    </footer>
  );
}

export function RefusalDialog(props: WayOutProps) {
  const { add } = props.step;
  const title = !add
    ? "It cannot be completed"
    : `${describeChoice(add.option)} ${add.action === "select" ? "is unavailable" : "cannot be ruled out"}`;
  return (
    <Dialog title={title} onClose={props.onClose}>
      <div class="stack">
        <ConflictView conflict={props.conflict} />
        <WayOut {...props} />
      </div>
    </Dialog>
  );
}

interface WhyProps extends Closable {
  name: string;
  actions: Pairs;
  option: string;
  controls: Controls;
  take: (plan: Plan) => void;
}

export function WhyDialog({ name, actions, option, controls, take, onClose }: WhyProps) {
  const answer = useAnswer(
    read.configure(name, [...actions, ...toPairs({ why: option, ...when() })]),
  );
  return (
    <Dialog
      title={`${describeChoice(option)} is ${LOOK_TEXTS[controls.lookOf(option)]}`}
      onClose={onClose}
    >
      <Loaded from={answer}>
        {(body) => {
          const why = body.conflict ? undefined : body.why;
          if (!why || why.choices.length + why.reasons.length === 0)
            return <p>No choice or rule speaks for it or against it.</p>;
          const action = why.state === "selected" ? "reject" : "select";
          return (
            <div class="stack">
              <ConflictView conflict={why} />
              <WayOut
                step={{ add: { action, option } }}
                conflict={why}
                take={take}
                onClose={onClose}
              />
            </div>
          );
        }}
      </Loaded>
    </Dialog>
  );
}
