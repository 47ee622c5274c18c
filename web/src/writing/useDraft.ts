import { type Dispatch, type StateUpdater, useState } from "preact/hooks";

/** The work that is not committed yet, by what it is about. */
const drafts = new Map<string, unknown>();

addEventListener("beforeunload", (event) => {
  if (drafts.size > 0) event.preventDefault();
});

/**
 * State that outlives a look at another page, and that the browser warns about before it is closed.
 * Setting it to `blank` itself gives it up. `subject` must not change while it is in use.
 */
export function useDraft<T>(subject: string, blank: T): [T, Dispatch<StateUpdater<T>>] {
  const current = () => (drafts.has(subject) ? (drafts.get(subject) as T) : blank);
  const [, render] = useState(0);
  function set(update: StateUpdater<T>) {
    const next = update instanceof Function ? update(current()) : update;
    if (next === blank) drafts.delete(subject);
    else drafts.set(subject, next);
    render((count) => count + 1);
  }
  return [current(), set];
}
