import type { ChangeSummary } from "../../api/answers";
import { listChanges, PENDING } from "../../api/changes";
import { useAnswer } from "../../api/useAnswer";
import { parameter, setParameters } from "../../app/location";
import { Select } from "../../ui/fields";
import { changeLink } from "./ChangeLink";

/** The changes that can be worked in. */
export function usePendingChanges(): ChangeSummary[] {
  const call = listChanges({ state: PENDING, known: parameter("known"), limit: "all" });
  return useAnswer(call).answer?.body ?? [];
}

/** While it is set, every page shows the change as released, and writes to types go into it. */
export function ChangeSwitch({ pending }: { pending: ChangeSummary[] }) {
  const change = parameter("change");
  if (pending.length === 0 && !change) return null;
  const choices = pending.map(({ name, title }): [string, string] => [
    name,
    title ? `${name}: ${title}` : name,
  ]);
  if (change && !pending.some(({ name }) => name === change)) choices.push([change, change]);
  return (
    <div class="row tight change-switch">
      <span class="caption">Inside</span>
      <Select
        label="Work inside a change"
        value={change}
        choices={[["", "no change"], ...choices]}
        onChange={(change) => setParameters({ change, at: "", offset: "" })}
      />
      {change && <a href={changeLink(change)}>Review</a>}
    </div>
  );
}
