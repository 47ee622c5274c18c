import { useState } from "preact/hooks";
import { read, write } from "../../api/calls";
import type { Pairs } from "../../api/client";
import type { Standing } from "../../api/configuring";
import type { ObjectRecord } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { linkHere, navigate, objectLink, when } from "../../app/location";
import { Select, TextField } from "../../ui/fields";
import { Card } from "../../ui/layout";
import { Loaded, Notice } from "../../ui/states";
import { counted, formatted } from "../../ui/text";
import { type Closable, WriteButton, WriteDialog } from "../../writing/WriteDialog";
import { ACTIONS } from "./choices";
import { Delivery } from "./Delivery";
import type { Plan } from "./useConfigurator";

const MOST_OPEN = 12;

interface Props {
  record: ObjectRecord;
  actions: Pairs;
  standing: Standing;
  take: (plan: Plan) => void;
  onSeek: (decision: string) => void;
}

function SaveDialog({ record, actions, onClose }: Closable & Pick<Props, "record" | "actions">) {
  const isOrder = record.role === "configuration";
  const [typed, setTyped] = useState(isOrder ? record.name : "");
  const name = typed.trim();
  return (
    <WriteDialog
      title="Save the order"
      verb="Save"
      call={name ? write.save(record.name, [...actions, ["save", name]]) : null}
      onCommitted={() => navigate(objectLink(name, "configure"))}
      onClose={onClose}
    >
      <TextField label="Name of the order" value={typed} onChange={setTyped} required autofocus />
      {isOrder && (
        <p class="muted">
          Another name makes a new order. A change voids the approvals given so far.
        </p>
      )}
    </WriteDialog>
  );
}

function SavedOrder({ name }: { name: string }) {
  return (
    <Loaded from={useAnswer(read.show(name, when()))}>
      {(order) => <Delivery order={order} />}
    </Loaded>
  );
}

/** What is still open, and the ways to finish. */
export function Progress({ record, actions, standing, take, onSeek }: Props) {
  const [minimize, setMinimize] = useState("");
  const open = standing.open_choices;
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
                {open.slice(0, MOST_OPEN).map(({ name }) => (
                  <button
                    key={name}
                    class="tag warn"
                    aria-label={`Go to ${name}`}
                    onClick={() => onSeek(name)}
                  >
                    {name}
                  </button>
                ))}
                {open.length > MOST_OPEN && (
                  <span class="muted">and {formatted(open.length - MOST_OPEN)} more</span>
                )}
              </div>
              <div class="row tight">
                <button onClick={() => take(() => ({ fill: { complete: true, minimize } }))}>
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
            <WriteButton
              label={record.role === "type" ? "Save as an order…" : "Save changes…"}
              class="primary"
            >
              {(close) => <SaveDialog record={record} actions={actions} onClose={close} />}
            </WriteButton>
          )}
        </div>
      </Card>
      {isSaved && <SavedOrder name={record.name} />}
    </>
  );
}
