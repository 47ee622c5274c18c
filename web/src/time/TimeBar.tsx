import { useState } from "preact/hooks";
import { read } from "../api/calls";
import { useAnswer } from "../api/useAnswer";
import { useApp } from "../app/context";
import { setParameters, when } from "../app/location";
import { ChangeSwitch, usePendingChanges } from "../pages/changes/ChangeSwitch";
import { Icon } from "../ui/Icon";
import { exactly, micros, shown } from "./instants";
import { Timeline } from "./Timeline";
import { WhenInput } from "./WhenInput";

function KnownAt() {
  const { known } = when();
  const [open, setOpen] = useState(false);
  const commits = useAnswer(open || known ? read.log({ known, limit: 1 }) : null);
  const commit = commits.answer?.body[0];
  if (!open && !known) {
    return (
      <button
        class="quiet"
        title="See what the repository said at an earlier commit"
        onClick={() => setOpen(true)}
      >
        <Icon name="history" /> As known at…
      </button>
    );
  }
  function close() {
    setOpen(false);
    setParameters({ known: "", offset: "" });
  }
  return (
    <div
      class="row tight"
      title={commit && `${commit.commit}, recorded ${shown(commit.recorded)} by ${commit.author}`}
    >
      <span class="caption">As known at</span>
      <WhenInput
        label="As known at"
        placeholder="Date, or c12"
        commits
        value={known}
        onChange={(known) => setParameters({ known, offset: "" })}
      />
      <button class="plain" aria-label="Back to the latest commit" onClick={close}>
        <Icon name="close" />
      </button>
    </div>
  );
}

/** The one date control. Its timeline marks the changes of `object`, or else of everything. */
export function TimeBar({ object }: { object?: string }) {
  const now = useApp().now();
  const { at, known, change } = when();
  const changes = useAnswer(read.timeline({ object, known, change })).answer?.body.changes ?? [];

  const pending = usePendingChanges();
  // Inside a change, pages show its date unless another is asked for.
  const planned = pending.find(({ name }) => name === change)?.effective;
  const cursor = micros(at || (planned ?? "")) || now;
  const mode = change ? "inside-change" : at || known ? "travelling" : "";
  // A list may be shorter on another date, so it starts again at its first page.
  const go = (to: string) => setParameters({ at: exactly(to), offset: "" });
  const previous = changes.findLast((change) => micros(change.at) < cursor);
  const next = changes.find((change) => micros(change.at) > cursor);

  return (
    <section class={`time-bar ${mode}`} aria-label="Date control">
      <div class="row tight">
        <span class="caption">Effective</span>
        <WhenInput
          label="Effective date"
          placeholder={planned ? shown(planned) : "Now"}
          present={planned ? "now" : ""}
          value={at}
          onChange={go}
        />
        <button
          class="plain"
          aria-label="Previous change"
          title="Previous change"
          disabled={!previous}
          onClick={() => previous && go(previous.at)}
        >
          <Icon name="left" />
        </button>
        <button
          class="plain"
          aria-label="Next change"
          title="Next change"
          disabled={!next}
          onClick={() => next && go(next.at)}
        >
          <Icon name="right" />
        </button>
        <button class="quiet" disabled={!at} onClick={() => go("")}>
          {planned ? "Its date" : "Now"}
        </button>
      </div>
      <Timeline
        changes={changes}
        now={now}
        cursor={cursor}
        onChange={go}
        onStep={(forward) => {
          const to = forward ? (next?.at ?? "") : previous?.at;
          if (to !== undefined) go(to);
        }}
      />
      <KnownAt />
      <ChangeSwitch pending={pending} />
    </section>
  );
}
