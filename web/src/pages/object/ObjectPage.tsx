import type { FunctionComponent } from "preact";
import { useEffect } from "preact/hooks";
import { read } from "../../api/calls";
import type { Failure } from "../../api/client";
import type { Role } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { useApp, useTitle } from "../../app/context";
import { link, linkHere, navigate, objectLink, when } from "../../app/location";
import { commitNumber, exactly, micros, period } from "../../time/instants";
import { Tabs, Tag } from "../../ui/layout";
import { ObjectLink, RoleTag } from "../../ui/objects";
import { Empty, FailureNotice, Loaded, NoSuchPage, Spinner } from "../../ui/states";
import { capitalised } from "../../ui/text";
import { BasisContext } from "../../writing/basis";
import { ConfiguratorTab } from "../configurator/ConfiguratorTab";
import { ObjectActions } from "../editing/ObjectActions";
import { LinesTab } from "../lines/LinesTab";
import { OptionsTab } from "../options/OptionsTab";
import { SourceTab } from "../source/SourceTab";
import { CompareTab } from "../structure/CompareTab";
import { StructureTab } from "../structure/StructureTab";
import { WhereUsedTab } from "../structure/WhereUsedTab";
import type { TabProps } from "../tab";
import { UnitTab } from "../unit/UnitTab";
import { HistoryTab } from "./HistoryTab";
import { OverviewTab } from "./OverviewTab";

interface Tab {
  step: string;
  label: string;
  View: FunctionComponent<TabProps>;
  roles?: Role[];
  /** It has something to show even on a date when the object is not effective. */
  timeless?: boolean;
}

const TABS: Tab[] = [
  { step: "unit", label: "Service", View: UnitTab, roles: ["individual"], timeless: true },
  { step: "", label: "Overview", View: OverviewTab },
  {
    step: "configure",
    label: "Configure",
    View: ConfiguratorTab,
    roles: ["type", "configuration"],
  },
  { step: "structure", label: "Structure", View: StructureTab },
  { step: "lines", label: "Edit lines", View: LinesTab, roles: ["type"] },
  {
    step: "where-used",
    label: "Where used",
    View: WhereUsedTab,
    roles: ["type", "individual"],
    timeless: true,
  },
  { step: "compare", label: "Compare", View: CompareTab },
  { step: "history", label: "History", View: HistoryTab, timeless: true },
  { step: "options", label: "Maintain options", View: OptionsTab, roles: ["type"] },
  { step: "source", label: "Source", View: SourceTab },
];

function NotEffective({ record, versions }: TabProps) {
  const from = versions[0]?.from ?? record.from;
  const nearest = exactly(record.from);
  return (
    <div class="card">
      <Empty title={`${record.name} is not effective on this date`}>
        It is effective {period(from, versions.at(-1)?.until ?? null)}.{" "}
        <a href={linkHere({ at: nearest })}>Go to {nearest}</a>
      </Empty>
    </div>
  );
}

function NoSuchObject({ failure, tab }: { failure: Failure; tab: string }) {
  const [, nearest] = /^did you mean (.*)\?$/.exec(failure.hint ?? "") ?? [];
  return (
    <div class="card" role="alert">
      <Empty title={capitalised(failure.message)}>
        {nearest ? (
          <>
            Did you mean <ObjectLink name={nearest} tab={tab} />?
          </>
        ) : (
          <>
            {failure.hint} <a href={link("/browse")}>Browse the repository</a>
          </>
        )}
      </Empty>
    </div>
  );
}

/** Leads from a former name to the present one. `at` is a time when the object is effective. */
function Renamed({ name, tab, at }: { name: string; tab: string; at?: string }) {
  const found = useAnswer(at ? read.show(name, { ...when(), at }) : null);
  const present = found.answer?.body.name ?? name;
  useEffect(() => {
    if (present !== name) navigate(objectLink(present, tab), { replace: true });
  }, [name, present, tab]);
  if (!at) return <Empty title={`${name} is not effective at any time`} />;
  return <Loaded from={found}>{() => <Spinner />}</Loaded>;
}

export function ObjectPage({ name, tab }: { name: string; tab: string }) {
  const { now } = useApp();
  const { at, known, change } = when();
  const history = useAnswer(read.history(name, { all: true, limit: "all", known, change }));
  const listing = useAnswer(read.list({ prefix: name, ever: true, limit: 1, ...when() }));
  const log = useAnswer(read.log({ known, limit: 1 }));
  const current = TABS.find(({ step }) => step === tab);
  useTitle(tab && current ? `${name}: ${current.label}` : name);

  if (history.failure?.kind === "unknown-name")
    return <NoSuchObject failure={history.failure} tab={tab} />;
  const failure = history.failure ?? listing.failure ?? log.failure;
  if (failure)
    return (
      <FailureNotice
        failure={failure}
        retry={() => [history, listing, log].forEach((each) => each.retry())}
      />
    );
  if (!history.answer || !listing.answer || !log.answer) return <Spinner />;
  const record = listing.answer.body.find((each) => each.name === name);
  if (!record)
    return (
      <Renamed
        name={name}
        tab={tab}
        at={history.answer.body.find((each) => !each.superseded)?.from}
      />
    );

  const tabs = TABS.filter(({ roles }) => roles?.includes(record.role) ?? true);
  const versions = history.answer.body.filter((entry) => !entry.superseded);
  const commit = Math.max(...log.answer.body.map((each) => commitNumber(each.commit)));
  const time = at ? micros(at) : now();
  const absent =
    time < micros(versions[0]?.from ?? "") || time >= micros(versions.at(-1)?.until ?? "");
  const parent = record.parent ?? record.instance_of;
  const View =
    !current || !tabs.includes(current)
      ? NoSuchPage
      : absent && !current.timeless
        ? NotEffective
        : current.View;

  return (
    <BasisContext.Provider value={{ name, commit, unit: record.role === "individual" }}>
      <header class="page-heading">
        <div class="row">
          <h1>{name}</h1>
          <RoleTag of={record} />
          {record.revision && <Tag tone="info">Revision {record.revision}</Tag>}
          <ObjectActions record={record} />
        </div>
        {record.description && <p class="lead">{record.description}</p>}
        <p class="muted">
          {parent && (
            <>
              {record.role === "type" ? "A kind of" : "Of"} <ObjectLink name={parent} /> ·{" "}
            </>
          )}
          Version {record.version}, {period(record.from, record.until)}
        </p>
      </header>
      <Tabs
        tabs={tabs.map(({ step, label }) => ({
          label,
          href: objectLink(name, step),
          current: step === tab,
        }))}
      />
      <View record={record} versions={versions} />
    </BasisContext.Provider>
  );
}
