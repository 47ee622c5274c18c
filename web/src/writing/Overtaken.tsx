import { useContext } from "preact/hooks";
import { read } from "../api/calls";
import type { Failure } from "../api/client";
import { useAnswer } from "../api/useAnswer";
import { useApp } from "../app/context";
import { commitNumber, shown } from "../time/instants";
import { Listed } from "../ui/Listed";
import { Prose } from "../ui/Prose";
import { Notice } from "../ui/states";
import { BasisContext, type WriteBasis } from "./basis";

const MOST_SHOWN = 5;

/** The versions that were recorded since the page read its object. */
function useNewer(basis: WriteBasis | null) {
  const asked = basis?.unit ? { deep: true } : { all: true };
  const history = useAnswer(basis && read.history(basis.name, { ...asked, limit: "all" }));
  const entries = history.answer?.body ?? [];
  return entries.filter((entry) => commitNumber(entry.commit) > (basis?.commit ?? 0));
}

/** Explains a 409: who came first, and with what. */
export function Overtaken({ failure }: { failure: Failure }) {
  const { refresh, session } = useApp();
  const basis = useContext(BasisContext);
  const newer = useNewer(basis);
  const isOwn = newer.length > 0 && newer.every(({ author }) => author === session.user);
  return (
    <Notice tone="warn" alert>
      <strong>
        {isOwn
          ? `You have changed ${basis?.name} since this page was loaded`
          : `Someone else changed ${basis?.name ?? "this"} first`}
      </strong>
      {newer.length === 0 && (
        <p>
          <Prose text={failure.message} />
        </p>
      )}
      <ul>
        {newer.slice(-MOST_SHOWN).map((entry, index) => (
          <li key={index}>
            {entry.author}, {shown(entry.recorded)}:{" "}
            {entry.changes.length > 0 ? <Listed items={entry.changes} /> : entry.action}
            {entry.message && ` (${entry.message})`}
          </li>
        ))}
      </ul>
      <p>This write was not stored. Load that change, and commit yours if it still fits.</p>
      <button type="button" onClick={() => void refresh()}>
        Load it and keep my input
      </button>
    </Notice>
  );
}
