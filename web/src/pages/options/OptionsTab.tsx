import { useState } from "preact/hooks";
import { read } from "../../api/calls";
import type { Description, Relationship } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { when } from "../../app/location";
import { Card } from "../../ui/layout";
import { FirstItems } from "../../ui/Listed";
import { Loaded, Notice } from "../../ui/states";
import { counted } from "../../ui/text";
import { useDraft } from "../../writing/useDraft";
import { WriteButton } from "../../writing/WriteDialog";
import type { TabProps } from "../tab";
import { Catalogue } from "./Catalogue";
import {
  atTop,
  classesOf,
  classify,
  NO_CHANGES,
  toArguments,
  declarationsOf,
  without,
  withoutMention,
} from "./draft";
import { DropZone, type Place, ZoneItem } from "./dragging";
import { BLANK, RelationshipBuilder } from "./RelationshipBuilder";
import { Relationships } from "./Relationships";
import { ReviewDialog, Unadded } from "./ReviewDialog";

const MOST_IN_A_ZONE = 200;
const CLASSES = [
  ["included", "Included", "In every product, unless something removes it"],
  ["required", "Required", "A group from which the customer must choose"],
  ["optional", "Optional", "The customer may add it"],
] as const;

function Editor({ type }: { type: Description }) {
  const [draft, setDraft] = useDraft(`options of ${type.name}`, NO_CHANGES);
  const [building, setBuilding] = useDraft<Relationship>(`relationship of ${type.name}`, BLANK);
  const [picked, setPicked] = useState<string>();
  const [lastMove, setLastMove] = useState("");
  const classes = classesOf(draft, type);
  const changes = toArguments(draft, type);
  const count = changes.add.length + changes.drop.length;
  const isBegun = building.left.length + building.right.length > 0;
  const isFinished = building.left.length > 0 && building.right.length > 0;

  function addRelationship() {
    setDraft({ ...draft, relationships: [...draft.relationships, building] });
    setBuilding(BLANK);
  }

  function remove(name: string) {
    const source = declarationsOf(type).get(name)?.source;
    const others = draft.dropped.filter((each) => each !== source);
    if (!source) setDraft(without(draft, name));
    else
      setDraft({
        ...draft,
        dropped: draft.dropped.includes(source) ? others : [...others, source],
      });
    if (isBegun) setBuilding(withoutMention(building, name));
    setPicked(undefined);
  }

  function discard() {
    setDraft(NO_CHANGES);
    setBuilding(BLANK);
  }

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
        <FirstItems
          items={members.sort(([, a], [, b]) => Number(!a.isNew) - Number(!b.isNew))}
          most={MOST_IN_A_ZONE}
        >
          {([name, { inheritedFrom, isNew }]) => (
            <ZoneItem
              key={name}
              name={name}
              isNew={isNew}
              note={inheritedFrom && `from ${inheritedFrom}`}
              onRemove={
                inheritedFrom ? undefined : () => setDraft(classify(draft, type, name, null))
              }
            />
          )}
        </FirstItems>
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
        onRemove={remove}
        onPut={put}
      />
      <div class="stack">
        <Card title={`What ${type.name} offers`}>
          <div class="padded stack">
            <div class="columns thirds">{CLASSES.map(zone)}</div>
            {atTop(type.classifications).length === 0 && classes.size > 0 ? (
              <Notice tone="warn">
                So far {type.name} offered every option. From now on it offers only those that you
                put here. The types under it offer those too, beside any that they list themselves.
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
          onAdd={addRelationship}
        />
        <Relationships type={type} draft={draft} onDraft={setDraft} />
        <div class={`card row action-bar ${count ? "pending" : ""}`}>
          <span class={count ? "grow strong" : "grow muted"}>
            {count ? `${counted(count, "change")} not committed yet` : "No changes yet"}
          </span>
          <span class="unseen" role="status">
            {lastMove}
          </span>
          <button disabled={!count && !isBegun} onClick={discard}>
            Discard
          </button>
          <WriteButton
            label="Review and commit…"
            class="primary"
            bar={count || isFinished ? "" : "Change something first."}
          >
            {(close) => (
              <ReviewDialog
                name={type.name}
                changes={changes}
                held={isBegun}
                onCommitted={discard}
                onClose={close}
              >
                {isBegun && (
                  <Unadded
                    relationship={building}
                    onAdd={isFinished ? addRelationship : undefined}
                    onDiscard={() => setBuilding(BLANK)}
                  />
                )}
              </ReviewDialog>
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
