import { write } from "../../api/calls";
import type { OptionsImpact } from "../../api/repository";
import { Notice } from "../../ui/states";
import { counted, listed } from "../../ui/text";
import { type Closable, WriteDialog } from "../../writing/WriteDialog";

function NewlyDead({ impact }: { impact: OptionsImpact }) {
  if (impact.newly_dead.length === 0)
    return <Notice tone="good">No offered option becomes impossible to choose.</Notice>;
  return (
    <>
      {impact.newly_dead.map(({ object, void: isVoid, options, undecided }) => (
        <Notice key={object} tone={isVoid ? "bad" : "warn"}>
          {isVoid && <strong>{object} would have no valid product at all.</strong>}
          {options.length > 0 && (
            <p>
              <strong>
                {counted(options.length, "newly dead option")} in {object}:
              </strong>{" "}
              {listed(options, options.length, 30)}
            </p>
          )}
          {undecided.length > 0 && (
            <p>
              Time ran out in {object} for {listed(undecided)}.
            </p>
          )}
        </Notice>
      ))}
    </>
  );
}

interface Props extends Closable {
  name: string;
  changes: { add: string[]; drop: string[] };
  /** The options that it would stop offering. */
  withdrawn: string[];
  onCommitted: () => void;
}

export function ReviewDialog({ name, changes, withdrawn, ...handlers }: Props) {
  const plain = (source: string) =>
    source.replace(/`((?:[^`]|``)*)`/g, (_, name: string) => name.replaceAll("``", "`"));
  return (
    <WriteDialog
      title={`Change the options of ${name}`}
      verb="Commit"
      call={write.options(name, changes)}
      mustPreview
      preview={(impact) => <NewlyDead impact={impact} />}
      {...handlers}
    >
      <ul class="difference stack tight">
        {changes.drop.map((source) => (
          <li key={source}>
            <del>− {plain(source)}</del>
          </li>
        ))}
        {changes.add.map((source) => (
          <li key={source}>
            <ins>+ {plain(source)}</ins>
          </li>
        ))}
      </ul>
      {withdrawn.length > 0 && (
        <Notice tone="warn">
          <strong>No longer offered:</strong> {listed(withdrawn, withdrawn.length, 30)}
        </Notice>
      )}
    </WriteDialog>
  );
}
