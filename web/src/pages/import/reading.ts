// The user's word on how to read the files, and the form's names for it.

import type { Pairs } from "../../api/client";
import { type Pair, toAssignments } from "../../ui/PairFields";

const OF_PARTS = "part name description revision start end";
const OF_UNITS = "unit serial type date position";
const FIELDS_BY_KIND: Record<string, string> = {
  "bill of materials": `parent ${OF_PARTS} quantity unit level position total per value footprint designators alternates note parent-revision parent-description stand-in from-serial to-serial end-item omit`,
  "attribute table": OF_PARTS,
  "installed base": `${OF_UNITS} whole lot`,
  "service records": `${OF_UNITS} action old lot technician work-order remarks`,
};

/** What the columns of a table of this kind, or of any, can hold. */
export function fieldsOf(kind?: string): string[] {
  const lists = kind ? [FIELDS_BY_KIND[kind]] : Object.values(FIELDS_BY_KIND);
  return [...new Set(lists.flatMap((list) => list?.split(" ") ?? [])), "ignore"];
}

export const MENUS = {
  rows: [
    "The rows are",
    [
      ["parts", "Lines of a bill"],
      ["attributes", "Parts and their values"],
      ["units", "Delivered units"],
      ["services", "Services"],
    ],
  ],
  separator: [
    "Separator",
    [
      [",", "Comma"],
      [";", "Semicolon"],
      ["tab", "Tab"],
      ["|", "Bar"],
    ],
  ],
  decimal: [
    "Decimal mark",
    [
      ["point", "Point: 1.5"],
      ["comma", "Comma: 1,5"],
    ],
  ],
  dates: [
    "Dates",
    [
      ["dmy", "Day first"],
      ["mdy", "Month first"],
      ["ymd", "Year first"],
    ],
  ],
  end: [
    "On its end date a row",
    [
      ["inclusive", "Still holds"],
      ["exclusive", "No longer holds"],
    ],
  ],
  "empty-parent": [
    "A row with no parent",
    [
      ["above", "Has the one above"],
      ["none", "Is at the top"],
    ],
  ],
  outline: [
    "A group of rows belongs to",
    [
      ["above", "The row above"],
      ["below", "The row below"],
      ["none", "No row"],
    ],
  ],
  "empty-quantity": [
    "An empty quantity is",
    [
      ["1", "One"],
      ["0", "Zero"],
    ],
  ],
} as const;

export const FLAGS = {
  "no-header": "The first row is data",
  "add-copies": "Add up rows that look repeated",
  "serials-by-type": "Serial numbers repeat from type to type",
  tables: "These are variant tables of the type named above",
};

export const TEXTS = {
  as: "Name of the assembly or model",
  sheet: "Sheet",
  encoding: "Encoding",
  only: "Only rows with",
  except: "Not rows with",
  reading: "Use the saved reading",
  "save-reading": "Save this reading as",
};
export const ADD_COLUMN = "Say which column holds a field";

const LABELS = new Map([
  ...Object.entries({ ...TEXTS, ...FLAGS, column: ADD_COLUMN, at: "Takes effect" }),
  ...Object.entries(MENUS).map(([flag, [label]]) => [flag, label] as const),
]);

export function labelOf(flag: string): string | undefined {
  return LABELS.get(flag);
}

/** A report speaks of command-line flags. This names the fields of the form instead. */
export function inFormTerms(text: string): string {
  return text.replace(/(?<=^|[ (])--([a-z-]+)(?: [A-Z]+\b(?!=))?/g, (whole, flag: string) =>
    LABELS.has(flag) ? `“${labelOf(flag)}”` : whole,
  );
}

/** What is left empty is detected. */
export interface Reading {
  texts: Record<string, string>;
  flags: Record<string, boolean>;
  columns: Pair[];
}

export const DETECTED: Reading = { texts: {}, flags: {}, columns: [] };

/** Stands for the empty header, which says that no column holds a field. */
const NO_COLUMN = "(none)";
/** The fields that several columns can hold. */
const REPEATABLE = ["ignore", "note"];

export function withColumn(reading: Reading, field: string, header: string): Reading {
  const others = reading.columns.filter(
    ([f, h]) => (h !== header || h === NO_COLUMN) && (f !== field || REPEATABLE.includes(f)),
  );
  return { ...reading, columns: [...others, [field, header]] };
}

/** With the arguments that settle a doubt. */
export function settled(reading: Reading, given: Pairs): Reading {
  return given.reduce((old, [name, value]) => {
    const [, field = "", header = ""] = /^(.*?)=(.*)$/s.exec(value) ?? [];
    if (name === "column") return withColumn(old, field, header || NO_COLUMN);
    if (value === "true" || value === "") return { ...old, flags: { ...old.flags, [name]: true } };
    return { ...old, texts: { ...old.texts, [name]: value } };
  }, reading);
}

export function toArguments({ texts, flags, columns }: Reading) {
  const column = toAssignments(columns).map((each) => each.replace(`=${NO_COLUMN}`, "="));
  return { ...texts, ...flags, column };
}
