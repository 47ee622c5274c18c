import type { HistoryEntry, ObjectRecord } from "../api/objects";

/** What an object's page gives to each of its tabs. */
export interface TabProps {
  /** At the date control's time, or else in its nearest version. */
  record: ObjectRecord;
  /** The versions in force, in effective order. */
  versions: HistoryEntry[];
}
