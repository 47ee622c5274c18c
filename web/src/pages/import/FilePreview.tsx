import type { FileReport } from "../../api/repository";
import { shown } from "../../time/instants";
import { SelectField } from "../../ui/fields";
import { Table, Tag } from "../../ui/layout";
import { Notice, type Tone } from "../../ui/states";
import { capitalised } from "../../ui/text";
import { Doubts } from "./Doubts";
import { fieldsOf, inFormTerms, type Reading, settled, withColumn } from "./reading";

function Remarks({ title, tone, remarks }: { title: string; tone: Tone; remarks: string[] }) {
  if (remarks.length === 0) return null;
  return (
    <Notice tone={tone}>
      <strong>{title}</strong>
      <ul>
        {remarks.map((remark) => (
          <li key={remark}>{inFormTerms(remark)}</li>
        ))}
      </ul>
    </Notice>
  );
}

type Row = Record<string, unknown>;

/** An item master's row holds its values by name. Each of them gets a column of its own. */
function flattened(row: Row): Row {
  const isNested = (value: unknown): value is Row =>
    typeof value === "object" && value !== null && !Array.isArray(value);
  return Object.fromEntries(
    Object.entries(row).flatMap(([key, value]) =>
      isNested(value)
        ? Object.entries(value).map(([name, inner]) => [
            name in row ? `${key}: ${name}` : name,
            inner,
          ])
        : [[key, value]],
    ),
  ) as Row;
}

function cellText(key: string, value: unknown): string {
  if (Array.isArray(value)) return value.map((each) => cellText(key, each)).join(", ");
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "number") return String(value);
  if (typeof value === "string")
    return ["from", "until", "date"].includes(key) ? shown(value) : value;
  return Object.entries(value ?? {})
    .map(([name, inner]) => `${name} = ${cellText(name, inner)}`)
    .join("; ");
}

function Rows({ rows }: { rows: Row[] }) {
  const keys = [
    ...new Set(rows.flatMap((row) => Object.keys(row).filter((key) => cellText(key, row[key])))),
  ];
  if (rows.length === 0) return null;
  return (
    <div class="framed">
      <Table
        columns={keys.map((key) => capitalised(key.replaceAll("_", " ")))}
        items={rows}
        first={10}
      >
        {(row, index) => (
          <tr key={index}>
            {keys.map((key) => (
              <td key={key}>{cellText(key, row[key])}</td>
            ))}
          </tr>
        )}
      </Table>
    </div>
  );
}

interface Props {
  /** Of a reading that failed, as far as it came. */
  report: FileReport;
  reading: Reading;
  onChange: (reading: Reading) => void;
}

function ColumnMenus({ report: { kind, columns }, reading, onChange }: Props) {
  const assignable = fieldsOf(kind);
  return (
    <div class="row fields column-map">
      {columns.map(({ header, letter, read_as: read }, index) => {
        const isUnique =
          header !== "" && columns.filter((each) => each.header === header).length === 1;
        const name = isUnique ? header : letter;
        const field = reading.columns.find(([, each]) => each === name)?.[0] ?? read ?? "ignore";
        return (
          <SelectField
            key={index}
            label={isUnique ? header : `Column ${letter} ${header}`.trim()}
            value={field}
            choices={[...new Set([field, ...assignable])].map((each) => [
              each,
              each === "ignore" ? "(not read)" : each,
            ])}
            onChange={(to) => assignable.includes(to) && onChange(withColumn(reading, to, name))}
          />
        );
      })}
    </div>
  );
}

/** How one file was read. */
export function FilePreview(props: Props) {
  const { report, reading, onChange } = props;
  const isDoubt = (warning: string) =>
    report.doubts.some(({ question }) => warning.startsWith(question));
  return (
    <section class="stack file-preview" aria-label={report.file}>
      <div class="row">
        <h3>{report.file}</h3>
        {report.kind && <Tag tone="info">{report.kind}</Tag>}
        <span class="muted">{report.summary}</span>
      </div>
      <Doubts doubts={report.doubts} onSettle={(given) => onChange(settled(reading, given))} />
      <ColumnMenus {...props} />
      <Remarks
        title="May be wrong"
        tone="warn"
        remarks={report.warnings.filter((each) => !isDoubt(each))}
      />
      <Remarks title="Assumed" tone="info" remarks={report.assumed} />
      <Remarks title="Left out" tone="warn" remarks={report.skipped} />
      <Rows rows={(report.preview ?? []).map(flattened)} />
    </section>
  );
}
