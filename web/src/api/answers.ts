// Written by tools/update-reference from the structs in operations/answers/. Do not edit.

/** RFC 3339, in UTC. */
export type Instant = string;
/** Text where a double would lose digits. */
export type Exact = number | string;
/** Null is unknown or none. A part's value is its type's name. */
export type Value = Exact | boolean | null;

/** One argument of an operation */
export interface Argument {
  /** The parameter's name */
  name: string;
  /** Empty for a flag, or where the user must choose */
  value: string;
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

/** The answer to a request that failed */
export interface Failure {
  /** The failure */
  error: FailureDetails;
}

/** What went wrong, and what to do */
export interface FailureDetails {
  /** It decides the HTTP status and the exit code */
  kind: "refused" | "conflict" | "bad-input" | "unknown-name" | "too-large" | "unauthenticated" | "forbidden" | "unavailable" | "repository-failed";
  /** What went wrong, and where */
  message: string;
  /** What to do */
  hint: string | null;
  /** The flags and commands that those two name */
  remedies?: Remedy[];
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

/** Why a version was made */
export interface VersionCause {
  /** Someone stated it, or it follows from another change */
  cause: "stated" | "carried-forward" | "is-a" | "has-part" | "conformance" | "reverted";
  /** The object whose change it follows from */
  caused_by: string | null;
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
}

/** What each operation may answer. */
export interface Answers {
  "list-tokens": unknown;
  "add-token": unknown;
  "revoke-token": unknown;
  "apply": Impact;
  "new": Impact;
  "edit": Impact;
  "retire": Impact;
  "approve": Impact;
  "instantiate": Impact;
  "policy": unknown;
  "change-policy": Impact;
  "check": unknown;
  "verify": unknown;
  "rebuild-indexes": unknown;
  "site": unknown;
  "revert": Impact;
  "show": unknown;
  "list": unknown;
  "bom": unknown;
  "history": HistoryEntry[] | DeepHistoryEntry[];
  "log": unknown;
  "where-used": unknown;
  "diff": unknown;
  "timeline": unknown;
  "options": Impact;
  "validate": unknown;
  "move": Impact;
  "clone": Impact;
  "promote": Impact;
  "import": Impact;
  "export": unknown;
  "configure": unknown;
  "save-configuration": Impact;
  "spares": unknown;
  "check-models": unknown;
  "service": Impact;
  "migrate": Impact;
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
  "options": "POST /objects/{object}/options",
  "validate": "GET /objects/{object}/validation",
  "move": "POST /objects/{object}/move",
  "clone": "POST /objects/{object}/clone",
  "promote": "POST /objects/{object}/promote",
  "import": "POST /import",
  "export": "GET /objects/{object}/export",
  "configure": "GET /objects/{object}/configure",
  "save-configuration": "POST /objects/{object}/configure",
  "spares": "GET /objects/{object}/spares",
  "check-models": "GET /check/models",
  "service": "POST /objects/{object}/service",
  "migrate": "POST /objects/{object}/migrate",
} as const;
