import { useState } from "preact/hooks";
import type { DeepHistoryEntry } from "../../api/objects";
import { read, write } from "../../api/calls";
import type { Description } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { parameter, setParameters, when } from "../../app/location";
import { exactly, micros, shown } from "../../time/instants";
import { WhenInput } from "../../time/WhenInput";
import { Field, Segments, SelectField, TextField } from "../../ui/fields";
import { NameField } from "../../ui/NameField";
import { type Pair, PairFields, toAssignments } from "../../ui/PairFields";
import { Notice } from "../../ui/states";
import { type Closable, WriteDialog } from "../../writing/WriteDialog";
import type { ServiceEvent } from "./serviceEvents";
import { SpareField } from "./SpareField";

const AT_POSITIONS = [
  ["replace", "Fit a new part"],
  ["install", "Fit a used part"],
  ["remove", "Remove"],
] as const;
const ANYWHERE = [
  ["swap", "Swap plain parts"],
  ["lot", "Renew from a lot"],
  ["adjust", "Adjust"],
  ["event", "Inspect"],
] as const;
const WITHDRAW = [["withdraw", "It did not happen"]] as const;
type Work = (typeof AT_POSITIONS | typeof ANYWHERE | typeof WITHDRAW)[number][0];

const BLANK = {
  type: "",
  serial: "",
  used: "",
  old: "",
  substitute: "",
  lot: "",
  place: "",
  event: "inspection",
};

interface Props extends Closable {
  name: string;
  history: DeepHistoryEntry[];
  /** The service that this one stands in place of. */
  corrects?: ServiceEvent;
}

/** What is at the filled positions, the empty ones that were once filled, and the empty optional ones. */
function occupantsOf(unit: Description | undefined, history: DeepHistoryEntry[]) {
  const declared = new Set(unit?.parts.map(({ path, name }) => (path ? `${path}.${name}` : name)));
  const occupants = new Map(history.filter(({ path }) => path).map(({ path }) => [path, ""]));
  for (const { path, serial, value } of unit?.details ?? []) {
    const isEmpty =
      (value === null || value === "none") && declared.has(path.replace(/\[\d+\]$/, ""));
    if (serial) occupants.set(path, `${String(value)}, ${serial}`);
    else if (isEmpty) occupants.set(path, "");
  }
  return occupants;
}

const pair = (left: string, right: string) =>
  left.trim() && right.trim() && `${left.trim()}=${right.trim()}`;

export function ServiceDialog({ name, history, corrects, onClose }: Props) {
  const [date, setDate] = useState(corrects ? exactly(corrects.at) : parameter("at"));
  // A correction starts from the unit as it was just before the service.
  const before = corrects ? new Date(micros(corrects.at) / 1000 - 1).toISOString() : date;
  const then = { ...when(), at: before };
  const unit = useAnswer(read.show(name, then)).answer?.body;
  const occupants = occupantsOf(unit, history);
  const choices = [
    ...(occupants.size > 0 ? AT_POSITIONS : []),
    ...ANYWHERE,
    ...(corrects ? WITHDRAW : []),
  ];

  const [chosen, setWork] = useState<Work>();
  const work = chosen ?? choices[0]![0];
  const [chosenPosition, setPosition] = useState<string>();
  const position = chosenPosition ?? [...occupants.keys()][0] ?? "";
  const [typed, setTyped] = useState(BLANK);
  const [values, setValues] = useState<Pair[]>([]);
  const [serials, setSerials] = useState<Pair[]>([]);
  const onLines = work === "swap" || work === "lot";
  const totals = useAnswer(onLines ? read.totals(name, { flat: true, ...then }) : null);
  const plainParts = totals.answer?.body.map(({ part }) => part);
  // The new part may have attributes and positions that the old one lacks.
  const spare = useAnswer(
    work === "replace" && typed.type.trim() ? read.show(typed.type.trim(), { at: date }) : null,
    {
      delay: 300,
    },
  ).answer?.body;

  const field = (key: keyof typeof typed) => ({
    value: typed[key],
    onChange: (text: string) => setTyped({ ...typed, [key]: text }),
  });
  const assignments = work === "replace" || work === "adjust" ? toAssignments(values) : [];
  const place = typed.place.trim();
  const given = {
    replace: {
      replace: pair(position, typed.type),
      serial: [pair(position, typed.serial), ...toAssignments(serials)],
      values: assignments,
    },
    install: { install: pair(position, typed.used) },
    remove: { remove: position },
    swap: {
      swap: pair(typed.old, typed.substitute),
      lot: pair(typed.substitute, typed.lot),
      in: place,
    },
    lot: { lot: pair(typed.old, typed.lot), in: place },
    adjust: { values: assignments },
    event: { event: typed.event.trim() },
    withdraw: { correct: "true" },
  }[work];
  const ready = (Object.values(given)[0] as string | string[]).length > 0;

  const source = work === "replace" ? spare : unit;
  const prefix = work === "replace" ? `${position}.` : "";
  const attributes = (source?.details ?? [])
    .filter(({ source, serial }) => !serial && source !== "derived" && source !== "catalogue")
    .map(({ path }) => prefix + path);
  const nested = (spare?.parts ?? []).map(
    ({ path, name }) => `${prefix}${path && `${path}.`}${name}`,
  );
  const outgoing = occupants.get(position);
  const atPosition = AT_POSITIONS.some(([each]) => each === work);
  const isTaken =
    /^\d{4}-\d\d-\d\d$/.test(date) && history.some(({ from }) => micros(from) === micros(date));

  function bringIntoSight() {
    const at = parameter("at");
    if (at && (!date || micros(date) > micros(at))) setParameters({ at: date });
  }

  return (
    <WriteDialog
      title={
        corrects ? `Correct the service of ${shown(corrects.at)}` : `Record a service on ${name}`
      }
      verb={corrects ? "Correct" : "Record"}
      call={ready ? write.service(name, { correct: !!corrects, ...given, at: date }) : null}
      undated
      mending={() =>
        isTaken &&
        !corrects && (
          <button type="button" class="start" onClick={() => setDate(`${date}T12:00:00Z`)}>
            Record it at 12:00 that day
          </button>
        )
      }
      onCommitted={bringIntoSight}
      onClose={onClose}
    >
      {corrects ? (
        <Notice tone="info">
          What you enter stands in place of: {corrects.work.join("; ") || corrects.kind}. The old
          record stays in the log.
        </Notice>
      ) : (
        <Field label="Takes effect">
          <WhenInput label="Takes effect" placeholder="Now" value={date} onChange={setDate} />
        </Field>
      )}
      <Segments label="Work done" choices={choices} value={work} onChange={setWork} />
      {atPosition && (
        <SelectField
          label="Position"
          choices={[...occupants].map(
            ([path, occupant]) => [path, `${path} (${occupant || "empty"})`] as const,
          )}
          value={position}
          onChange={setPosition}
        />
      )}
      {atPosition && outgoing && (
        <p class="muted">This takes out {outgoing}, which keeps its history.</p>
      )}
      {work === "replace" && (
        <SpareField unit={name} position={position} at={before} {...field("type")}>
          <TextField label="Its serial number" placeholder="Optional" {...field("serial")} />
        </SpareField>
      )}
      {work === "replace" && (
        <PairFields
          labels={["Position inside it", "Serial number there"]}
          add="Add the serial of a part inside it"
          names={nested}
          pairs={serials}
          onChange={setSerials}
        />
      )}
      {work === "install" && (
        <NameField
          label="Serial number of the used part"
          among="individual"
          required
          {...field("used")}
        />
      )}
      {onLines && (
        <>
          <div class="row fields">
            <TextField label="Every one of" required suggestions={plainParts} {...field("old")} />
            {work === "swap" && (
              <NameField label="Was changed to" among="type" required {...field("substitute")} />
            )}
          </div>
          <div class="row fields">
            <TextField
              label="From lot"
              required={work === "lot"}
              placeholder={work === "lot" ? "" : "Optional"}
              {...field("lot")}
            />
            <TextField
              label="Only in"
              placeholder="A position, sub-assembly or item"
              suggestions={[...occupants.keys(), ...(plainParts ?? [])]}
              {...field("place")}
            />
          </div>
        </>
      )}
      {work === "event" && (
        <TextField
          label="Kind of visit"
          required
          suggestions={["inspection", "calibration", "cleaning"]}
          {...field("event")}
        />
      )}
      {(work === "replace" || work === "adjust") && (
        <PairFields
          labels={["Attribute", "Value"]}
          add="Add a value"
          names={attributes}
          pairs={work === "adjust" && values.length === 0 ? [["", ""]] : values}
          onChange={setValues}
        />
      )}
    </WriteDialog>
  );
}
