import type { Bounds, Relationship, RelationshipKind } from "../../api/objects";
import { Segments, TextField } from "../../ui/fields";
import { Card } from "../../ui/layout";
import { DropZone, type Place, ZoneItem } from "./dragging";

export const BLANK: Relationship = { left: [], kind: "includes", right: [], min: 1, max: 1 };

const MEANINGS: Record<RelationshipKind, string> = {
  includes: "These come with it",
  excludes: "None of these can be had",
  removes: "These go, even if something includes them",
  requires: "The customer must choose among these",
};
const KINDS = (Object.keys(MEANINGS) as RelationshipKind[]).map((kind) => [kind, kind] as const);

export function BoundsFields({
  bounds: { min = 0, max = null },
  onChange,
}: {
  bounds: Partial<Bounds>;
  onChange: (bounds: Bounds) => void;
}) {
  return (
    <div class="row fields bounds">
      <TextField
        label="At least"
        type="number"
        placeholder="0"
        value={min ? String(min) : ""}
        onChange={(text) => onChange({ min: Number(text), max })}
      />
      <TextField
        label="At most"
        type="number"
        placeholder="any"
        value={String(max ?? "")}
        onChange={(text) => onChange({ min, max: text ? Number(text) : null })}
      />
    </div>
  );
}

interface Props {
  relationship: Relationship;
  picked?: string;
  onChange: (relationship: Relationship) => void;
  onPut: (name: string, place: Place) => void;
  onAdd: () => void;
}

export function RelationshipBuilder({ relationship, picked, onChange, onPut, onAdd }: Props) {
  const { left, kind, right } = relationship;
  const side = (place: "left" | "right", title: string, hint: string) => (
    <DropZone place={place} title={title} hint={hint} picked={picked} onDrop={onPut}>
      {relationship[place].map((name) => (
        <ZoneItem
          key={name}
          name={name}
          onRemove={() =>
            onChange({
              ...relationship,
              [place]: relationship[place].filter((each) => each !== name),
            })
          }
        />
      ))}
    </DropZone>
  );
  return (
    <Card
      title="Build a relationship"
      tools={
        <button disabled={left.length === 0 || right.length === 0} onClick={onAdd}>
          Add the relationship
        </button>
      }
    >
      <div class="padded columns builder">
        {side("left", "When", "All of these are in the product")}
        <div class="stack">
          <Segments
            label="Relationship"
            choices={KINDS}
            value={kind}
            onChange={(kind) => onChange({ ...relationship, kind })}
          />
          {kind === "requires" && (
            <BoundsFields
              bounds={relationship}
              onChange={(bounds) => onChange({ ...relationship, ...bounds })}
            />
          )}
        </div>
        {side("right", "Then", MEANINGS[kind])}
      </div>
    </Card>
  );
}
