import { useState } from "preact/hooks";
import { write } from "../../api/calls";
import { navigate, objectLink } from "../../app/location";
import { Segments, TextField } from "../../ui/fields";
import { Icon } from "../../ui/Icon";
import { NameField } from "../../ui/NameField";
import { type Closable, WriteButton, WriteDialog } from "../../writing/WriteDialog";

const KINDS = [
  ["part", "Part or assembly"],
  ["family", "Family"],
  ["order", "Order"],
] as const;
type Kind = (typeof KINDS)[number][0];

const MEANINGS: Record<Kind, string> = {
  part: "Something that is bought or made. It is an assembly once it has lines.",
  family: "What several parts or products share. It is never chosen or built itself.",
  order: "One customer's choices for a product. You make them next.",
};

function NewDialog({ onClose }: Closable) {
  const [kind, setKind] = useState<Kind>("part");
  const [typed, setTyped] = useState("");
  const [description, setDescription] = useState("");
  const [parent, setParent] = useState("");
  const [name, of] = [typed.trim(), parent.trim()];
  const isOrder = kind === "order";
  const asType = { type: true, abstract: kind === "family", description: description.trim() };
  return (
    <WriteDialog
      title="Make something new"
      verb="Make it"
      toTypes={!isOrder}
      call={name && (of || !isOrder) ? write.new({ name, of, ...(!isOrder && asType) }) : null}
      onCommitted={() => navigate(objectLink(name, isOrder ? "configure" : ""))}
      onClose={onClose}
    >
      <Segments label="What to make" choices={KINDS} value={kind} onChange={setKind} />
      <p class="muted">{MEANINGS[kind]}</p>
      <div class="row fields">
        <TextField
          label={kind === "part" ? "Part number" : "Name"}
          value={typed}
          onChange={setTyped}
          required
          autofocus
        />
        <NameField
          label={isOrder ? "Product" : "Family"}
          placeholder={isOrder ? "" : "Optional"}
          among={isOrder ? undefined : "type"}
          required={isOrder}
          value={parent}
          onChange={setParent}
        />
      </div>
      {!isOrder && (
        <TextField
          label="Description"
          placeholder="Optional"
          value={description}
          onChange={setDescription}
        />
      )}
    </WriteDialog>
  );
}

export function NewObject({ label = "New…" }: { label?: string }) {
  return (
    <WriteButton
      label={
        <>
          <Icon name="plus" /> {label}
        </>
      }
    >
      {(close) => <NewDialog onClose={close} />}
    </WriteButton>
  );
}
