// What a page shows besides its data: waiting, nothing, a remark, a failure.

import type { ComponentChildren } from "preact";
import type { Answer, Failure } from "../api/client";
import type { Pending } from "../api/useAnswer";
import { link } from "../app/location";
import { Icon } from "./Icon";
import { inPlainWords, isForTheTerminal, withoutCommands } from "./plainWords";
import { Prose, useObjectsIn } from "./Prose";

export type Tone = "good" | "info" | "warn" | "bad";

const ICONS = { good: "check", info: "info", warn: "alert", bad: "alert" } as const;
const HEADINGS: Record<string, string> = {
  "bad-input": "This could not be read",
  "unknown-name": "Not found",
  refused: "Not possible",
  forbidden: "Not allowed",
  "too-large": "Too large",
  "repository-failed": "The repository failed",
  unavailable: "The server could not finish",
  unreachable: "No connection",
  "outcome-unknown": "No answer",
  "file-changed": "The file has changed",
  conflict: "Someone else came first",
};

/** The failures that may be gone at the next try. */
const PASSING = ["unreachable", "unavailable", "outcome-unknown", "unexpected"];

const ABOUT_OBJECTS = ["refused", "bad-input", "unknown-name", "conflict"];

export function Spinner() {
  return <div class="spinner" role="progressbar" aria-label="Loading" />;
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }) {
  return (
    <div class="empty">
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}

export function NoSuchPage() {
  return (
    <Empty title="There is no such page">
      <a href={link("/browse")}>Browse the repository</a>
    </Empty>
  );
}

interface NoticeProps {
  tone: Tone;
  /** Read out at once by a screen reader. */
  alert?: boolean;
  action?: ComponentChildren;
  children: ComponentChildren;
}

export function Notice({ tone, alert, action, children }: NoticeProps) {
  return (
    <div class={`notice ${tone}`} role={alert ? "alert" : undefined}>
      <Icon name={ICONS[tone]} />
      <div class="grow">{children}</div>
      {action}
    </div>
  );
}

export function Notes({ notes, tone = "info" }: { notes: string[]; tone?: Tone }) {
  return (
    <>
      {notes.map((note) => (
        <Notice key={note} tone={tone}>
          <Prose text={withoutCommands(note)} />
        </Notice>
      ))}
    </>
  );
}

/** What the server says against a request, with links to the objects and controls for the remedies. */
function Explanation({ failure: { message, hint, remedies } }: { failure: Failure }) {
  // A message of several lines shows a place in a file, and relies on its columns.
  const isExcerpt = /\n +\^/.test(message);
  const objects = useObjectsIn(isExcerpt ? "" : `${message} ${hint ?? ""}`);
  const replaced = remedies.map(({ words }) => words);
  return (
    <>
      {isExcerpt ? (
        <pre>{inPlainWords(message)}</pre>
      ) : (
        <p class="lines">
          <Prose text={message} objects={objects} remedies={remedies} />
        </p>
      )}
      {hint && !isForTheTerminal(hint, replaced) && (
        <p class="hint">
          <Prose text={hint} objects={objects} remedies={remedies} />
        </p>
      )}
    </>
  );
}

export function FailureNotice({ failure, retry }: { failure: Failure; retry?: () => void }) {
  const passing = PASSING.includes(failure.kind);
  return (
    <Notice
      tone="bad"
      alert
      action={
        passing &&
        retry && (
          <button type="button" onClick={retry}>
            Try again
          </button>
        )
      }
    >
      <strong>{HEADINGS[failure.kind] ?? "Something went wrong"}</strong>
      {ABOUT_OBJECTS.includes(failure.kind) ? (
        <Explanation failure={failure} />
      ) : (
        <p class="lines">
          <Prose
            text={[failure.message, failure.hint].filter(Boolean).join("\n")}
            remedies={failure.remedies}
          />
        </p>
      )}
    </Notice>
  );
}

interface LoadedProps<T> {
  from: Pending<T>;
  children: (body: T, answer: Answer<T>) => ComponentChildren;
}

/** Shows an answer once it is there, and dims it while the next one loads. */
export function Loaded<T>({ from, children }: LoadedProps<T>) {
  if (from.failure) return <FailureNotice failure={from.failure} retry={from.retry} />;
  if (!from.answer) return from.loading ? <Spinner /> : null;
  return (
    <div class="loaded" aria-busy={from.loading}>
      {children(from.answer.body, from.answer)}
    </div>
  );
}
