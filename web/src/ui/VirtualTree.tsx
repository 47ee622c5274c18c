import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon } from "./Icon";
import { above, type Outlined } from "./outline";

const ROW_PIXELS = 32;
const INDENT_PIXELS = 18;
const DEEPEST_INDENT = 14;
const SPARE_ROWS = 10;

interface Props<T> {
  label: string;
  lines: readonly T[];
  /** Undefined for a leaf. */
  isOpen?: (line: T) => boolean | undefined;
  onToggle?: (line: T) => void;
  /** Gets the keys that do not move, and says whether it used one. */
  onKey?: (key: string, line: T) => boolean;
  /** Controls in a line are for the pointer; `onKey` must offer the same. */
  children: (line: T) => ComponentChildren;
}

/** A tree that renders only the lines in sight. It is one stop for Tab; arrows move within it. */
export function VirtualTree<T extends Outlined>({
  label,
  lines,
  isOpen,
  onToggle,
  onKey,
  children,
}: Props<T>) {
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  const [top, setTop] = useState(0);
  const [wanted, setActive] = useState(0);
  const active = Math.min(wanted, lines.length - 1);
  const inSight = Math.ceil(innerHeight / ROW_PIXELS);
  const first = Math.max(0, Math.min(top, lines.length - 1) - SPARE_ROWS);
  const onScroll = () => setTop(Math.floor(box.current!.scrollTop / ROW_PIXELS));
  useLayoutEffect(onScroll, [lines]);

  function moveTo(index: number) {
    const to = Math.max(0, Math.min(index, lines.length - 1));
    const element = box.current!;
    const least = (to + 1) * ROW_PIXELS - element.clientHeight;
    element.scrollTop = Math.max(least, Math.min(element.scrollTop, to * ROW_PIXELS));
    setActive(to);
    onScroll();
  }

  function onKeyDown(event: KeyboardEvent) {
    const line = lines[active];
    if (!line || event.ctrlKey || event.metaKey || event.altKey) return;
    const page = Math.floor(box.current!.clientHeight / ROW_PIXELS);
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    };
    const step = steps[event.key];
    const open = isOpen?.(line);
    if (step) moveTo(active + step);
    else if (event.key === (open ? "ArrowLeft" : "ArrowRight") && open !== undefined)
      onToggle?.(line);
    else if (event.key === "ArrowRight") moveTo(open ? active + 1 : active);
    else if (event.key === "ArrowLeft") moveTo(lines.indexOf(above(lines, active).pop() ?? line));
    else if (!onKey?.(event.key, line)) return;
    event.preventDefault();
  }

  function row(line: T, offset: number) {
    const index = first + offset;
    const open = isOpen?.(line);
    const indent = Math.min(line.level - 1, DEEPEST_INDENT) * INDENT_PIXELS;
    return (
      <div
        key={index}
        id={`${id}-${index}`}
        role="treeitem"
        aria-level={line.level}
        aria-expanded={open}
        aria-selected={index === active}
        style={{ top: index * ROW_PIXELS, height: ROW_PIXELS }}
        onPointerDown={() => setActive(index)}
        onClick={() =>
          box.current?.contains(document.activeElement) &&
          box.current.focus({ preventScroll: true })
        }
      >
        <span
          class="twisty"
          style={{ marginLeft: indent }}
          onClick={() => open !== undefined && onToggle?.(line)}
        >
          {open !== undefined && <Icon name={open ? "down" : "right"} />}
        </span>
        {children(line)}
      </div>
    );
  }

  return (
    <div
      ref={box}
      class="virtual"
      role="tree"
      aria-label={label}
      aria-activedescendant={`${id}-${active}`}
      tabIndex={0}
      onScroll={onScroll}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: lines.length * ROW_PIXELS }}>
        {lines.slice(first, first + inSight + 2 * SPARE_ROWS).map(row)}
      </div>
    </div>
  );
}
