import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { read } from "../../api/calls";
import { useAnswer } from "../../api/useAnswer";
import { when } from "../../app/location";
import { Icon } from "../../ui/Icon";
import { NameInput } from "../../ui/NameInput";
import { capitalised } from "../../ui/text";
import { type Column, COLUMNS } from "./cells";
import type { Problem, Row } from "./sheet";

const ROW_PIXELS = 32;
const SPARE_ROWS = 6;
const HEADINGS = ["", "Item", "Part", "Description", ...COLUMNS.slice(2).map(capitalised), ""];
const SIGNS = { added: "+", changed: "~", removed: "−" };

export interface Place {
  index: number;
  column: Column;
}

interface Props {
  /** The last is the blank one in which a new line is begun. */
  rows: Row[];
  /** By the key of their row. */
  problems: Map<string, Problem>;
  /** The cell to go to, whenever this is another object. */
  sought?: Place;
  onSeek: (place: Place) => void;
  onType: (place: Place, text: string) => void;
  /** Says whether it took the text as several cells. */
  onPaste: (place: Place, text: string) => boolean;
  onToggle: (row: Row) => void;
}

/** Of the part that the row names now, which is looked up if it was typed. */
function PartDescription({ row: { cells, stored } }: { row: Row }) {
  const name = cells.part === stored?.cells.part ? "" : cells.part.trim().replace(/@\d+$/, "");
  const call = read.list({ prefix: name, limit: 1, ever: true, ...when() });
  const { answer, loading } = useAnswer(name ? call : null, { delay: 400 });
  if (!name) {
    const origin = stored && !stored.line.own ? ` (from ${stored.line.origin})` : "";
    return <>{(stored?.line.description ?? "") + origin}</>;
  }
  if (!answer || loading) return null;
  const record = answer.body.find((each) => each.name === name);
  return record ? <>{record.description}</> : <span class="unknown">No part has this name</span>;
}

/** The lines as cells to type in. Only the rows in sight are rendered. */
export function Grid({ rows, problems, sought, onSeek, onType, onPaste, onToggle }: Props) {
  const box = useRef<HTMLDivElement>(null);
  const [top, setTop] = useState(0);
  const wanted = useRef<Place>();
  const first = Math.max(0, Math.min(top, rows.length - 1) - SPARE_ROWS);
  const count = Math.ceil(innerHeight / ROW_PIXELS) + 2 * SPARE_ROWS;
  const onScroll = () => setTop(Math.floor(box.current!.scrollTop / ROW_PIXELS));

  useLayoutEffect(() => {
    if (!sought) return;
    const element = box.current!;
    // The heading covers one row.
    const least = (sought.index + 2) * ROW_PIXELS - element.clientHeight;
    element.scrollTop = Math.max(least, Math.min(element.scrollTop, sought.index * ROW_PIXELS));
    wanted.current = sought;
    onScroll();
  }, [sought]);

  // The wanted cell may exist only after the scrolling has been rendered.
  useLayoutEffect(() => {
    const { index, column } = wanted.current ?? {};
    const input = box.current!.querySelector<HTMLInputElement>(`[data-cell="${index} ${column}"]`);
    if (!input) return;
    wanted.current = undefined;
    input.focus();
    input.select();
  });

  function onKeyDown(event: KeyboardEvent, { index, column }: Place) {
    const page = Math.floor(box.current!.clientHeight / ROW_PIXELS) - 1;
    const steps: Record<string, number> =
      event.ctrlKey || event.metaKey
        ? { Home: -Infinity, End: Infinity }
        : {
            ArrowDown: 1,
            ArrowUp: -1,
            Enter: event.shiftKey ? -1 : 1,
            PageDown: page,
            PageUp: -page,
          };
    const step = steps[event.key];
    if (!step) return;
    event.preventDefault();
    onSeek({ index: Math.max(0, Math.min(index + step, rows.length - 1)), column });
  }

  function cell(row: Row, place: Place) {
    const { index, column } = place;
    const was = row.stored?.cells[column];
    const isChanged = row.state === "changed" && was !== row.cells[column];
    const problem = problems.get(row.key);
    const shared = {
      "data-cell": `${index} ${column}`,
      "aria-label": `${capitalised(column)} of row ${index + 1}`,
      "aria-invalid": problem?.column === column,
      class: isChanged ? "changed" : undefined,
      title: isChanged ? `Was: ${was || "empty"}` : undefined,
      placeholder: column === "part" && index === rows.length - 1 ? "Add a part" : undefined,
      value: row.cells[column],
      onKeyDown: (event: KeyboardEvent) => onKeyDown(event, place),
      onPaste(event: ClipboardEvent) {
        if (onPaste(place, event.clipboardData?.getData("text/plain") ?? ""))
          event.preventDefault();
      },
    };
    return (
      <div key={column} role="gridcell" class={column}>
        {column === "part" || column === "alternates" ? (
          <NameInput
            {...shared}
            among="type"
            several={column === "alternates"}
            onChange={(text) => onType(place, text)}
          />
        ) : (
          <input
            {...shared}
            autocomplete="off"
            spellcheck={false}
            onInput={(event) => onType(place, event.currentTarget.value)}
          />
        )}
      </div>
    );
  }

  function line(row: Row, offset: number) {
    const index = first + offset;
    const cells = COLUMNS.map((column) => cell(row, { index, column }));
    const isRemoved = row.state === "removed";
    return (
      <div
        key={index}
        role="row"
        aria-rowindex={index + 2}
        class={row.state}
        style={{ top: index * ROW_PIXELS }}
      >
        <div role="rowheader" title={row.state}>
          {row.state && SIGNS[row.state]} {index + 1}
        </div>
        {cells.slice(0, 2)}
        <div role="gridcell" class="clipped description">
          <PartDescription row={row} />
        </div>
        {cells.slice(2)}
        <div role="gridcell">
          {index < rows.length - 1 && (
            <button
              type="button"
              class="plain"
              aria-label={`${isRemoved ? "Keep" : "Remove"} row ${index + 1}`}
              onClick={() => onToggle(row)}
            >
              <Icon name={isRemoved ? "undo" : "close"} />
            </button>
          )}
        </div>
      </div>
    );
  }

  return (
    <div
      ref={box}
      class="grid"
      role="grid"
      aria-label="Lines"
      aria-rowcount={rows.length + 1}
      onScroll={onScroll}
    >
      <div role="row" aria-rowindex={1} class="headings">
        {HEADINGS.map((heading, index) => (
          <div key={index} role="columnheader" class={heading.toLowerCase()}>
            {heading}
          </div>
        ))}
      </div>
      <div role="rowgroup" style={{ height: rows.length * ROW_PIXELS }}>
        {rows.slice(first, first + count).map(line)}
      </div>
    </div>
  );
}
