import type { Description } from "../../api/objects";
import { objectLink } from "../../app/location";
import { Card, Table } from "../../ui/layout";
import { Listed } from "../../ui/Listed";
import { Described, ObjectLink } from "../../ui/objects";
import { storedRows } from "../lines/sheet";

/** The lines that an object states or inherits, one level deep and with their conditions. */
export function Lines({ object }: { object: Description }) {
  const isType = object.role === "type";
  // What an order or a unit holds is in its structure. Its type's formulas would only be in the way.
  const rows = storedRows(
    object.lines.filter(({ path, quantity, own }) => !path && quantity !== 0 && (own || isType)),
  );
  if (rows.length === 0 && !isType) return null;
  const hasItems = rows.some(({ cells }) => cells.item);
  const tools = isType && (
    <a class="button quiet" href={objectLink(object.name, "lines")}>
      {rows.length > 0 ? "Edit the lines" : "Add lines"}
    </a>
  );
  return (
    <Card title="Lines" tools={tools}>
      {rows.length === 0 ? (
        <p class="padded muted">It is not made of other parts.</p>
      ) : (
        <Table
          columns={[...(hasItems ? ["Item"] : []), "Part", "#Quantity", "Details"]}
          items={rows}
          first={25}
        >
          {({ key, cells, stored: { line } }) => (
            <tr key={key}>
              {hasItems && <td class="muted">{cells.item}</td>}
              <td>
                <ObjectLink name={line.part} />
                {line.revision && <span class="muted"> rev. {line.revision}</span>}
                {line.version && <span class="muted"> v{line.version} (pinned)</span>}
                <Described of={line} />
              </td>
              <td class={line.formula ? "formula" : "number"}>
                {line.formula ? (
                  <code>{cells.unit ? `(${cells.quantity})` : cells.quantity}</code>
                ) : (
                  cells.quantity
                )}{" "}
                {cells.unit}
              </td>
              <td class="line-details">
                {line.condition && (
                  <p>
                    if <code>{line.condition}</code>
                  </p>
                )}
                {!!line.designators?.length && (
                  <p>
                    <Listed items={line.designators} most={8} />
                  </p>
                )}
                {!!line.alternates?.length && (
                  <p>
                    or{" "}
                    <Listed items={line.alternates}>{(name) => <ObjectLink name={name} />}</Listed>
                  </p>
                )}
                {cells.notes && <p>{cells.notes}</p>}
                {!line.own && (
                  <p class="muted">
                    from <ObjectLink name={line.origin} />
                  </p>
                )}
              </td>
            </tr>
          )}
        </Table>
      )}
    </Card>
  );
}
