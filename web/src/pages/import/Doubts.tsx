import type { Pairs } from "../../api/client";
import type { FileReport } from "../../api/repository";
import { Notice } from "../../ui/states";
import { capitalised } from "../../ui/text";
import { inFormTerms } from "./reading";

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
            {choices.map(({ label, arguments: given }) => (
              <button
                key={label}
                type="button"
                onClick={() => onSettle(given.map(({ name, value }) => [name, value]))}
              >
                {capitalised(label)}
              </button>
            ))}
          </div>
        </Notice>
      ))}
    </>
  );
}
