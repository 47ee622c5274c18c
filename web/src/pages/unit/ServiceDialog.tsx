import { useState } from "preact/hooks";
import { read, write } from "../../api/calls";
import type { DeepHistoryEntry, Description } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { when } from "../../app/location";
import { Segments, SelectField, TextField } from "../../ui/fields";
import { NameField } from "../../ui/NameField";
import { type Pair, PairFields, toAssignments } from "../../ui/PairFields";
import { type Closable, WriteDialog } from "../../writing/WriteDialog";
import { SpareField } from "./SpareField";

const WORK = [
  ["replace", "Fit a new part"],
  ["install", "Fit a used part"],
  ["remove", "Remove"],
  ["swap", "Swap plain parts"],
  ["adjust", "Adjust"],
] as const;
type Work = (typeof WORK)[number][0];

interface Props extends Closable {
  unit: Description;
  history: DeepHistoryEntry[];
}

/** The filled positions, the empty ones that were once filled, and the empty optional ones. */
function positionsOf({ details, parts }: Description, history: DeepHistoryEntry[]) {
  const declared = new Set(parts.map(({ path, name }) => (path ? `${path}.${name}` : name)));
  const positions = new Map(history.filter(({ path }) => path).map(({ path }) => [path, "empty"]));
  for (const { path, serial, value } of details) {
    const isEmpty =
      (value === null || value === "none") && declared.has(path.replace(/\[\d+\]$/, ""));
    if (serial) positions.set(path, `${String(value)}, ${serial}`);
    else if (isEmpty) positions.set(path, "empty");
  }
  return [...positions].map(([path, occupant]) => [path, `${path} (${occupant})`] as const);
}

export function ServiceDialog({ unit, history, onClose }: Props) {
  const positions = positionsOf(unit, history);
  const [work, setWork] = useState<Work>(positions.length > 0 ? "replace" : "swap");
  const [position, setPosition] = useState(positions[0]?.[0] ?? "");
  const [typed, setTyped] = useState({ type: "", serial: "", used: "", old: "", substitute: "" });
  const [values, setValues] = useState<Pair[]>([]);
  const plainParts = useAnswer(
    work === "swap" ? read.totals(unit.name, { flat: true, ...when() }) : null,
  );

  const field = (key: keyof typeof typed) => ({
    value: typed[key],
    onChange: (text: string) => setTyped({ ...typed, [key]: text }),
  });
  const pair = (left: string, right: string) =>
    left.trim() && right.trim() && `${left.trim()}=${right.trim()}`;
  const done = {
    replace: pair(position, typed.type),
    install: pair(position, typed.used),
    remove: position,
    swap: pair(typed.old, typed.substitute),
    adjust: "",
  }[work];
  const hasValues = work === "replace" || work === "adjust";
  const assignments = hasValues ? toAssignments(values) : [];
  const serial = work === "replace" && pair(position, typed.serial);
  const ready = work === "adjust" ? assignments.length > 0 : done !== "";
  const paths = unit.details
    .filter(({ source, serial }) => !serial && source !== "derived" && source !== "catalogue")
    .map(({ path }) => path)
    .filter((path) => work === "adjust" || path.startsWith(`${position}.`));

  return (
    <WriteDialog
      title={`Record a service on ${unit.name}`}
      verb="Record"
      call={ready ? write.service(unit.name, { [work]: done, serial, values: assignments }) : null}
      onClose={onClose}
    >
      <Segments
        label="Work done"
        choices={positions.length > 0 ? WORK : WORK.slice(3)}
        value={work}
        onChange={setWork}
      />
      {work !== "swap" && work !== "adjust" && (
        <SelectField label="Position" choices={positions} value={position} onChange={setPosition} />
      )}
      {work === "replace" && (
        <SpareField unit={unit.name} position={position} {...field("type")}>
          <TextField label="Its serial number" placeholder="Optional" {...field("serial")} />
        </SpareField>
      )}
      {work === "install" && (
        <NameField
          label="Serial number of the used part"
          among="individual"
          required
          {...field("used")}
        />
      )}
      {work === "swap" && (
        <div class="row fields">
          <TextField
            label="Every one of"
            required
            suggestions={plainParts.answer?.body.map(({ part }) => part)}
            {...field("old")}
          />
          <NameField label="Was changed to" among="type" required {...field("substitute")} />
        </div>
      )}
      {hasValues && (
        <PairFields
          labels={["Attribute", "Value"]}
          add="Add a value"
          names={paths}
          pairs={work === "adjust" && values.length === 0 ? [["", ""]] : values}
          onChange={setValues}
        />
      )}
    </WriteDialog>
  );
}
