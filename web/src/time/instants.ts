// Times, which are all in UTC and exact to the microsecond.

import type { Instant } from "../api/objects";

const FORM = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(?:\.(\d{1,6}))?(Z|[+-]\d\d:\d\d)?)?$/;
export const DAY = 86_400e6;

/** Microseconds since 1970; NaN unless `text` is a date or a time. */
export function micros(text: string): number {
  const [, date, time = "00:00", seconds = ":00", fraction = "", zone = "Z"] =
    FORM.exec(text) ?? [];
  // JavaScript would take 30 February for a day in March.
  if (!date || new Date(date).toJSON()?.slice(0, 10) !== date) return NaN;
  return Date.parse(`${date}T${time}${seconds}${zone}`) * 1000 + Number(fraction.padEnd(6, "0"));
}

export function dayOf(time: number): string {
  return new Date(time / 1000).toISOString().slice(0, 10);
}

/** A typed date or time as the server reads it; null if it is neither. */
export function normalised(text: string): string | null {
  const [, date, time, seconds = ":00", fraction, zone = "Z"] = FORM.exec(text.trim()) ?? [];
  if (!date || Number.isNaN(micros(text.trim()))) return null;
  return time ? `${date}T${time}${seconds}${fraction ? `.${fraction}` : ""}${zone}` : date;
}

/** The shortest text that means exactly this instant. */
export function exactly(instant: Instant): string {
  return instant.replace("T00:00:00Z", "");
}

/** For reading: the date, and the minute unless it is midnight. */
export function shown(instant: Instant): string {
  return exactly(instant).replace(/T(\d\d:\d\d).*Z$/, " $1");
}

export function period(from: Instant | null, until: Instant | null): string {
  if (!from) return until ? `until ${shown(until)}` : "always";
  return until ? `${shown(from)} to ${shown(until)}` : `since ${shown(from)}`;
}

export function commitNumber(commit: string): number {
  return Number(commit.slice(1));
}
