import { useEffect, useRef, useState } from "preact/hooks";
import { read } from "../api/calls";
import { useAnswer } from "../api/useAnswer";
import { Icon } from "../ui/Icon";
import { homeOf, RoleTag } from "../ui/objects";
import { link, navigate, when } from "./location";

/** The search box of the top bar. `/` focuses it from anywhere. */
export function QuickSearch() {
  const [text, setText] = useState("");
  const [active, setActive] = useState(-1);
  const input = useRef<HTMLInputElement>(null);
  const name = text.trim();
  const pending = useAnswer(name ? read.list({ name, ever: true, limit: 8, ...when() }) : null, {
    delay: 100,
  });
  const found = pending.answer?.body ?? [];

  useEffect(() => {
    function onKey(event: KeyboardEvent) {
      const busy = event.target instanceof Element && event.target.closest("input, select, dialog");
      if (event.key !== "/" || busy) return;
      event.preventDefault();
      input.current?.focus();
    }
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);

  function open(index: number) {
    const record = found[index] ?? found.find((each) => each.name === name);
    navigate(record ? homeOf(record) : link("/", { q: name, ever: true }));
    setText("");
    input.current?.blur();
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === "ArrowDown") setActive(Math.min(active + 1, found.length - 1));
    else if (event.key === "ArrowUp") setActive(Math.max(active - 1, -1));
    else if (event.key === "Enter" && name) open(active);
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
        <ul id="suggestions" role="listbox" onMouseDown={(event) => event.preventDefault()}>
          {found.map((record, index) => (
            <li
              key={record.name}
              id={`suggestion-${index}`}
              role="option"
              aria-selected={index === active}
              onClick={() => open(index)}
            >
              <span class="clipped">{record.name}</span>
              <RoleTag of={record} />
            </li>
          ))}
          {found.length === 0 && <li class="muted">No name contains this</li>}
        </ul>
      )}
    </div>
  );
}
