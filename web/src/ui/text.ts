import type { Exact } from "../api/objects";

export function formatted(count: number): string {
  return count.toLocaleString("en");
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatted(count)} ${count === 1 ? noun : plural}`;
}

/** `a, b and 7 more`, where `names` are the first of `count`. */
export function listed(names: string[], count = names.length, most = 5): string {
  const first = names.slice(0, most).join(", ");
  const rest = count - Math.min(names.length, most);
  return rest > 0 ? `${first} and ${formatted(rest)} more` : first;
}

export function quantity(amount: Exact | null, unit?: string | null): string {
  if (amount === null) return "varies";
  // The decimals of a fraction such as 1/3 would push the unit out of sight.
  const digits = String(amount).replace(/(\.0*\d{6})\d{6,}$/, "$1…");
  return unit ? `${digits} ${unit}` : digits;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Orders names so that Car450 comes before Car1000. */
export const naturally = new Intl.Collator("en", { numeric: true });

/** A test for texts that contain `filter`, whatever their case. */
export function containing(filter: string): (text: string) => boolean {
  const wanted = filter.trim().toLowerCase();
  return (text) => text.toLowerCase().includes(wanted);
}
