import type { DeepHistoryEntry } from "../../api/objects";

/** One visit to a unit, in a technician's words. */
export interface ServiceEvent {
  key: string;
  at: string;
  /** Such as “inspection”; null for ordinary work. */
  kind: string | null;
  /** It is the building of the unit. */
  built: boolean;
  corrected: boolean;
  work: string[];
  commit: string;
  author: string;
  message: string;
}

const isVisitOnly = ({ from, until }: DeepHistoryEntry) => from === until;
const startsStay = (entry: DeepHistoryEntry) =>
  entry.path !== "" && entry.from === entry.fitted && !isVisitOnly(entry);
const parentOf = (path: string) => path.slice(0, Math.max(0, path.lastIndexOf(".")));

/** `motor: Motor M-2 fitted in place of M-1`, and so on, for each position that changed. */
function positionWork(entries: DeepHistoryEntry[]): Map<string, string[]> {
  const stays = entries.filter(startsStay);
  const keyOf = (path: string, at: string | null) => `${path} ${at}`;
  const arrivals = new Map(stays.map((stay) => [keyOf(stay.path, stay.fitted), stay]));
  const departures = new Map(stays.map((stay) => [keyOf(stay.path, stay.removed), stay]));
  const work = new Map<string, string[]>();
  const add = (at: string, text: string) => work.set(at, [...(work.get(at) ?? []), text]);
  for (const { path, object, type, from, removed } of stays) {
    // What comes and goes inside another component is not work of its own.
    if (from !== entries[0]?.from && !arrivals.has(keyOf(parentOf(path), from))) {
      const outgoing = departures.get(keyOf(path, from));
      add(
        from,
        `${path}: ${type} ${object} fitted${outgoing ? ` in place of ${outgoing.object}` : ""}`,
      );
    }
    if (
      removed &&
      !arrivals.has(keyOf(path, removed)) &&
      !departures.has(keyOf(parentOf(path), removed))
    )
      add(removed, `${path}: ${type} ${object} taken out`);
  }
  return work;
}

/** The changes of values and plain parts, without those of positions. */
function otherWork(entry: DeepHistoryEntry, positions: Set<string>): string[] {
  const prefix = entry.path && `${entry.path}.`;
  return entry.changes
    .filter((change) => !positions.has(prefix + change.split(/: | = /)[0]))
    .map((change) => change.replace(/^basis: .* → (\S+) c\d+$/, "Moved to the design of $1"))
    .map((change) => (entry.path ? `${entry.path}: ${change}` : change));
}

/** One event for each date and commit, newest first. */
export function serviceEvents(entries: DeepHistoryEntry[]): ServiceEvent[] {
  const positions = new Set(entries.map(({ path }) => path));
  const atPositions = positionWork(entries);
  const events = new Map<string, ServiceEvent>();
  for (const entry of entries) {
    const built = entry.from === entries[0]?.from && !isVisitOnly(entry);
    const work = startsStay(entry) && !built ? [] : otherWork(entry, positions);
    if (entry.stated.length > 0 && !isVisitOnly(entry)) {
      work.unshift(...(atPositions.get(entry.from) ?? []));
      atPositions.delete(entry.from);
    }
    // A version that only follows a component's has nothing to tell.
    if (entry.stated.length === 0 && work.length === 0) continue;
    const { commit, author, message } = entry.stated[0] ?? entry;
    const key = `${entry.from} ${commit}`;
    const event = events.get(key) ?? {
      ...{ key, at: entry.from, kind: null, built, corrected: false, work: [] },
      ...{ commit, author, message },
    };
    events.set(key, {
      ...event,
      kind: event.kind ?? entry.event,
      corrected: event.corrected || entry.corrected,
      work: [...event.work, ...work],
    });
  }
  return [...events.values()].reverse();
}
