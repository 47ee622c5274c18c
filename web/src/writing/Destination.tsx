import { listChanges, PENDING } from "../api/changes";
import { useAnswer } from "../api/useAnswer";
import { parameter, setParameters } from "../app/location";
import { SelectField } from "../ui/fields";

/**
 * Whether a write to types is committed or goes into a change. Picking a change enters it, so that
 * the page under the form shows what the write builds on.
 */
export function Destination() {
  const pending = useAnswer(listChanges({ state: PENDING, limit: "all" })).answer?.body ?? [];
  if (pending.length === 0) return null;
  const changes = pending.map(
    ({ name, title }) => [name, title ? `${name}: ${title}` : name] as const,
  );
  return (
    <SelectField
      label="Goes into"
      choices={[["", "The repository, at once"], ...changes]}
      value={parameter("change")}
      onChange={(change) => setParameters({ change, at: "" })}
    />
  );
}
