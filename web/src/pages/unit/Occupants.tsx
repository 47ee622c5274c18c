import { useState } from "preact/hooks";
import type { DeepHistoryEntry } from "../../api/objects";
import { objectLink } from "../../app/location";
import { type Bar, Lanes } from "../../time/Lanes";
import { Empty } from "../../ui/states";
import { formatted, naturally } from "../../ui/text";

const STEP = 30;

/** For each position of a unit, the individuals that were fitted there. */
export function Occupants({ name, entries }: { name: string; entries: DeepHistoryEntry[] }) {
  const [count, setCount] = useState(STEP);
  const positions = new Map<string, Map<string, Bar>>();
  for (const { path, object, type, fitted, removed } of entries) {
    if (!path || !fitted) continue;
    const stays = positions.get(path) ?? new Map<string, Bar>();
    positions.set(path, stays);
    if (stays.has(fitted)) continue;
    // A component without a serial number of its own is named after its place.
    const serial = object.startsWith(`${name}.`) ? null : object;
    stays.set(fitted, {
      from: fitted,
      until: removed,
      label: [type, serial].filter(Boolean).join(" · "),
      look: stays.size % 2 ? "odd" : "even",
      href: objectLink(object, "unit"),
    });
  }
  if (positions.size === 0) return <Empty title={`${name} has no serial-numbered components`} />;
  const lanes = [...positions]
    .sort(([a], [b]) => naturally.compare(a, b))
    .map(([title, stays]) => ({ title, bars: [...stays.values()] }));
  return (
    <>
      <Lanes label="The occupants of each position" lanes={lanes.slice(0, count)} />
      {lanes.length > count && (
        <button class="more" onClick={() => setCount(count + 10 * STEP)}>
          Show more ({formatted(lanes.length - count)} left)
        </button>
      )}
    </>
  );
}
