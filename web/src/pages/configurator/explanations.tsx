// Why an option is as it is, and what to do about it.

import { read } from "../../api/calls";
import { type Pairs, toPairs } from "../../api/client";
import type { Causes } from "../../api/configuring";
import { useAnswer } from "../../api/useAnswer";
import { when } from "../../app/location";
import { Dialog, Tag } from "../../ui/layout";
import { Reasons } from "../../ui/objects";
import { Loaded } from "../../ui/states";
import { counted } from "../../ui/text";
import type { Closable } from "../../writing/WriteDialog";
import { type Controls, LOOK_TEXTS } from "./controls";
import type { Step, Take } from "./steps";
import { useWording } from "./wording";

export function ConflictView({ conflict: { choices, rejected, reasons } }: { conflict: Causes }) {
  const wording = useWording();
  return (
    <>
      {choices.length > 0 && (
        <div class="row tight">
          <h3>Choices involved</h3>
          {choices.map((option) => (
            <Tag key={option} tone="info">
              {wording.choice(option, rejected.includes(option))}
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
  conflict: Causes;
  take: Take;
}

function WayOut({ step, conflict, take, onClose }: WayOutProps) {
  const wording = useWording();
  const blocking = conflict.unselect ?? [];
  const withdraw = [...new Set([...(step.withdraw ?? []), ...blocking])];
  const texts = withdraw.map((option) =>
    wording.choice(option, conflict.rejected.includes(option)),
  );
  function resolve() {
    onClose();
    void take(() => ({ ...step, withdraw }));
  }
  return (
    <>
      {blocking.length > 0 && texts.length > 1 && (
        <section class="stack tight" aria-label="Way out">
          <h3>To go on, all of these are withdrawn</h3>
          <ul class="row tight">
            {texts.map((text) => (
              <li key={text} class="tag warn">
                {text}
              </li>
            ))}
          </ul>
        </section>
      )}
      <footer class="row end">
        <button onClick={onClose}>Keep my choices</button>
        {blocking.length > 0 && (
          <button class="primary" onClick={resolve}>
            Withdraw {texts.length > 1 ? counted(texts.length, "choice") : texts[0]} and go on
          </button>
        )}
      </footer>
    </>
  );
}

export function RefusalDialog(props: WayOutProps) {
  const { add } = props.step;
  const wording = useWording();
  const title = !add
    ? "It cannot be completed"
    : `${wording.choice(add.option)} ${add.action === "select" ? "is unavailable" : "cannot be ruled out"}`;
  return (
    <Dialog title={title} onClose={props.onClose}>
      {/* It may open while the user types, and their Enter must not press one of its buttons. */}
      <div class="stack focus-holder" tabIndex={-1} autofocus>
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
  take: Take;
}

export function WhyDialog({ name, actions, option, controls, take, onClose }: WhyProps) {
  const wording = useWording();
  const answer = useAnswer(
    read.configure(name, [...actions, ...toPairs({ why: option, ...when() })]),
  );
  return (
    <Dialog
      title={`${wording.choice(option)} is ${LOOK_TEXTS[controls.lookOf(option)]}`}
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
