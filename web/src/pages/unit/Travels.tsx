import { read } from "../../api/calls";
import { useAnswer } from "../../api/useAnswer";
import { when } from "../../app/location";
import { micros, period } from "../../time/instants";
import { Card, Table, Tag } from "../../ui/layout";
import { ObjectLink } from "../../ui/objects";

/** Every unit that a component has been in. Nothing for one that was never fitted. */
export function Travels({ name }: { name: string }) {
  const call = read.whereUsed(name, {
    individuals: true,
    ever: true,
    loose: true,
    known: when().known,
  });
  const holders = useAnswer(call).answer?.body ?? [];
  if (holders.every((holder) => holder.name === name)) return null;
  const stays = holders
    .flatMap((holder) => holder.occurrences.map((place) => ({ ...place, unit: holder.name })))
    .sort((a, b) => micros(a.from ?? "") - micros(b.from ?? ""));
  return (
    <Card title="Where it has been">
      <Table columns={["In", "Position", "When"]} items={stays}>
        {({ unit, path, from, until }) => (
          <tr key={from}>
            <td class="strong">
              {unit === name ? <Tag>not fitted</Tag> : <ObjectLink name={unit} tab="unit" />}
            </td>
            <td>{path}</td>
            <td class="muted nowrap">{period(from, until)}</td>
          </tr>
        )}
      </Table>
    </Card>
  );
}
