import { DAY, dayOf } from "./instants";

/** Lays a stretch of time along a line. Times are in microseconds. */
export interface Scale {
  /** From 0 to 100. */
  percent(time: number): number;
  timeAt(fraction: number): number;
  ticks: { time: number; label: string }[];
}

const MONTH = 30.44 * DAY;
const STEPS_IN_MONTHS = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 12_000];

function ticksBetween(start: number, end: number, most: number): Scale["ticks"] {
  const step = STEPS_IN_MONTHS.find((months) => (end - start) / (months * MONTH) <= most) ?? 24_000;
  const first = new Date(start / 1000);
  const ticks = [];
  let month = Math.ceil((first.getUTCFullYear() * 12 + first.getUTCMonth() + 1) / step) * step;
  for (; ; month += step) {
    const time = new Date(0).setUTCFullYear(Math.floor(month / 12), month % 12) * 1000;
    if (time >= end) return ticks;
    ticks.push({ time, label: dayOf(time).slice(0, step < 12 ? 7 : 4) });
  }
}

/** A scale that holds all of `times`, with a margin. */
export function scaleOver(times: number[], mostTicks = 8): Scale {
  const known = times.filter(Number.isFinite);
  const least = known.reduce((a, b) => Math.min(a, b));
  const most = known.reduce((a, b) => Math.max(a, b));
  const margin = Math.max((most - least) * 0.03, (90 * DAY - (most - least)) / 2);
  const [start, end] = [least - margin, most + margin];
  return {
    percent: (time) => Math.min(100, Math.max(0, ((time - start) / (end - start)) * 100)),
    timeAt: (fraction) => start + Math.min(1, Math.max(0, fraction)) * (end - start),
    ticks: ticksBetween(start, end, mostTicks),
  };
}
