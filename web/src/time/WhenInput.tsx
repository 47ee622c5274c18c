import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon } from "../ui/Icon";
import { normalised } from "./instants";

interface Props {
  label: string;
  value: string;
  /** What an empty field means. */
  placeholder: string;
  onChange: (value: string) => void;
  /** Also takes a commit, such as c12. */
  commits?: boolean;
}

/** A date or a time in UTC, typed or picked from a calendar. */
export function WhenInput({ label, value, placeholder, onChange, commits }: Props) {
  const [text, setText] = useState(value);
  const calendar = useRef<HTMLInputElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const parse = (typed: string) =>
    typed === "" || (commits && /^c\d+$/.test(typed)) ? typed : normalised(typed);
  const meant = text === value ? value : parse(text.trim());

  // What is being typed stays as typed while it means the same.
  useLayoutEffect(() => setText((old) => (normalised(old) === value ? old : value)), [value]);
  useLayoutEffect(() => {
    const problem = "Write a date as 2024-03-31, or a time in UTC as 2024-03-31 14:30.";
    input.current?.setCustomValidity(meant === null ? problem : "");
  }, [meant]);

  function type(typed: string) {
    setText(typed);
    const parsed = parse(typed.trim());
    if (parsed !== null && parsed !== value) onChange(parsed);
  }

  return (
    <span class="when">
      <input
        ref={input}
        aria-label={label}
        aria-invalid={meant === null}
        title="YYYY-MM-DD, with a time in UTC if needed"
        placeholder={placeholder}
        autocomplete="off"
        value={text}
        onInput={(event) => type(event.currentTarget.value)}
        onKeyDown={(event) => event.key === "Enter" && event.currentTarget.reportValidity()}
      />
      <button
        type="button"
        class="plain"
        aria-label="Open the calendar"
        onClick={() => calendar.current?.showPicker()}
      >
        <Icon name="calendar" />
      </button>
      <input
        ref={calendar}
        type="date"
        tabIndex={-1}
        aria-hidden="true"
        value={normalised(value)?.slice(0, 10) ?? ""}
        onChange={(event) => type(event.currentTarget.value)}
      />
    </span>
  );
}
