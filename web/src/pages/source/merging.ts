import { diff3Merge } from "node-diff3";

/** `mine` with the changes that led from `base` to `theirs`. Where both changed a line, mine holds. */
export function merged(mine: string, base: string, theirs: string): string {
  if (base === theirs) return mine;
  const regions = diff3Merge(mine.split("\n"), base.split("\n"), theirs.split("\n"));
  return regions
    .flatMap(({ ok, conflict }) => {
      if (!conflict) return ok ?? [];
      // Lines next to each other are one conflict, although each side may have changed another.
      const { a: own, o: former, b: other } = conflict;
      const isReplaced = (line: string) => !own.includes(line);
      const bothChanged = former.filter((line) => isReplaced(line) && !other.includes(line));
      const added = other.filter((line) => !former.includes(line) && !own.includes(line));
      return [
        ...own.filter((line) => other.includes(line) || !former.includes(line)),
        ...added.filter((line) => !bothChanged.some((old) => subjectOf(old) === subjectOf(line))),
      ];
    })
    .join("\n");
}

/** Roughly what an element is about: `speed` in `speed = 1`, and `uses Bolt` in `uses 4 Bolt`. */
function subjectOf(line: string): string {
  return line.replace(/^(\s*uses) [\d./]+/, "$1").replace(/\s*[:={].*/, "");
}
