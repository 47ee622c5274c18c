import { useMemo, useState } from "preact/hooks";
import type { Description } from "../../api/objects";
import { Filter } from "../../ui/fields";
import { Icon } from "../../ui/Icon";
import { Card, Tag } from "../../ui/layout";
import { matching, outlineOf, unfolded } from "../../ui/outline";
import { Empty } from "../../ui/states";
import { containing } from "../../ui/text";
import { useFolding } from "../../ui/useFolding";
import { VirtualTree } from "../../ui/VirtualTree";
import { atTop, type Classified, type Draft, declarationsOf } from "./draft";
import { draggable, type Place, placeOfKey } from "./dragging";
import { NewItemDialog } from "./NewItemDialog";

type Line = ReturnType<typeof outlineOf<string>>[number];

interface Props {
  type: Description;
  draft: Draft;
  classes: Map<string, Classified>;
  onDraft: (draft: Draft) => void;
  onPick: (name: string) => void;
  /** Takes a new option or group out again, or marks or unmarks a stored one to go. */
  onRemove: (name: string) => void;
  onPut: (name: string, place: Place) => void;
}

function linesOf(type: Description, options: Draft["options"], newGroups: Draft["groups"]): Line[] {
  const groups = new Map(
    [...atTop(type.groups), ...newGroups].map(({ name, members }) => [name, members]),
  );
  const members = new Set([...groups.values()].flat());
  const names = new Set([
    ...groups.keys(),
    ...atTop(type.options).map(({ name }) => name),
    ...options,
  ]);
  return outlineOf(
    [...names].filter((name) => !members.has(name)),
    (name) => groups.get(name) ?? [],
  );
}

/** The options and groups that the type has or inherits. */
export function Catalogue({ type, draft, classes, onDraft, onPick, onRemove, onPut }: Props) {
  const [filter, setFilter] = useState("");
  const [adding, setAdding] = useState(false);
  const { isOpen, toggle } = useFolding<Line>(Infinity);
  const lines = useMemo(
    () => linesOf(type, draft.options, draft.groups),
    [type, draft.options, draft.groups],
  );
  const visible = useMemo(() => {
    const matches = containing(filter);
    return filter ? matching(lines, ({ node }) => matches(node)) : unfolded(lines, isOpen);
  }, [lines, filter, isOpen]);

  const declared = useMemo(() => declarationsOf(type), [type]);
  const isRemovable = (name: string) => declared.get(name)?.own ?? true;
  const goes = (name: string) => draft.dropped.includes(declared.get(name)?.source ?? "");

  function onKey(key: string, { node }: Line) {
    const place = placeOfKey(key);
    if (place) onPut(node, place);
    else if (key === " " || key === "Enter") onPick(node);
    else if (key === "Delete" && isRemovable(node)) onRemove(node);
    else return false;
    return true;
  }

  return (
    <Card
      title="Options and groups"
      tools={
        <button class="quiet" onClick={() => setAdding(true)}>
          <Icon name="plus" /> New option…
        </button>
      }
    >
      <div class="toolbar">
        <Filter label="Find an option" value={filter} onChange={setFilter} />
      </div>
      {visible.length === 0 ? (
        <Empty title={filter ? "No option matches" : "No options yet"} />
      ) : (
        <VirtualTree
          label="Options and groups"
          lines={visible}
          isOpen={(line) => (line.branch && !filter ? isOpen(line) : undefined)}
          onToggle={toggle}
          onKey={onKey}
        >
          {({ node, branch }) => (
            <span class="grow handle-row" {...draggable(node)} onClick={() => onPick(node)}>
              <Icon name="grip" />
              <span class={branch ? "grow clipped strong" : "grow clipped"}>{node}</span>
              {goes(node) ? (
                <Tag tone="bad">removed</Tag>
              ) : (
                classes.has(node) && <Tag>{classes.get(node)?.kind}</Tag>
              )}
              {isRemovable(node) && (
                <button
                  class="plain"
                  tabIndex={-1}
                  aria-label={`${goes(node) ? "Keep" : "Remove"} ${node}`}
                  onClick={(event) => {
                    event.stopPropagation();
                    onRemove(node);
                  }}
                >
                  <Icon name={goes(node) ? "undo" : "close"} />
                </button>
              )}
            </span>
          )}
        </VirtualTree>
      )}
      <footer class="pager muted">
        Drag one to a box, or move to it with the arrows and press <kbd>1</kbd> to <kbd>5</kbd>.
      </footer>
      {adding && (
        <NewItemDialog
          taken={lines.map(({ node }) => node)}
          draft={draft}
          onDraft={onDraft}
          onClose={() => setAdding(false)}
        />
      )}
    </Card>
  );
}
