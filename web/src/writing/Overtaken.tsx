import { read } from "../api/calls";
import { useAnswer } from "../api/useAnswer";
import { useApp } from "../app/context";
import { shown } from "../time/instants";
import { Notice } from "../ui/states";
import { listed } from "../ui/text";
import { commitNumber, type WriteBasis } from "./basis";

/** Explains a 409: who came first, and with what. */
export function Overtaken({ basis }: { basis: WriteBasis }) {
  const { refresh } = useApp();
  const asked = basis.unit ? { deep: true } : { all: true };
  const history = useAnswer(read.history(basis.name, { ...asked, limit: "all" })).answer?.body;
  const newer = history?.filter((entry) => commitNumber(entry) > basis.commit) ?? [];
  return (
    <Notice tone="warn" alert>
      <strong>Someone else changed {basis.name} first</strong>
      <ul>
        {newer.slice(-5).map((entry, index) => (
          <li key={index}>
            {entry.author}, {shown(entry.recorded)}: {listed(entry.changes) || entry.action}
            {entry.message && ` (${entry.message})`}
          </li>
        ))}
      </ul>
      <p>Nothing of yours was stored. Load their change, and commit yours if it still fits.</p>
      <button type="button" onClick={() => void refresh()}>
        Load it and keep my input
      </button>
    </Notice>
  );
}
