// A type's bill is worked out from its defaults. These add what its own lines say beyond that.

import type { BomLine, LineElement } from "../../api/objects";
import { FirstItems } from "../../ui/Listed";
import { ObjectLink } from "../../ui/objects";
import { quantity } from "../../ui/text";

const keyOf = ({ part, item, condition }: BomLine | LineElement) =>
  JSON.stringify([part, item, condition]);

export function conditionalLines(lines: LineElement[] = []): LineElement[] {
  return lines.filter(({ path, condition, quantity }) => !path && condition && quantity !== 0);
}

/** The rows, in which a line that waits for its condition has the quantity that it would bring. */
export function withStatedQuantities(rows: BomLine[], conditional: LineElement[]): BomLine[] {
  if (conditional.length === 0) return rows;
  const stated = new Map(conditional.map((line) => [keyOf(line), line.quantity]));
  return rows.map((row) =>
    row.level === 1 && row.quantity === null
      ? { ...row, quantity: stated.get(keyOf(row)) ?? null }
      : row,
  );
}

/** The lines whose conditions are false as things stand. */
export function RuledOut({ rows, conditional }: { rows: BomLine[]; conditional: LineElement[] }) {
  const shown = new Set(rows.filter(({ level }) => level === 1).map(keyOf));
  const absent = conditional.filter((line) => !shown.has(keyOf(line)));
  if (absent.length === 0) return null;
  return (
    <section class="pager" aria-label="Only under other choices">
      <h3>Only under other choices</h3>
      <ul>
        <FirstItems items={absent} most={10}>
          {(line) => (
            <li key={keyOf(line)}>
              {quantity(line.quantity ?? `(${line.formula})`, line.unit)}{" "}
              <ObjectLink name={line.part} tab="structure" /> if <code>{line.condition}</code>
            </li>
          )}
        </FirstItems>
      </ul>
    </section>
  );
}
