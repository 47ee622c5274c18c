// What the API says about the repository as a whole, and about writes.

import type { CommitHeader, Instant, Interval, Reason, Validation, Value } from "./objects";

export type Access = "reader" | "editor" | "administrator";

export interface Session {
  user: string;
  role: Access;
  token: boolean;
  /** Those that the token signs for. */
  parties?: string[];
  commit: string;
  now: Instant;
  version: string;
}

export interface Commit extends CommitHeader {
  reverts: string | null;
  reverted_by: string | null;
  adopted: string | null;
  change: string | null;
  object_count: number;
  objects: string[];
}

export interface CommitDetail extends Commit {
  effects: {
    object: string;
    effect: string;
    version: number | null;
    from: Instant | null;
    cause: string;
    caused_by: string | null;
    changes: string[];
  }[];
}

export interface Policy {
  conformance: string;
  is_a: string;
  has_part: string;
  reviewers: string[];
  changes: string;
}

export interface Violation extends Interval {
  invariant: string;
  object: string;
  others: string[];
  problem: string;
  remedy: string;
}

export interface Audit {
  what_if: boolean;
  objects: number;
  versions: number;
  violations: Violation[];
  notices: { object: string; text: string }[];
}

export interface ModelAudit {
  models: number;
  void: (Interval & { object: string; reasons: Reason[] })[];
  dead: (Interval & { object: string; option: string })[];
  redundant: (Reason & { object: string })[];
  undecided: { object: string; option: string }[];
  unchecked: { object: string; problem: string }[];
}

export interface Impact {
  commit: string | null;
  object_count: number;
  version_count: number;
  versions: (Interval & {
    object: string;
    version: number | null;
    cause: string;
    because_of: string | null;
    supersedes: number | null;
    changes?: {
      change: string;
      kind: string;
      name: string;
      before: string | null;
      after: string | null;
    }[];
    change_count?: number;
  })[];
  reached: { object: string; as: "subtype" | "whole" | "order" | "unit"; affected: boolean }[];
  notes: string[];
  /** For a write into a change: its name, and what the write adds to it. */
  change?: string | null;
  edits?: string[];
}

export interface OptionsImpact extends Impact {
  newly_dead: {
    object: string;
    void: boolean;
    options: string[];
    undecided: string[];
    from: Instant;
  }[];
  withdrawn: { object: string; options: string[] }[];
  not_offered: string[];
}

export interface MigrationImpact extends Impact, Omit<Validation, "undecided"> {
  values: { path: string; before: Value; after: Value }[];
  orphans: { element: string; missing: string }[];
}

export interface FileReport {
  file: string;
  kind: string;
  summary: string;
  assumed: string[];
  skipped: string[];
  warnings: string[];
  doubts: {
    question: string;
    choices: { label: string; arguments: { name: string; value: string }[] }[];
  }[];
  columns: { header: string; letter: string; read_as: string | null }[];
  preview: Record<string, Value>[] | null;
}

export interface ImportImpact extends Impact {
  files: FileReport[];
}
