import { useMemo, useState } from "preact/hooks";
import { read, write } from "../../api/calls";
import type { Description } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { when } from "../../app/location";
import { Filter } from "../../ui/fields";
import { Icon } from "../../ui/Icon";
import { FirstItems } from "../../ui/Listed";
import { Loaded, Notice } from "../../ui/states";
import { containing, counted, formatted } from "../../ui/text";
import { useWriteBar } from "../../writing/WriteDialog";
import { WriteForm } from "../../writing/WriteForm";
import type { TabProps } from "../tab";
import { Grid, type Place } from "./Grid";
import { pastedRows } from "./pasting";
import {
  blankRow,
  type Problem,
  problemsIn,
  type Row,
  rowsOf,
  type Sheet,
  storedRows,
  toArguments,
  withCells,
  withRowToggled,
} from "./sheet";
import { historyFrom, useUndo } from "./useUndo";

const UNTOUCHED = historyFrom<Sheet>(new Map());

function summaryOf(rows: Row[]): string {
  const count = (state: Row["state"]) => rows.filter((row) => row.state === state).length;
  const edits = (["added", "changed", "removed"] as const)
    .filter(count)
    .map((state) => `${formatted(count(state))} ${state}`);
  return [counted(rows.filter((row) => row.stored).length, "line"), ...edits].join(", ");
}

/** Rows that were edited stay in sight, so that none vanishes while it is being typed in. */
function filtered(rows: Row[], sheet: Sheet, filter: string): Row[] {
  if (!filter) return rows;
  const matches = containing(filter);
  return rows.filter(
    ({ key, cells, stored }) =>
      sheet.has(key) ||
      matches(`${Object.values(cells).join(" ")} ${stored?.line.description ?? ""}`),
  );
}

function Problems({
  problems,
  rows,
  onSeek,
}: {
  problems: Problem[];
  rows: Row[];
  onSeek: (place: Place) => void;
}) {
  return (
    <Notice tone="warn">
      <strong>{counted(problems.length, "row")} to finish or mend</strong>
      <ul>
        <FirstItems items={problems} most={5}>
          {({ row, column, text }) => (
            <li key={row.key}>
              <button
                type="button"
                class="link"
                onClick={() => onSeek({ index: rows.indexOf(row), column })}
              >
                Row {rows.indexOf(row) + 1}
              </button>
              : {text}
            </li>
          )}
        </FirstItems>
      </ul>
    </Notice>
  );
}

function LineEditor({ type }: { type: Description }) {
  const history = useUndo(`lines of ${type.name}`, UNTOUCHED);
  const sheet = history.present;
  const [filter, setFilter] = useState("");
  const [sought, seek] = useState<Place>();
  const [leftOut, setLeftOut] = useState<string[]>([]);
  const stored = useMemo(() => storedRows(type.lines.filter(({ path }) => !path)), [type]);
  const rows = useMemo(() => rowsOf(stored, sheet), [stored, sheet]);
  const problems = useMemo(() => problemsIn(rows), [rows]);
  const edits = useMemo(() => toArguments(rows), [rows]);
  const shown = useMemo(() => filtered(rows, sheet, filter), [rows, sheet, filter]);
  const isReady = problems.length === 0 && edits.add.length + edits.drop.length > 0;

  function typeIn({ index, column }: Place, text: string) {
    const row = shown[index] ?? blankRow(sheet);
    history.step((old) => withCells(old, [row], [{ [column]: text }]), `${row.key} ${column}`);
  }

  function paste({ index, column }: Place, text: string) {
    const pasted = pastedRows(text, column);
    if (pasted) history.step((old) => withCells(old, shown.slice(index), pasted.rows));
    setLeftOut(pasted?.leftOut ?? []);
    return pasted !== undefined;
  }

  function onKeyDown(event: KeyboardEvent) {
    const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
    if (key !== "z" && key !== "y") return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) history.redo();
    else history.undo();
  }

  return (
    <div class="card padded">
      <WriteForm
        call={isReady ? write.edit(type.name, edits) : null}
        verb="Commit"
        toTypes
        mustPreview
        previewFirst
        onCommitted={history.clear}
      >
        <div
          class="row"
          onKeyDown={(event) =>
            event.key === "Enter" &&
            event.target instanceof HTMLInputElement &&
            event.preventDefault()
          }
        >
          <Filter label="Filter lines" value={filter} onChange={setFilter} />
          <span class="grow muted" role="status">
            {summaryOf(rows)}
          </span>
          <button type="button" disabled={!history.canUndo} onClick={history.undo}>
            <Icon name="undo" /> Undo
          </button>
          <button type="button" disabled={!history.canRedo} onClick={history.redo}>
            <Icon name="redo" /> Redo
          </button>
          <button
            type="button"
            disabled={sheet.size === 0}
            onClick={() => history.step(() => new Map())}
          >
            Discard
          </button>
        </div>
        <div class="stack tight" onKeyDown={onKeyDown}>
          <Grid
            rows={[...shown, blankRow(sheet)]}
            problems={new Map(problems.map((problem) => [problem.row.key, problem]))}
            sought={sought}
            onSeek={seek}
            onType={typeIn}
            onPaste={paste}
            onToggle={(row) => history.step((old) => withRowToggled(old, row))}
          />
          <small class="muted">
            Paste rows from a spreadsheet into any cell, with or without their headings. A quantity
            may be a formula, such as 2 * floors.
          </small>
        </div>
        {leftOut.length > 0 && <Notice tone="info">Not pasted: {leftOut.join(", ")}</Notice>}
        {problems.length > 0 && <Problems problems={problems} rows={shown} onSeek={seek} />}
      </WriteForm>
    </div>
  );
}

/** Edits an assembly's lines in place, as in a spreadsheet. */
export function LinesTab({ record }: TabProps) {
  const bar = useWriteBar();
  const description = useAnswer(read.show(record.name, when()));
  if (bar) return <Notice tone="info">{bar}</Notice>;
  return <Loaded from={description}>{(type) => <LineEditor type={type} />}</Loaded>;
}
