import { useId, useLayoutEffect } from "preact/hooks";
import type { Role } from "../api/objects";
import type { TextProps } from "./fields";
import { NameInput } from "./NameInput";

interface Props extends Omit<TextProps, "type" | "suggestions"> {
  among?: Role;
  several?: boolean;
}

/** A NameInput with its label. */
export function NameField({ label, ...field }: Props) {
  const id = useId();
  useLayoutEffect(() => {
    if (field.autofocus) document.getElementById(id)?.focus();
  }, [id, field.autofocus]);
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <NameInput {...field} id={id} />
    </div>
  );
}
