import { TextField } from "./fields";
import { Icon } from "./Icon";

export type Pair = [name: string, value: string];

/** `name=value` for each pair that is filled in. */
export function toAssignments(pairs: Pair[]): string[] {
  return pairs
    .filter((pair) => pair.every((text) => text.trim()))
    .map((pair) => pair.map((text) => text.trim()).join("="));
}

interface Props {
  labels: Pair;
  add: string;
  /** Suggested for the first field. */
  names: string[];
  pairs: Pair[];
  onChange: (pairs: Pair[]) => void;
}

/** Any number of names with values. */
export function PairFields({ labels, add, names, pairs, onChange }: Props) {
  const set = (index: number, pair: Pair) =>
    onChange(pairs.map((old, i) => (i === index ? pair : old)));
  return (
    <>
      {pairs.map(([name, value], index) => (
        <div key={index} class="row fields">
          <TextField
            label={labels[0]}
            value={name}
            required={!!value}
            suggestions={names.slice(0, 500)}
            onChange={(name) => set(index, [name, value])}
          />
          <TextField
            label={labels[1]}
            value={value}
            required={!!name}
            onChange={(value) => set(index, [name, value])}
          />
          <button
            type="button"
            class="plain"
            aria-label="Remove this line"
            onClick={() => onChange(pairs.filter((_, i) => i !== index))}
          >
            <Icon name="close" />
          </button>
        </div>
      ))}
      {names.length > 0 && (
        <button type="button" class="quiet start" onClick={() => onChange([...pairs, ["", ""]])}>
          <Icon name="plus" /> {add}
        </button>
      )}
    </>
  );
}
