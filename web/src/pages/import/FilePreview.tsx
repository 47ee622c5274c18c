import type { Value } from "../../api/objects";
import type { FileReport } from "../../api/repository";
import { shown } from "../../time/instants";
import { SelectField } from "../../ui/fields";
import { Table, Tag } from "../../ui/layout";
import { Notice, type Tone } from "../../ui/states";
import { capitalised } from "../../ui/text";
import { fieldsOf, inFormTerms } from "./ReadingFields";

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

function cellText(key: string, value: Value | undefined): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "object") return JSON.stringify(value);
  return key === "from" || key === "until" ? shown(String(value)) : String(value);
}

interface Props {
  report: FileReport;
  onAssign: (header: string, field: string) => void;
}

/** How one file was read. */
export function FilePreview({ report, onAssign }: Props) {
  const assignable = fieldsOf(report.kind);
  const rows = report.preview ?? [];
  const keys = [
    ...new Set(rows.flatMap((row) => Object.keys(row).filter((key) => row[key] !== null))),
  ];
  return (
    <section class="stack file-preview" aria-label={report.file}>
      <div class="row">
        <h3>{report.file}</h3>
        <Tag tone="info">{report.kind}</Tag>
        <span class="muted">{report.summary}</span>
      </div>
      <div class="row fields column-map">
        {report.columns.map(({ header, read_as: field }, index) => {
          const fields = [...new Set([field ?? "ignore", ...assignable])];
          return (
            <SelectField
              key={index}
              label={header}
              value={field ?? "ignore"}
              choices={fields.map((each) => [each, each === "ignore" ? "(not read)" : each])}
              onChange={(to) => assignable.includes(to) && onAssign(header, to)}
            />
          );
        })}
      </div>
      <Remarks title="Assumed" tone="info" remarks={report.assumed} />
      <Remarks title="Left out" tone="warn" remarks={report.skipped} />
      {rows.length > 0 && (
        <div class="framed">
          <Table columns={keys.map(capitalised)} items={rows} first={10}>
            {(row, index) => (
              <tr key={index}>
                {keys.map((key) => (
                  <td key={key}>{cellText(key, row[key])}</td>
                ))}
              </tr>
            )}
          </Table>
        </div>
      )}
    </section>
  );
}
