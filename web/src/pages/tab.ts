import type { HistoryEntry, ListedObject } from "../api/objects";

/** What an object's page gives to each of its tabs. */
export interface TabProps {
  /** At the date control's time, or else in its nearest version. */
  record: ListedObject;
  /** The versions in force, in effective order. */
  versions: HistoryEntry[];
}
