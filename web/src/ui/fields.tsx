// Labelled form controls.

import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Icon } from "./Icon";

export interface FieldProps<T = string> {
  label: string;
  value: T;
  onChange: (value: T) => void;
}

export interface TextProps extends FieldProps {
  type?: "text" | "password" | "number";
  placeholder?: string;
  required?: boolean;
  autofocus?: boolean;
  suggestions?: string[];
}

export function TextField({
  label,
  onChange,
  suggestions,
  type = "text",
  autofocus,
  ...rest
}: TextProps) {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (autofocus) input.current?.focus();
  }, [autofocus]);
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        {...rest}
        {...{ type: type as "text", list: suggestions && `${id}-list` }}
        ref={input}
        id={id}
        autofocus={autofocus}
        min={type === "number" ? 0 : undefined}
        autocomplete="off"
        onInput={(event) => onChange(event.currentTarget.value)}
      />
      {suggestions && (
        <datalist id={`${id}-list`}>
          {suggestions.map((suggestion) => (
            <option key={suggestion} value={suggestion} />
          ))}
        </datalist>
      )}
    </div>
  );
}

/** A caption over a control that names itself. */
export function Field({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    <div class="field">
      <span aria-hidden="true">{label}</span>
      {children}
    </div>
  );
}

export interface ChoiceProps<T extends string> extends FieldProps<T> {
  choices: readonly (readonly [value: T, label: string])[];
}

export function Select<T extends string>({ label, value, choices, onChange }: ChoiceProps<T>) {
  return (
    <select
      aria-label={label}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value as T)}
    >
      {choices.map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function SelectField<T extends string>(props: ChoiceProps<T>) {
  return (
    <Field label={props.label}>
      <Select {...props} />
    </Field>
  );
}

export function Segments<T extends string>({ label, value, choices, onChange }: ChoiceProps<T>) {
  const name = useId();
  return (
    <div class="segments" role="radiogroup" aria-label={label}>
      {choices.map(([choice, text]) => (
        <label key={choice}>
          <input
            type="radio"
            name={name}
            checked={choice === value}
            onChange={() => onChange(choice)}
          />
          <span>{text}</span>
        </label>
      ))}
    </div>
  );
}

export function Checkbox({ label, value, onChange }: FieldProps<boolean>) {
  return (
    <label class="checkbox">
      <input
        type="checkbox"
        checked={value}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}

export function Filter({ label, value, onChange }: FieldProps) {
  return (
    <span class="filter">
      <Icon name="search" />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        value={value}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </span>
  );
}
