import { useState } from "preact/hooks";
import type { ChangeEvent, ChangeRedlineRow, ChangeReview } from "../../api/answers";
import { PENDING, showChange, takeStep } from "../../api/changes";
import { useAnswer } from "../../api/useAnswer";
import { useTitle } from "../../app/context";
import { link, parameter, setParameters } from "../../app/location";
import { commitNumber, exactly, shown } from "../../time/instants";
import { WhenInput } from "../../time/WhenInput";
import { Field } from "../../ui/fields";
import { Card, Downloads } from "../../ui/layout";
import { CommitLink } from "../../ui/objects";
import { Empty, Loaded } from "../../ui/states";
import { listed } from "../../ui/text";
import { type Closable, WriteButton } from "../../writing/WriteDialog";
import { Consequences, Obstacles } from "./ChangeImpact";
import { dateOf, StateTag } from "./ChangeLink";
import { ChangeRedline } from "./ChangeRedline";
import { Signatures } from "./Signatures";
import { StepDialog } from "./StepDialog";

interface Of {
  change: ChangeReview;
}

function leave(name: string) {
  if (parameter("change") === name) setParameters({ change: "" });
}

function PlanDialog({ change, onClose }: Of & Closable) {
  const [date, setDate] = useState(exactly(change.effective ?? ""));
  return (
    <StepDialog
      title={`Plan ${change.name}`}
      verb="Plan"
      call={takeStep(change.name, "plan", { at: date || "release" })}
      onClose={onClose}
    >
      <p>A new date voids the approvals.</p>
      <Field label="Takes effect">
        <WhenInput label="Takes effect" placeholder="On release" value={date} onChange={setDate} />
      </Field>
    </StepDialog>
  );
}

function ReleaseDialog({ change, onClose }: Of & Closable) {
  const [seen] = useState(change.revised);
  return (
    <StepDialog
      title={`Release ${change.name}`}
      verb="Release"
      call={takeStep(change.name, "release", { "based-on": seen })}
      onTaken={() => leave(change.name)}
      onClose={onClose}
    >
      <p>
        Its edits to {listed(change.objects)} become binding{" "}
        {change.effective ? `from ${shown(change.effective)}` : "at once"}.
      </p>
    </StepDialog>
  );
}

function whyNotReleasable({ redline, conflicts, violations, awaited }: ChangeReview): string {
  if (redline.length === 0) return "It holds no edits.";
  if (conflicts.length > 0) return "It has conflicts.";
  if (violations.length > 0) return "It would fail a check.";
  return awaited.length > 0 ? `It awaits ${listed(awaited)}.` : "";
}

function Steps({ change }: Of) {
  const { name } = change;
  const inside = parameter("change") === name;
  return (
    <span class="row tight">
      <button onClick={() => setParameters({ change: inside ? "" : name, at: "" })}>
        {inside ? "Leave it" : "Work inside it"}
      </button>
      <WriteButton label="Plan…">
        {(close) => <PlanDialog change={change} onClose={close} />}
      </WriteButton>
      <WriteButton label="Cancel…">
        {(close) => (
          <StepDialog
            title={`Cancel ${name}`}
            verb="Cancel the change"
            call={takeStep(name, "cancel")}
            onTaken={() => leave(name)}
            onClose={close}
          >
            <p>It stays on record, but can no longer be edited or released.</p>
          </StepDialog>
        )}
      </WriteButton>
      <WriteButton label="Release…" class="primary" bar={whyNotReleasable(change)}>
        {(close) => <ReleaseDialog change={change} onClose={close} />}
      </WriteButton>
    </span>
  );
}

function Withdraw({ change, row }: Of & { row: ChangeRedlineRow }) {
  const text = row.after ?? row.before;
  // A label is no element, and goes only with all the edits of its type.
  if (text?.startsWith('label "')) return null;
  // Two elements can have one name, as the lines of one part do, but never one text.
  const elements = row.element === "heading" ? row.element : text;
  return (
    <WriteButton label="Withdraw…" class="quiet" aria-label={`Withdraw ${text} of ${row.object}`}>
      {(close) => (
        <StepDialog
          title={`Withdraw from ${change.name}`}
          verb="Withdraw"
          call={takeStep(change.name, "withdraw", { type: row.object, elements })}
          onClose={close}
        >
          <p>
            The change will say nothing about <code>{text}</code> in {row.object}. That voids its
            approvals.
          </p>
        </StepDialog>
      )}
    </WriteButton>
  );
}

function deedOf({ step, party, objects, effective, commit }: ChangeEvent, revised: string): string {
  const isVoid = commitNumber(commit) < commitNumber(revised);
  const signed = `for ${party}${isVoid ? ", since voided" : ""}`;
  const date = effective ? shown(effective) : "its release";
  return {
    open: `opened it for ${date}`,
    plan: `planned it for ${date}`,
    edit: `edited ${listed(objects)}`,
    withdraw: `withdrew edits of ${listed(objects)}`,
    approve: `approved ${signed}`,
    reject: `rejected ${signed}`,
    release: "released it",
    cancel: "cancelled it",
  }[step];
}

function History({ change }: Of) {
  return (
    <Card title="History">
      <ol class="events">
        {change.steps.toReversed().map((event) => (
          <li key={event.commit}>
            <p>
              <strong>{event.author}</strong> {deedOf(event, change.revised)}
            </p>
            {event.message && <p>{event.message}</p>}
            <p class="muted">
              <CommitLink commit={event.commit} />, {shown(event.recorded)}
            </p>
          </li>
        ))}
      </ol>
    </Card>
  );
}

function Review({ change }: Of) {
  const { name, redline } = change;
  const pending = PENDING.includes(change.state);
  return (
    <>
      <header class="page-heading row">
        <div class="grow">
          <h1>
            {name}
            {change.title && `: ${change.title}`}
          </h1>
          <p class="muted">
            <StateTag of={change} /> Effective {change.effective && "from "}
            {dateOf(change)} · opened by {change.opened_by}
          </p>
        </div>
        {pending && <Steps change={change} />}
      </header>
      <div class="columns aside-right">
        <div class="stack">
          <Obstacles change={change} />
          <Card title="Redline" tools={<Downloads of={showChange(name, { brief: true })} />}>
            {redline.length === 0 ? (
              <Empty title="It holds no edits">
                {pending && (
                  <>
                    <a href={link("/browse", { change: name, at: "" })}>Find a type</a> and edit it,
                    or <a href={link("/import", { change: name, at: "" })}>import a file</a>.
                  </>
                )}
              </Empty>
            ) : (
              <ChangeRedline
                rows={redline}
                through={change.state === "cancelled" ? "" : name}
                action={pending ? (row) => <Withdraw change={change} row={row} /> : undefined}
              />
            )}
          </Card>
          {pending && redline.length > 0 && <Consequences change={change} />}
        </div>
        <div class="stack">
          <Signatures change={change} />
          <History change={change} />
        </div>
      </div>
    </>
  );
}

export function ChangePage({ name }: { name: string }) {
  useTitle(name);
  const review = useAnswer(showChange(name, { known: parameter("known") }));
  return <Loaded from={review}>{(change) => <Review change={change} />}</Loaded>;
}
