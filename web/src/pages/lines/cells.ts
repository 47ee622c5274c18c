// A line of a bill as the cells of a row, and back again as an element of the modelling language.

import type { LineElement } from "../../api/objects";
import { quoted, textLiteral } from "../../ui/language";

export const COLUMNS = [
  "item",
  "part",
  "quantity",
  "unit",
  "designators",
  "alternates",
  "condition",
  "notes",
] as const;
export type Column = (typeof COLUMNS)[number];
export type Cells = Record<Column, string>;

export const EMPTY = Object.fromEntries(COLUMNS.map((column) => [column, ""])) as Cells;

const NUMBER = /^(?:\d+(?:\.\d+)?(?:e[+-]?\d+)?|\d+\/\d+)$/i;
const LITERAL =
  /^(?:"(?:[^"\\]|\\.)*"|-?\d+(?:[./]\d+)?|\d{4}-\d\d-\d\d(?:T[\d:.]+Z)?|true|false)$/;
/** A text or a name in backticks, within which no sign counts; or else any one character. */
const PIECE = /"(?:[^"\\]|\\.)*"|`[^`]*`|./gs;
const NOTE = /^(`(?:[^`]|``)*`|[^=]*?)\s*=\s*(.+)$/s;

function splitAt(sign: string, text: string): string[] {
  const parts = [""];
  for (const piece of text.match(PIECE) ?? []) {
    if (piece === sign) parts.push("");
    else parts[parts.length - 1] += piece;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** They are taken from the source, since JSON does not tell a date from a text, and rounds 1/3. */
function notesOf({ source, notes }: LineElement): string {
  if (Object.keys(notes ?? {}).length === 0) return "";
  const entries = splitAt(";", splitAt("{", source).at(-1)!.slice(0, -1));
  return entries.filter((entry) => !/^(item|designators) =/.test(entry)).join("; ");
}

/** A name with a comma in it stands in backticks among others. */
const inList = (name: string) => (/[,"`]/.test(name) ? quoted(name) : name);

function unquoted(name: string): string {
  return /^`.*`$/s.test(name) ? name.slice(1, -1).replaceAll("``", "`") : name;
}

export function cellsOf(line: LineElement): Cells {
  const [, fraction] = /^uses (\d+\/\d+) /.exec(line.source) ?? [];
  return {
    item: line.item ?? "",
    part: line.version ? `${line.part}@${line.version}` : line.part,
    quantity: line.formula ?? fraction ?? String(line.quantity),
    unit: line.unit ?? "",
    designators: line.designators?.join(", ") ?? "",
    alternates: line.alternates?.map(inList).join(", ") ?? "",
    condition: line.condition ?? "",
    notes: notesOf(line),
  };
}

/** Equal for lines of which the later would take the place of the earlier. */
export function identityOf({ part, item, condition }: Cells): string {
  return [part.trim(), item.trim(), condition.replace(/[\s`]/g, "")].join("\n");
}

export function isBlank(cells: Cells): boolean {
  return COLUMNS.every((column) => cells[column].trim() === "");
}

/** What is wrong with a row, as far as that shows without the server. */
export function problemIn(cells: Cells): [Column, string] | undefined {
  const quantity = cells.quantity.trim();
  if (!cells.part.trim()) return ["part", "it names no part"];
  if (!quantity) return ["quantity", "it has no quantity"];
  // 1,500 is one and a half in one country, and a thousand times that in another.
  if (/^[\d\s.,'-]+$/.test(quantity) && !NUMBER.test(quantity)) {
    return ["quantity", `write ${quantity} as in 1500 or 1.5, with no sign and no grouping`];
  }
  if (!splitAt(";", cells.notes).every((note) => NOTE.test(note))) {
    return ["notes", "write notes as in torque = 25 Nm; glue = yes"];
  }
  return undefined;
}

/** `Motor@3` is version 3 of Motor. */
function reference(text: string): string {
  const [, name = "", version = ""] = /^(.*?)(@\d+)?$/s.exec(text.trim()) ?? [];
  return quoted(name) + version;
}

function noteSource(note: string): string {
  const [, name = "", value = ""] = NOTE.exec(note) ?? [];
  return `${quoted(unquoted(name))} = ${LITERAL.test(value) ? value : textLiteral(value)}`;
}

export function sourceOf(cells: Cells): string {
  const text = (column: Column) => cells[column].trim();
  const quantity = text("quantity");
  const details = [
    ...(["item", "designators"] as const)
      .filter(text)
      .map((column) => `${column} = ${textLiteral(text(column))}`),
    ...splitAt(";", cells.notes).map(noteSource),
  ];
  return [
    "uses",
    NUMBER.test(quantity) ? quantity : `(${quantity})`,
    text("unit") && quoted(text("unit")),
    [cells.part, ...splitAt(",", cells.alternates).map(unquoted)].map(reference).join(" or "),
    text("condition") && `if ${text("condition")}`,
    details.length > 0 && `{ ${details.join("; ")} }`,
  ]
    .filter(Boolean)
    .join(" ");
}
