// Cells as a spreadsheet puts them on the clipboard.

import { type Cells, type Column, COLUMNS } from "./cells";

const HEADINGS: Record<Column, RegExp> = {
  item: /^(item|find|pos|position)( ?(no|number|#))?$/,
  part: /^(part|component)( ?(no|number|#))?$/,
  quantity: /^(quantity|qty)$/,
  unit: /^(unit|uom)$/,
  designators: /^((reference )?designators?|ref ?des)$/,
  alternates: /^alternates?$/,
  condition: /^condition$/,
  notes: /^notes$/,
};

/** A cell with a tab or a line end in it stands in quotes. Then comes what ends the cell. */
const CELL = /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n?|\n|$)/gy;

function tableIn(text: string): string[][] {
  const rows: string[][] = [[]];
  for (const [, inQuotes, bare = "", end] of text.matchAll(CELL)) {
    rows.at(-1)!.push((inQuotes?.replaceAll('""', '"') ?? bare).replace(/\s+/g, " ").trim());
    if (!end) break;
    if (end !== "\t") rows.push([]);
  }
  return rows.filter((row) => row.some(Boolean));
}

function columnHeaded(heading: string): Column | undefined {
  const plain = heading.toLowerCase().replaceAll(".", "");
  return COLUMNS.find((column) => HEADINGS[column].test(plain));
}

export interface Pasted {
  rows: Partial<Cells>[];
  /** The columns that have no place in the grid. */
  leftOut: string[];
}

/**
 * The rows in `text`; undefined if it is only one cell. Under a row of headings, each column goes
 * where its heading says. Else they fill the grid's columns from `start` on.
 */
export function pastedRows(text: string, start: Column): Pasted | undefined {
  const table = tableIn(text);
  const [first = []] = table;
  if (table.length <= 1 && first.length <= 1) return undefined;
  const headed = first.map(columnHeaded);
  const hasHeadings = headed.includes("part");
  const columns = hasHeadings
    ? headed.map((column, index) => (headed.indexOf(column) === index ? column : undefined))
    : COLUMNS.slice(COLUMNS.indexOf(start));
  const leftOut = new Set<string>();
  const rows = table.slice(hasHeadings ? 1 : 0).map((row) => {
    const cells: Partial<Cells> = {};
    row.forEach((cell, index) => {
      const column = columns[index];
      if (column) cells[column] = cell;
      else if (cell) leftOut.add((hasHeadings && first[index]) || `column ${index + 1}`);
    });
    return cells;
  });
  return { rows, leftOut: [...leftOut] };
}
