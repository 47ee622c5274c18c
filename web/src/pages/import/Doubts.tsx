import type { Pairs } from "../../api/client";
import type { FileReport, ImportChoice } from "../../api/repository";
import { Notice } from "../../ui/states";
import { capitalised } from "../../ui/text";
import { inFormTerms, labelOf } from "./reading";

function Way({ choice, onSettle }: { choice: ImportChoice; onSettle: (given: Pairs) => void }) {
  const given: Pairs = choice.arguments.map(({ name, value }) => [name, value]);
  const [asked] = given.find(([, value]) => value === "NAME") ?? [];
  if (asked)
    return (
      <p>
        If {choice.label}, fill in “{labelOf(asked)}”.
      </p>
    );
  return (
    <button type="button" onClick={() => onSettle(given)}>
      {capitalised(choice.label)}
    </button>
  );
}

/** What the file does not settle, each with the ways to settle it. */
export function Doubts({
  doubts,
  onSettle,
}: {
  doubts: FileReport["doubts"];
  onSettle: (given: Pairs) => void;
}) {
  return (
    <>
      {doubts.map(({ question, choices }) => (
        <Notice key={question} tone="warn">
          <p>{capitalised(inFormTerms(question))}</p>
          <div class="row tight">
            {choices.map((choice) => (
              <Way key={choice.label} choice={choice} onSettle={onSettle} />
            ))}
          </div>
        </Notice>
      ))}
    </>
  );
}
