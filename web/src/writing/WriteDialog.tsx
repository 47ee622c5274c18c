import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Access, Impact } from "../api/repository";
import { useApp } from "../app/context";
import { parameter } from "../app/location";
import { Dialog } from "../ui/layout";
import { WriteForm, type WriteProps } from "./WriteForm";

export interface Closable {
  onClose: () => void;
}

export function WriteDialog<T extends Impact>({
  title,
  onClose,
  ...form
}: WriteProps<T> & Closable & { title: string }) {
  function onCommitted(impact: Impact) {
    onClose();
    form.onCommitted?.(impact);
  }
  return (
    <Dialog title={title} onClose={onClose}>
      <WriteForm {...form} onCancel={onClose} onCommitted={onCommitted} />
    </Dialog>
  );
}

/** Why the user cannot write just now; empty if they can. */
export function useWriteBar(needs: Access = "editor"): string {
  const { role } = useApp().session;
  if (role !== "administrator" && role !== needs) return `This needs the ${needs} role.`;
  return parameter("known")
    ? "The past cannot be changed. Go back to the latest commit first."
    : "";
}

interface ButtonProps {
  label: ComponentChildren;
  class?: string;
  "aria-label"?: string;
  needs?: Access;
  /** Why it is disabled, if it is. */
  bar?: string;
  /** The dialog that it opens. */
  children: (close: () => void) => ComponentChildren;
}

/** Opens a dialog that writes, for those who may. */
export function WriteButton({ label, needs, bar, children, ...attributes }: ButtonProps) {
  const [open, setOpen] = useState(false);
  const reason = useWriteBar(needs) || bar;
  return (
    <>
      <button
        {...attributes}
        disabled={!!reason}
        title={reason || undefined}
        onClick={() => setOpen(true)}
      >
        {label}
      </button>
      {open && children(() => setOpen(false))}
    </>
  );
}
