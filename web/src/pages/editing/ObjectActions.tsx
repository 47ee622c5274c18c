// What can be done to an object as a whole.

import type { FunctionComponent } from "preact";
import { useState } from "preact/hooks";
import { write } from "../../api/calls";
import type { ListedObject, Role } from "../../api/objects";
import { navigate, objectLink } from "../../app/location";
import { Checkbox, TextField } from "../../ui/fields";
import { NameField } from "../../ui/NameField";
import { type Closable, WriteButton, WriteDialog } from "../../writing/WriteDialog";

interface Props extends Closable {
  record: ListedObject;
}

function ReviseDialog({ record: { name, revision }, onClose }: Props) {
  const [typed, setTyped] = useState("");
  const next = typed.trim();
  return (
    <WriteDialog
      title={`Start a revision of ${name}`}
      verb="Start"
      toTypes
      call={next ? write.edit(name, { revision: next }) : null}
      onClose={onClose}
    >
      <TextField
        label="Revision"
        placeholder={revision ? `The one after ${revision}` : "Such as A"}
        value={typed}
        onChange={setTyped}
        required
        autofocus
      />
    </WriteDialog>
  );
}

function CloneDialog({ record, onClose }: Props) {
  const [typed, setTyped] = useState("");
  const name = typed.trim();
  return (
    <WriteDialog
      title={`Clone ${record.name}`}
      verb="Clone"
      toTypes={record.role === "type"}
      call={name ? write.clone(record.name, { name }) : null}
      onCommitted={() => navigate(objectLink(name))}
      onClose={onClose}
    >
      <TextField label="Name of the copy" value={typed} onChange={setTyped} required autofocus />
      <p class="muted">The copy has all that {record.name} has now, and then a life of its own.</p>
    </WriteDialog>
  );
}

function RenameDialog({ record, onClose }: Props) {
  const [typed, setTyped] = useState(record.name);
  const name = typed.trim();
  return (
    <WriteDialog
      title={`Rename ${record.name}`}
      verb="Rename"
      undated
      call={name && name !== record.name ? write.rename(record.name, { name }) : null}
      onClose={onClose}
    >
      <TextField label="New name" value={typed} onChange={setTyped} required autofocus />
      <p class="muted">
        This corrects the name at all dates. The former name still finds it, and is never given to
        anything else.
      </p>
    </WriteDialog>
  );
}

function MoveDialog({ record: { name, role, parent }, onClose }: Props) {
  const [under, setUnder] = useState("");
  const [mixin, setMixin] = useState("");
  const [toRoot, setToRoot] = useState(false);
  const given = { under: toRoot ? "" : under.trim(), "to-root": toRoot, with: mixin.trim() };
  return (
    <WriteDialog
      title={`Move ${name}`}
      verb="Move"
      toTypes={role === "type"}
      call={Object.values(given).some(Boolean) ? write.move(name, given) : null}
      onClose={onClose}
    >
      <div class="row fields">
        {!toRoot && (
          <NameField
            label="Put it under"
            placeholder={parent ?? "A family"}
            value={under}
            onChange={setUnder}
            autofocus
          />
        )}
        <NameField
          label="Add a mixin"
          placeholder="Optional"
          among="type"
          value={mixin}
          onChange={setMixin}
        />
      </div>
      {parent && <Checkbox label="Put it under nothing" value={toRoot} onChange={setToRoot} />}
      <p class="muted">
        It loses nothing: what it inherited and would no longer inherit becomes its own.
      </p>
    </WriteDialog>
  );
}

function ReplaceDialog({ record: { name }, onClose }: Props) {
  const [successor, setSuccessor] = useState("");
  const [whole, setWhole] = useState("");
  const given = { with: successor.trim(), in: whole.trim() };
  return (
    <WriteDialog
      title={`Replace ${name}`}
      verb="Replace"
      toTypes
      call={given.with ? write.replace(name, given) : null}
      mustPreview
      onClose={onClose}
    >
      <div class="row fields">
        <NameField
          label="With"
          among="type"
          value={successor}
          onChange={setSuccessor}
          required
          autofocus
        />
        <NameField
          label="Only in"
          placeholder="Every assembly"
          among="type"
          value={whole}
          onChange={setWhole}
        />
      </div>
      <p class="muted">
        The lines keep their quantities, items and designators. Delivered units keep what they hold.
      </p>
    </WriteDialog>
  );
}

const ACTIONS: [label: string, dialog: FunctionComponent<Props>, roles: Role[]][] = [
  ["Revise…", ReviseDialog, ["type"]],
  ["Clone…", CloneDialog, ["type", "configuration"]],
  ["Rename…", RenameDialog, ["type", "configuration", "individual"]],
  ["Move…", MoveDialog, ["type", "configuration"]],
  ["Replace…", ReplaceDialog, ["type"]],
];

export function ObjectActions({ record }: { record: ListedObject }) {
  return (
    <div class="row object-actions" role="group" aria-label="Actions">
      {ACTIONS.filter(([, , roles]) => roles.includes(record.role)).map(([label, Dialog]) => (
        <WriteButton key={label} label={label} class="quiet">
          {(close) => <Dialog record={record} onClose={close} />}
        </WriteButton>
      ))}
    </div>
  );
}
