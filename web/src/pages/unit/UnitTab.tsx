import { read } from "../../api/calls";
import type { Description } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { useApp } from "../../app/context";
import { when } from "../../app/location";
import { micros, period, shown } from "../../time/instants";
import { Card } from "../../ui/layout";
import { ObjectLink } from "../../ui/objects";
import { Loaded, Notice } from "../../ui/states";
import { WriteButton } from "../../writing/WriteDialog";
import type { TabProps } from "../tab";
import { Verdict } from "../object/Verdict";
import { ChangeTable } from "../structure/CompareTab";
import { Handover } from "./Handover";
import { Occupants } from "./Occupants";
import { ServiceDialog } from "./ServiceDialog";
import { ServiceRecord } from "./ServiceRecord";
import { SideBySide } from "./SideBySide";
import { Travels } from "./Travels";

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
  const { known } = when();
  const builtAt = versions[0]?.from;
  const end = versions.at(-1)?.until;
  const { now } = useApp();
  const asked = micros(when().at) || now();
  const retired = !!end && asked >= micros(end);
  const unbuilt = !!builtAt && asked < micros(builtAt);
  // Outside its life, it is shown as it was at the nearer end.
  const at = retired
    ? new Date(micros(end) / 1000 - 1).toISOString()
    : unbuilt
      ? builtAt
      : when().at;
  const built = useAnswer(read.show(name, { at: builtAt, known }));
  const maintained = useAnswer(read.show(name, { at, known }));
  const history = useAnswer(read.deepHistory(name, { deep: true, limit: "all", known }));
  const totals =
    useAnswer(read.diff(name, { from: builtAt, to: at || "now", known })).answer?.body.totals ?? [];
  const unit = maintained.answer?.body;
  const entries = history.answer?.body ?? [];

  const service = unit && (
    <WriteButton label="Record a service…" class="primary">
      {(close) => <ServiceDialog name={name} history={entries} onClose={close} />}
    </WriteButton>
  );
  return (
    <div class="columns aside-right">
      <div class="stack">
        {retired && (
          <Notice tone="warn">
            {name} was retired on {shown(end)}. This is how it was last.
          </Notice>
        )}
        {unbuilt && (
          <Notice tone="info">
            {name} is not built yet on this date. This is how it was on {shown(builtAt)}.
          </Notice>
        )}
        {unit && <FittedIn unit={unit} />}
        <Travels name={name} />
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
        {!retired && !unbuilt && <Verdict name={name} />}
        <Handover unit={name} />
        {entries.length > 0 && <ServiceRecord name={name} entries={entries} />}
      </div>
    </div>
  );
}
