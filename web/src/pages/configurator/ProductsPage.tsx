import { read } from "../../api/calls";
import type { ListedObject, Role } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { useTitle } from "../../app/context";
import { objectLink, parameter, setParameters, when } from "../../app/location";
import { Filter } from "../../ui/fields";
import { Card, PageHeading, Table } from "../../ui/layout";
import { Described, RoleTag } from "../../ui/objects";
import { Empty, Loaded } from "../../ui/states";

const MOST = 1000;

/** Types that have been ordered come first, then families and their members, then the rest. */
function byPromise(types: ListedObject[], orders: ListedObject[]): ListedObject[] {
  const ordered = new Set(orders.map(({ parent }) => parent));
  const lines = new Set(types.filter(({ name }) => ordered.has(name)).map(({ parent }) => parent));
  const rank = ({ name, parent, abstract }: ListedObject) =>
    [ordered.has(name), lines.has(name), abstract, parent !== null, true].indexOf(true);
  return types.filter(({ mixin }) => !mixin).sort((a, b) => rank(a) - rank(b));
}

function Starts({ records, what }: { records: ListedObject[]; what: string }) {
  if (records.length === 0) return <Empty title={`No ${what} found on this date`} />;
  return (
    <Table columns={["Name", "Kind", "Of"]} items={records} first={12}>
      {(record) => (
        <tr key={record.name}>
          <td>
            <a class="strong" href={objectLink(record.name, "configure")}>
              {record.name}
            </a>
            <Described of={record} />
          </td>
          <td>
            <RoleTag of={record} />
          </td>
          <td class="muted">{record.parent}</td>
        </tr>
      )}
    </Table>
  );
}

function useNamed(role: Role) {
  return useAnswer(read.list({ role, name: parameter("q").trim(), limit: MOST, ...when() }), {
    delay: 100,
  });
}

export function ProductsPage() {
  useTitle("Configure");
  const types = useNamed("type");
  const orders = useNamed("configuration");
  return (
    <>
      <PageHeading title="Configure">
        Choose in any order. Whatever is available leads to a valid product.
      </PageHeading>
      <div class="stack">
        <Filter
          label="Find a product or an order"
          value={parameter("q")}
          onChange={(q) => setParameters({ q })}
        />
        <div class="columns halves">
          <Card title="Start from a product">
            <Loaded from={types}>
              {(records) => (
                <Starts records={byPromise(records, orders.answer?.body ?? [])} what="products" />
              )}
            </Loaded>
          </Card>
          <Card title="Continue an order">
            <Loaded from={orders}>{(records) => <Starts records={records} what="orders" />}</Loaded>
          </Card>
        </div>
      </div>
    </>
  );
}
