import { useState } from "preact/hooks";
import { write } from "../../api/calls";
import type { Description, ModelElement } from "../../api/objects";
import { Checkbox, SelectField, TextField } from "../../ui/fields";
import { Icon } from "../../ui/Icon";
import { quoted, textLiteral } from "../../ui/language";
import { NameField } from "../../ui/NameField";
import { Notice } from "../../ui/states";
import { type Closable, WriteButton, WriteDialog } from "../../writing/WriteDialog";

const KINDS = [
  ["text", "Text"],
  ["number", "Number"],
  ["integer", "Whole number"],
  ["bool", "Yes or no"],
  ["date", "Date"],
  ["list", "One of a list"],
] as const;
const LEVELS = [
  ["", "May differ from order to order"],
  ["catalogue", "Is the same for each part"],
  ["derived", "Is computed"],
] as const;
const COUNTS = [
  ["", "Exactly one"],
  ["?", "One or none"],
  ["several", "Several"],
] as const;

const BLANK = {
  name: "",
  kind: "text",
  level: "",
  unit: "",
  symbols: "",
  value: "",
  type: "",
  count: "",
  least: "2",
  most: "2",
  condition: "",
  message: "",
  optional: false,
};
type Typed = typeof BLANK;
type TextKey = Exclude<keyof Typed, "optional">;

interface FieldsProps {
  typed: Typed;
  field: (key: TextKey) => { value: string; onChange: (text: string) => void };
  onChange: (typed: Typed) => void;
}

const isNumeric = ({ kind }: Typed) => kind === "number" || kind === "integer";

function valueSource({ kind, level, value }: Typed): string {
  if (level === "derived") return `:= ${value}`;
  if (kind === "text") return `= ${textLiteral(value)}`;
  return `= ${kind === "list" ? symbolSource(value) : value}`;
}

function symbolSource(symbol: string): string {
  return /^\d+(\.\d+)?$/.test(symbol) ? symbol : quoted(symbol);
}

function attributeSource(typed: Typed): string | false {
  const { name, kind, level, unit, symbols, value, optional } = typed;
  const members = symbols
    .split(",")
    .map((each) => each.trim())
    .filter(Boolean);
  if ((kind === "list" && members.length === 0) || (level === "derived" && !value)) return false;
  const sort = kind === "list" ? `{${members.map(symbolSource).join(", ")}}` : kind;
  const measure = unit && isNumeric(typed) ? ` ${quoted(unit)}` : "";
  const mark = optional && level !== "derived" ? "?" : "";
  return `${level} ${quoted(name)}: ${sort}${measure}${mark} ${value && valueSource(typed)}`.trim();
}

function componentSource({ name, type, count, least, most }: Typed): string | false {
  const positions = count === "several" ? `[${least || 0}..${most || least}]` : count;
  return type !== "" && `part ${quoted(name)}: ${quoted(type)}${positions}`;
}

function ruleSource({ name, condition, message }: Typed): string | false {
  return (
    condition !== "" &&
    `rule ${quoted(name)}: ${condition} ${message && textLiteral(message)}`.trim()
  );
}

function AttributeFields({ typed, field, onChange }: FieldsProps) {
  const isDerived = typed.level === "derived";
  const bools = [
    ["", "Not given"],
    ["true", "Yes"],
    ["false", "No"],
  ] as const;
  return (
    <>
      <div class="row fields">
        <SelectField label="Kind" choices={KINDS} {...field("kind")} />
        {isNumeric(typed) && <TextField label="Unit" placeholder="Such as mm" {...field("unit")} />}
        {typed.kind === "list" && (
          <TextField label="The list, with commas between" required {...field("symbols")} />
        )}
      </div>
      <div class="row fields">
        <SelectField label="Its value" choices={LEVELS} {...field("level")} />
        {typed.kind === "bool" && !isDerived ? (
          <SelectField label="Value" choices={bools} {...field("value")} />
        ) : (
          <TextField
            label={isDerived ? "Formula" : "Value"}
            placeholder={isDerived ? "Such as 2 * width" : "Optional"}
            required={isDerived}
            {...field("value")}
          />
        )}
      </div>
      {!isDerived && (
        <Checkbox
          label="It may stay empty"
          value={typed.optional}
          onChange={(optional) => onChange({ ...typed, optional })}
        />
      )}
    </>
  );
}

function ComponentFields({ typed, field }: FieldsProps) {
  return (
    <>
      <NameField label="Its part or family" among="type" required {...field("type")} />
      <div class="row fields">
        <SelectField label="How many" choices={COUNTS} {...field("count")} />
        {typed.count === "several" && (
          <TextField label="At least" type="number" {...field("least")} />
        )}
        {typed.count === "several" && (
          <TextField label="At most" type="number" required {...field("most")} />
        )}
      </div>
      <p class="muted">
        A component has values of its own, and a serial number once it is built. For parts that are
        only counted, edit the lines.
      </p>
    </>
  );
}

function RuleFields({ field }: FieldsProps) {
  return (
    <>
      <TextField
        label="What must hold"
        placeholder="Such as floors > 3 implies accessible"
        required
        {...field("condition")}
      />
      <TextField
        label="What to say when it does not"
        placeholder="Optional"
        {...field("message")}
      />
    </>
  );
}

const FORMS = {
  attribute: {
    title: "an attribute",
    Fields: AttributeFields,
    toSource: attributeSource,
    among: "attributes",
  },
  component: {
    title: "a component",
    Fields: ComponentFields,
    toSource: componentSource,
    among: "parts",
  },
  rule: { title: "a rule", Fields: RuleFields, toSource: ruleSource, among: "rules" },
} as const;

interface Props {
  object: Description;
  kind: keyof typeof FORMS;
}

function AddDialog({ object, kind, onClose }: Props & Closable) {
  const [typed, setTyped] = useState(BLANK);
  const { title, Fields, toSource, among } = FORMS[kind];
  const field = (key: TextKey) => ({
    value: typed[key],
    onChange: (text: string) => setTyped((old) => ({ ...old, [key]: text })),
  });
  const entries = Object.entries(typed).map(([key, value]) => [
    key,
    typeof value === "string" ? value.trim() : value,
  ]);
  const trimmed = Object.fromEntries(entries) as Typed;
  const add = trimmed.name && toSource(trimmed);
  const namesake = object[among].find(({ name, path }) => name === trimmed.name && !path);
  return (
    <WriteDialog
      title={`Add ${title} to ${object.name}`}
      verb="Add"
      toTypes={object.role === "type"}
      call={add ? write.edit(object.name, { add }) : null}
      onClose={onClose}
    >
      <TextField label="Name" required autofocus {...field("name")} />
      {namesake && (
        <Notice tone="warn">
          It {namesake.own ? "has" : "inherits"} one of this name: <code>{namesake.source}</code>
        </Notice>
      )}
      <Fields typed={typed} field={field} onChange={setTyped} />
    </WriteDialog>
  );
}

export function AddElement({ object, kind }: Props) {
  return (
    <WriteButton
      label={
        <>
          <Icon name="plus" /> Add {FORMS[kind].title}…
        </>
      }
      class="quiet"
    >
      {(close) => <AddDialog object={object} kind={kind} onClose={close} />}
    </WriteButton>
  );
}

export function RemoveElement({ object, element }: { object: Description; element: ModelElement }) {
  const label = `Remove ${element.name ?? element.source.slice(0, 60)}`;
  return (
    <WriteButton label={<Icon name="close" />} class="plain" aria-label={label}>
      {(close) => (
        <WriteDialog
          title={`${label} from ${object.name}`}
          verb="Remove"
          toTypes={object.role === "type"}
          call={write.edit(object.name, { drop: element.source })}
          mustPreview
          onClose={close}
        />
      )}
    </WriteButton>
  );
}
