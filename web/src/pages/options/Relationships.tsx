import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Description, Relationship } from "../../api/objects";
import { Filter } from "../../ui/fields";
import { Card, Table, Tag } from "../../ui/layout";
import { ObjectLink } from "../../ui/objects";
import { Empty } from "../../ui/states";
import { containing } from "../../ui/text";
import { describeBounds } from "../configurator/choices";
import { atTop, type Draft } from "./draft";

interface Row {
  relationship: Relationship;
  change?: "added" | "removed";
  origin: ComponentChildren;
  /** Inherited ones are changed where they are stated. */
  action?: { label: string; draft: () => Draft };
}

function rowsOf(type: Description, draft: Draft): Row[] {
  const added = draft.relationships.map((relationship): Row => ({
    relationship,
    change: "added",
    origin: <Tag tone="good">new</Tag>,
    action: {
      label: "Undo",
      draft: () => ({
        ...draft,
        relationships: draft.relationships.filter((each) => each !== relationship),
      }),
    },
  }));
  const stored = atTop(type.relationships).map((relationship): Row => {
    const { own, origin, source } = relationship;
    if (!own) return { relationship, origin: <ObjectLink name={origin} tab="options" /> };
    const others = draft.dropped.filter((each) => each !== source);
    return others.length < draft.dropped.length
      ? {
          relationship,
          change: "removed",
          origin: <Tag tone="bad">removed</Tag>,
          action: { label: "Undo", draft: () => ({ ...draft, dropped: others }) },
        }
      : {
          relationship,
          origin: <span class="muted">its own</span>,
          action: { label: "Remove", draft: () => ({ ...draft, dropped: [...others, source] }) },
        };
  });
  return [...added, ...stored];
}

export function Relationships({
  type,
  draft,
  onDraft,
}: {
  type: Description;
  draft: Draft;
  onDraft: (draft: Draft) => void;
}) {
  const [filter, setFilter] = useState("");
  const all = rowsOf(type, draft);
  const matches = containing(filter);
  const rows = all.filter(
    ({ relationship: { left, right } }) => left.some(matches) || right.some(matches),
  );
  return (
    <Card
      title="Relationships"
      tools={
        all.length > 10 && <Filter label="Filter by option" value={filter} onChange={setFilter} />
      }
    >
      {rows.length === 0 ? (
        <Empty title="No relationships" />
      ) : (
        <Table columns={["When", "", "Then", "From", ""]} items={rows} first={30}>
          {({ relationship, change, origin, action }, index) => (
            <tr key={index} class={change}>
              <td>{relationship.left.join(" and ")}</td>
              <td class="strong nowrap">
                {relationship.kind}
                {relationship.kind === "requires" && ` ${describeBounds(relationship)} of`}
              </td>
              <td>{relationship.right.join(", ")}</td>
              <td>{origin}</td>
              <td class="actions">
                {action && (
                  <button class="quiet" onClick={() => onDraft(action.draft())}>
                    {action.label}
                  </button>
                )}
              </td>
            </tr>
          )}
        </Table>
      )}
    </Card>
  );
}
