import type { ComponentChildren } from "preact";
import { read } from "../../api/calls";
import { useAnswer } from "../../api/useAnswer";
import { when } from "../../app/location";
import { NameField } from "../../ui/NameField";
import { Reasons } from "../../ui/objects";
import { Notice } from "../../ui/states";

interface Props {
  unit: string;
  position: string;
  /** The date of the service; empty for now. */
  at: string;
  value: string;
  onChange: (type: string) => void;
  /** Fields beside it. */
  children: ComponentChildren;
}

/** The type of a new part, with the spares that keep the unit valid. Any other can be recorded. */
export function SpareField({ unit, position, at, value, onChange, children }: Props) {
  const pending = useAnswer(read.spares(unit, { spares: position, ...when(), at }));
  const found = pending.loading ? undefined : pending.answer?.body;
  const unfit = found?.unfit.find(({ type }) => type === value.trim());
  return (
    <>
      <div class="row fields">
        <NameField
          label="Type of the new part"
          among="type"
          required
          value={value}
          onChange={onChange}
        />
        {children}
      </div>
      {found && (
        <div class="row tight" role="group" aria-label="Spares that fit">
          <span class="muted">
            {found.spares.length > 0 ? "Spares that fit:" : "No spare keeps the unit valid here."}
          </span>
          {found.spares.slice(0, 12).map((type) => (
            <button
              key={type}
              type="button"
              class={type === value ? "chip chosen" : "chip"}
              aria-pressed={type === value}
              onClick={() => onChange(type)}
            >
              {type}
            </button>
          ))}
        </div>
      )}
      {unfit && (
        <Notice tone="warn">
          With {unfit.type} the unit would not be valid.
          <Reasons reasons={unfit.reasons} />
        </Notice>
      )}
    </>
  );
}
