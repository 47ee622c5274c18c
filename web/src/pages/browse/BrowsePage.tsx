import { read } from "../../api/calls";
import type { ObjectRecord } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { useApp, useTitle } from "../../app/context";
import { link, parameter, setParameters, when } from "../../app/location";
import { period } from "../../time/instants";
import { Checkbox, Filter, Segments } from "../../ui/fields";
import { Card, Downloads, PageHeading, Pager, Table } from "../../ui/layout";
import { homeOf, ObjectLink, RoleTag } from "../../ui/objects";
import { Empty, Loaded } from "../../ui/states";
import { IsATree } from "./IsATree";

const PAGE = 50;
const ROLES = [
  ["", "All"],
  ["type", "Families and parts"],
  ["configuration", "Orders"],
  ["individual", "Serials"],
] as const;

export function ObjectTable({ records }: { records: ObjectRecord[] }) {
  return (
    <Table columns={["Name", "Kind", "Of", "#Version", "Effective"]} items={records}>
      {(record) => {
        const parent = record.parent ?? record.instance_of;
        return (
          <tr key={record.name}>
            <td>
              <a class="strong" href={homeOf(record)}>
                {record.name}
              </a>
            </td>
            <td>
              <RoleTag of={record} />
            </td>
            <td>{parent && <ObjectLink name={parent} />}</td>
            <td class="number">{record.version}</td>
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
  const filter = { name: name.trim(), role, where: where.trim(), ever, ...when() };
  const found = useAnswer(read.list({ ...filter, offset, limit: PAGE + 1 }), {
    delay: where ? 400 : 100,
  });
  const change = (key: string) => (value: string | boolean) =>
    setParameters({ [key]: value, offset: "" });
  return (
    <Card title="Search" tools={<Downloads of={read.list(filter)} />}>
      <div class="toolbar">
        <Filter label="Name, or a pattern with *" value={name} onChange={change("q")} />
        <Filter label="Condition, such as speed > 1" value={where} onChange={change("where")} />
      </div>
      <div class="toolbar">
        <Segments label="Kind" choices={ROLES} value={role} onChange={change("role")} />
        <Checkbox label="Also retired and future" value={!!ever} onChange={change("ever")} />
      </div>
      <Loaded from={found}>
        {(records) => (
          <>
            {records.length > 0 ? (
              <ObjectTable records={records.slice(0, PAGE)} />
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
  if (useApp().session.commit === "c1") {
    return (
      <div class="card welcome">
        <img src="/icon.svg" alt="" width={48} height={48} />
        <h1>This repository is empty</h1>
        <p class="muted">
          Start with what you have: a bill of materials in a spreadsheet, a STEP file or a product
          model.
        </p>
        <a class="button primary" href={link("/import")}>
          Import a file
        </a>
      </div>
    );
  }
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
