// What releasing a change would do, and what stands in its way.

import type { ComponentChildren } from "preact";
import type { ChangeReview } from "../../api/answers";
import { objectLink } from "../../app/location";
import { period, shown } from "../../time/instants";
import { Card, Table, Tag } from "../../ui/layout";
import { ObjectLink, ObjectLinks } from "../../ui/objects";
import { Notes } from "../../ui/states";
import { counted } from "../../ui/text";
import { ChangeLink } from "./ChangeLink";
import { ChangeRedline } from "./ChangeRedline";

interface FindingsProps<T> {
  title: string;
  columns: string[];
  items: T[];
  lead?: string;
  children: (item: T) => ComponentChildren[];
}

/** A card with a row for each item, or nothing if there are none. */
function Findings<T>({ title, columns, items, lead, children }: FindingsProps<T>) {
  if (items.length === 0) return null;
  return (
    <Card title={title} tools={lead && <span class="muted">{lead}</span>}>
      <Table columns={columns} items={items} first={10}>
        {(item, index) => (
          <tr key={index}>
            {children(item).map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        )}
      </Table>
    </Card>
  );
}

function side(text: string | null) {
  return text ? <code>{text}</code> : <span class="muted">not there</span>;
}

export function Obstacles({ change }: { change: ChangeReview }) {
  const inside = (object: string) => (
    <a href={objectLink(object, "", { change: change.name, at: "" })}>{object}</a>
  );
  return (
    <>
      <Findings
        title="Conflicts"
        lead="State each again inside the change, or withdraw it."
        columns={["Type", "Was", "In this change", "Outside it", "On"]}
        items={change.conflicts}
      >
        {({ object, was, ours, theirs, from }) => [
          inside(object),
          side(was),
          side(ours),
          side(theirs),
          shown(from),
        ]}
      </Findings>
      <Findings
        title="Checks that the release would fail"
        columns={["Check", "When", "Problem"]}
        items={change.violations}
      >
        {({ invariant, from, until, problem }) => [
          <Tag tone="bad">{invariant}</Tag>,
          period(from, until),
          problem,
        ]}
      </Findings>
    </>
  );
}

export function Consequences({ change }: { change: ChangeReview }) {
  const { name, products, effects, dead_options: dead, orders, units, overlaps } = change;
  const quiet = [
    [dead, "No option would die."],
    [orders, "No unbuilt order would be invalid."],
    [units, "No unit holds a part that goes out."],
    [overlaps, "No other change edits these elements."],
  ] as const;
  return (
    <>
      <Notes notes={change.notes} tone="warn" />
      <Card title="Impact">
        <div class="padded stack tight">
          {products.length > 0 && (
            <p>
              It shows in {counted(products.length, "product")}: <ObjectLinks names={products} />
            </p>
          )}
          <p class="muted">
            {quiet.flatMap(([found, text]) => (found.length === 0 ? [text] : [])).join(" ")}
          </p>
        </div>
        {effects.length > 0 && <ChangeRedline rows={effects} through={name} />}
      </Card>
      <Findings title="Options that would die" columns={["Type", "Option", "From"]} items={dead}>
        {({ object, option, from }) => [
          <a href={objectLink(object, "configure", { change: name, at: from })}>{object}</a>,
          option ?? "no valid product at all",
          shown(from),
        ]}
      </Findings>
      <Findings
        title="Unbuilt orders that would not be valid if migrated"
        columns={["Order", "Verdict", "Why"]}
        items={orders}
      >
        {({ name, verdict, was, reason }) => [
          <ObjectLink name={name} />,
          was === verdict ? <Tag>already {verdict}</Tag> : <Tag tone="bad">{verdict}</Tag>,
          reason,
        ]}
      </Findings>
      <Findings
        title="Units that hold what goes out"
        columns={["Part", "In", "Units"]}
        items={units}
      >
        {({ part, whole, names, count }) => [
          <ObjectLink name={part} />,
          whole && <ObjectLink name={whole} />,
          <ObjectLinks names={names} count={count} allAt={objectLink(part, "where-used")} />,
        ]}
      </Findings>
      <Findings
        title="Other changes to the same elements"
        lead="Whichever is released second will be in conflict."
        columns={["Change", "Type", "Element"]}
        items={overlaps}
      >
        {({ change, object, element }) => [<ChangeLink name={change} />, object, element]}
      </Findings>
    </>
  );
}
