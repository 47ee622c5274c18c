import type { Impact } from "../api/repository";
import { shown } from "../time/instants";
import { Table } from "../ui/layout";
import { Notice } from "../ui/states";
import { counted, formatted } from "../ui/text";

const ORDER = ["removed", "changed", "added"];
const SIGNS: Record<string, string> = { removed: "−", changed: "~", added: "+" };
const FIRST_ROWS = 10;

/** The lines and values that a write takes away, changes and adds. What goes is listed first. */
export function Redline({ versions }: Pick<Impact, "versions">) {
  // A version that is only carried forward repeats what was stated.
  const stated = versions.filter(({ cause }) => cause !== "carried-forward");
  const rows = stated
    .flatMap(({ object, from, changes }) => changes.map((each) => ({ ...each, object, from })))
    .sort((a, b) => ORDER.indexOf(a.change) - ORDER.indexOf(b.change));
  if (rows.length === 0) return null;
  const unlisted = stated.reduce((sum, each) => sum + each.change_count, 0) - rows.length;
  const removed = rows.filter(({ change, kind }) => change === "removed" && kind === "line").length;
  const objects = new Set(rows.map(({ object }) => object));
  const dates = new Set(rows.map(({ from }) => from));
  return (
    <section class="stack tight difference redline" aria-label="Redline">
      {removed > 0 && <Notice tone="warn">This removes {counted(removed, "line")}.</Notice>}
      <div class="framed">
        <Table columns={["Change", "What", "Before", "After"]} items={rows} first={FIRST_ROWS}>
          {({ change, object, from, name, before, after }, index) => (
            <tr key={index} class={change}>
              <td class="sign nowrap">
                <span aria-hidden="true">{SIGNS[change]}</span> {change}
              </td>
              <td>
                {objects.size > 1 && <span class="muted">{object}: </span>}
                {name}
                {dates.size > 1 && <span class="muted">, {shown(from)}</span>}
              </td>
              <td>{before && <del>{before}</del>}</td>
              <td>{after && <ins>{after}</ins>}</td>
            </tr>
          )}
        </Table>
      </div>
      {unlisted > 0 && <p class="muted">{formatted(unlisted)} further changes are not listed.</p>}
    </section>
  );
}
