// Sends a write, so that it is stored once at most.
//
// Each write gets an idempotency key. If no answer comes, the write may or may not have been
// stored. It is then kept as it was sent, and sending it again is safe: the server knows the key,
// and answers with the first commit in place of making a second.

import { useState } from "preact/hooks";
import { asFailure, type Call, type Failure, send } from "../api/client";

const NO_ANSWER = ["unreachable", "outcome-unknown"];
/** The server turned the request away without looking at it, which says nothing of an earlier one. */
const TURNED_AWAY = ["unavailable", "unauthenticated"];

/** `crypto.randomUUID` is missing on pages that are served over plain HTTP. */
function newKey(): string {
  return [...crypto.getRandomValues(new Uint32Array(4))].map((n) => n.toString(36)).join("-");
}

export function useCommit<T>(onAnswer: (body: T) => Promise<void>) {
  const [sending, setSending] = useState(false);
  const [failure, setFailure] = useState<Failure>();
  const [unanswered, setUnanswered] = useState<Call<T>>();

  async function deliver(call: Call<T>) {
    setSending(true);
    setFailure(undefined);
    try {
      await onAnswer((await send(call)).body);
      setUnanswered(undefined);
    } catch (error) {
      const failure = asFailure(error);
      const inDoubt =
        NO_ANSWER.includes(failure.kind) ||
        (call === unanswered && TURNED_AWAY.includes(failure.kind));
      setUnanswered(inDoubt ? call : undefined);
      setFailure(failure);
    }
    setSending(false);
  }

  return {
    sending,
    failure,
    /** Nobody knows whether the last write was stored. */
    inDoubt: unanswered !== undefined,
    /** Sends `call`, or while the last write is in doubt, that one again. */
    commit: (call: Call<T> | null) => {
      const next = unanswered ?? (call && { ...call, idempotencyKey: newKey() });
      if (next && !sending) void deliver(next);
    },
    forgetFailure: () => setFailure(undefined),
  };
}
