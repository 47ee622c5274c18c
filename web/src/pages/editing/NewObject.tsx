import { useState } from "preact/hooks";
import { read, write } from "../../api/calls";
import type { Description } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { navigate, objectLink, when } from "../../app/location";
import { Segments, TextField } from "../../ui/fields";
import { Icon } from "../../ui/Icon";
import { textLiteral } from "../../ui/language";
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

/** Gives a value to the family's own attribute for it, if there is one, and else declares one. */
function describing(text: string, family?: Description): string {
  const declared = family?.attributes.find(
    ({ name, path }) => !path && name?.toLowerCase() === "description",
  );
  return `${declared?.name ?? "description: text"} = ${textLiteral(text)}`;
}

function NewDialog({ onClose }: Closable) {
  const [kind, setKind] = useState<Kind>("part");
  const [typed, setTyped] = useState("");
  const [description, setDescription] = useState("");
  const [parent, setParent] = useState("");
  const [name, of] = [typed.trim(), parent.trim()];
  const isOrder = kind === "order";
  const family = useAnswer(of && !isOrder ? read.show(of, when()) : null, { delay: 200 });
  const add = description.trim() && describing(description.trim(), family.answer?.body);
  const asType = { type: true, abstract: kind === "family", add };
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
