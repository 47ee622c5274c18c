import { read } from "../../api/calls";
import { type Pairs, toPairs } from "../../api/client";
import type { Standing } from "../../api/configuring";
import { useAnswer } from "../../api/useAnswer";
import { when } from "../../app/location";
import { Card, Table } from "../../ui/layout";
import { Listed } from "../../ui/Listed";
import { Described, ObjectLink } from "../../ui/objects";
import { Empty, Loaded } from "../../ui/states";
import { quantity } from "../../ui/text";
import { describeRange } from "./choices";

interface Props {
  name: string;
  actions: Pairs;
  standing: Standing;
  /** In a large model the bill waits for a pause in the clicking. */
  delay: number;
}

function Bill({ bom }: { bom: Standing["bom"] }) {
  const pending = [...(bom?.open ?? []), ...(bom?.undecided ?? [])].map((what) =>
    what.replace(/ in .* as configured$/, ""),
  );
  return (
    <>
      {bom?.flat.length ? (
        <Table columns={["Part", "#Quantity"]} items={bom.flat} first={40}>
          {(total, index) => (
            <tr key={index}>
              <td>
                <ObjectLink name={total.part} />
                <Described of={total} />
              </td>
              <td class="number">{quantity(total.quantity, total.unit)}</td>
            </tr>
          )}
        </Table>
      ) : (
        <Empty title="No parts so far" />
      )}
      {pending.length > 0 && (
        <p class="pager muted">
          Not counted yet: <Listed items={pending} most={12} />
        </p>
      )}
    </>
  );
}

/** What follows from the choices: derived numbers and the bill of materials. */
export function Results({ name, actions, standing: { ranges, complete, bom }, delay }: Props) {
  const answer = useAnswer(
    bom ? null : read.configure(name, [...actions, ...toPairs({ bom: true, ...when() })]),
    { delay },
  );
  const derived = Object.entries(ranges)
    .filter(([, range]) => range.derived)
    .sort(([a], [b]) => a.split(".").length - b.split(".").length);
  return (
    <>
      {derived.length > 0 && (
        <Card title="Calculated">
          <dl class="figures">
            {derived
              .slice(0, 30)
              .map(([path, range]) => [
                <dt key={path}>{path}</dt>,
                <dd key={`${path}=`}>
                  {complete && range.value !== null
                    ? quantity(range.value, range.unit)
                    : describeRange(range)}
                </dd>,
              ])}
          </dl>
        </Card>
      )}
      <Card title="Bill of materials">
        {bom && <Bill bom={bom} />}
        <Loaded from={answer}>
          {(body) => <Bill bom={body.conflict ? undefined : body.bom} />}
        </Loaded>
      </Card>
    </>
  );
}
