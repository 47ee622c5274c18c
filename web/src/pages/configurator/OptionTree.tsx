import { useEffect, useMemo, useState } from "preact/hooks";
import type { Decision } from "../../api/configuring";
import { Filter, Select } from "../../ui/fields";
import { Icon } from "../../ui/Icon";
import { Card, Tag } from "../../ui/layout";
import { matching, outlineOf, unfolded } from "../../ui/outline";
import { Empty } from "../../ui/states";
import { containing, counted, formatted } from "../../ui/text";
import { useFolding } from "../../ui/useFolding";
import { VirtualTree } from "../../ui/VirtualTree";
import { describeBounds } from "./choices";
import { type Controls, isSelected, LOOK_TEXTS } from "./controls";
import { useWording } from "./wording";

const LEVELS_AT_FIRST = 6;

type Line = ReturnType<typeof outlineOf<Decision>>[number];

function linesOf(decisions: Decision[]): Line[] {
  const names = new Set(decisions.map(({ name }) => name));
  const children = new Map<string | null, Decision[]>();
  for (const decision of decisions) {
    const parent = names.has(decision.parent ?? "") ? decision.parent : null;
    if (!children.has(parent)) children.set(parent, []);
    children.get(parent)!.push(decision);
  }
  return outlineOf(children.get(null) ?? [], ({ name }) => children.get(name) ?? []);
}

function Row({ decision, controls }: { decision: Decision; controls: Controls }) {
  const { name } = decision;
  const description = useWording().descriptionOf(name);
  if (decision.kind === "group") {
    return (
      <span class="grow clipped muted">
        {name} · {describeBounds(decision)} {controls.isOpen(name) && <Tag tone="warn">open</Tag>}
      </span>
    );
  }
  const look = controls.lookOf(name);
  return (
    <>
      <button class={`tick-box grow ${look}`} tabIndex={-1} onClick={() => controls.press(name)}>
        <span>
          {isSelected(look) && <Icon name="check" />}
          {look === "rejected" && <Icon name="ban" />}
        </span>
        <span class="clipped" title={description && name}>
          {description ?? name}
        </span>
      </button>
      <span class="muted state">{LOOK_TEXTS[look]}</span>
      {look === "available" ? (
        <button class="quiet" tabIndex={-1} onClick={() => controls.reject(name)}>
          Rule out
        </button>
      ) : (
        <button class="quiet" tabIndex={-1} onClick={() => controls.explain(name)}>
          Why?
        </button>
      )}
    </>
  );
}

interface Props {
  decisions: Decision[];
  controls: Controls;
  sought?: { name: string };
}

/** The options of a model that is too large for a form. */
export function OptionTree({ decisions, controls, sought }: Props) {
  const [filter, setFilter] = useState("");
  const [only, setOnly] = useState("");
  const { isOpen, toggle } = useFolding<Line>(LEVELS_AT_FIRST);
  const lines = useMemo(() => linesOf(decisions), [decisions]);
  const wording = useWording();
  const narrowed = filter !== "" || only !== "";

  useEffect(() => {
    if (!sought || !decisions.some(({ name }) => name === sought.name)) return;
    setFilter(sought.name);
    setOnly("");
  }, [sought, decisions]);

  const visible = useMemo(() => {
    if (!narrowed) return unfolded(lines, isOpen);
    const matches = containing(filter);
    const isWanted = ({ name, kind, parent }: Decision) =>
      only === "open"
        ? controls.isOpen(parent ?? "")
        : !only || (kind === "option" && only.split(" ").includes(controls.lookOf(name)));
    return matching(
      lines,
      ({ node }) =>
        (matches(`${node.name} ${wording.descriptionOf(node.name) ?? ""}`) ||
          node.parent === filter) &&
        isWanted(node),
    );
  }, [lines, isOpen, narrowed, filter, only, controls, wording]);

  function onKey(key: string, { node: { name, kind } }: Line) {
    if (kind === "group") return false;
    if (key === " " || key === "Enter") controls.press(name);
    else if (key === "-") controls.reject(name);
    else if (key === "?") controls.explain(name);
    else return false;
    return true;
  }

  const { selected, selectable, not_selectable: unavailable, undecided } = controls.standing;
  const states = [
    [
      "",
      `All ${counted(selected.length + selectable.length + unavailable.length + undecided.length, "option")}`,
    ],
    ["chosen rejected", "My choices"],
    ["open", "Open choices"],
    ["chosen filled implied", `Selected (${formatted(selected.length)})`],
    ["available", `Available (${formatted(selectable.length)})`],
    ["unavailable rejected", `Unavailable (${formatted(unavailable.length)})`],
  ] as const;
  return (
    <Card
      title="Options"
      tools={
        <>
          <Filter label="Find an option" value={filter} onChange={setFilter} />
          <Select label="Show" choices={states} value={only} onChange={setOnly} />
        </>
      }
    >
      {visible.length === 0 ? (
        <Empty title="No option matches" />
      ) : (
        <VirtualTree
          label="Options"
          lines={visible}
          isOpen={(line) => (line.branch && !narrowed ? isOpen(line) : undefined)}
          onToggle={toggle}
          onKey={onKey}
        >
          {(line) => <Row decision={line.node} controls={controls} />}
        </VirtualTree>
      )}
      <footer class="pager muted">
        Arrows move. <kbd>Space</kbd> selects or withdraws, <kbd>-</kbd> rules out, <kbd>?</kbd>{" "}
        says why.
      </footer>
    </Card>
  );
}
