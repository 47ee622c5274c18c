// The user's edits to an assembly's lines.
//
// Only the cells that were touched are kept, under the identity of their line. So the edits can be
// laid over newer lines. If you change the quantity of item 20 while someone else changes its
// designators and adds item 50, then loading their change shows all three.

import type { LineElement } from "../../api/objects";
import { naturally } from "../../ui/text";
import {
  type Cells,
  cellsOf,
  type Column,
  COLUMNS,
  EMPTY,
  identityOf,
  isBlank,
  problemIn,
  sourceOf,
} from "./cells";

interface Edit {
  /** The line as it was, for when someone else has removed it since. */
  former: Cells;
  cells: Partial<Cells>;
  removed?: boolean;
}

/** By the key of a row. Entries are never deleted, so the size gives a key that is free. */
export type Sheet = ReadonlyMap<string, Edit>;

export interface Row {
  key: string;
  cells: Cells;
  /** Absent for a new row. */
  stored?: { line: LineElement; cells: Cells };
  state?: "added" | "changed" | "removed";
}

export type StoredRow = Row & Required<Pick<Row, "stored">>;

export interface Problem {
  row: Row;
  column: Column;
  text: string;
}

/** In the order of their items, and then of their parts. */
export function storedRows(lines: LineElement[]): StoredRow[] {
  const rows = lines.map((line): StoredRow => {
    const cells = cellsOf(line);
    return { key: identityOf(cells), cells, stored: { line, cells } };
  });
  return rows.sort(
    ({ cells: a }, { cells: b }) =>
      Number(!a.item) - Number(!b.item) ||
      naturally.compare(a.item, b.item) ||
      naturally.compare(a.part, b.part),
  );
}

export function blankRow(sheet: Sheet): Row {
  return { key: `new ${sheet.size}`, cells: EMPTY };
}

function editedRow(row: Row, edit: Edit | undefined): Row {
  if (!edit) return row;
  const cells = { ...row.cells, ...edit.cells };
  const differs = COLUMNS.some((column) => cells[column].trim() !== row.cells[column].trim());
  return { ...row, cells, state: edit.removed ? "removed" : differs ? "changed" : undefined };
}

/** The stored rows as edited, and then the new ones. */
export function rowsOf(stored: Row[], sheet: Sheet): Row[] {
  const keys = new Set(stored.map(({ key }) => key));
  const added = [...sheet]
    .filter(([key, { removed }]) => !removed && !keys.has(key))
    .map(([key, edit]): Row => {
      const cells = { ...edit.former, ...edit.cells };
      return { key, cells, state: isBlank(cells) ? undefined : "added" };
    });
  return [...stored.map((row) => editedRow(row, sheet.get(row.key))), ...added];
}

function put(sheet: Map<string, Edit>, row: Row, cells: Partial<Cells>, removed: boolean) {
  const edit = sheet.get(row.key) ?? { former: row.cells, cells: {} };
  sheet.set(row.key, { ...edit, cells: { ...edit.cells, ...cells }, removed });
}

/** Writes each of `values` over the row at its place in `rows`, and in new rows beyond those. */
export function withCells(sheet: Sheet, rows: Row[], values: Partial<Cells>[]): Sheet {
  const next = new Map(sheet);
  values.forEach((cells, index) => put(next, rows[index] ?? blankRow(next), cells, false));
  return next;
}

/** Removes the row, or brings it back. */
export function withRowToggled(sheet: Sheet, row: Row): Sheet {
  const next = new Map(sheet);
  put(next, row, {}, row.state !== "removed");
  return next;
}

const isStated = ({ state }: Row) => state === "added" || state === "changed";

export function problemsIn(rows: Row[]): Problem[] {
  const taken = new Set(rows.filter((row) => row.stored && !row.state).map(({ key }) => key));
  return rows.filter(isStated).flatMap((row): Problem[] => {
    const [column, text] = problemIn(row.cells) ?? [];
    if (column && text) return [{ row, column, text }];
    const identity = identityOf(row.cells);
    const isRepeated = taken.has(identity);
    taken.add(identity);
    const twice = "another row has the same part, item and condition";
    return isRepeated ? [{ row, column: "item", text: twice }] : [];
  });
}

/** The edits as the arguments of `edit`, which states only the lines that differ. */
export function toArguments(rows: Row[]): { drop: string[]; add: string[] } {
  const stated = rows.filter(isStated).map(({ cells }) => cells);
  const restated = new Set(stated.map(identityOf));
  const gone = rows.flatMap(({ key, state, stored }) =>
    stored && state && !restated.has(key) ? [stored] : [],
  );
  // An inherited line cannot be dropped, but one with no quantity hides it.
  const hiding = gone
    .filter(({ line }) => !line.own)
    .map(({ cells: { part, item, condition } }) => ({
      ...EMPTY,
      part,
      item,
      condition,
      quantity: "0",
    }));
  return {
    drop: gone.filter(({ line }) => line.own).map(({ line }) => line.source),
    add: [...hiding, ...stated].map(sourceOf),
  };
}
