// Changes to a type's options that are not committed yet.

import type {
  Bounds,
  Classification,
  Description,
  ModelElement,
  Relationship,
} from "../../api/objects";
import { quoted } from "../../ui/language";

export interface NewGroup extends Bounds {
  name: string;
  members: string[];
}

export interface Draft {
  options: string[];
  groups: NewGroup[];
  /** Null takes the type's own classification away. */
  classes: ReadonlyMap<string, Classification | null>;
  relationships: Relationship[];
  /** The sources of the type's own relationships, options and groups that go. */
  dropped: string[];
}

export interface Classified {
  kind: Classification;
  /** The ancestor that says so, unless the type itself does. */
  inheritedFrom?: string;
  isNew?: boolean;
}

export const NO_CHANGES: Draft = {
  options: [],
  groups: [],
  classes: new Map(),
  relationships: [],
  dropped: [],
};

/** The elements of the type itself, not of its components. One that has no name gets an empty one. */
export function atTop<T extends ModelElement>(elements: T[]): (T & { name: string })[] {
  return elements
    .filter(({ path }) => path === "")
    .map((each) => ({ ...each, name: each.name ?? "" }));
}

export function classify(
  draft: Draft,
  type: Description,
  name: string,
  kind: Classification | null,
): Draft {
  const stored = atTop(type.classifications).find((each) => each.name === name);
  const classes = new Map(draft.classes);
  if (kind === null ? !stored?.own : kind === stored?.kind) classes.delete(name);
  else classes.set(name, kind);
  return { ...draft, classes };
}

/** The classifications as they will be. */
export function classesOf(draft: Draft, type: Description): Map<string, Classified> {
  const classes = new Map<string, Classified>();
  for (const { name, kind, own, origin } of atTop(type.classifications)) {
    classes.set(name, { kind, inheritedFrom: own ? undefined : origin });
  }
  for (const [name, kind] of draft.classes) {
    if (kind) classes.set(name, { kind, isNew: true });
    else classes.delete(name);
  }
  return classes;
}

export function withoutMention(relationship: Relationship, name: string): Relationship {
  const others = (side: string[]) => side.filter((each) => each !== name);
  return { ...relationship, left: others(relationship.left), right: others(relationship.right) };
}

/** The draft without a new option or group, such as a mistyped one, and all that names it. */
export function without(draft: Draft, name: string): Draft {
  const others = (names: string[]) => names.filter((each) => each !== name);
  return {
    ...draft,
    options: others(draft.options),
    groups: draft.groups
      .filter((group) => group.name !== name)
      .map((group) => ({ ...group, members: others(group.members) })),
    classes: new Map([...draft.classes].filter(([each]) => each !== name)),
    // With a shorter left side, a relationship would hold in more products than was meant.
    relationships: draft.relationships
      .filter(({ left }) => !left.includes(name))
      .map((each) => withoutMention(each, name))
      .filter(({ right }) => right.length > 0),
  };
}

/** The stored options and groups, by name. Any other is new in the draft. */
export function declarationsOf(type: Description): Map<string, ModelElement> {
  return new Map([...atTop(type.options), ...atTop(type.groups)].map((each) => [each.name, each]));
}

const bounds = ({ min, max }: Partial<Bounds>) => `${min ?? 0}..${max ?? "*"}`;

function relationshipSource({ left, kind, right, ...limits }: Relationship): string {
  const count = kind === "requires" ? ` ${bounds(limits)} of` : "";
  return `${left.map(quoted).join(" and ")} ${kind}${count} ${right.map(quoted).join(", ")}`;
}

/** The draft as the arguments of the `options` operation. */
export function toArguments(draft: Draft, type: Description) {
  const classes = [...draft.classes];
  const unclassified = atTop(type.classifications).filter(
    ({ name, own }) => own && draft.classes.get(name) === null,
  );
  // Someone else may have taken some away since the draft was begun.
  const own = new Set(
    [...type.relationships, ...type.groups, ...type.options].map(({ source }) => source),
  );
  return {
    drop: [
      ...unclassified.map(({ source }) => source),
      ...draft.dropped.filter((source) => own.has(source)),
    ],
    add: [
      ...draft.options.map((name) => `options ${quoted(name)}`),
      ...draft.groups.map(
        (group) =>
          `group ${quoted(group.name)} ${bounds(group)} { ${group.members.map(quoted).join(", ")} }`,
      ),
      ...classes.flatMap(([name, kind]) => (kind ? [`${kind} ${quoted(name)}`] : [])),
      ...draft.relationships.map(relationshipSource),
    ],
  };
}
