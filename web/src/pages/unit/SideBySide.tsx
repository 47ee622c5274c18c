import type { Description, Detail } from "../../api/objects";
import { parameter, setParameters } from "../../app/location";
import { shown } from "../../time/instants";
import { Checkbox } from "../../ui/fields";
import { Card, Table, Tag } from "../../ui/layout";
import { ValueText } from "../../ui/objects";
import { Empty } from "../../ui/states";

interface Row {
  path: string;
  was?: Detail;
  is?: Detail;
}

const differs = ({ was, is }: Row) => was?.text !== is?.text || was?.serial !== is?.serial;

export function SideBySide({ built, maintained }: { built: Description; maintained: Description }) {
  const onlyChanged = parameter("changed") !== "";
  const byPath = new Map<string, Row>(
    built.details.map((was) => [was.path, { path: was.path, was }]),
  );
  for (const is of maintained.details)
    byPath.set(is.path, { ...byPath.get(is.path), path: is.path, is });
  const all = [...byPath.values()];
  const rows = [...all.filter(differs), ...(onlyChanged ? [] : all.filter((row) => !differs(row)))];
  const cell = (detail?: Detail) =>
    detail ? <ValueText of={detail} /> : <span class="muted">not there</span>;
  return (
    <Card
      title="As built and as maintained"
      tools={
        <Checkbox
          label="Only differences"
          value={onlyChanged}
          onChange={(changed) => setParameters({ changed })}
        />
      }
    >
      {rows.length === 0 ? (
        <Empty title="Its values and components are as built" />
      ) : (
        <Table
          columns={[
            "",
            `As built, ${shown(built.from)}`,
            `As maintained, ${shown(parameter("at")) || "now"}`,
            "",
          ]}
          items={rows}
        >
          {(row) => (
            <tr key={row.path} class={differs(row) ? "changed" : undefined}>
              <td>{row.path}</td>
              <td>{cell(row.was)}</td>
              <td>{cell(row.is)}</td>
              <td class="actions">{differs(row) && <Tag tone="warn">changed</Tag>}</td>
            </tr>
          )}
        </Table>
      )}
    </Card>
  );
}
