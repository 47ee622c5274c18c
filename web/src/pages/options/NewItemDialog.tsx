import { useState } from "preact/hooks";
import type { Bounds } from "../../api/objects";
import { Segments, TextField } from "../../ui/fields";
import { Dialog } from "../../ui/layout";
import { Notice } from "../../ui/states";
import type { Closable } from "../../writing/WriteDialog";
import type { Draft } from "./draft";
import { BoundsFields } from "./RelationshipBuilder";

const KINDS = [
  ["option", "Option"],
  ["group", "Group of options"],
] as const;

interface Props extends Closable {
  taken: string[];
  draft: Draft;
  onDraft: (draft: Draft) => void;
}

export function NewItemDialog({ taken, draft, onDraft, onClose }: Props) {
  const [kind, setKind] = useState<"option" | "group">("option");
  const [typed, setTyped] = useState("");
  const [list, setList] = useState("");
  const [bounds, setBounds] = useState<Bounds>({ min: 1, max: 1 });
  const name = typed.trim();
  const isTaken = taken.includes(name);

  function add(event: Event) {
    event.preventDefault();
    const members = [
      ...new Set(
        list
          .split(",")
          .map((member) => member.trim())
          .filter(Boolean),
      ),
    ];
    if (kind === "option") onDraft({ ...draft, options: [...draft.options, name] });
    else onDraft({ ...draft, groups: [...draft.groups, { name, members, ...bounds }] });
    onClose();
  }

  return (
    <Dialog title="A new option or group" onClose={onClose}>
      <form class="stack" onSubmit={add}>
        <Segments label="Kind" choices={KINDS} value={kind} onChange={setKind} />
        <TextField label="Name" value={typed} onChange={setTyped} required autofocus />
        {isTaken && <Notice tone="warn">There already is one named {name}.</Notice>}
        {kind === "group" && (
          <>
            <TextField
              label="Members, new or existing, with commas between"
              value={list}
              onChange={setList}
              required
            />
            <BoundsFields bounds={bounds} onChange={setBounds} />
          </>
        )}
        <footer class="row end">
          <button type="button" onClick={onClose}>
            Cancel
          </button>
          <button class="primary" disabled={!name || isTaken}>
            Add
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
