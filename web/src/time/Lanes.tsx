import type { ComponentChildren } from "preact";
import type { Instant } from "../api/objects";
import { useApp } from "../app/context";
import { parameter } from "../app/location";
import { micros, period } from "./instants";
import { scaleOver } from "./scale";

export interface Bar {
  /** Null for all time before, or after. */
  from: Instant | null;
  until: Instant | null;
  label: string;
  /** A violation is drawn over the other bars of its lane. */
  look: "even" | "odd" | "violation";
  href?: string;
}

export interface Lane {
  title: ComponentChildren;
  bars: Bar[];
}

/** A deep position differs from its neighbours only at its end, so it wraps after its dots. */
function breakable(title: ComponentChildren): ComponentChildren {
  if (typeof title !== "string") return title;
  return title.split(/(?<=\.)/).flatMap((step, index) => [step, <wbr key={index} />]);
}

/** Intervals drawn on a shared time axis, with the date control's time as a line. */
export function Lanes({ label, lanes }: { label: string; lanes: Lane[] }) {
  const now = useApp().now();
  const cursor = micros(parameter("at")) || now;
  const ends = lanes.flatMap((lane) => lane.bars.flatMap((bar) => [bar.from, bar.until]));
  const scale = scaleOver([now, cursor, ...ends.map((end) => micros(end ?? ""))]);

  function place(bar: Bar) {
    const left = bar.from ? scale.percent(micros(bar.from)) : 0;
    const right = bar.until ? scale.percent(micros(bar.until)) : 100;
    return { left: `${left}%`, width: `${right - left}%` };
  }

  return (
    <figure class="lanes" aria-label={label}>
      {lanes.map((lane, index) => (
        <div key={index} class="lane">
          <div class="title">{breakable(lane.title)}</div>
          <div class="bars">
            {scale.ticks.map(({ time }) => (
              <span key={time} class="rule" style={{ left: `${scale.percent(time)}%` }} />
            ))}
            {lane.bars.map((bar, index) => {
              const text = `${bar.label}, ${period(bar.from, bar.until)}`;
              return (
                <a
                  key={index}
                  class={`bar ${bar.look}`}
                  style={place(bar)}
                  href={bar.href}
                  role={bar.href ? undefined : "img"}
                  title={text}
                  aria-label={text}
                >
                  {bar.look !== "violation" && <span>{bar.label}</span>}
                </a>
              );
            })}
            <span class="cursor" style={{ left: `${scale.percent(cursor)}%` }} />
          </div>
        </div>
      ))}
      <div class="lane axis" aria-hidden="true">
        <div />
        <div class="bars">
          {scale.ticks.map(({ time, label }) => (
            <span key={time} class="tick" style={{ left: `${scale.percent(time)}%` }}>
              {label}
            </span>
          ))}
        </div>
      </div>
    </figure>
  );
}
