// Changes to a type's options that are not committed yet.

import type { Bounds, Classification, Description, Relationship } from "../../api/objects";
import { outlineOf } from "../../ui/outline";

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
  /** The sources of the type's own relationships that go. */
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

/** The options that the type offers now and would not offer any more. */
export function withdrawnBy(draft: Draft, type: Description): string[] {
  const groups = new Map(
    [...atTop(type.groups), ...draft.groups].map(({ name, members }) => [name, members]),
  );
  const options = atTop(type.options).map(({ name }) => name);
  function offered(state: Draft): Set<string> {
    const classified = [...classesOf(state, type).keys()];
    if (classified.length === 0) return new Set(options);
    return new Set(outlineOf(classified, (name) => groups.get(name) ?? []).map(({ node }) => node));
  }
  const [before, after] = [offered(NO_CHANGES), offered(draft)];
  return options.filter((name) => before.has(name) && !after.has(name));
}

const quoted = (name: string) => `\`${name.replaceAll("`", "``")}\``;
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
  return {
    drop: [...draft.dropped, ...unclassified.map(({ source }) => source)],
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
