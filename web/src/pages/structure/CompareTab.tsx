import { read } from "../../api/calls";
import type { Change, Difference, DifferenceSection } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { parameter, setParameters, when } from "../../app/location";
import { exactly, shown } from "../../time/instants";
import { WhenInput } from "../../time/WhenInput";
import { Field } from "../../ui/fields";
import { Card, Downloads, Table } from "../../ui/layout";
import { NameField } from "../../ui/NameField";
import { Described } from "../../ui/objects";
import { Empty, Loaded } from "../../ui/states";
import type { TabProps } from "../tab";

const SECTIONS: [DifferenceSection, string][] = [
  ["heading", "Revision and place in the tree"],
  ["values", "Values"],
  ["parts", "Parts at all levels"],
  ["totals", "Total quantities"],
  ["rules", "Rules"],
  ["options", "Options"],
];
const SIGNS = { added: "+", removed: "−", changed: "~", replaced: "~" };

function Subject({ path, of }: { path: string; of: Change["to"] }) {
  const name = of && "name" in of ? of.name : null;
  return (
    <>
      {[path, name].filter(Boolean).join(": ")}
      {of && "description" in of && <Described of={of} />}
    </>
  );
}

export function ChangeTable({ changes, sides }: { changes: Change[]; sides: [string, string] }) {
  return (
    <div class="difference">
      <Table columns={["Change", "What", ...sides]} items={changes}>
        {({ change, path, from, to }, index) => (
          <tr key={index} class={change === "replaced" ? "changed" : change}>
            <td class="sign nowrap">
              <span aria-hidden="true">{SIGNS[change]}</span> {change}
            </td>
            <td>
              <Subject path={path} of={to ?? from} />
            </td>
            <td>{from && <del>{from.text}</del>}</td>
            <td>{to && <ins>{to.text}</ins>}</td>
          </tr>
        )}
      </Table>
    </div>
  );
}

function Sections({ difference }: { difference: Difference }) {
  const { from, to } = difference;
  const label = (side: typeof from) =>
    `${from.name === to.name ? "" : `${side.name} `}v${side.version}, ${shown(side.at)}`;
  const sections = SECTIONS.filter(([key]) => difference[key].length > 0);
  if (sections.length === 0) {
    return (
      <div class="card">
        <Empty title="No differences">
          Compared {label(from)} with {label(to)}.
        </Empty>
      </div>
    );
  }
  return (
    <div class="stack">
      {sections.map(([key, title]) => (
        <Card key={key} title={title}>
          <ChangeTable changes={difference[key]} sides={[label(from), label(to)]} />
        </Card>
      ))}
    </div>
  );
}

export function CompareTab({ record: { name }, versions }: TabProps) {
  const { at, known, change } = when();
  const other = parameter("other").trim();
  const start = other ? at || "now" : exactly(versions[0]?.from ?? "");
  const call = read.diff(name, {
    other,
    from: parameter("from") || start,
    to: at || "now",
    known,
    change,
  });
  const difference = useAnswer(call, { delay: other ? 300 : 0 });
  return (
    <div class="stack">
      <div class="card padded row fields">
        <Field label="From">
          <WhenInput
            label="From"
            placeholder={start === "now" ? "Now" : start}
            present="now"
            value={parameter("from")}
            onChange={(from) => setParameters({ from })}
          />
        </Field>
        <Field label="To">
          <WhenInput
            label="To"
            placeholder="Now"
            value={at}
            onChange={(at) => setParameters({ at })}
          />
        </Field>
        <NameField
          label="With another object"
          placeholder="Optional"
          value={parameter("other")}
          onChange={(other) => setParameters({ other })}
        />
        <Downloads of={call} />
      </div>
      <Loaded from={difference}>{(body) => <Sections difference={body} />}</Loaded>
    </div>
  );
}
