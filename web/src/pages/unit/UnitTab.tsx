import { read } from "../../api/calls";
import type { DeepHistoryEntry, Description } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { when } from "../../app/location";
import { period, shown } from "../../time/instants";
import { Card } from "../../ui/layout";
import { CommitLink, ObjectLink } from "../../ui/objects";
import { Loaded, Notice } from "../../ui/states";
import { WriteButton } from "../../writing/WriteDialog";
import { Changes } from "../object/HistoryTab";
import type { TabProps } from "../tab";
import { Verdict } from "../object/Verdict";
import { ChangeTable } from "../structure/CompareTab";
import { Handover } from "./Handover";
import { Occupants } from "./Occupants";
import { ServiceDialog } from "./ServiceDialog";
import { SideBySide } from "./SideBySide";

/** One event for each commit and date, newest first. */
function ServiceRecord({ entries }: { entries: DeepHistoryEntry[] }) {
  const events = new Map<string, { entry: DeepHistoryEntry; changes: string[] }>();
  for (const entry of entries) {
    const key = `${entry.from} ${entry.from === entries[0]?.from ? "" : entry.commit}`;
    const event = events.get(key) ?? { entry, changes: [] };
    const isFitting = entry.path !== "" && entry.from === entry.fitted;
    if (!isFitting)
      event.changes.push(
        ...entry.changes.map((change) => (entry.path ? `${entry.path}: ${change}` : change)),
      );
    events.set(key, event);
  }
  return (
    <ol class="events">
      {[...events].reverse().map(([key, { entry, changes }]) => (
        <li key={key}>
          <strong>{shown(entry.from)}</strong> {entry.message || entry.labels.join(", ")}
          <Changes changes={changes} />
          <span class="muted">
            <CommitLink commit={entry.commit} /> by {entry.author}
          </span>
        </li>
      ))}
    </ol>
  );
}

function FittedIn({ unit: { fitted_in: place } }: { unit: Description }) {
  if (!place) return null;
  return (
    <Notice tone="info">
      Fitted in <ObjectLink name={place.unit} tab="unit" /> as {place.path},{" "}
      {period(place.from, place.until)}.
    </Notice>
  );
}

export function UnitTab({ record: { name }, versions }: TabProps) {
  const { at, known } = when();
  const builtAt = versions[0]?.from;
  const built = useAnswer(read.show(name, { at: builtAt, known }));
  const maintained = useAnswer(read.show(name, { at, known }));
  const history = useAnswer(read.deepHistory(name, { deep: true, limit: "all", known }));
  const totals =
    useAnswer(read.diff(name, { from: builtAt, to: at || "now", known })).answer?.body.totals ?? [];
  const unit = maintained.answer?.body;
  const entries = history.answer?.body ?? [];

  const service = unit && (
    <WriteButton label="Record a service…" class="primary">
      {(close) => <ServiceDialog unit={unit} history={entries} onClose={close} />}
    </WriteButton>
  );
  return (
    <div class="columns aside-right">
      <div class="stack">
        {unit && <FittedIn unit={unit} />}
        <Card title="Positions over time" tools={service}>
          <Loaded from={history}>{(entries) => <Occupants name={name} entries={entries} />}</Loaded>
        </Card>
        <Loaded from={built}>
          {(built) => (
            <Loaded from={maintained}>
              {(maintained) => <SideBySide built={built} maintained={maintained} />}
            </Loaded>
          )}
        </Loaded>
        {totals.length > 0 && (
          <Card title="Changed part quantities">
            <ChangeTable changes={totals} sides={["As built", "As maintained"]} />
          </Card>
        )}
      </div>
      <div class="stack">
        <Verdict name={name} />
        <Handover unit={name} />
        {entries.length > 0 && (
          <Card title="Service record">
            <ServiceRecord entries={entries} />
          </Card>
        )}
      </div>
    </div>
  );
}
