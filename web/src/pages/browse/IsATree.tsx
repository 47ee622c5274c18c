import { useState } from "preact/hooks";
import { read } from "../../api/calls";
import type { ListedObject } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { when } from "../../app/location";
import { Icon } from "../../ui/Icon";
import { Described, homeOf, RoleTag } from "../../ui/objects";
import { Loaded } from "../../ui/states";

const STEP = 200;

function Node({ record }: { record: ListedObject }) {
  const [open, setOpen] = useState(false);
  return (
    <li>
      <div class="node">
        <button
          class="plain"
          aria-expanded={open}
          aria-label={`What is under ${record.name}`}
          disabled={record.role === "individual"}
          onClick={() => setOpen(!open)}
        >
          <Icon name={open ? "down" : "right"} />
        </button>
        <a class="clipped" title={record.description ?? undefined} href={homeOf(record)}>
          {record.name}
          <Described of={record} />
        </a>
        {(record.abstract || record.role !== "type") && <RoleTag of={record} />}
      </div>
      {open && <IsATree parent={record.name} />}
    </li>
  );
}

/** The objects directly under `parent`, or the types at the root. Families come first. */
export function IsATree({ parent }: { parent?: string }) {
  const [count, setCount] = useState(STEP);
  const place = parent ? { parent } : { roots: true, role: "type" };
  const children = useAnswer(read.list({ ...place, limit: count + 1, ...when() }));
  const rank = (record: ListedObject) => (record.abstract ? 0 : record.role === "type" ? 1 : 2);
  return (
    <Loaded from={children}>
      {(records) => (
        <ul class="is-a">
          {records
            .slice(0, count)
            .sort((a, b) => rank(a) - rank(b))
            .map((record) => (
              <Node key={record.name} record={record} />
            ))}
          {records.length === 0 && (
            <li class="muted node">{parent ? "Nothing under it" : "No types on this date"}</li>
          )}
          {records.length > count && (
            <li>
              <button class="more" onClick={() => setCount(count + STEP)}>
                Show more
              </button>
            </li>
          )}
        </ul>
      )}
    </Loaded>
  );
}
