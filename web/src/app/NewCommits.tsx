import { useEffect, useState } from "preact/hooks";
import { read } from "../api/calls";
import { send } from "../api/client";
import { commitNumber } from "../time/instants";
import { Notice } from "../ui/states";
import { counted } from "../ui/text";
import { useApp } from "./context";

const POLL_MILLISECONDS = 20_000;

/**
 * Offers to refresh when others have committed. It never does so unasked, since a write must be
 * based on what its author saw.
 */
export function NewCommits() {
  const { session, refresh } = useApp();
  const [head, setHead] = useState(session.commit);

  useEffect(() => {
    function look() {
      if (document.hidden) return;
      // A failure shows as soon as the user asks for something.
      send(read.session()).then(
        ({ body }) => setHead(body.commit),
        () => undefined,
      );
    }
    const timer = setInterval(look, POLL_MILLISECONDS);
    addEventListener("focus", look);
    return () => {
      clearInterval(timer);
      removeEventListener("focus", look);
    };
  }, []);

  const count = commitNumber(head) - commitNumber(session.commit);
  if (count <= 0) return null;
  return (
    <Notice tone="info" action={<button onClick={() => void refresh()}>Refresh</button>}>
      The repository has {counted(count, "new commit")}.
    </Notice>
  );
}
