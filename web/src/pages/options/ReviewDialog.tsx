import type { ComponentChildren } from "preact";
import { write } from "../../api/calls";
import type { Relationship } from "../../api/objects";
import type { OptionsImpact } from "../../api/repository";
import { shown } from "../../time/instants";
import { Listed } from "../../ui/Listed";
import { Notice } from "../../ui/states";
import { counted } from "../../ui/text";
import { type Closable, WriteDialog } from "../../writing/WriteDialog";

const MOST_NAMED = 30;

function NewlyDead({ impact }: { impact: OptionsImpact }) {
  if (impact.newly_dead.length === 0) {
    return (
      <Notice tone="good">No offered option becomes impossible to choose, then or later.</Notice>
    );
  }
  const later = (from: string | null) =>
    !from || from === impact.versions[0]?.from ? "" : ` from ${shown(from)}`;
  return (
    <>
      {impact.newly_dead.map(({ object, from, void: isVoid, options, undecided }) => (
        <Notice key={`${object} ${from}`} tone={isVoid ? "bad" : "warn"}>
          {isVoid && (
            <strong>
              {object} would have no valid product at all{later(from)}.
            </strong>
          )}
          {options.length > 0 && (
            <p>
              <strong>
                {counted(options.length, "newly dead option")} in {object}
                {later(from)}:
              </strong>{" "}
              <Listed items={options} most={MOST_NAMED} />
            </p>
          )}
          {undecided.length > 0 && (
            <p>
              Time ran out in {object} for <Listed items={undecided} />.
            </p>
          )}
        </Notice>
      ))}
    </>
  );
}

function Findings({ impact }: { impact: OptionsImpact }) {
  return (
    <>
      {impact.not_offered.length > 0 && (
        <Notice tone="warn">
          <strong>In no box, so nobody can choose it:</strong>{" "}
          <Listed items={impact.not_offered} most={MOST_NAMED} />
        </Notice>
      )}
      {impact.withdrawn.map(({ object, options }) => (
        <Notice key={object} tone="warn">
          <strong>No longer offered in {object}:</strong>{" "}
          <Listed items={options} most={MOST_NAMED} />
        </Notice>
      ))}
      <NewlyDead impact={impact} />
    </>
  );
}

interface UnaddedProps {
  relationship: Relationship;
  /** Absent while one of its sides is empty. */
  onAdd?: () => void;
  onDiscard: () => void;
}

/** Asks about a relationship that is still in the builder. */
export function Unadded({ relationship: { left, kind, right }, onAdd, onDiscard }: UnaddedProps) {
  return (
    <Notice tone="warn" alert>
      <strong>This relationship is not added yet</strong>
      <p>
        {left.join(" and ") || "…"} {kind} {right.join(", ") || "…"}
      </p>
      <div class="row tight">
        {onAdd && (
          <button type="button" onClick={onAdd}>
            Add it
          </button>
        )}
        <button type="button" onClick={onDiscard}>
          Leave it out
        </button>
      </div>
    </Notice>
  );
}

interface Props extends Closable {
  name: string;
  changes: { add: string[]; drop: string[] };
  /** The children ask something that must be answered first. */
  held: boolean;
  onCommitted: () => void;
  children: ComponentChildren;
}

export function ReviewDialog({ name, changes, held, ...rest }: Props) {
  const isEmpty = changes.add.length + changes.drop.length === 0;
  return (
    <WriteDialog
      title={`Change the options of ${name}`}
      verb="Commit"
      toTypes
      call={held || isEmpty ? null : write.options(name, changes)}
      mustPreview
      preview={(impact) => <Findings impact={impact} />}
      {...rest}
    />
  );
}
