// What the configurator answers.

import type { BomLine, Exact, PartTotal, Reason, Value } from "./objects";

export interface Choice {
  action: "select" | "reject";
  option: string;
}

export type OptionState = "selected" | "selectable" | "not_selectable" | "undecided";

export interface Conflict {
  choices: string[];
  rejected: string[];
  reasons: Reason[];
  /** The fewest choices whose withdrawal resolves it, if any do. */
  unselect: string[] | null;
}

export interface NumberRange {
  min: Exact | null;
  max: Exact | null;
  /** What it is if nothing more is chosen. */
  value: Exact | null;
  min_exclusive: boolean;
  max_exclusive: boolean;
  min_undecided: boolean;
  max_undecided: boolean;
  unit: string | null;
  integer: boolean;
  derived: boolean;
}

export interface Decision {
  name: string;
  kind:
    | "product"
    | "option"
    | "group"
    | "enumeration"
    | "bool"
    | "reference"
    | "part"
    | "count"
    | "number"
    | "text"
    | "date";
  component: string;
  parent: string | null;
  options: string[];
  value: Value;
  chosen: boolean;
  applies: boolean;
  min?: number;
  max?: number | null;
  optional?: boolean;
  unit?: string | null;
}

export interface OpenChoice {
  name: string;
  kind: Decision["kind"] | "rule";
  needed: number;
  members: string[];
}

export interface Standing extends Record<OptionState, string[]> {
  conflict?: undefined;
  choices: Choice[];
  open_choices: OpenChoice[];
  complete: boolean;
  ranges: Record<string, NumberRange>;
  decisions?: Decision[];
  why?: Conflict & { option: string; state: OptionState };
  bom?: { flat: PartTotal[]; tree: BomLine[]; open: string[]; undecided: string[] };
}

export interface Refusal {
  conflict: Conflict & { wanted: Choice | null };
  choices: Choice[];
}

/** By name. */
export interface Descriptions {
  types: Record<string, string>;
  options: Record<string, string>;
}

export interface Spares {
  spares: string[];
  unfit: { type: string; reasons: Reason[] }[];
  undecided: string[];
}
