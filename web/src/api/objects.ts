// What the API says about objects: their content, history and structure.

import type * as answers from "./answers";

export type * from "./answers";

export type Role = answers.ObjectRecord["role"];
export type Interval = Pick<answers.ObjectRecord, "from" | "until">;
export type Classification = answers.ClassificationElement["kind"];
export type Relationship = Pick<
  answers.RelationshipElement,
  "kind" | "left" | "right" | "min" | "max"
>;
export type RelationshipKind = Relationship["kind"];
export type DifferenceSection = Exclude<keyof answers.Difference, "from" | "to">;
export type Change = answers.Difference[DifferenceSection][number];
