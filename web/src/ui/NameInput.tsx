import type { JSX } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import type { ListedObject, Role } from "../api/objects";
import { useSearch } from "../api/search";
import { when } from "../app/location";
import { Described } from "./objects";

type InputProps = Omit<JSX.InputHTMLAttributes<HTMLInputElement>, "value" | "onChange" | "ref">;

export interface NameInputProps extends InputProps {
  value: string;
  among?: Role;
  /** Several names, with commas between them. */
  several?: boolean;
  onChange: (text: string) => void;
}

const LIST_PIXELS = 260;

/** Under the field, or above it where there is no room. It is fixed, so nothing clips it. */
function beside(field: HTMLElement): JSX.CSSProperties {
  const { left, top, bottom, width } = field.getBoundingClientRect();
  const place =
    bottom + LIST_PIXELS < innerHeight ? { top: bottom } : { bottom: innerHeight - top };
  return { ...place, left, minWidth: width, maxWidth: innerWidth - left - 8 };
}

/** A field for an object's name, which finds objects by name and description as one types. */
export function NameInput({ value, among, several, onChange, ...rest }: NameInputProps) {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [typing, setTyping] = useState(false);
  const [active, setActive] = useState(-1);
  const start = several ? value.lastIndexOf(",") + 1 : 0;
  const text = value.slice(start).trim();
  const pending = useSearch(typing ? text : "", { role: among, ever: true, ...when() });
  const found = pending.answer?.body ?? [];
  // A name that is typed in full needs no list over the fields below it.
  const open = found.length > 0 && !found.some(({ name }) => name === text);

  useEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: "nearest" });
  }, [id, active]);

  function pick({ name }: ListedObject) {
    onChange(start > 0 ? `${value.slice(0, start)} ${name}` : name);
    setTyping(false);
  }

  function onKeyDown(event: JSX.TargetedKeyboardEvent<HTMLInputElement>) {
    const picked = found[active];
    if (!open) return rest.onKeyDown?.(event);
    if (event.key === "ArrowDown") setActive(Math.min(active + 1, found.length - 1));
    else if (event.key === "ArrowUp") setActive(Math.max(active - 1, -1));
    else if (event.key === "Enter" && picked) pick(picked);
    else if (event.key === "Escape") setTyping(false);
    else return rest.onKeyDown?.(event);
    event.preventDefault();
  }

  return (
    <>
      <input
        {...(rest as object)}
        ref={input}
        role="combobox"
        aria-autocomplete="list"
        aria-expanded={open}
        aria-controls={open ? id : undefined}
        aria-activedescendant={open && active >= 0 ? `${id}-${active}` : undefined}
        autocomplete="off"
        spellcheck={false}
        value={value}
        onInput={(event) => {
          onChange(event.currentTarget.value);
          setTyping(true);
          setActive(-1);
        }}
        onKeyDown={onKeyDown}
        onBlur={() => setTyping(false)}
      />
      {open && input.current && (
        <ul
          id={id}
          class="suggestions"
          role="listbox"
          aria-label="Found"
          style={beside(input.current)}
          onMouseDown={(event) => event.preventDefault()}
        >
          {found.map((record, index) => (
            <li
              key={record.name}
              id={`${id}-${index}`}
              class="clipped"
              role="option"
              aria-selected={index === active}
              onClick={() => pick(record)}
            >
              {record.name}
              <Described of={record} />
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
