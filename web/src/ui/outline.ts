// A tree as the list of its lines in reading order, which stays fast with very many of them.

export interface Outlined {
  /** From 1. */
  level: number;
}

/** The lines that no closed line hides. */
export function unfolded<T extends Outlined>(
  lines: readonly T[],
  isOpen: (line: T) => boolean,
): T[] {
  let hiddenBelow = Infinity;
  return lines.filter((line) => {
    if (line.level > hiddenBelow) return false;
    hiddenBelow = isOpen(line) ? Infinity : line.level;
    return true;
  });
}

/** The lines that match, each with those above it. */
export function matching<T extends Outlined>(
  lines: readonly T[],
  matches: (line: T) => boolean,
): T[] {
  const kept: T[] = [];
  let wantedAbove = 0;
  for (let i = lines.length - 1; i >= 0; i--) {
    const line = lines[i]!;
    if (line.level >= wantedAbove && !matches(line)) continue;
    kept.push(line);
    wantedAbove = line.level;
  }
  return kept.reverse();
}

/** The lines above the one at `index`, from the top. */
export function above<T extends Outlined>(lines: readonly T[], index: number): T[] {
  const path: T[] = [];
  for (let level = lines[index]?.level ?? 0; index >= 0 && level > 1; index--) {
    const line = lines[index]!;
    if (line.level >= level) continue;
    path.unshift(line);
    level = line.level;
  }
  return path;
}

/** The trees under `roots`. A node that has several parents is listed under the first. */
export function outlineOf<T>(roots: readonly T[], childrenOf: (node: T) => readonly T[]) {
  const lines: { node: T; level: number; branch: boolean }[] = [];
  const seen = new Set<T>();
  const pending = roots.map((node) => ({ node, level: 1 })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (seen.has(next.node)) continue;
    seen.add(next.node);
    const children = childrenOf(next.node);
    lines.push({ ...next, branch: children.length > 0 });
    for (const node of [...children].reverse()) pending.push({ node, level: next.level + 1 });
  }
  return lines;
}
