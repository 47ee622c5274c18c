import type { ComponentChildren } from "preact";
import type { ChangeRedlineRow } from "../../api/answers";
import { objectLink } from "../../app/location";
import { Table } from "../../ui/layout";

const SIGNS = { removed: "−", changed: "~", added: "+" };

interface Props {
  rows: ChangeRedlineRow[];
  /** The change through which the types are linked. */
  through: string;
  /** A control at the end of each row. */
  action?: (row: ChangeRedlineRow) => ComponentChildren;
}

export function ChangeRedline({ rows, through, action }: Props) {
  return (
    <div class="difference change-redline">
      <Table columns={["Change", "What", "Before", "After", ...(action ? [""] : [])]} items={rows}>
        {(row, index) => {
          const kind = !row.after ? "removed" : row.before ? "changed" : "added";
          return (
            <tr key={index} class={kind}>
              <td class="sign nowrap">
                <span aria-hidden="true">{SIGNS[kind]}</span> {kind}
              </td>
              <td>
                <a href={objectLink(row.object, "", { change: through, at: "" })}>{row.object}</a>{" "}
                {row.element !== "heading" && row.element}
              </td>
              <td>{row.before && <del>{row.before}</del>}</td>
              <td>{row.after && <ins>{row.after}</ins>}</td>
              {action && <td class="actions">{action(row)}</td>}
            </tr>
          );
        }}
      </Table>
    </div>
  );
}
