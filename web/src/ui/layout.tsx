import type { ComponentChildren } from "preact";
import { useEffect, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { addressOf, type Call, withArguments } from "../api/client";
import { Icon } from "./Icon";
import type { Tone } from "./states";
import { formatted } from "./text";

interface Titled {
  title: string;
  children?: ComponentChildren;
}

export function PageHeading({ title, children }: Titled) {
  return (
    <header class="page-heading">
      <h1>{title}</h1>
      {children && <p class="muted">{children}</p>}
    </header>
  );
}

export function Card({ title, tools, children }: Titled & { tools?: ComponentChildren }) {
  return (
    <section class="card" aria-label={title}>
      <header>
        <h2>{title}</h2>
        {tools}
      </header>
      {children}
    </section>
  );
}

export function Tag({ tone, children }: { tone?: Tone; children: ComponentChildren }) {
  return <span class={`tag ${tone ?? ""}`}>{children}</span>;
}

export function Tabs({ tabs }: { tabs: { label: string; href: string; current: boolean }[] }) {
  return (
    <nav class="tabs" aria-label="Views">
      {tabs.map(({ label, href, current }) => (
        <a key={label} href={href} aria-current={current && "page"}>
          {label}
        </a>
      ))}
    </nav>
  );
}

/** A modal window, open for as long as it is rendered. */
export function Dialog({ title, onClose, children }: Titled & { onClose: () => void }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => {
    const opener = document.activeElement;
    const element = dialog.current;
    element?.showModal();
    return () => {
      element?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <dialog ref={dialog} aria-labelledby={heading} onCancel={onClose}>
      <h2 id={heading}>{title}</h2>
      {children}
      <button type="button" class="plain close" aria-label="Close" onClick={onClose}>
        <Icon name="close" />
      </button>
    </dialog>
  );
}

/** Links that download the whole answer to `call`. */
export function Downloads({ of }: { of: Call<unknown> }) {
  return (
    <span class="row tight">
      {[
        ["xlsx", "Excel"],
        ["csv", "CSV"],
      ].map(([format, label]) => (
        <a
          key={format}
          class="button"
          download
          aria-label={`Download as ${label}`}
          href={addressOf(withArguments(of, { format }))}
        >
          <Icon name="download" /> {label}
        </a>
      ))}
    </span>
  );
}

interface TableProps<T> {
  /** A heading that starts with `#` is over numbers. */
  columns: string[];
  items: readonly T[];
  /** How many rows are shown before the user asks for more. */
  first?: number;
  children: (item: T, index: number) => ComponentChildren;
}

export function Table<T>({ columns, items, first = 100, children }: TableProps<T>) {
  const [count, setCount] = useState(first);
  const scroller = useRef<HTMLDivElement>(null);
  const [overflows, setOverflows] = useState(false);
  // The keyboard can scroll only what takes the focus.
  useEffect(() => {
    const box = scroller.current!;
    const observer = new ResizeObserver(() => setOverflows(box.scrollWidth > box.clientWidth));
    observer.observe(box);
    observer.observe(box.firstElementChild!);
    return () => observer.disconnect();
  }, []);
  return (
    <>
      <div class="scroller" tabIndex={overflows ? 0 : undefined} ref={scroller}>
        <table>
          <thead>
            <tr>
              {columns.map((column, index) => (
                <th key={index} class={column.startsWith("#") ? "number" : undefined}>
                  {column.replace(/^#/, "")}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{items.slice(0, count).map(children)}</tbody>
        </table>
      </div>
      {items.length > count && (
        <button type="button" class="more" onClick={() => setCount(count + 500)}>
          Show more ({formatted(items.length - count)} left)
        </button>
      )}
    </>
  );
}

interface PagerProps {
  offset: number;
  size: number;
  more: boolean;
  onChange: (offset: number) => void;
}

/** Steps through a list that the server gives a page at a time. */
export function Pager({ offset, size, more, onChange }: PagerProps) {
  if (offset === 0 && !more) return null;
  return (
    <footer class="row pager">
      <span class="muted grow">Page {formatted(Math.floor(offset / size) + 1)}</span>
      <button disabled={offset === 0} onClick={() => onChange(Math.max(0, offset - size))}>
        Previous
      </button>
      <button disabled={!more} onClick={() => onChange(offset + size)}>
        Next
      </button>
    </footer>
  );
}
