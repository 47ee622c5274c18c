import { useCallback, useState } from "preact/hooks";
import type { Outlined } from "./outline";

/** Which lines of a tree are open: those above a level, except where the user toggled one. */
export function useFolding<T extends Outlined>(levels: number) {
  const [state, setState] = useState({ levels, toggled: new Set<T>() });
  const isOpen = useCallback(
    (line: T) => line.level < state.levels !== state.toggled.has(line),
    [state],
  );
  function toggle(line: T) {
    setState((old) => {
      const toggled = new Set(old.toggled);
      if (!toggled.delete(line)) toggled.add(line);
      return { ...old, toggled };
    });
  }
  const showLevels = (levels: number) => setState({ levels, toggled: new Set() });
  return { isOpen, toggle, showLevels };
}
