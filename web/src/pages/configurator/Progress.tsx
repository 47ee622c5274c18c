import { useState } from "preact/hooks";
import { read } from "../../api/calls";
import type { Pairs } from "../../api/client";
import type { Standing } from "../../api/configuring";
import type { ObjectRecord } from "../../api/objects";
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
import type { Take } from "./useConfigurator";

const MOST_OPEN = 12;

interface Props {
  record: ObjectRecord;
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

/** What is still open, and the ways to finish. */
export function Progress({ record, actions, standing, take, onSave, onSeek }: Props) {
  const [minimize, setMinimize] = useState("");
  const open = standing.open_choices;
  const [firstOpen, moreOpen] = useFirst(open, MOST_OPEN);
  const bar = useWriteBar();
  const isSaved = record.role === "configuration" && actions.length === 0;
  const goals = Object.entries(standing.ranges).filter(([, range]) => range.derived);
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
              <div class="row tight">
                <button onClick={() => void take(() => ({ fill: { complete: true, minimize } }))}>
                  Complete for me
                </button>
                {goals.length > 0 && (
                  <Select
                    label="How to complete it"
                    value={minimize}
                    onChange={setMinimize}
                    choices={[
                      ["", "with defaults"],
                      ...goals.map(([path]) => [path, `lowest ${path}`] as const),
                    ]}
                  />
                )}
              </div>
            </>
          )}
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
