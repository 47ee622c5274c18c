import { useState } from "preact/hooks";
import { listChanges, openChange, PENDING } from "../../api/changes";
import { withArguments } from "../../api/client";
import { useAnswer } from "../../api/useAnswer";
import { useTitle } from "../../app/context";
import { navigate, parameter, setParameters } from "../../app/location";
import { WhenInput } from "../../time/WhenInput";
import { Field, Segments, TextField } from "../../ui/fields";
import { Downloads, PageHeading } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { type Closable, WriteButton } from "../../writing/WriteDialog";
import { changeLink } from "./ChangeLink";
import { ChangeTable, useWaitingForMe } from "./ChangeTable";
import { StepDialog } from "./StepDialog";

const VIEWS = [
  ["", "Pending"],
  ["mine", "Waiting for me"],
  ["released", "Released"],
  ["cancelled", "Cancelled"],
] as const;

function OpenDialog({ onClose }: Closable) {
  const [name, setName] = useState("");
  const [date, setDate] = useState("");
  return (
    <StepDialog
      title="Open a change"
      verb="Open"
      reason="Title"
      call={name.trim() ? openChange({ name: name.trim(), at: date }) : null}
      onTaken={() => navigate(changeLink(name.trim(), { change: name.trim(), at: "" }))}
      onClose={onClose}
    >
      <div class="row fields">
        <TextField label="Name" placeholder="ECO-1" autofocus value={name} onChange={setName} />
        <Field label="Takes effect">
          <WhenInput
            label="Takes effect"
            placeholder="On release"
            value={date}
            onChange={setDate}
          />
        </Field>
      </div>
    </StepDialog>
  );
}

export function ChangesPage() {
  useTitle("Changes");
  const view = VIEWS.find(([value]) => value === parameter("show"))?.[0] ?? "";
  const mine = useWaitingForMe();
  const call =
    view === "mine" ? mine : listChanges({ state: view || PENDING, known: parameter("known") });
  const changes = useAnswer(withArguments(call, { limit: "all" }));
  return (
    <>
      <PageHeading title="Changes">
        A change holds edits to types for review. Nothing in it is binding until it is released.
      </PageHeading>
      <section class="card" aria-label="Changes">
        <div class="toolbar">
          <Segments
            label="Which changes"
            value={view}
            choices={VIEWS}
            onChange={(show) => setParameters({ show })}
          />
          <span class="grow" />
          <Downloads of={call} />
          <WriteButton label="Open a change…" class="primary">
            {(close) => <OpenDialog onClose={close} />}
          </WriteButton>
        </div>
        <Loaded from={changes}>
          {(found) =>
            found.length === 0 ? (
              <Empty title={view === "mine" ? "No change is waiting for you" : "There are none"} />
            ) : (
              <ChangeTable changes={found.toReversed()} />
            )
          }
        </Loaded>
      </section>
    </>
  );
}
