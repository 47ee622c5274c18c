import { useEffect, useRef, useState } from "preact/hooks";
import { read } from "../api/calls";
import { isNamed, search, useSearch } from "../api/search";
import { Icon } from "../ui/Icon";
import { Described, homeOf, RoleTag } from "../ui/objects";
import { containing } from "../ui/text";
import { link, navigate, when } from "./location";

/** The search box of the top bar. `/` focuses it from anywhere. */
export function QuickSearch() {
  const [text, setText] = useState("");
  const [active, setActive] = useState(-1);
  const input = useRef<HTMLInputElement>(null);
  const name = text.trim();
  const pending = useSearch(name, { ever: true, ...when() });
  const found = pending.answer?.body ?? [];

  useEffect(() => {
    function onKey(event: KeyboardEvent) {
      const busy =
        event.target instanceof Element &&
        event.target.closest("input, select, textarea, dialog, .source-editor");
      if (event.key !== "/" || busy) return;
      event.preventDefault();
      input.current?.focus();
    }
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);

  /** A name that is pasted and entered at once has no suggestions yet, so this asks again. */
  async function searchNow() {
    const fresh = await search(name, read.list({ ever: true, ...when() })).catch(() => undefined);
    return fresh?.body ?? [];
  }

  async function open(index: number) {
    const matches = found[index] ? [] : await searchNow();
    const named = matches.filter((each) => isNamed(each, name));
    const record =
      found[index] ?? (named.length === 1 ? named[0] : named.find((each) => each.name === name));
    const byWords = !matches.every((each) => containing(name)(each.name));
    navigate(
      record ? homeOf(record) : link("/browse", { [byWords ? "text" : "q"]: name, ever: true }),
    );
    setText("");
    setActive(-1);
    input.current?.blur();
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === "ArrowDown") setActive(Math.min(active + 1, found.length - 1));
    else if (event.key === "ArrowUp") setActive(Math.max(active - 1, -1));
    else if (event.key === "Enter" && name) void open(active);
    else if (event.key === "Escape") setText("");
    else return;
    event.preventDefault();
  }

  return (
    <div class="quick-search" role="search">
      <Icon name="search" />
      <input
        ref={input}
        role="combobox"
        aria-label="Go to a part, an order or a serial number"
        aria-expanded={pending.answer !== undefined}
        aria-controls="suggestions"
        aria-activedescendant={active < 0 ? undefined : `suggestion-${active}`}
        placeholder="Part, order or serial"
        autocomplete="off"
        value={text}
        onInput={(event) => {
          setText(event.currentTarget.value);
          setActive(-1);
        }}
        onKeyDown={onKeyDown}
      />
      <kbd aria-hidden="true">/</kbd>
      {pending.answer && (
        <ul
          id="suggestions"
          role="listbox"
          aria-label="Found"
          onMouseDown={(event) => event.preventDefault()}
        >
          {found.map((record, index) => (
            <li
              key={record.name}
              id={`suggestion-${index}`}
              role="option"
              aria-selected={index === active}
              onClick={() => void open(index)}
            >
              <span class="clipped">
                {record.name}
                <Described of={record} />
              </span>
              <RoleTag of={record} />
            </li>
          ))}
          {found.length === 0 && (
            <li class="muted" role="option" aria-disabled>
              Nothing is found
            </li>
          )}
        </ul>
      )}
    </div>
  );
}
