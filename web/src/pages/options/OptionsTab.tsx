import { useEffect, useState } from "preact/hooks";
import { read } from "../../api/calls";
import type { Description, Relationship } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { when } from "../../app/location";
import { Card } from "../../ui/layout";
import { Loaded, Notice } from "../../ui/states";
import { counted, formatted } from "../../ui/text";
import { WriteButton } from "../../writing/WriteDialog";
import type { TabProps } from "../tab";
import { Catalogue } from "./Catalogue";
import {
  atTop,
  classesOf,
  classify,
  type Draft,
  NO_CHANGES,
  toArguments,
  withdrawnBy,
} from "./draft";
import { DropZone, type Place, ZoneItem } from "./dragging";
import { BLANK, RelationshipBuilder } from "./RelationshipBuilder";
import { Relationships } from "./Relationships";
import { ReviewDialog } from "./ReviewDialog";

const MOST_IN_A_ZONE = 200;
const CLASSES = [
  ["included", "Included", "In every product, unless something removes it"],
  ["required", "Required", "A group from which the customer must choose"],
  ["optional", "Optional", "The customer may add it"],
] as const;

/** By type. A draft outlives a look at another page. */
const drafts = new Map<string, Draft>();

function useWarningOnLeave(active: boolean) {
  useEffect(() => {
    if (!active) return;
    const warn = (event: Event) => event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [active]);
}

function Editor({ type }: { type: Description }) {
  const [draft, setDraft] = useState(drafts.get(type.name) ?? NO_CHANGES);
  drafts.set(type.name, draft);
  const [building, setBuilding] = useState<Relationship>(BLANK);
  const [picked, setPicked] = useState<string>();
  const [lastMove, setLastMove] = useState("");
  const classes = classesOf(draft, type);
  const changes = toArguments(draft, type);
  const count = changes.add.length + changes.drop.length;
  useWarningOnLeave(count > 0);

  function put(name: string, place: Place) {
    if (place === "left" || place === "right") {
      setBuilding((old) => ({ ...old, [place]: [...new Set([...old[place], name])] }));
    } else {
      setDraft((old) => classify(old, type, name, place));
    }
    setLastMove(`${name}: ${place}`);
  }

  function zone([kind, title, hint]: (typeof CLASSES)[number]) {
    const members = [...classes].filter(([, each]) => each.kind === kind);
    return (
      <DropZone key={kind} place={kind} title={title} hint={hint} picked={picked} onDrop={put}>
        {members.slice(-MOST_IN_A_ZONE).map(([name, { inheritedFrom, isNew }]) => (
          <ZoneItem
            key={name}
            name={name}
            isNew={isNew}
            note={inheritedFrom && `from ${inheritedFrom}`}
            onRemove={inheritedFrom ? undefined : () => setDraft(classify(draft, type, name, null))}
          />
        ))}
        {members.length > MOST_IN_A_ZONE && (
          <li class="muted">and {formatted(members.length - MOST_IN_A_ZONE)} more</li>
        )}
      </DropZone>
    );
  }

  return (
    <div class="columns aside-left maintenance">
      <Catalogue
        type={type}
        draft={draft}
        classes={classes}
        onDraft={setDraft}
        onPick={setPicked}
        onPut={put}
      />
      <div class="stack">
        <Card title={`What ${type.name} offers`}>
          <div class="padded stack">
            <div class="columns thirds">{CLASSES.map(zone)}</div>
            {atTop(type.classifications).length === 0 && classes.size > 0 ? (
              <Notice tone="warn">
                So far {type.name} offered every option. From now on it offers only those that you
                put here.
              </Notice>
            ) : (
              <p class="muted">
                {classes.size > 0
                  ? "Whatever is in none of these is unavailable."
                  : "While these are empty, every option is available."}
              </p>
            )}
          </div>
        </Card>
        <RelationshipBuilder
          relationship={building}
          picked={picked}
          onChange={setBuilding}
          onPut={put}
          onAdd={() => {
            setDraft({ ...draft, relationships: [...draft.relationships, building] });
            setBuilding(BLANK);
          }}
        />
        <Relationships type={type} draft={draft} onDraft={setDraft} />
        <div class={`card row action-bar ${count ? "pending" : ""}`}>
          <span class={count ? "grow strong" : "grow muted"}>
            {count ? `${counted(count, "change")} not committed yet` : "No changes yet"}
          </span>
          <span class="unseen" role="status">
            {lastMove}
          </span>
          <button disabled={!count} onClick={() => setDraft(NO_CHANGES)}>
            Discard
          </button>
          <WriteButton
            label="Review and commit…"
            class="primary"
            bar={count ? "" : "Change something first."}
          >
            {(close) => (
              <ReviewDialog
                name={type.name}
                changes={changes}
                withdrawn={withdrawnBy(draft, type)}
                onCommitted={() => setDraft(NO_CHANGES)}
                onClose={close}
              />
            )}
          </WriteButton>
        </div>
      </div>
    </div>
  );
}

/** Maintains a product's options without the modelling language. */
export function OptionsTab({ record }: TabProps) {
  return (
    <Loaded from={useAnswer(read.show(record.name, when()))}>
      {(type) => <Editor type={type} />}
    </Loaded>
  );
}
