import type { ChangeSummary } from "../../api/answers";
import { listChanges } from "../../api/changes";
import type { Call } from "../../api/client";
import { useApp } from "../../app/context";
import { parameter } from "../../app/location";
import { Table } from "../../ui/layout";
import { listed } from "../../ui/text";
import { ChangeLink, dateOf, StateTag } from "./ChangeLink";

/** The changes that the user could sign, or wrote and could now release or mend. */
export function useWaitingForMe(): Call<ChangeSummary[]> {
  const { user, parties } = useApp().session;
  return listChanges({ "waiting-for": user, "signs-for": parties, known: parameter("known") });
}

export function ChangeTable({ changes, first }: { changes: ChangeSummary[]; first?: number }) {
  return (
    <Table
      columns={["Change", "What", "State", "Effective", "Awaits", "Opened by"]}
      items={changes}
      first={first}
    >
      {(change) => (
        <tr key={change.name}>
          <td class="strong">
            <ChangeLink name={change.name} />
          </td>
          <td>
            <div>{change.title}</div>
            <div class="muted">{listed(change.objects)}</div>
          </td>
          <td>
            <StateTag of={change} />
          </td>
          <td class="nowrap">{dateOf(change)}</td>
          <td>{change.awaited.join(", ")}</td>
          <td>{change.opened_by}</td>
        </tr>
      )}
    </Table>
  );
}
