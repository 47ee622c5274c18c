// Written by tools/update-reference from the structs in operations/answers/. Do not edit.

/** RFC 3339, in UTC. */
export type Instant = string;
/** Text where a double would lose digits. */
export type Exact = number | string;
/** Null is unknown or none. A part's value is its type's name. */
export type Value = Exact | boolean | null;

/** A choice that a completion or a procedure made */
export interface Addition extends Choice {
  /** The source of the procedure, if one made it */
  procedure: string | null;
}

/** An object that another inherits from */
export interface Ancestor {
  /** Its name */
  name: string;
  /** The version that was read */
  version: number;
}

/** One party's approval of an order */
export interface Approval {
  /** Who approved */
  party: string;
  /** When */
  at: Instant;
  /** The commit that records it */
  commit: string;
  /** Who gave it for that party */
  author: string;
}

/** One argument of an operation */
export interface Argument {
  /** The parameter's name */
  name: string;
  /** Empty for a flag, or where the user must choose */
  value: string;
}

/** The declaration of an attribute */
export interface AttributeElement extends ModelElement {
  /** What values it takes */
  kind: "bool" | "integer" | "number" | "text" | "date" | "enumeration" | "ref";
  /** An order chooses it, the type states it, or a formula gives it */
  level: "configuration" | "catalogue" | "derived";
  /** It may be none */
  optional: boolean;
  /** Of a number */
  unit: string | null;
  /** The values of an enumeration */
  symbols: string[];
  /** What a ref points to */
  type: string | null;
}

/** The whole history, checked against a policy */
export interface Audit {
  /** The one that it was checked against */
  policy: Invariants;
  /** That is not the repository's own */
  what_if: boolean;
  /** How many were checked */
  objects: number;
  /** And how many versions */
  versions: number;
  /** By object and date */
  violations: Violation[];
  /** About the time that was asked for */
  notices: Notice[];
}

/** The date and the commit at which an order or a unit reads its types */
export interface Basis {
  /** The date */
  at: Instant;
  /** The commit */
  known: string;
}

/** One row of a bill of materials as a tree, depth first */
export interface BomLine extends LineDetails, Nameplate, PartValues {
  /** From 1 */
  level: number;
  /** The type of the part */
  part: string;
  /** In one of its whole; null if it is not decided */
  quantity: Exact | null;
  /** Of the quantity; null for pieces */
  unit: string | null;
  /** The quantity times all those above it */
  total: Exact | null;
  /** For a component, where it is in its whole */
  position: string | null;
  /** The individual that is fitted there */
  serial: string | null;
  /** It is itself made of parts */
  has_parts: boolean;
  /** Of the part, if versions were asked for or the line names one */
  version?: number | null;
  /** The line names this version of the part */
  static?: boolean;
  /** Nothing is chosen at this position yet */
  open?: boolean;
  /** The part that a service swapped for this one */
  replaces?: string;
  /** When the line applies */
  condition?: string;
  /** What gives its quantity */
  formula?: string;
}

/** How many of some options must be chosen */
export interface Bounds {
  /** At least */
  min: number;
  /** At most; null for no limit */
  max: number | null;
}

/** A campaign and its units at one time */
export interface Campaign extends CampaignHeading {
  /** The time asked about */
  at: Instant;
  /** The units that still need the work */
  open: string[];
  /** Those that a service has put right, or that are retired */
  done: string[];
  /** Those that are excused */
  exempt: string[];
  /** The counts on opening, and on each day that changed them */
  progress: CampaignCount[];
  /** The work list: open units first, then by name */
  units: CampaignUnit[];
}

/** How far a campaign has got */
export interface CampaignCount {
  /** At this time */
  at: Instant;
  /** How many units still need the work */
  open: number;
  /** How many have had it, or are retired */
  done: number;
  /** How many are excused */
  exempt: number;
}

/** A recall that is kept */
export interface CampaignHeading {
  /** The campaign's name */
  name: string;
  /** What is recalled */
  part: string;
  /** Only this lot */
  lot: string | null;
  /** Only these serials */
  serials: string | null;
  /** Only parts whose values make this true */
  where: string | null;
  /** The date on which its units are found */
  opened: Instant;
  /** The commit that opened it */
  commit: string;
  /** Who opened it */
  author: string;
  /** Why */
  message: string;
}

/** A campaign in a list */
export interface CampaignSummary extends CampaignHeading {
  /** Its units */
  count: CampaignCount;
}

/** One line of a campaign's work list */
export interface CampaignUnit {
  /** The unit */
  name: string;
  /** How it stands */
  state: "open" | "done" | "exempt";
  /** Since when */
  since: Instant;
  /** Where it holds the part or, once it is done, where it did */
  places: string[];
  /** Why it is exempt */
  reason: string | null;
  /** Its own attributes, in a table or if they are asked for */
  values?: Record<string, Value>;
}

/** What a change takes away from one product */
export interface Casualty {
  /** The product */
  object: string;
  /** It has no valid configuration any more */
  void: boolean;
  /** Those that are in none any more */
  options: string[];
  /** Those for which time ran out */
  undecided: string[];
  /** From when */
  from: Instant | null;
}

/** The fewest choices and rules that bring something about */
export interface Causes {
  /** The choices, by name */
  choices: string[];
  /** Those of them that rule an option out */
  rejected: string[];
  /** The rules, by name */
  rules: string[];
  /** The same rules in full */
  reasons: Reason[];
  /** The fewest choices whose withdrawal resolves it; null if none do */
  unselect: string[] | null;
  /** False if time ran out, so that some may play no part */
  minimal: boolean;
}

/** An element that someone else has changed since it was stated here */
export interface ChangeConflict {
  /** The type */
  object: string;
  /** The element's name, or `heading` */
  element: string;
  /** As the author saw it; null if it was not there */
  was: string | null;
  /** As the change wants it; null if it removes it */
  ours: string | null;
  /** As it is now; null if it was removed */
  theirs: string | null;
  /** The date on which that was found */
  from: Instant;
}

/** An option that would be in no valid product */
export interface ChangeDeadOption {
  /** The type */
  object: string;
  /** Null if the type would have no valid product at all */
  option: string | null;
  /** The change's date, or a later one */
  from: Instant;
}

/** One step in the life of a change */
export interface ChangeEvent {
  /** What was done */
  step: "open" | "plan" | "edit" | "withdraw" | "approve" | "reject" | "release" | "cancel";
  /** The commit that records it */
  commit: string;
  /** When */
  recorded: Instant;
  /** By whom */
  author: string;
  /** Why */
  message: string;
  /** For whom an approval or a rejection was given */
  party: string | null;
  /** The date that the step set */
  effective: Instant | null;
  /** The types that an edit or a withdrawal was about */
  objects: string[];
}

/** An unbuilt order that would not be valid if it were migrated */
export interface ChangeOrderVerdict {
  /** The order */
  name: string;
  /** With the change */
  verdict: "valid" | "unknown" | "invalid";
  /** Without it */
  was: "valid" | "unknown" | "invalid";
  /** What would fail or be missing */
  reason: string;
}

/** The delivered units that hold a part which a change takes out */
export interface ChangeOutgoingPart {
  /** The part */
  part: string;
  /** The type that it leaves; null if it is retired */
  whole: string | null;
  /** How many units hold both today */
  count: number;
  /** The first 1,000 of them */
  names: string[];
}

/** An element that another pending change edits too */
export interface ChangeOverlap {
  /** The other change */
  change: string;
  /** The type */
  object: string;
  /** The element's name */
  element: string;
}

/** One thing as it is without a change, and with it */
export interface ChangeRedlineRow {
  /** The type */
  object: string;
  /** What it is called there */
  element: string;
  /** Null if the change adds it */
  before: string | null;
  /** Null if the change removes it */
  after: string | null;
}

/** A change with its redline and history, and its impact while pending */
export interface ChangeReview extends ChangeSummary {
  /** The elements that it edits */
  redline: ChangeRedlineRow[];
  /** The types that it shows in, and that are nobody's part */
  products: string[];
  /** How the values, rules and total quantities of the first 10 products would differ */
  effects: ChangeRedlineRow[];
  /** Each blocks the release */
  conflicts: ChangeConflict[];
  /** Each blocks the release */
  violations: ChangeViolation[];
  /** By name */
  orders: ChangeOrderVerdict[];
  /** By type and date */
  dead_options: ChangeDeadOption[];
  /** By whole and part */
  units: ChangeOutgoingPart[];
  /** Whichever is released second will be in conflict */
  overlaps: ChangeOverlap[];
  /** What else a reviewer should know */
  notes: string[];
  /** Oldest first, voided signatures included */
  steps: ChangeEvent[];
}

/** A party's approval or rejection of a change as it now stands */
export interface ChangeSignature {
  /** For whom it was given */
  party: string;
  /** False for a rejection */
  approved: boolean;
  /** Who gave it */
  author: string;
  /** Why */
  message: string;
  /** When */
  recorded: Instant;
  /** The commit that records it */
  commit: string;
}

/** What a step did, and where it leaves the change */
export interface ChangeStepTaken extends Impact {
  /** The change's state after it */
  state: "open" | "approved" | "released" | "cancelled";
  /** The parties whose approval it still needs */
  awaited: string[];
}

/** A change, and how far its review has got */
export interface ChangeSummary {
  /** Its name */
  name: string;
  /** It is approved once someone has approved it and nobody is awaited */
  state: "open" | "approved" | "released" | "cancelled";
  /** When it takes effect; null for whenever it is released */
  effective: Instant | null;
  /** What it is for */
  title: string;
  /** Who asked for it */
  opened_by: string;
  /** When */
  opened: Instant;
  /** The types that it edits */
  objects: string[];
  /** Those who wrote to it, and so cannot approve it */
  writers: string[];
  /** The parties whose approval it still needs */
  awaited: string[];
  /** Those that no later edit or date has voided */
  signatures: ChangeSignature[];
  /** The last commit to change its edits or date; sign based on it */
  revised: string;
}

/** A check that the release would fail */
export interface ChangeViolation {
  /** As an audit names it, or `model` for an unsound model */
  invariant: string;
  /** Where it would break */
  object: string | null;
  /** From when */
  from: Instant | null;
  /** Until when; null if it would last */
  until: Instant | null;
  /** In words */
  problem: string;
}

/** A choice, as the argument that would make it */
export interface Choice {
  /** The parameter */
  action: "select" | "reject";
  /** Its value */
  option: string;
}

/** How a product offers an option or a group */
export interface ClassificationElement extends ModelElement {
  /** It comes with the product, must be chosen, or may be */
  kind: "included" | "required" | "optional";
}

/** One commit */
export interface Commit extends CommitHeader {
  /** The commit that it undoes */
  reverts: string | null;
  /** How many objects it touched */
  object_count: number;
  /** The first 20 of them */
  objects: string[];
  /** The commit that undoes it, unless that is undone too */
  reverted_by: string | null;
  /** The policy that it adopted, in words */
  adopted: string | null;
  /** The change that it is a step of, or releases */
  change: string | null;
}

/** One commit, with what it did */
export interface CommitDetail extends Commit {
  /** The policy from then on, in words */
  policy: string;
  /** Those on the objects of this page */
  effects: Effect[];
}

/** Who recorded something, when and why */
export interface CommitHeader {
  /** The commit */
  commit: string;
  /** When it was made */
  recorded: Instant;
  /** Who made it */
  author: string;
  /** The command that made it */
  action: string;
  /** The author's reason */
  message: string;
}

/** The object that is being configured */
export interface Configured {
  /** Its name */
  name: string;
  /** The version that was read */
  version: number;
  /** If they were asked for */
  procedures?: Procedure[];
}

/** The bill of materials as the choices stand */
export interface ConfiguredBom {
  /** The totals */
  flat: PartTotal[];
  /** The first 5,000 rows */
  tree: BomLine[];
  /** The tree has more */
  tree_cut: boolean;
  /** Positions that have no component yet */
  open: string[];
  /** Lines whose condition or formula is unknown */
  undecided: string[];
}

/** Choices and rules that cannot all hold */
export interface Conflict extends Causes {
  /** The choice that was refused; null if the stored ones conflict */
  wanted: Choice | null;
}

/** A time in which an option is in no valid product, or a type has none */
export interface Death {
  /** The type */
  object: string;
  /** Null if the type has no valid product at all */
  option: string | null;
  /** The version with which it began */
  version: number;
  /** When it began */
  from: Instant;
  /** Null if it lasts */
  until: Instant | null;
  /** For a type that has no valid product now, the rules that conflict */
  reasons?: Reason[];
}

/** One thing that can be decided, with its place in a form */
export interface Decision {
  /** Its path or name */
  name: string;
  /** What kind it is */
  kind: "product" | "option" | "group" | "enumeration" | "bool" | "reference" | "part" | "count" | "number" | "text" | "date" | "rule";
  /** The path of the component that has it; empty for the object */
  component: string;
  /** The group that it is in, or else the option that it is under */
  parent: string | null;
  /** The options that decide it */
  options: string[];
  /** As things stand */
  value: Value;
  /** The value is a choice */
  chosen: boolean;
  /** Its component is there, as things stand */
  applies: boolean;
  /** For a group, how many members at least */
  min?: number;
  /** And at most; null for no limit */
  max?: number | null;
  /** For an attribute or a part, whether it may be none */
  optional?: boolean;
  /** For an attribute, its unit or null */
  unit?: string | null;
}

/** One version of a unit, or of a component while it was fitted there */
export interface DeepHistoryEntry extends HistoryEntry {
  /** The unit, or the component's serial */
  object: string;
  /** The component's position; empty for the unit */
  path: string;
  /** The component's type */
  type: string | null;
  /** When it went in */
  fitted: Instant | null;
  /** When it came out */
  removed: Instant | null;
}

/** All that an object possesses at one time */
export interface Description extends ObjectRecord, CommitHeader, Nameplate {
  /** The commit that corrected this version */
  superseded: string | null;
  /** What a write may give as based-on */
  latest_version: number;
  /** Who stated what starts here; the commit may only have carried it forward */
  stated: StatedBy[];
  /** Who retired it, if this version is its last */
  retirement: StatedBy | null;
  /** Those of this version, such as as-built */
  labels: string[];
  /** Its parent, that one's parent and so on */
  ancestors: Ancestor[];
  /** The types that add to it */
  mixins: string[];
  /** The ancestors that a self-contained unit was built from */
  lineage: string[];
  /** A unit that keeps the rules that it was built to */
  self_contained: boolean;
  /** Where an order or a unit reads its types */
  basis: Basis | null;
  /** Null unless it is fitted in a unit */
  fitted_in: Fitting | null;
  /** Those that were given */
  approvals: Approval[];
  /** The parties that have yet to approve */
  awaited: string[];
  /** By path */
  values: Record<string, Value>;
  /** The individual at each position */
  serials: Record<string, string>;
  /** The same values, with their origins */
  details: Detail[];
  /** Its own and its components', as are all that follow */
  attributes: AttributeElement[];
  /** What is included, required or optional */
  classifications: ClassificationElement[];
  /** The formulas of derived attributes */
  definitions: ModelElement[];
  /** Groups of options */
  groups: GroupElement[];
  /** Plain parts */
  lines: LineElement[];
  /** What may be chosen */
  options: OptionElement[];
  /** Who must approve an order */
  parties: ModelElement[];
  /** Positions for components */
  parts: PartElement[];
  /** Ways to complete or mend a configuration */
  procedures: ModelElement[];
  /** Between options */
  relationships: RelationshipElement[];
  /** What must hold */
  rules: RuleElement[];
  /** Plain parts that a service exchanged */
  swaps: ModelElement[];
  /** Variant tables */
  tables: TableElement[];
  /** Inherited elements that were dropped */
  waivers: ModelElement[];
  /** Those that it had before it was renamed, oldest first */
  former_names: string[];
  /** The part that has taken its place */
  successor: string | null;
  /** The assemblies in which it has; empty for all */
  successor_in: string[];
}

/** What people call the things that can be chosen in a product */
export interface Descriptions {
  /** Of its types and parts. One that several share ends with the name */
  types: Record<string, string>;
  /** Of its options and those of its parts: the note `description`, or else `name` */
  options: Record<string, string>;
}

/** One value, and where it came from */
export interface Detail {
  /** The attribute, position or option */
  path: string;
  /** Null if it is unknown or none */
  value: Value;
  /** As people read it */
  text: string;
  /** Of a number */
  unit: string | null;
  /** For a part, the individual that is fitted */
  serial: string | null;
  /** The object in which it was written */
  origin: string | null;
  /** How it was given */
  source: null | "default" | "choice" | "catalogue" | "derived" | "included";
  /** No subtype or order may change it */
  fixed: boolean;
}

/** Two objects, or one at two times, compared */
export interface Difference {
  /** The first side */
  from: Side;
  /** The second side */
  to: Side;
  /** Role, parent, mixins, basis, revision and successor */
  heading: HeadingChange[];
  /** Attributes and positions */
  values: ValueChange[];
  /** Rules and declarations */
  rules: RuleChange[];
  /** Options and how they relate */
  options: RuleChange[];
  /** The structure, at all levels */
  parts: PartChange[];
  /** The flat bill of materials */
  totals: TotalChange[];
}

/** A file that is attached to an object */
export interface DocumentRecord {
  /** What it was attached to: the object, one of its types, or a part */
  object: string;
  /** The file's name */
  name: string;
  /** In bytes */
  size: number;
  /** The hash of its bytes, in hexadecimal */
  sha256: string;
}

/** What a commit did to one object */
export interface Effect extends VersionCause {
  /** Its name */
  object: string;
  /** What happened to it */
  effect: "created" | "revised" | "corrected" | "retired" | "withdrawn" | "labelled" | "approved" | "restated";
  /** The version concerned */
  version: number | null;
  /** When that takes effect */
  from: Instant | null;
  /** What differs from before, in words */
  changes: string[];
}

/** A rule, a declaration or an option on one side */
export interface ElementState {
  /** As text in the modelling language */
  text: string;
  /** Null for an element that has none */
  name: string | null;
}

/** A head hash that was noted earlier */
export interface ExpectedHash {
  /** As it was given */
  hash: string;
  /** The commit that has it; null if none does */
  commit: string | null;
}

/** Why an option has its state */
export interface Explanation extends Causes {
  /** Its name */
  option: string;
  /** Its state */
  state: "selected" | "selectable" | "not_selectable" | "undecided";
}

/** The answer to a request that failed */
export interface Failure {
  /** The failure */
  error: FailureDetails;
  /** For an import, how far it read each file */
  files?: FileReport[];
}

/** What went wrong, and what to do */
export interface FailureDetails {
  /** It decides the HTTP status and the exit code */
  kind: "refused" | "conflict" | "bad-input" | "unknown-name" | "too-large" | "unauthenticated" | "forbidden" | "unavailable" | "outcome-unknown" | "repository-failed";
  /** What went wrong, and where */
  message: string;
  /** What to do */
  hint: string | null;
  /** The flags and commands that those two name */
  remedies?: Remedy[];
}

/** One thing that is so from a date on, in place of what was known from then on */
export interface FeedEntry extends LineDetails {
  /** The commit that says so */
  commit: string;
  /** The object that it is about, by its present name */
  object: string;
  /** When it takes effect; null for a renaming, which holds for all time */
  from: Instant | null;
  /** What changes; an object's own entry gives its role */
  kind: "rename" | "object" | "parent" | "basis" | "revision" | "successor" | "value" | "line" | "element";
  /** Of a line. With item, condition and version it identifies the line */
  part?: string;
  /** The path of a value */
  attribute?: string;
  /** As the entries before left it; null if it was absent */
  old: Value;
  /** Null if it is absent. For a line its quantity, or its formula as text */
  new: Value;
  /** Of the new quantity or value, or else of the old */
  unit?: string;
  /** Of the old one, if that was another */
  old_unit?: string;
  /** The version of the part that a line names */
  version?: number;
  /** When a line applies */
  condition?: string;
  /** Give it as after, to go on behind this entry */
  cursor: string;
}

/** How one file was read */
export interface FileReport {
  /** Its name */
  file: string;
  /** What it holds, such as a bill of materials */
  kind: string;
  /** How much of that */
  summary: string;
  /** Routine decisions */
  assumed: string[];
  /** What was left out */
  skipped: string[];
  /** Those of a table */
  columns: ImportedColumn[];
  /** The first rows as they were understood, by field */
  preview: Record<string, unknown>[];
  /** What may well be wrong */
  warnings: string[];
  /** What an argument can settle: warnings and, last, the reason for a failure */
  doubts: ImportDoubt[];
}

/** A rule that is false or undecided, with what it read */
export interface Finding extends Reason {
  /** By path */
  values: Record<string, Value>;
  /** The same as a phrase */
  read: string;
}

/** Where a serial is fitted */
export interface Fitting {
  /** The outermost individual that holds it */
  unit: string;
  /** The one that holds it directly */
  whole: string;
  /** Its position in the unit */
  path: string;
  /** Since when */
  from: Instant;
  /** Null if it stays */
  until: Instant | null;
}

/** A group of options */
export interface GroupElement extends ModelElement, Bounds {
  /** Its options */
  members: string[];
}

/** One difference */
export interface HeadingChange {
  /** Which sides have it; replaced is another part at the same item */
  change: "added" | "removed" | "changed" | "replaced";
  /** Where it is */
  path: string;
  /** On the first side */
  from: TextState | null;
  /** On the second side */
  to: TextState | null;
}

/** One version of an object, with what changed, who and why */
export interface HistoryEntry extends CommitHeader, VersionCause {
  /** Counted from 1, in the order recorded */
  version: number;
  /** When it takes effect */
  from: Instant;
  /** When it ends; null if it lasts */
  until: Instant | null;
  /** Such as as-built */
  labels: string[];
  /** What differs from the version before, in words */
  changes: string[];
  /** The commit that corrected it */
  superseded: string | null;
  /** The object is retired at its end */
  retired: boolean;
  /** Who stated what starts here; the commit may only have carried it forward */
  stated: StatedBy[];
  /** Who retired it, if it is retired at its end */
  retirement: StatedBy | null;
  /** The kind of visit. One that changed nothing has an entry that ends as it starts */
  event: string | null;
  /** Its service stands in place of one that was recorded before */
  corrected: boolean;
  /** The change whose release made it */
  change: string | null;
}

/** A whole or a unit that holds the part */
export interface Holder extends Nameplate {
  /** Its name */
  name: string;
  /** It is fitted in no unit */
  loose: boolean;
  /** That of its first occurrence */
  path: string;
  /** When its first occurrence starts */
  from: Instant | null;
  /** When its last one ends */
  until: Instant | null;
  /** At least one */
  occurrences: Occurrence[];
  /** All its occurrences are alternates */
  alternate: boolean;
  /** A unit's own attributes, in a table or if they are asked for */
  values?: Record<string, Value>;
}

/** What a write did, or in a dry run would do */
export interface Impact {
  /** Null if nothing changed */
  commit: string | null;
  /** Nothing was stored */
  dry_run: boolean;
  /** How many objects get a version */
  object_count: number;
  /** How many versions are made */
  version_count: number;
  /** The first 10,000 of them */
  versions: VersionMade[];
  /** Only in a dry run */
  reached: Reached[];
  /** What the user should know about this write */
  notes: string[];
  /** It was stored before, under this idempotency key; an operation's further keys are then left out */
  replayed?: boolean;
  /** The change that it went to, or is a step of */
  change?: string;
  /** What it added to that change or took out of it, in words */
  edits?: string[];
}

/** One way to settle a doubt */
export interface ImportChoice {
  /** What is then the case */
  label: string;
  /** What to add to the import */
  arguments: Argument[];
}

/** Something that a file does not settle */
export interface ImportDoubt {
  /** The doubt, in words */
  question: string;
  /** The ways to settle it */
  choices: ImportChoice[];
}

/** What an import did, and how it read each file */
export interface ImportImpact extends Impact {
  /** In the order given */
  files: FileReport[];
}

/** One column of a table, and how it was read */
export interface ImportedColumn {
  /** As the file has it */
  header: string;
  /** The field or the declaration that it gives; null if it was skipped */
  read_as: string | null;
  /** As a spreadsheet calls the column */
  letter: string;
}

/** The invariants that a repository enforces */
export interface Invariants {
  /** How units must conform to their types */
  conformance: "weak" | "strong" | "delayed" | "filtering";
  /** How subtypes follow their supertypes */
  is_a: "strong" | "existence";
  /** How wholes follow their parts */
  has_part: "strong" | "existence";
}

/** What a line says beside its part and its quantity */
export interface LineDetails {
  /** Its find number */
  item: string | null;
  /** Such as R1 and R2 */
  designators: string[];
  /** The parts that may be fitted instead, in order */
  alternates: string[];
  /** By name */
  notes: Record<string, Value>;
}

/** A line of the bill of materials */
export interface LineElement extends ModelElement, LineDetails, Nameplate {
  /** The type that is used */
  part: string;
  /** Null unless the line names one */
  version: number | null;
  /** Null if a formula gives it */
  quantity: Exact | null;
  /** Of the quantity; null for pieces */
  unit: string | null;
  /** When the line applies; null for always */
  condition: string | null;
  /** What gives the quantity, if no number does */
  formula: string | null;
}

/** One object in a list */
export interface ListedObject extends ObjectRecord, Nameplate {
  /** The attributes that were asked for */
  values?: Record<string, Value>;
  /** The unit of each, or null */
  units?: Record<string, Value>;
}

/** The end of a commit log */
export interface LogHead {
  /** The latest commit */
  commit: string;
  /** Its hash, which vouches for all before it */
  hash: string;
  /** The size of the log */
  bytes: number;
}

/** A part that comes, goes or changes its total with the newer model */
export interface MigratedPart {
  /** Its name */
  part: string;
  /** Of the quantities; null for pieces */
  unit: string | null;
  /** Its total under the older model */
  before: Exact;
  /** Under the newer one */
  after: Exact;
}

/** A default, catalogue or derived value that the newer model changes */
export interface MigratedValue {
  /** The attribute */
  path: string;
  /** Under the older model */
  before: Value;
  /** Under the newer one */
  after: Value;
}

/** What a newer model means for an order or a unit */
export interface Migration extends Impact {
  /** The order or unit */
  name: string;
  /** Where it read the model */
  basis_before: Basis;
  /** Where it reads it now; if it keeps its parts, only the rules */
  basis: Basis;
  /** Under the older model */
  verdict_before: "valid" | "unknown" | "invalid";
  /** Under the newer one */
  verdict: "valid" | "unknown" | "invalid";
  /** The rules that it breaks */
  violated: Finding[];
  /** The paths that need a value */
  missing: string[];
  /** Those that change */
  values: MigratedValue[];
  /** What is no longer declared */
  orphans: Orphan[];
  /** Some choices would fit the newer model */
  possible: boolean;
  /** The smallest change that would */
  misfits: Misfit[];
  /** Further choices that would make it valid */
  additions: string[];
  /** It took only the rules */
  keeps_parts: boolean;
  /** How its bill of materials changes */
  parts: MigratedPart[];
}

/** A time at which something changes */
export interface Milestone {
  /** When */
  at: Instant;
  /** The first few objects that change then */
  objects: string[];
  /** How many do */
  count: number;
  /** The object that was asked about is among them */
  own: boolean;
}

/** A choice that no longer fits */
export interface Misfit {
  /** As an option is named */
  choice: string;
  /** It was rejected, not selected */
  rejected: boolean;
  /** What it gives a value to */
  path: string;
  /** It is no longer offered */
  gone: boolean;
  /** The nearest value that fits; null to withdraw it */
  replacement: Value;
  /** What it conflicts with */
  rules: Finding[];
}

/** The faults of the product models */
export interface ModelAudit {
  /** How many types were checked */
  models: number;
  /** The types that have no valid product */
  void: Death[];
  /** The options that are in none */
  dead: Death[];
  /** The relationships that add nothing */
  redundant: RedundantRule[];
  /** Faults that were mended since */
  formerly_dead: Death[];
  /** Where time ran out */
  undecided: UndecidedOption[];
  /** The types that could not be checked */
  unchecked: UncheckedModel[];
}

/** What every element has, such as an attribute, a line or a rule */
export interface ModelElement {
  /** Null for an element that has none */
  name: string | null;
  /** The component that possesses it; empty for the object itself */
  path: string;
  /** The object in which it was written */
  origin: string;
  /** The object contains it, rather than inherits it */
  own: boolean;
  /** As text in the modelling language */
  source: string;
}

/** What stands beside a part's name */
export interface Nameplate {
  /** Its attribute description, or else name */
  description: string | null;
  /** Such as B */
  revision: string | null;
}

/** A token that was just made */
export interface NewToken extends Token {
  /** Shown only this once */
  secret: string;
}

/** Something that breaks no invariant, but is worth knowing */
export interface Notice {
  /** What it is about */
  kind: "static-reference" | "nonconforming-unit" | "designator-count" | "range-gap" | "range-overlap" | "retired-part";
  /** The object concerned */
  object: string;
  /** In words */
  text: string;
}

/** The values that a number may still take */
export interface NumberRange {
  /** Null if it has no lower bound, or that is undecided */
  min: Exact | null;
  /** The same for the upper bound */
  max: Exact | null;
  /** What it is if nothing more is chosen */
  value: Exact | null;
  /** The lower bound itself is not possible */
  min_exclusive: boolean;
  /** The upper bound itself is not possible */
  max_exclusive: boolean;
  /** Time ran out for the lower bound */
  min_undecided: boolean;
  /** Time ran out for the upper bound */
  max_undecided: boolean;
  /** Of the number */
  unit: string | null;
  /** It is a whole number */
  integer: boolean;
  /** A formula gives it */
  derived: boolean;
}

/** One version of an object */
export interface ObjectRecord {
  /** The object's name */
  name: string;
  /** A configuration is an order, and an individual a unit or a part with a serial */
  role: "type" | "configuration" | "individual";
  /** It cannot be built as it is */
  abstract: boolean;
  /** It only adds elements to other objects */
  mixin: boolean;
  /** What it inherits from */
  parent: string | null;
  /** What an individual was built from */
  instance_of: string | null;
  /** Counted from 1, in the order recorded */
  version: number;
  /** When the version takes effect */
  from: Instant;
  /** When it ends; null if it lasts */
  until: Instant | null;
}

/** One part in one direct assembly of a whole or a unit */
export interface Occurrence {
  /** The position of the component that is or holds it; empty for the whole itself */
  path: string;
  /** That component's serial */
  serial: string | null;
  /** The shortest way by plain lines from there down to the part */
  through: string[];
  /** The type that is held, which may be a subtype */
  part: string;
  /** Of the part, where one is meant */
  version: number | null;
  /** In that assembly, over all ways to it; null if it varies */
  quantity: Exact | null;
  /** Of the quantity; null for pieces */
  unit: string | null;
  /** Since when it is held there */
  from: Instant | null;
  /** Null if it still is */
  until: Instant | null;
  /** Of a unit's plain part, if it is recorded */
  lot: string | null;
  /** It may only stand in for another part */
  alternate: boolean;
}

/** Something that a complete product still needs */
export interface OpenChoice {
  /** The decision, or the rule that is not met yet */
  name: string;
  /** What kind it is */
  kind: "product" | "option" | "group" | "enumeration" | "bool" | "reference" | "part" | "count" | "number" | "text" | "date" | "rule";
  /** How many more of the members */
  needed: number;
  /** The options that are selectable for it */
  members: string[];
}

/** An option */
export interface OptionElement extends ModelElement {
  /** The option that it needs */
  under: string | null;
}

/** What a change to options did, and what dies of it */
export interface OptionsImpact extends Impact {
  /** By product */
  newly_dead: Casualty[];
  /** By product */
  withdrawn: Withdrawal[];
  /** New options that no product offers */
  not_offered: string[];
}

/** An element that stays stored, though the newer model has no place for it */
export interface Orphan {
  /** As language text */
  element: string;
  /** The declaration that is gone */
  missing: string;
}

/** A line or a component that differs */
export interface PartChange extends PartStateChange {
  /** Its type, on the second side if it is there */
  part: string;
}

/** The declaration of a position that holds components */
export interface PartElement extends ModelElement {
  /** What may be fitted there: this type, or a subtype */
  type: string;
  /** The fewest components */
  min: number;
  /** The most */
  max: number;
}

/** A line or a component on one side */
export interface PartState extends LineDetails, Nameplate {
  /** As people read it */
  text: string;
  /** Its type */
  part: string;
  /** Where one is meant */
  version: number | null;
  /** Null if it is not decided */
  quantity: Exact | null;
  /** Of the quantity; null for pieces */
  unit: string | null;
  /** The individual that is fitted */
  serial: string | null;
}

/** One difference */
export interface PartStateChange {
  /** Which sides have it; replaced is another part at the same item */
  change: "added" | "removed" | "changed" | "replaced";
  /** Where it is */
  path: string;
  /** On the first side */
  from: PartState | null;
  /** On the second side */
  to: PartState | null;
}

/** One part, with all that is needed of it in one unit */
export interface PartTotal extends Nameplate, PartValues {
  /** Its name */
  part: string;
  /** At all levels together */
  quantity: Exact;
  /** Of the quantity; absent for pieces */
  unit?: string;
  /** Those that are meant, if versions were asked for */
  versions?: (number | null)[];
}

/** The attributes that were asked for, on one row */
export interface PartValues {
  /** By attribute */
  values?: Record<string, Value>;
  /** The unit of each, or null */
  units?: Record<string, Value>;
  /** What the row adds to the sum, in each unit */
  sum?: Term[];
}

/** All that a repository enforces */
export interface Policy extends Invariants {
  /** The parties that must approve every change */
  reviewers: string[];
  /** Whether types are written only through changes */
  changes: "required" | "optional";
}

/** A change of policy */
export interface PolicyImpact extends Impact, Policy {
}

/** A procedure that can run now */
export interface Procedure {
  /** The path that it sets */
  target: string;
  /** The broken rule; null for one that generates a value */
  fixes: string | null;
  /** Lower runs first */
  priority: number;
  /** The object in which it was written */
  origin: string;
  /** As text in the modelling language */
  source: string;
}

/** An object that depends on a change, but gets no new version */
export interface Reached {
  /** Its name */
  object: string;
  /** How it depends on it */
  as: "subtype" | "whole" | "order" | "unit";
  /** False for an order or a unit that keeps its basis, and so its answers */
  affected: boolean;
}

/** A rule, table, relationship, group or fixed value that plays a part */
export interface Reason {
  /** Its name, or its text if it has none */
  rule: string;
  /** The component that possesses it; empty for the object itself */
  path: string;
  /** The object in which it was written */
  origin: string;
  /** As text in the modelling language */
  source: string;
  /** Its author's words for when it fails */
  message: string | null;
}

/** A relationship that follows from the others */
export interface RedundantRule extends Reason {
  /** The type that does not need it */
  object: string;
}

/** A choice that cannot be had, or stored choices that conflict */
export interface Refusal extends Configured {
  /** What stands against it */
  conflict: Conflict;
  /** Those that are in force */
  choices: Choice[];
}

/** A relationship between options */
export interface RelationshipElement extends ModelElement {
  /** What the left does to the right */
  kind: "includes" | "excludes" | "removes" | "requires";
  /** The options that bring it into force */
  left: string[];
  /** The options that it acts on */
  right: string[];
  /** For requires, how many of the right at least */
  min?: number;
  /** And at most; null for no limit */
  max?: number | null;
}

/** Something that the user can do about a failure */
export interface Remedy {
  /** How the message or the hint spells it; a page puts a control or a link there */
  words: string;
  /** Another operation to call; null for the same request with these arguments */
  operation: string | null;
  /** For that operation, the object first. A word in capitals stands for the user's choice */
  operands: string[];
  /** The arguments to give */
  arguments: Argument[];
  /** Words for its button */
  label: string | null;
}

/** One difference */
export interface RuleChange {
  /** Which sides have it; replaced is another part at the same item */
  change: "added" | "removed" | "changed" | "replaced";
  /** Where it is */
  path: string;
  /** On the first side */
  from: ElementState | null;
  /** On the second side */
  to: ElementState | null;
}

/** A rule, or a fixed value */
export interface RuleElement extends ModelElement {
  /** What must hold; absent for a fixed value */
  condition?: string;
  /** What to say when it does not */
  message?: string | null;
}

/** The state that was saved as an order */
export interface SavedOrder extends Standing, Impact {
  /** The order's name */
  saved: string;
}

/** A way to read an export that arrives again and again */
export interface SavedReading {
  /** For the argument `reading` of an import */
  name: string;
  /** What it stands for */
  arguments: Argument[];
}

/** Who is asking, and how far the repository has got */
export interface Session {
  /** The author of their commits */
  user: string;
  /** What they may do */
  role: "reader" | "editor" | "administrator";
  /** A token says who the user is */
  token: boolean;
  /** Their rights, of products, orders, units and back-date */
  may: string[];
  /** Those that their token signs for */
  parties: string[];
  /** The latest commit */
  commit: string;
  /** The repository's present */
  now: Instant;
  /** That of the program */
  version: string;
}

/** One side of a comparison */
export interface Side {
  /** The object */
  name: string;
  /** The version that was read */
  version: number;
  /** The effective time */
  at: Instant;
  /** The record time */
  known: string;
  /** The date of the design that it was read by, if not its own */
  against: Instant | null;
}

/** Where the commit log lives, and how far this site has got */
export interface SiteStatus extends LogHead {
  /** How it stands to the shared log */
  state: "embedded" | "current" | "behind" | "cut-off" | "diverged";
  /** The address of that log, without a password */
  log: string | null;
  /** Why it is not current */
  trouble: string | null;
}

/** An object's own elements */
export interface Source extends ObjectRecord {
  /** As text in the modelling language */
  source: string;
}

/** The parts available today for one position of a unit */
export interface Spares {
  /** The unit */
  name: string;
  /** The position */
  path: string;
  /** The types that fit */
  spares: string[];
  /** Those that do not */
  unfit: UnfitSpare[];
  /** Those for which time ran out */
  undecided: string[];
  /** The rules that fail whatever is fitted there */
  already_broken: Reason[];
  /** Of those types that have one */
  descriptions: Record<string, string>;
  /** For those that were replaced, and for what is fitted, the type that took its place */
  successors: Record<string, string>;
}

/** What is chosen, and what may still be */
export interface Standing extends Configured {
  /** The options that are in every product that is still possible */
  selected: string[];
  /** Those in some */
  selectable: string[];
  /** Those in none */
  not_selectable: string[];
  /** Those for which time ran out */
  undecided: string[];
  /** The names of the open choices */
  open: string[];
  /** What a complete product still needs */
  open_choices: OpenChoice[];
  /** Nothing is open */
  complete: boolean;
  /** By path */
  ranges: Record<string, NumberRange>;
  /** All that are in force, in order */
  choices: Choice[];
  /** The names of those that a completion made, now or earlier */
  filled: string[];
  /** Those that this request's completion or procedures made */
  added: Addition[];
  /** If details were asked for */
  decisions?: Decision[];
  /** If it was asked for */
  why?: Explanation;
  /** If it was asked for */
  bom?: ConfiguredBom;
  /** With the bill of materials, by path */
  values?: Record<string, Value>;
}

/** Who stated something and why, however often it has been carried forward */
export interface StatedBy {
  /** The commit that first recorded it */
  commit: string;
  /** When that was made */
  recorded: Instant;
  /** Who stated it or, for an imported service, who did it */
  author: string;
  /** Their reason, such as a work order */
  message: string;
}

/** An attribute added up over all parts */
export interface Sum {
  /** Its name */
  attribute: string;
  /** Null unless all is in one unit */
  total: Exact | null;
  /** Of the total */
  unit: string | null;
  /** One for each unit */
  totals: Term[];
  /** Nothing is lacking, left open or in doubt */
  complete: boolean;
  /** The parts that have no value */
  lacking: string[];
  /** The assemblies whose own value gave way to that of their parts */
  passed_over: string[];
  /** The other reasons why it is incomplete, such as units that do not convert */
  doubts: string[];
}

/** Totals with a sum */
export interface SummedTotals {
  /** Over the whole product */
  sum: Sum;
  /** The rows */
  lines: PartTotal[];
}

/** A tree with a sum */
export interface SummedTree {
  /** Over the whole product */
  sum: Sum;
  /** The rows */
  lines: BomLine[];
}

/** A variant table */
export interface TableElement extends ModelElement {
  /** How many combinations it allows */
  rows: number;
}

/** An amount in one unit */
export interface Term {
  /** How much */
  value: Exact;
  /** Of the value */
  unit: string | null;
}

/** Something as it is on one side */
export interface TextState {
  /** As people read it */
  text: string;
}

/** The times at which an object, its ancestors or its parts change */
export interface Timeline {
  /** Oldest first */
  changes: Milestone[];
  /** False if the search was cut short */
  complete: boolean;
}

/** A token that gives access to a server */
export interface Token {
  /** Its secret starts with it too */
  id: string;
  /** The author of the commits made with it */
  owner: string;
  /** Which operations it may call */
  role: "reader" | "editor" | "administrator";
  /** When it was made */
  made: Instant;
  /** Its rights, of products, orders, units and back-date */
  may: string[];
  /** Those that it signs for */
  parties: string[];
}

/** One difference */
export interface TotalChange {
  /** Which sides have it; replaced is another part at the same item */
  change: "added" | "removed" | "changed" | "replaced";
  /** Where it is */
  path: string;
  /** On the first side */
  from: TotalState | null;
  /** On the second side */
  to: TotalState | null;
}

/** The total of one part on one side */
export interface TotalState {
  /** As people read it */
  text: string;
  /** At all levels together */
  quantity: Exact;
  /** Of the quantity; null for pieces */
  unit: string | null;
}

/** A type that could not be checked */
export interface UncheckedModel {
  /** Its name */
  object: string;
  /** Why not */
  problem: string;
}

/** An option for which time ran out */
export interface UndecidedOption {
  /** The type */
  object: string;
  /** Its name */
  option: string;
}

/** A type that would make the unit invalid */
export interface UnfitSpare {
  /** Its name */
  type: string;
  /** The rules that it would break */
  reasons: Reason[];
}

/** Whether an object obeys its rules */
export interface Validation {
  /** As it was asked for */
  name: string;
  /** The object's role */
  role: "type" | "configuration" | "individual";
  /** The version that was judged */
  version: number;
  /** Null for a type */
  basis: Basis | null;
  /** The date of the design that it was judged by, if not its own */
  against: Instant | null;
  /** The unit within which a fitted component was judged */
  whole: string | null;
  /** Where it is in that unit */
  position: string | null;
  /** Invalid if a rule is false; else unknown if something is undecided or missing */
  verdict: "valid" | "unknown" | "invalid";
  /** The rules that are false */
  violated: Finding[];
  /** Those that lack a value */
  undecided: Finding[];
  /** Mandatory attributes, parts and choices, by path */
  missing: string[];
}

/** One difference */
export interface ValueChange {
  /** Which sides have it; replaced is another part at the same item */
  change: "added" | "removed" | "changed" | "replaced";
  /** Where it is */
  path: string;
  /** On the first side */
  from: ValueState | null;
  /** On the second side */
  to: ValueState | null;
}

/** How many objects have one value */
export interface ValueCount {
  /** Null for those that have none */
  value: Value;
  /** Of objects */
  count: number;
  /** Of a number */
  unit?: string;
}

/** A value on one side */
export interface ValueState {
  /** As people read it */
  text: string;
  /** Null if it is unknown or none */
  value: Value;
  /** Of a number */
  unit: string | null;
  /** For a part, the individual that is fitted */
  serial: string | null;
  /** It is a position, and so also among the parts */
  is_part: boolean;
}

/** A repository that was found intact */
export interface Verification extends LogHead {
  /** How many objects it holds */
  objects: number;
  /** How many versions */
  versions: number;
  /** How many statements */
  statements: number;
  /** The indexes were made anew first */
  rebuilt: boolean;
  /** If a hash was given */
  expected?: ExpectedHash;
}

/** Why a version was made */
export interface VersionCause {
  /** Someone stated it, or it follows from another change */
  cause: "stated" | "carried-forward" | "is-a" | "has-part" | "conformance" | "reverted";
  /** The object whose change it follows from */
  caused_by: string | null;
}

/** A line, a value or another element that a write changes */
export interface VersionChange {
  /** What happens to it */
  change: "removed" | "changed" | "added";
  /** What it is */
  kind: "line" | "value" | "other";
  /** A line's part, a value's path, or what else it is about */
  name: string;
  /** Its quantity, value or text; null if it is added */
  before: string | null;
  /** The same; null if it is removed */
  after: string | null;
  /** All of this in words */
  text: string;
}

/** A version that a write makes, or a retirement */
export interface VersionMade {
  /** Whose it is */
  object: string;
  /** The object's role */
  role: "type" | "configuration" | "individual";
  /** Null for a retirement */
  version: number | null;
  /** When it takes effect */
  from: Instant;
  /** When it ends; null if it lasts */
  until: Instant | null;
  /** Someone stated it, or it follows from another change */
  cause: "stated" | "carried-forward" | "is-a" | "has-part" | "conformance" | "reverted";
  /** The object whose change it follows from */
  because_of: string | null;
  /** The version that it corrects */
  supersedes: number | null;
  /** Nothing was effective then, so all that it holds is added */
  first: boolean;
  /** How many elements differ from what was effective then */
  change_count: number;
  /** Those, removals first; one write lists at most 10,000 */
  changes: VersionChange[];
}

/** A breach of an invariant */
export interface Violation {
  /** Which one, such as conformance, is-a, has-part, cycle or role */
  invariant: string;
  /** The object that breaks it */
  object: string;
  /** From when */
  from: Instant | null;
  /** Null if it lasts */
  until: Instant | null;
  /** The other objects concerned */
  others: string[];
  /** What is wrong */
  problem: string;
  /** What to do */
  remedy: string;
}

/** An order that cannot be built before it is approved */
export interface WaitingOrder {
  /** The order */
  name: string;
  /** What it is an order of */
  parent: string;
  /** The parties that have not approved its present version */
  awaited: string[];
}

/** The options that one product no longer offers */
export interface Withdrawal {
  /** The product */
  object: string;
  /** Their names */
  options: string[];
}

/** What each operation may answer. */
export interface Answers {
  "list-tokens": Token[];
  "add-token": NewToken;
  "revoke-token": Token[];
  "apply": Impact;
  "new": Impact;
  "edit": Impact;
  "retire": Impact;
  "approve": Impact;
  "instantiate": Impact;
  "policy": Policy;
  "change-policy": PolicyImpact;
  "check": Audit;
  "verify": Verification;
  "rebuild-indexes": Verification;
  "site": SiteStatus;
  "revert": Impact;
  "show": Description | Source;
  "list": ListedObject[] | ValueCount[];
  "bom": BomLine[] | PartTotal[] | SummedTree | SummedTotals;
  "history": HistoryEntry[] | DeepHistoryEntry[];
  "log": Commit[] | CommitDetail;
  "where-used": Holder[];
  "diff": Difference;
  "timeline": Timeline;
  "awaited": WaitingOrder[];
  "options": OptionsImpact;
  "validate": Validation;
  "list-changes": ChangeSummary[];
  "show-change": ChangeReview;
  "open-change": ChangeStepTaken;
  "plan-change": ChangeStepTaken;
  "withdraw-from-change": ChangeStepTaken;
  "approve-change": ChangeStepTaken;
  "reject-change": ChangeStepTaken;
  "release-change": ChangeStepTaken;
  "cancel-change": ChangeStepTaken;
  "move": Impact;
  "move-where": Impact;
  "replace": Impact;
  "rename": Impact;
  "feed": FeedEntry[];
  "clone": Impact;
  "promote": Impact;
  "import": ImportImpact;
  "export": Blob;
  "list-readings": SavedReading[];
  "forget-reading": SavedReading[];
  "configure": Standing | Refusal;
  "save-configuration": SavedOrder | Refusal;
  "spares": Spares;
  "descriptions": Descriptions;
  "check-models": ModelAudit;
  "service": Impact;
  "migrate": Migration;
  "attach": Impact;
  "detach": Impact;
  "documents": DocumentRecord[];
  "dossier": Blob;
  "list-campaigns": CampaignSummary[];
  "show-campaign": Campaign;
  "open-campaign": Impact;
  "exempt-from-campaign": Impact;
}

/** Under /api/v1. Braces name parameters. */
export const ROUTES = {
  "list-tokens": "GET /tokens",
  "add-token": "POST /tokens",
  "revoke-token": "DELETE /tokens/{token}",
  "apply": "POST /apply",
  "new": "POST /objects",
  "edit": "POST /objects/{object}/edit",
  "retire": "POST /objects/{object}/retire",
  "approve": "POST /objects/{object}/approve",
  "instantiate": "POST /objects/{object}/instantiate",
  "policy": "GET /policy",
  "change-policy": "POST /policy",
  "check": "GET /check",
  "verify": "GET /verify",
  "rebuild-indexes": "POST /verify",
  "site": "GET /site",
  "revert": "POST /commits/{commit}/revert",
  "show": "GET /objects/{object}",
  "list": "GET /objects",
  "bom": "GET /objects/{object}/bom",
  "history": "GET /objects/{object}/history",
  "log": "GET /log",
  "where-used": "GET /objects/{object}/where-used",
  "diff": "GET /objects/{object}/diff",
  "timeline": "GET /timeline",
  "awaited": "GET /awaited",
  "options": "POST /objects/{object}/options",
  "validate": "GET /objects/{object}/validation",
  "list-changes": "GET /changes",
  "show-change": "GET /changes/{name}",
  "open-change": "POST /changes",
  "plan-change": "POST /changes/{name}/plan",
  "withdraw-from-change": "POST /changes/{name}/withdraw",
  "approve-change": "POST /changes/{name}/approve",
  "reject-change": "POST /changes/{name}/reject",
  "release-change": "POST /changes/{name}/release",
  "cancel-change": "POST /changes/{name}/cancel",
  "move": "POST /objects/{object}/move",
  "move-where": "POST /move",
  "replace": "POST /objects/{object}/replace",
  "rename": "POST /objects/{object}/rename",
  "feed": "GET /feed",
  "clone": "POST /objects/{object}/clone",
  "promote": "POST /objects/{object}/promote",
  "import": "POST /import",
  "export": "GET /objects/{object}/export",
  "list-readings": "GET /readings",
  "forget-reading": "DELETE /readings/{forget}",
  "configure": "GET /objects/{object}/configure",
  "save-configuration": "POST /objects/{object}/configure",
  "spares": "GET /objects/{object}/spares",
  "descriptions": "GET /objects/{object}/descriptions",
  "check-models": "GET /check/models",
  "service": "POST /objects/{object}/service",
  "migrate": "POST /objects/{object}/migrate",
  "attach": "POST /objects/{object}/attach",
  "detach": "POST /objects/{object}/detach",
  "documents": "GET /objects/{object}/documents",
  "dossier": "GET /objects/{object}/dossier",
  "list-campaigns": "GET /campaigns",
  "show-campaign": "GET /campaigns/{name}",
  "open-campaign": "POST /campaigns",
  "exempt-from-campaign": "POST /campaigns/{name}/exempt",
} as const;
