import { useState } from "preact/hooks";
import { write } from "../../api/calls";
import type { Pairs } from "../../api/client";
import type { Refusal } from "../../api/configuring";
import type { ListedObject } from "../../api/objects";
import { navigate, objectLink } from "../../app/location";
import { TextField } from "../../ui/fields";
import { Notice } from "../../ui/states";
import { type Closable, WriteDialog } from "../../writing/WriteDialog";
import { ConflictView } from "./explanations";

interface Props extends Closable {
  record: ListedObject;
  /** Null while some of the user's steps are not answered, since saving would leave them out. */
  actions: Pairs | null;
}

/** The rules of the date that is typed may be others than those of the page. */
function objection({ conflict }: Partial<Refusal>) {
  if (!conflict) return null;
  return (
    <>
      <Notice tone="bad" alert>
        These choices cannot all hold on that date. Give another date, or cancel and change them.
      </Notice>
      <ConflictView conflict={conflict} />
    </>
  );
}

export function SaveDialog({ record, actions, onClose }: Props) {
  const isOrder = record.role === "configuration";
  const [typed, setTyped] = useState(isOrder ? record.name : "");
  const name = typed.trim();
  return (
    <WriteDialog
      title="Save the order"
      verb="Save"
      call={name && actions ? write.save(record.name, [...actions, ["save", name]]) : null}
      objection={objection}
      onCommitted={() => navigate(objectLink(name, "configure"))}
      onClose={onClose}
    >
      <TextField label="Name of the order" value={typed} onChange={setTyped} required autofocus />
      {isOrder && (
        <p class="muted">
          Another name makes a new order. A change voids the approvals given so far.
        </p>
      )}
      {!actions && <Notice tone="info">Waiting for your last choices to be checked…</Notice>}
    </WriteDialog>
  );
}
