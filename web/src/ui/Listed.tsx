import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { formatted } from "./text";

const STEP = 200;

/** The start of a long list, and the "and 3 more" that opens the rest. Null if there is no rest. */
export function useFirst<T>(items: readonly T[], most: number): [T[], ComponentChildren] {
  const [opened, setOpened] = useState(0);
  const first = items.slice(0, most + opened);
  const more = items.length > first.length && (
    <button type="button" class="link" onClick={() => setOpened(opened + STEP)}>
      and {formatted(items.length - first.length)} more
    </button>
  );
  return [first, more || null];
}

interface Props<T> {
  items: readonly T[];
  most?: number;
  children?: (item: T) => ComponentChildren;
}

/** Items with commas between them, within a line of text. */
export function Listed<T>({ items, most = 5, children = String }: Props<T>) {
  const [first, more] = useFirst(items, most);
  return (
    <>
      {first.map((item, index) => (
        <span key={index}>
          {index > 0 && ", "}
          {children(item)}
        </span>
      ))}
      {more && <> {more}</>}
    </>
  );
}

/** The same, as the items of a list. `children` gives each `li`. */
export function FirstItems<T>({ items, most, children }: Required<Props<T>>) {
  const [first, more] = useFirst(items, most);
  return (
    <>
      {first.map(children)}
      {more && <li>{more}</li>}
    </>
  );
}
