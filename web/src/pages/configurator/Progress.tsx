import { useState } from "preact/hooks";
import { read } from "../../api/calls";
import type { Pairs } from "../../api/client";
import type { Standing } from "../../api/configuring";
import type { ListedObject } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { linkHere, when } from "../../app/location";
import { Select } from "../../ui/fields";
import { Card } from "../../ui/layout";
import { useFirst } from "../../ui/Listed";
import { Loaded, Notice } from "../../ui/states";
import { counted } from "../../ui/text";
import { useWriteBar } from "../../writing/WriteDialog";
import { ACTIONS } from "./choices";
import { Delivery } from "./Delivery";
import type { Take } from "./steps";

const MOST_OPEN = 12;

interface Props {
  record: ListedObject;
  actions: Pairs;
  standing: Standing;
  take: Take;
  onSave: () => void;
  onSeek: (decision: string) => void;
}

function SavedOrder({ name }: { name: string }) {
  return (
    <Loaded from={useAnswer(read.show(name, when()))}>
      {(order) => <Delivery order={order} />}
    </Loaded>
  );
}

/** Completes the product, or takes an earlier completion back. */
function Completion({
  standing: { complete, ranges, filled },
  take,
}: Pick<Props, "standing" | "take">) {
  const [goal, setGoal] = useState("");
  if (complete && filled.length === 0) return null;
  const goals = Object.keys(ranges)
    .filter((path) => ranges[path]?.derived)
    .flatMap(
      (path) =>
        [
          [`minimize ${path}`, `lowest ${path}`],
          [`maximize ${path}`, `highest ${path}`],
        ] as const,
    );
  const [, direction = "complete", path = true] = /^(\w+) (.*)$/s.exec(goal) ?? [];
  return (
    <div class="row tight">
      <button
        disabled={complete && !goal}
        onClick={() => void take(() => ({ fill: { [direction]: path } }))}
      >
        Complete for me
      </button>
      {goals.length > 0 && (
        <Select
          label="How to complete it"
          value={goal}
          onChange={setGoal}
          choices={[["", "with defaults"], ...goals]}
        />
      )}
      {filled.length > 0 && (
        <button class="quiet" onClick={() => void take(() => ({ withdraw: filled }))}>
          Take back {counted(filled.length, "filled choice")}
        </button>
      )}
    </div>
  );
}

/** What is still open, and the ways to finish. */
export function Progress({ record, actions, standing, take, onSave, onSeek }: Props) {
  const open = standing.open_choices;
  const [firstOpen, moreOpen] = useFirst(open, MOST_OPEN);
  const bar = useWriteBar();
  const isSaved = record.role === "configuration" && actions.length === 0;
  const restart = actions.length > 0 && (
    <a class="button quiet" href={linkHere([], ACTIONS)}>
      {record.role === "type" ? "Start over" : "Discard changes"}
    </a>
  );
  return (
    <>
      <Card title="Progress" tools={restart}>
        <div class="padded stack">
          <div role="status">
            {standing.complete ? (
              <Notice tone="good">Complete: this is a valid product.</Notice>
            ) : (
              <strong>{counted(open.length, "open choice")}</strong>
            )}
          </div>
          {!standing.complete && (
            <>
              <div class="row tight">
                {firstOpen.map(({ name }) => (
                  <button
                    key={name}
                    class="tag warn"
                    aria-label={`Go to ${name}`}
                    onClick={() => onSeek(name)}
                  >
                    {name}
                  </button>
                ))}
                {moreOpen}
              </div>
            </>
          )}
          <Completion standing={standing} take={take} />
          {!isSaved && (
            <button class="primary" disabled={!!bar} title={bar || undefined} onClick={onSave}>
              {record.role === "type" ? "Save as an order…" : "Save changes…"}
            </button>
          )}
        </div>
      </Card>
      {isSaved && <SavedOrder name={record.name} />}
    </>
  );
}
