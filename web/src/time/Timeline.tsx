import { useState } from "preact/hooks";
import type { Milestone } from "../api/objects";
import { listed } from "../ui/text";
import { dayOf, micros, shown } from "./instants";
import { type Scale, scaleOver } from "./scale";

interface Props {
  changes: Milestone[];
  now: number;
  cursor: number;
  /** With a date, a change's exact time, or nothing for the present. */
  onChange: (at: string) => void;
  onStep: (forward: boolean) => void;
}

const SNAP_PIXELS = 7;

/** Of marks that would cover each other, the last. */
function thinned(changes: Milestone[], scale: Scale): Milestone[] {
  const slot = (change: Milestone) => Math.round(scale.percent(micros(change.at)) * 3);
  return [...new Map(changes.map((change) => [slot(change), change])).values()];
}

/** A slider over time that snaps to the changes. */
export function Timeline({ changes, now, cursor, onChange, onStep }: Props) {
  const [dragged, setDragged] = useState<string>();
  const scale = scaleOver([now, cursor, ...changes.map((change) => micros(change.at))], 11);
  const marks = thinned(changes, scale);
  const left = (time: number) => ({ left: `${scale.percent(time)}%` });
  const handle = dragged === undefined ? cursor : micros(dragged) || now;

  function pointedAt(event: PointerEvent): string {
    const box = (event.currentTarget as HTMLElement).getBoundingClientRect();
    const x = event.clientX - box.left;
    const distance = (time: number) => Math.abs((scale.percent(time) / 100) * box.width - x);
    if (distance(now) <= SNAP_PIXELS) return "";
    const [nearest] = marks
      .filter((mark) => distance(micros(mark.at)) <= SNAP_PIXELS)
      .sort((a, b) => distance(micros(a.at)) - distance(micros(b.at)));
    const day = dayOf(scale.timeAt(x / box.width));
    return nearest?.at ?? (day === dayOf(now) ? "" : day);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === "ArrowLeft" || event.key === "ArrowDown") onStep(false);
    else if (event.key === "ArrowRight" || event.key === "ArrowUp") onStep(true);
    else if (event.key === "Home" && changes[0]) onChange(changes[0].at);
    else if (event.key === "End") onChange("");
    else return;
    event.preventDefault();
  }

  return (
    <div
      class="timeline"
      role="slider"
      tabIndex={0}
      aria-label="Timeline of changes"
      aria-valuenow={Math.round(scale.percent(cursor))}
      aria-valuetext={dayOf(cursor)}
      onKeyDown={onKeyDown}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        setDragged(pointedAt(event));
      }}
      onPointerMove={(event) => dragged !== undefined && setDragged(pointedAt(event))}
      onPointerUp={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId)) onChange(pointedAt(event));
      }}
      onLostPointerCapture={() => setDragged(undefined)}
    >
      <span class="track" />
      <span class="track past" style={{ width: `${scale.percent(handle)}%` }} />
      {scale.ticks.map((tick) => (
        <span key={tick.time} class="tick" style={left(tick.time)}>
          {tick.label}
        </span>
      ))}
      <span class="now" style={left(now)} title="Now" />
      {marks.map((mark) => (
        <span
          key={mark.at}
          class={mark.own ? "mark own" : "mark"}
          style={left(micros(mark.at))}
          title={`${shown(mark.at)}: ${listed(mark.objects, mark.count)}`}
        />
      ))}
      <span class="handle" style={left(handle)}>
        {dragged !== undefined && <output>{dragged ? shown(dragged) : "Now"}</output>}
      </span>
    </div>
  );
}
