import { useAnswer } from "../../api/useAnswer";
import { link } from "../../app/location";
import { Card } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { ChangeTable, useWaitingForMe } from "./ChangeTable";

export function AwaitingChanges() {
  const waiting = useAnswer(useWaitingForMe());
  return (
    <Card title="Changes waiting for me" tools={<a href={link("/changes")}>All changes</a>}>
      <Loaded from={waiting}>
        {(changes) =>
          changes.length === 0 ? (
            <p class="padded muted">No change is waiting for you.</p>
          ) : (
            <ChangeTable changes={changes} first={6} />
          )
        }
      </Loaded>
    </Card>
  );
}
