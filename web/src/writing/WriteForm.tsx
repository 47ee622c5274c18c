import type { ComponentChildren } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { type Call, type Failure, keyOf, withArguments } from "../api/client";
import type { Impact } from "../api/repository";
import { useAnswer } from "../api/useAnswer";
import { useApp } from "../app/context";
import { parameter, setParameters } from "../app/location";
import { dayOf, micros } from "../time/instants";
import { WhenInput } from "../time/WhenInput";
import { Field, TextField } from "../ui/fields";
import { type ControlFinder, ControlsContext, isGiven } from "../ui/remedies";
import { FailureNotice, Loaded, Notice } from "../ui/states";
import { useBasedOn } from "./basis";
import { Destination } from "./Destination";
import { ImpactView } from "./ImpactView";
import { Overtaken } from "./Overtaken";
import { Redline } from "./Redline";
import { useCommit } from "./useCommit";

const TYPING_PAUSE_MILLISECONDS = 300;

export interface WriteProps<T> {
  /** Null until the form has all that it needs. */
  call: Call<T> | null;
  /** The label of the button that commits. */
  verb: string;
  /** It writes to types, so it can go into a change in place of being committed. */
  toTypes?: boolean;
  /** It holds for all of time, so it has no effective date. */
  undated?: boolean;
  /** It cannot be committed before its preview is shown. */
  mustPreview?: boolean;
  /** It has no dry run, which would cost too much, as that of a large upload does. */
  unpreviewed?: boolean;
  /** Its preview is long, and goes above the date and the reason. */
  previewFirst?: boolean;
  /** Shown before the impact. */
  preview?: (impact: T) => ComponentChildren;
  /** For an operation that can decline without failing: why it did, or nothing if it did not. */
  objection?: (answer: T) => ComponentChildren;
  /** Shown under a failure, to help mend it. */
  mending?: (failure: Failure) => ComponentChildren;
  /** The form's own control for a flag that a failure names. */
  controlFor?: ControlFinder;
  /** After a repeated write, the answer has only what all writes answer. */
  onCommitted?: (impact: Impact) => void;
  onCancel?: () => void;
  children?: ComponentChildren;
}

function InDoubt({ retry }: { retry: () => void }) {
  const action = (
    <button type="button" onClick={retry}>
      Try again
    </button>
  );
  return (
    <Notice tone="warn" alert action={action}>
      <strong>It is not known whether this was stored</strong>
      <p>The server's answer did not arrive. Trying again is safe: it will not be stored twice.</p>
    </Notice>
  );
}

/** Moves the date control if what takes effect `at` would be out of sight. */
function bringIntoSight(at: string, now: number) {
  const shown = parameter("at");
  const later = at ? micros(at) > (micros(shown) || now) : shown !== "";
  if (later) setParameters({ at });
}

function outcomeOf({ commit }: Impact, change: string): string {
  if (!commit) return "Nothing changed, so nothing was stored";
  return change ? `Added to ${change}` : `Committed as ${commit}`;
}

/**
 * What all writes share: a date or a change, a reason, a live dry run, and guards against lost
 * updates and lost answers.
 */
export function WriteForm<T extends Impact>(props: WriteProps<T>) {
  const { refresh, announce, revision, now } = useApp();
  const change = props.toTypes ? parameter("change") : "";
  const dated = !props.undated && !change;
  const [date, setDate] = useState(parameter("at") === dayOf(now()) ? "" : parameter("at"));
  const [message, setMessage] = useState("");

  const at = dated ? date : "";
  const basedOn = useBasedOn(props.call);
  const call = props.call && withArguments(props.call, { at, change, "based-on": basedOn });
  const writer = useCommit<T>(async (answer): Promise<void> => {
    if (props.objection?.(answer)) return dryRun.retry();
    announce(outcomeOf(answer, change));
    await refresh();
    if (dated) bringIntoSight(at, now());
    props.onCommitted?.(answer);
  });
  // A dry run would take the write that is in doubt for someone else's.
  const trial =
    writer.inDoubt || props.unpreviewed ? null : call && withArguments(call, { "dry-run": true });
  const dryRun = useAnswer(trial, { delay: TYPING_PAUSE_MILLISECONDS });
  const asked = call && `${revision} ${keyOf(call)}`;
  // eslint-disable-next-line react-hooks/exhaustive-deps -- a failure is about what was asked
  useLayoutEffect(writer.forgetFailure, [asked]);

  const previewed = dryRun.loading ? undefined : dryRun.answer?.body;
  const acceptable = previewed ? !props.objection?.(previewed) : !props.mustPreview;
  const ready = call !== null && acceptable && !writer.sending && !writer.inDoubt;
  const commit = () => writer.commit(call && withArguments(call, { message }));

  const controlFor: ControlFinder = (remedy) => {
    const [first] = remedy.arguments;
    if (first?.name !== "at") return props.controlFor?.(remedy);
    return {
      label: "Takes effect",
      set: dated && isGiven(first.value) ? () => setDate(first.value) : undefined,
    };
  };

  function outcome(): ComponentChildren {
    if (writer.inDoubt) return <InDoubt retry={commit} />;
    const failure = writer.failure ?? (writer.sending ? undefined : dryRun.failure);
    if (failure?.kind === "conflict") return <Overtaken failure={failure} />;
    if (failure) {
      const retry = writer.failure ? commit : dryRun.retry;
      return (
        <ControlsContext.Provider value={controlFor}>
          <FailureNotice failure={failure} retry={retry} />
          {props.mending?.(failure)}
        </ControlsContext.Provider>
      );
    }
    return (
      <Loaded from={{ ...dryRun, failure: undefined }}>
        {(answer) =>
          props.objection?.(answer) || (
            <>
              {props.preview?.(answer)}
              <Redline versions={answer.versions} />
              <ImpactView impact={answer} />
            </>
          )
        }
      </Loaded>
    );
  }

  const dateAndReason = (
    <fieldset class="row fields" disabled={writer.inDoubt}>
      {props.toTypes && <Destination />}
      {dated && (
        <Field label="Takes effect">
          <WhenInput label="Takes effect" placeholder="Now" value={date} onChange={setDate} />
        </Field>
      )}
      <TextField
        label="Reason"
        placeholder="Optional, for the log"
        value={message}
        onChange={setMessage}
      />
    </fieldset>
  );
  return (
    <form
      class="stack"
      onSubmit={(event) => {
        event.preventDefault();
        if (ready) commit();
      }}
    >
      <fieldset class="stack" disabled={writer.inDoubt}>
        {props.children}
      </fieldset>
      {!props.previewFirst && dateAndReason}
      {outcome()}
      {props.previewFirst && dateAndReason}
      <footer class="row end">
        {props.onCancel && (
          <button type="button" onClick={props.onCancel}>
            Cancel
          </button>
        )}
        <button class="primary" disabled={!ready} aria-busy={writer.sending}>
          {change ? `Add to ${change}` : props.verb}
        </button>
      </footer>
    </form>
  );
}
