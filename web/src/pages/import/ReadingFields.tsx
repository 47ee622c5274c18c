import { Checkbox, SelectField, TextField } from "../../ui/fields";
import { PairFields } from "../../ui/PairFields";
import { ADD_COLUMN, fieldsOf, FLAGS, MENUS, type Reading, TEXTS } from "./reading";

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
      <div class="row fields">
        <TextField label={TEXTS.as} placeholder="Only if the file does not say" {...text("as")} />
        <TextField label={TEXTS.reading} placeholder="Optional" {...text("reading")} />
        <TextField
          label={TEXTS["save-reading"]}
          placeholder="For a file that comes again"
          {...text("save-reading")}
        />
      </div>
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
            <TextField label={TEXTS.except} placeholder="Heading=value" {...text("except")} />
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
