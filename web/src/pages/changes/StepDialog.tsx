import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { ChangeStepTaken } from "../../api/answers";
import { type Call, withArguments } from "../../api/client";
import { useApp } from "../../app/context";
import { TextField } from "../../ui/fields";
import { Dialog } from "../../ui/layout";
import { FailureNotice, Notice } from "../../ui/states";
import { useCommit } from "../../writing/useCommit";
import type { Closable } from "../../writing/WriteDialog";

interface Props extends Closable {
  title: string;
  /** The label of the button that takes the step. */
  verb: string;
  /** Null until the form has all that it needs. */
  call: Call<ChangeStepTaken> | null;
  /** The label of the field for the commit's message. */
  reason?: string;
  needsReason?: boolean;
  onTaken?: () => void;
  children?: ComponentChildren;
}

/**
 * One step of a change. Unlike other writes it has no dry run, since the change's page is its
 * preview, and after a conflict it cannot just be sent again: the change has to be read anew.
 */
export function StepDialog({ call, reason = "Reason", onClose, ...props }: Props) {
  const { refresh, announce } = useApp();
  const [message, setMessage] = useState("");
  const writer = useCommit<ChangeStepTaken>(async ({ commit }) => {
    announce(commit ? `Committed as ${commit}` : "Nothing changed, so nothing was stored");
    props.onTaken?.();
    await refresh();
    onClose();
  });
  const overtaken = writer.failure?.kind === "conflict";
  const ready = call && !writer.sending && !overtaken && (!props.needsReason || message.trim());
  const take = () => writer.commit(call && withArguments(call, { message }));
  const readAgain = (
    <button type="button" onClick={() => void refresh().then(onClose)}>
      Read it again
    </button>
  );
  return (
    <Dialog title={props.title} onClose={onClose}>
      <form
        class="stack"
        onSubmit={(event) => {
          event.preventDefault();
          if (ready) take();
        }}
      >
        <fieldset class="stack" disabled={writer.inDoubt}>
          {props.children}
          <TextField
            label={reason}
            required={props.needsReason}
            value={message}
            onChange={setMessage}
          />
        </fieldset>
        {overtaken ? (
          <Notice tone="warn" alert action={readAgain}>
            <strong>The change was edited after you loaded it</strong>
            <p>Nothing was stored, so you have not signed for what you did not see.</p>
          </Notice>
        ) : (
          writer.failure && <FailureNotice failure={writer.failure} retry={take} />
        )}
        <footer class="row end">
          <button type="button" onClick={onClose}>
            Back
          </button>
          <button class="primary" disabled={!ready} aria-busy={writer.sending}>
            {props.verb}
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
