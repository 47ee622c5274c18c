import type { ComponentChildren } from "preact";
import { useContext, useState } from "preact/hooks";
import { asFailure, type Call, type Failure, keyOf, send, withArguments } from "../api/client";
import type { Impact } from "../api/repository";
import { useAnswer } from "../api/useAnswer";
import { useApp } from "../app/context";
import { parameter, setParameters } from "../app/location";
import { micros } from "../time/instants";
import { WhenInput } from "../time/WhenInput";
import { Field, TextField } from "../ui/fields";
import { FailureNotice, Loaded } from "../ui/states";
import { BasisContext } from "./basis";
import { ImpactView } from "./ImpactView";
import { Overtaken } from "./Overtaken";

export interface WriteProps<T> {
  /** Null until the form has all that it needs. */
  call: Call<T> | null;
  /** The label of the button that commits. */
  verb: string;
  /** It holds for all of time, so it has no effective date. */
  undated?: boolean;
  /** It cannot be committed before its preview is shown. */
  mustPreview?: boolean;
  /** Its preview is long, and goes above the date and the reason. */
  previewFirst?: boolean;
  /** Shown before the impact. */
  preview?: (impact: T) => ComponentChildren;
  /** As for FailureNotice. */
  reword?: (hint: string) => string;
  onCommitted?: (impact: T) => void;
  onCancel?: () => void;
  children?: ComponentChildren;
}

/** What all writes share: a date, a reason, a live dry run, and a guard against lost updates. */
export function WriteForm<T extends Impact>(props: WriteProps<T>) {
  const { refresh, announce, revision, now } = useApp();
  const basis = useContext(BasisContext);
  const [at, setAt] = useState(props.undated ? "" : parameter("at"));
  const [message, setMessage] = useState("");
  const [sending, setSending] = useState(false);
  const [refusal, setRefusal] = useState<{ key: string; failure: Failure }>();

  const basedOn = basis ? `c${basis.commit}` : undefined;
  const call = props.call && withArguments(props.call, { at, "based-on": basedOn });
  const key = call ? `${revision} ${keyOf(call)}` : "";
  const dryRun = useAnswer(call && withArguments(call, { "dry-run": true }), { delay: 300 });
  const failure = refusal?.key === key ? refusal.failure : dryRun.failure;
  const ready = call && !sending && !(props.mustPreview && (dryRun.loading || !dryRun.answer));

  async function commit(event: Event) {
    event.preventDefault();
    if (!ready) return;
    setSending(true);
    try {
      const { body } = await send(withArguments(call, { message }));
      announce(
        body.commit ? `Committed as ${body.commit}` : "Nothing changed, so nothing was stored",
      );
      await refresh();
      // Moves the date control if the result would be out of sight.
      const shown = parameter("at");
      const later = at ? micros(at) > (micros(shown) || now()) : shown !== "";
      if (later && !props.undated) setParameters({ at });
      props.onCommitted?.(body);
    } catch (error) {
      setRefusal({ key, failure: asFailure(error) });
    }
    setSending(false);
  }

  const dateAndReason = (
    <div class="row fields">
      {!props.undated && (
        <Field label="Takes effect">
          <WhenInput label="Takes effect" placeholder="Now" value={at} onChange={setAt} />
        </Field>
      )}
      <TextField
        label="Reason"
        placeholder="Optional, for the log"
        value={message}
        onChange={setMessage}
      />
    </div>
  );
  return (
    <form class="stack" onSubmit={(event) => void commit(event)}>
      {props.children}
      {!props.previewFirst && dateAndReason}
      {failure?.kind === "conflict" && basis ? (
        <Overtaken basis={basis} />
      ) : failure ? (
        <FailureNotice failure={failure} retry={dryRun.retry} reword={props.reword} />
      ) : (
        <Loaded from={dryRun}>
          {(impact) => (
            <>
              {props.preview?.(impact)}
              <ImpactView impact={impact} />
            </>
          )}
        </Loaded>
      )}
      {props.previewFirst && dateAndReason}
      <footer class="row end">
        {props.onCancel && (
          <button type="button" onClick={props.onCancel}>
            Cancel
          </button>
        )}
        <button class="primary" disabled={!ready} aria-busy={sending}>
          {props.verb}
        </button>
      </footer>
    </form>
  );
}
