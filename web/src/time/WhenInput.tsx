import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useApp } from "../app/context";
import { Icon } from "../ui/Icon";
import { dayOf, normalised } from "./instants";

const HOW = "Write a date as 2024-03-31, or a time in UTC as 2024-03-31 14:30.";
/** What a date or a time looks like before it is finished. */
const BEGUN = /^(?:c?|\d{1,4}|\d{4}-\d{0,2}|\d{4}-\d\d-\d?|\d{4}-\d\d-\d\d[T ][\d:.+-]*)$/;

interface Props {
  label: string;
  value: string;
  /** What an empty field means. */
  placeholder: string;
  onChange: (value: string) => void;
  /** Also takes a commit, such as c12. */
  commits?: boolean;
  /** The value that stands for the present; by default the empty one. */
  present?: string;
}

/**
 * A date or a time in UTC, typed or picked from a calendar. Today's date means the present, since
 * its midnight would leave out all that was done today.
 */
export function WhenInput({ label, value, placeholder, onChange, commits, present = "" }: Props) {
  const today = dayOf(useApp().now());
  const [text, setText] = useState(value);
  const [finished, setFinished] = useState(true);
  const calendar = useRef<HTMLInputElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const problem = useId();

  function parse(typed: string): string | null {
    if (typed === "" || (commits && /^c\d+$/.test(typed))) return typed;
    return typed === today ? present : normalised(typed);
  }
  const meant = text === value ? value : parse(text.trim());
  const wrong = meant === null && (finished || !BEGUN.test(text.trim()));

  // What is being typed stays as typed while it means the same.
  // eslint-disable-next-line react-hooks/exhaustive-deps -- only a new value replaces the text
  useLayoutEffect(() => setText((old) => (parse(old.trim()) === value ? old : value)), [value]);
  useLayoutEffect(() => input.current?.setCustomValidity(meant === null ? HOW : ""), [meant]);

  function type(typed: string) {
    setText(typed);
    setFinished(false);
    const parsed = parse(typed.trim());
    if (parsed !== null && parsed !== value) onChange(parsed);
  }

  return (
    <span class="when">
      <input
        ref={input}
        aria-label={label}
        aria-invalid={wrong}
        aria-describedby={wrong ? problem : undefined}
        title="YYYY-MM-DD, with a time in UTC if needed"
        placeholder={placeholder}
        autocomplete="off"
        value={text}
        onInput={(event) => type(event.currentTarget.value)}
        onBlur={() => setFinished(true)}
        onKeyDown={(event) => event.key === "Enter" && setFinished(true)}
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
      {wrong && (
        <span id={problem} class="problem" role="alert">
          This is not a date, so “{value || placeholder}” still applies. {HOW}
        </span>
      )}
    </span>
  );
}
