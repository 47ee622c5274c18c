import { Checkbox, SelectField, TextField } from "../../ui/fields";
import { type Pair, PairFields, toAssignments } from "../../ui/PairFields";

const OF_PARTS = "part description start end";
const OF_UNITS = "unit serial type date position";
const FIELDS_BY_KIND: Record<string, string> = {
  "bill of materials": `parent ${OF_PARTS} quantity unit level position total per value footprint designators omit`,
  "attribute table": OF_PARTS,
  "installed base": `${OF_UNITS} whole`,
  "service records": `${OF_UNITS} action old`,
};

/** What the columns of a table of this kind, or of any, can hold. */
export function fieldsOf(kind?: string): string[] {
  const lists = kind ? [FIELDS_BY_KIND[kind]] : Object.values(FIELDS_BY_KIND);
  return [...new Set(lists.flatMap((list) => list?.split(" ") ?? [])), "ignore"];
}

const MENUS = {
  rows: [
    "The rows are",
    [
      ["parts", "Parts"],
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
  "empty-quantity": [
    "An empty quantity is",
    [
      ["1", "One"],
      ["0", "Zero"],
    ],
  ],
} as const;

const FLAGS = {
  "no-header": "The first row is data",
  "add-copies": "Add up rows that look repeated",
  tables: "These are variant tables of the type named above",
};

const TEXTS = {
  as: "Name of the assembly or model",
  sheet: "Sheet",
  encoding: "Encoding",
  only: "Only rows with",
};
const ADD_COLUMN = "Say which column holds a field";

/** The server speaks of command-line flags. This names the fields of the form instead. */
export function inFormTerms(text: string): string {
  const menus = Object.entries(MENUS).map(([flag, [label]]) => [flag, label] as const);
  const labels = new Map([...Object.entries({ ...TEXTS, ...FLAGS, column: ADD_COLUMN }), ...menus]);
  return text.replace(/(?<=^|[ (])--([a-z-]+)(?: [A-Z]+\b(?!=))?/g, (whole, flag: string) =>
    labels.has(flag) ? `“${labels.get(flag)}”` : whole,
  );
}

/** The user's word on how to read the files. What is left empty is detected. */
export interface Reading {
  texts: Record<string, string>;
  flags: Record<string, boolean>;
  columns: Pair[];
}

export const DETECTED: Reading = { texts: {}, flags: {}, columns: [] };

export function toArguments({ texts, flags, columns }: Reading) {
  return { ...texts, ...flags, column: toAssignments(columns) };
}

export function ReadingFields({
  reading,
  onChange,
}: {
  reading: Reading;
  onChange: (reading: Reading) => void;
}) {
  const text = (key: string) => ({
    value: reading.texts[key] ?? "",
    onChange: (value: string) =>
      onChange({ ...reading, texts: { ...reading.texts, [key]: value } }),
  });
  return (
    <>
      <TextField label={TEXTS.as} placeholder="Only if the file does not say" {...text("as")} />
      <details>
        <summary>Correct how it is read</summary>
        <div class="stack">
          <div class="row fields">
            {Object.entries(MENUS).map(([key, [label, choices]]) => (
              <SelectField
                key={key}
                label={label}
                choices={[["", "Detect"], ...choices]}
                {...text(key)}
              />
            ))}
          </div>
          <div class="row fields">
            <TextField label={TEXTS.sheet} placeholder="Name or number" {...text("sheet")} />
            <TextField
              label={TEXTS.encoding}
              placeholder="Detect"
              suggestions={["UTF-8", "UTF-16", "windows-1252", "windows-1250"]}
              {...text("encoding")}
            />
            <TextField label={TEXTS.only} placeholder="Heading=value" {...text("only")} />
          </div>
          <div class="row">
            {Object.entries(FLAGS).map(([key, label]) => (
              <Checkbox
                key={key}
                label={label}
                value={reading.flags[key] ?? false}
                onChange={(value) =>
                  onChange({ ...reading, flags: { ...reading.flags, [key]: value } })
                }
              />
            ))}
          </div>
          <PairFields
            labels={["Field", "Column heading or letter"]}
            add={ADD_COLUMN}
            names={fieldsOf()}
            pairs={reading.columns}
            onChange={(columns) => onChange({ ...reading, columns })}
          />
        </div>
      </details>
    </>
  );
}
