// Changes to a type's options that are not committed yet.

import type { Bounds, Classification, Description, Relationship } from "../../api/objects";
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

/** The elements of the type itself, not of its components. */
export function atTop<T extends { path: string }>(elements: T[]): T[] {
  return elements.filter(({ path }) => path === "");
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

/** Whether the draft itself brings in an option or a group of this name. */
export function isNewIn(draft: Draft, type: Description, name: string): boolean {
  const isStored = [...atTop(type.options), ...atTop(type.groups)].some(
    (each) => each.name === name,
  );
  const isDrafted = (group: NewGroup) => group.name === name || group.members.includes(name);
  return !isStored && (draft.options.includes(name) || draft.groups.some(isDrafted));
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

/** The type's own declaration of an option or a group, which it can take back. */
export function ownDeclaration(type: Description, name: string): string | undefined {
  const declared = [...atTop(type.groups), ...atTop(type.options)];
  return declared.find((each) => each.own && each.name === name)?.source;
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
