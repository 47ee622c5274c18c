import type { ComponentChildren } from "preact";
import { read } from "../../api/calls";
import { withArguments } from "../../api/client";
import type { Holder } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { parameter, setParameters, when } from "../../app/location";
import { period } from "../../time/instants";
import { Checkbox } from "../../ui/fields";
import { Downloads, Pager, Table, Tag } from "../../ui/layout";
import { Described, ObjectLink } from "../../ui/objects";
import { Empty, Loaded } from "../../ui/states";
import { counted, quantity } from "../../ui/text";

const PAGE = 100;

interface Props {
  part: string;
  /** The delivered units that hold it, rather than the designs. */
  units: boolean;
  subtypes?: boolean;
  /** Of a recall. */
  narrowing?: Record<"lot" | "serials" | "where", string>;
  /** More controls for the toolbar. */
  children?: ComponentChildren;
}

function HolderTable({ holders, units }: { holders: Holder[]; units: boolean }) {
  const rows = holders.flatMap((holder) =>
    holder.occurrences.map((place, index) => ({ holder, place, first: index === 0 })),
  );
  return (
    <Table
      columns={[units ? "Unit" : "Whole", "Position", "Part", "#Quantity", "When"]}
      items={rows}
      first={500}
    >
      {({ holder, place, first }, index) => (
        <tr key={index} class={first ? undefined : "continued"}>
          <td class="strong">
            {first && <ObjectLink name={holder.name} tab={units ? "unit" : "structure"} />}{" "}
            {first && holder.loose && <Tag>not fitted</Tag>}
            {first && <Described of={holder} />}
          </td>
          <td>
            {place.path}
            {place.serial && place.serial !== holder.name && (
              <span class="serial">
                {" "}
                <ObjectLink name={place.serial} tab="unit" />
              </span>
            )}
          </td>
          <td>
            {place.through.join(" › ") || place.part}{" "}
            {place.alternate && <Tag tone="info">alternate</Tag>}{" "}
            {place.lot && <Tag>lot {place.lot}</Tag>}
          </td>
          <td class="number">{quantity(place.quantity, place.unit)}</td>
          <td class="muted nowrap">{period(place.from, place.until)}</td>
        </tr>
      )}
    </Table>
  );
}

/** The answer to a where-used or a recall search. */
export function Holders({ part, units, subtypes, narrowing, children }: Props) {
  const { at, known } = when();
  const [ever, loose] = [parameter("ever") !== "", units && parameter("loose") !== ""];
  const offset = Number(parameter("offset")) || 0;
  const call = read.whereUsed(part, {
    individuals: units,
    ...narrowing,
    subtypes,
    ever,
    loose,
    known,
    at: ever ? "" : at,
  });
  const holders = useAnswer(withArguments(call, { offset, limit: PAGE, count: units }));
  const noun = units ? "unit" : "whole";
  return (
    <section class="card" aria-label="Where used">
      <div class="toolbar">
        {children}
        <Checkbox
          label="At any time"
          value={ever}
          onChange={(ever) => setParameters({ ever, offset: "" })}
        />
        {units && (
          <Checkbox
            label="Also parts that are not fitted"
            value={loose}
            onChange={(loose) => setParameters({ loose, offset: "" })}
          />
        )}
        <span class="grow" />
        <Downloads of={call} />
      </div>
      <Loaded from={holders}>
        {(page, { total }) =>
          page.length === 0 ? (
            <Empty
              title={`No ${noun} ${ever ? "ever held" : "holds"} ${part}${ever ? "" : " on this date"}`}
            >
              {!ever && "“At any time” also finds those that once did."}
            </Empty>
          ) : (
            <>
              <h2 class="padded">
                {part} {ever ? "is or was" : "is"} in {counted(total ?? page.length, noun)}
              </h2>
              <HolderTable holders={page} units={units} />
              <Pager
                offset={offset}
                size={PAGE}
                more={offset + PAGE < (total ?? 0)}
                onChange={(offset) => setParameters({ offset })}
              />
            </>
          )
        }
      </Loaded>
    </section>
  );
}
