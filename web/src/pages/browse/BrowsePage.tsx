import { useState } from "preact/hooks";
import { read } from "../../api/calls";
import type { ListedObject } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { useTitle } from "../../app/context";
import { parameter, setParameters, when } from "../../app/location";
import { period } from "../../time/instants";
import { Checkbox, Filter, Segments } from "../../ui/fields";
import { Card, Downloads, PageHeading, Pager, Table } from "../../ui/layout";
import { Described, homeOf, ObjectLink, RoleTag } from "../../ui/objects";
import { Empty, Loaded } from "../../ui/states";
import { Classify } from "../editing/Classify";
import { IsATree } from "./IsATree";

const PAGE = 50;
const ROLES = [
  ["", "All"],
  ["type", "Families and parts"],
  ["configuration", "Orders"],
  ["individual", "Serials"],
] as const;

interface TableProps {
  records: ListedObject[];
  ticked: string[];
  onTick: (names: string[]) => void;
}

function ObjectTable({ records, ticked, onTick }: TableProps) {
  const toggle = (name: string) =>
    onTick(ticked.includes(name) ? ticked.filter((each) => each !== name) : [...ticked, name]);
  return (
    <Table columns={["Name", "Kind", "Of", "#Version", "Effective"]} items={records}>
      {(record) => {
        const { name, role, revision, version } = record;
        const parent = record.parent ?? record.instance_of;
        return (
          <tr key={name}>
            <td>
              <input
                type="checkbox"
                class="tick-row"
                aria-label={`Tick ${name}`}
                disabled={role !== "type"}
                checked={ticked.includes(name)}
                onChange={() => toggle(name)}
              />
              <a class="strong" href={homeOf(record)}>
                {name}
              </a>
              <Described of={record} />
            </td>
            <td>
              <RoleTag of={record} />
            </td>
            <td>{parent && <ObjectLink name={parent} />}</td>
            <td class="number">{revision ? `${version}, rev. ${revision}` : version}</td>
            <td class="muted nowrap">{period(record.from, record.until)}</td>
          </tr>
        );
      }}
    </Table>
  );
}

function Search() {
  const [name, role, where, ever] = [
    parameter("q"),
    parameter("role"),
    parameter("where"),
    parameter("ever"),
  ];
  const offset = Number(parameter("offset")) || 0;
  const words = parameter("text");
  const [ticked, setTicked] = useState<string[]>([]);
  const filter = {
    name: name.trim(),
    text: words.trim(),
    role,
    where: where.trim(),
    ever,
    ...when(),
  };
  const found = useAnswer(read.list({ ...filter, offset, limit: PAGE + 1 }), {
    delay: where ? 400 : 100,
  });
  const onPage = (found.answer?.body ?? [])
    .slice(0, PAGE)
    .filter(({ role }) => role === "type")
    .map(({ name }) => name);
  const change = (key: string) => (value: string | boolean) =>
    setParameters({ [key]: value, offset: "" });
  return (
    <Card title="Search" tools={<Downloads of={read.list(filter)} />}>
      <div class="toolbar">
        <Filter label="Words in a name or description" value={words} onChange={change("text")} />
        <Filter label="Name, or a pattern with *" value={name} onChange={change("q")} />
        <Filter label="Condition, such as speed > 1" value={where} onChange={change("where")} />
      </div>
      <div class="toolbar">
        <Segments label="Kind" choices={ROLES} value={role} onChange={change("role")} />
        <Checkbox label="Also retired and future" value={!!ever} onChange={change("ever")} />
        <span class="grow" />
        <span class="row tight">
          <button
            class="quiet"
            disabled={onPage.length === 0}
            onClick={() => setTicked([...new Set([...ticked, ...onPage])])}
          >
            Tick these
          </button>
          {ticked.length > 0 && (
            <button class="quiet" onClick={() => setTicked([])}>
              Untick {ticked.length}
            </button>
          )}
          <Classify names={ticked} onCommitted={() => setTicked([])} />
        </span>
      </div>
      <Loaded from={found}>
        {(records) => (
          <>
            {records.length > 0 ? (
              <ObjectTable records={records.slice(0, PAGE)} ticked={ticked} onTick={setTicked} />
            ) : (
              <Empty title="Nothing matches">
                {ever
                  ? "Try a shorter part of the name."
                  : "It may be retired, or not effective yet on this date."}
              </Empty>
            )}
            <Pager
              offset={offset}
              size={PAGE}
              more={records.length > PAGE}
              onChange={(offset) => setParameters({ offset })}
            />
          </>
        )}
      </Loaded>
    </Card>
  );
}

export function BrowsePage() {
  useTitle("Browse");
  return (
    <>
      <PageHeading title="Browse">
        Families, parts, orders and serial numbers, as they are on the date above.
      </PageHeading>
      <div class="columns aside-left">
        <Card title="Is-a tree">
          <IsATree />
        </Card>
        <Search />
      </div>
    </>
  );
}
