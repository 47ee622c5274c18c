// What the API says about objects: their content, history and structure.

/** RFC 3339, in UTC. */
export type Instant = string;
/** Text where a double would lose digits. */
export type Exact = number | string;
export type Value = Exact | boolean | null;
export type Role = "type" | "configuration" | "individual";

export interface Interval {
  from: Instant;
  until: Instant | null;
}

export interface ObjectRecord extends Interval {
  name: string;
  role: Role;
  abstract: boolean;
  mixin: boolean;
  parent: string | null;
  instance_of: string | null;
  description?: string | null;
  revision?: string | null;
  version: number;
}

export interface CommitHeader {
  commit: string;
  recorded: Instant;
  author: string;
  action: string;
  message: string;
}

export interface Detail {
  path: string;
  value: Value;
  text: string;
  unit: string | null;
  serial: string | null;
  origin: string | null;
  source: "default" | "choice" | "catalogue" | "derived" | "included" | null;
  fixed: boolean;
}

export interface ModelElement {
  name: string | null;
  /** Of the component that has it; empty for the object itself. */
  path: string;
  origin: string;
  own: boolean;
  source: string;
}

export interface LineElement extends ModelElement {
  part: string;
  version: number | null;
  quantity: Exact | null;
  unit: string | null;
  condition: string | null;
  formula?: string | null;
  item?: string | null;
  designators?: string[];
  alternates?: string[];
  notes?: Record<string, Value>;
  description?: string | null;
}

export interface Bounds {
  min: number;
  max: number | null;
}

export type Classification = "included" | "required" | "optional";
export type RelationshipKind = "includes" | "excludes" | "removes" | "requires";

export interface Relationship extends Partial<Bounds> {
  kind: RelationshipKind;
  left: string[];
  right: string[];
}

export interface Description extends ObjectRecord, CommitHeader {
  labels: string[];
  ancestors: { name: string; version: number }[];
  mixins: string[];
  basis: { at: Instant; known: string } | null;
  fitted_in: (Interval & { unit: string; path: string }) | null;
  approvals: { party: string; at: Instant; commit: string }[];
  awaited: string[];
  details: Detail[];
  attributes: ModelElement[];
  lines: LineElement[];
  parts: (ModelElement & { name: string; type: string })[];
  rules: (ModelElement & { condition?: string; message?: string | null })[];
  options: (ModelElement & { name: string; under: string | null })[];
  groups: (ModelElement & Bounds & { name: string; members: string[] })[];
  classifications: (ModelElement & { kind: Classification; name: string })[];
  relationships: (ModelElement & Relationship)[];
  definitions: ModelElement[];
  tables: (ModelElement & { rows: number })[];
  procedures: ModelElement[];
}

export interface HistoryEntry extends Interval, CommitHeader {
  version: number;
  cause: string;
  caused_by: string | null;
  labels: string[];
  changes: string[];
  superseded: string | null;
  retired: boolean;
  change: string | null;
}

export interface DeepHistoryEntry extends HistoryEntry {
  object: string;
  path: string;
  type: string | null;
  fitted: Instant | null;
  removed: Instant | null;
}

export interface Milestone {
  at: Instant;
  /** The first few of the `count` objects that change then. */
  objects: string[];
  count: number;
  own: boolean;
}

export interface PartTotal {
  part: string;
  description?: string | null;
  quantity: Exact;
  unit?: string;
}

export interface BomLine {
  level: number;
  part: string;
  quantity: Exact | null;
  unit: string | null;
  total: Exact | null;
  position: string | null;
  serial: string | null;
  has_parts: boolean;
  version?: number | null;
  static?: boolean;
  open?: boolean;
  replaces?: string;
}

export interface Occurrence {
  path: string;
  serial: string | null;
  through: string[];
  part: string;
  quantity: Exact | null;
  unit: string | null;
  from: Instant | null;
  until: Instant | null;
}

export interface Holder {
  name: string;
  loose: boolean;
  occurrences: Occurrence[];
}

export interface Change {
  change: "added" | "removed" | "changed";
  path: string;
  from: { text: string; name?: string | null } | null;
  to: { text: string; name?: string | null } | null;
}

export type DifferenceSection = "heading" | "values" | "rules" | "options" | "parts" | "totals";

export interface Difference extends Record<DifferenceSection, Change[]> {
  from: { name: string; version: number; at: Instant };
  to: { name: string; version: number; at: Instant };
}

export interface Reason {
  rule: string;
  path: string;
  origin: string;
  source: string;
  message: string | null;
  /** The values that the rule read, as a phrase. */
  read?: string;
}

export interface Validation {
  verdict: "valid" | "invalid" | "unknown";
  violated: Reason[];
  undecided: Reason[];
  missing: string[];
}
