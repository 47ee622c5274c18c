import { useMemo } from "preact/hooks";
import { read } from "../../api/calls";
import { type Call, send, withArguments } from "../../api/client";
import type { BomLine, PartTotal } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { parameter, setParameters, when } from "../../app/location";
import { Checkbox, Filter, Segments } from "../../ui/fields";
import { Downloads, Table } from "../../ui/layout";
import { Described, ObjectLink } from "../../ui/objects";
import { Empty, Loaded, Notes, Notice } from "../../ui/states";
import { containing, formatted, quantity } from "../../ui/text";
import type { TabProps } from "../tab";
import { BomTree } from "./BomTree";
import { conditionalLines, RuledOut, withStatedQuantities } from "./conditions";

const MOST_AT_FIRST = 2000;
const MOST_HELD = 250_000;
const VIEWS = [
  ["", "All levels"],
  ["totals", "Totals"],
] as const;

/** All lines if a browser can hold them, else the first level. `total` counts all in any case. */
async function loadLines(call: Call<BomLine[]>, signal: AbortSignal) {
  const first = await send(withArguments(call, { limit: MOST_AT_FIRST }), signal);
  const total = first.total ?? 0;
  if (total <= MOST_AT_FIRST) return first;
  const depth = total > MOST_HELD ? 1 : undefined;
  return { ...(await send(withArguments(call, { limit: "all", depth }), signal)), total };
}

interface LevelsProps {
  record: TabProps["record"];
  call: Call<BomLine[]>;
  filter: string;
}

function Levels({ record: { name, role }, call, filter }: LevelsProps) {
  const bill = useAnswer(call, { load: loadLines });
  const type = useAnswer(role === "type" ? read.show(name, when()) : null).answer?.body;
  const conditional = useMemo(() => conditionalLines(type?.lines), [type]);
  const rows = bill.answer?.body;
  const lines = useMemo(() => withStatedQuantities(rows ?? [], conditional), [rows, conditional]);
  return (
    <Loaded from={bill}>
      {(_, { total }) => (
        <>
          {total !== null && total > lines.length && (
            <Notice tone="info">
              It has {formatted(total)} lines, so they load as you open them, and the filter finds
              only those. Totals and downloads are complete.
            </Notice>
          )}
          {lines.length === 0 ? (
            <Empty title={`${name} has no parts on this date`} />
          ) : (
            <BomTree lines={lines} call={call} filter={filter} />
          )}
          {conditional.length > 0 && <RuledOut rows={lines} conditional={conditional} />}
        </>
      )}
    </Loaded>
  );
}

function Totals({ call, filter }: { call: Call<PartTotal[]>; filter: string }) {
  const matches = containing(filter);
  return (
    <Loaded from={useAnswer(withArguments(call, { limit: "all" }))}>
      {(all, { notes }) => {
        const totals = all.filter((total) => matches(`${total.part} ${total.description ?? ""}`));
        return (
          <>
            <Notes notes={notes} />
            {totals.length === 0 ? (
              <Empty title="No parts to count" />
            ) : (
              <Table columns={["Part", "#Total quantity"]} items={totals} first={200}>
                {(total, index) => (
                  <tr key={index}>
                    <td>
                      <ObjectLink name={total.part} tab="structure" />
                      {total.revision && <span class="muted"> rev. {total.revision}</span>}
                      <Described of={total} />
                    </td>
                    <td class="number">{quantity(total.quantity, total.unit)}</td>
                  </tr>
                )}
              </Table>
            )}
          </>
        );
      }}
    </Loaded>
  );
}

/** The choices under which conditions and formulas are worked out. */
function Choices() {
  const label = "Choices, such as unit_number=120";
  return (
    <input
      class="choices-field"
      aria-label={label}
      placeholder={label}
      defaultValue={parameter("choices")}
      onChange={(event) => setParameters({ choices: event.currentTarget.value })}
    />
  );
}

export function StructureTab({ record }: TabProps) {
  const { name, role } = record;
  const [view, filter, versions] = [parameter("view"), parameter("q"), parameter("versions")];
  const flat = view === "totals";
  const select = parameter("choices")
    .split(",")
    .map((each) => each.trim())
    .filter(Boolean);
  const given = { flat, versions, select, ...when() };
  const call = read.bom(name, given);
  return (
    <section class="card" aria-label="Bill of materials">
      <div class="toolbar">
        <Segments
          label="View"
          choices={VIEWS}
          value={view}
          onChange={(view) => setParameters({ view })}
        />
        <Filter label="Filter parts" value={filter} onChange={(q) => setParameters({ q })} />
        {role !== "individual" && <Choices />}
        {!flat && (
          <Checkbox
            label="Versions"
            value={!!versions}
            onChange={(versions) => setParameters({ versions })}
          />
        )}
        <span class="grow" />
        <Downloads of={call} />
      </div>
      {flat ? (
        <Totals call={read.totals(name, given)} filter={filter} />
      ) : (
        <Levels record={record} call={call} filter={filter} />
      )}
    </section>
  );
}
