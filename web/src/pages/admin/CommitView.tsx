import { read, write } from "../../api/calls";
import { useAnswer } from "../../api/useAnswer";
import { link, navigate, parameter, setParameters } from "../../app/location";
import { exactly, shown } from "../../time/instants";
import { Card, Pager, Table, Tag } from "../../ui/layout";
import { CommitLink, ObjectLink } from "../../ui/objects";
import { Empty, Loaded } from "../../ui/states";
import { causeOf } from "../../writing/ImpactView";
import { WriteButton, WriteDialog } from "../../writing/WriteDialog";
import { ChangeLink } from "../changes/ChangeLink";
import { Changes } from "../object/HistoryTab";

const PAGE = 100;

export function CommitView({ commit }: { commit: string }) {
  const offset = Number(parameter("offset")) || 0;
  const detail = useAnswer(read.commit({ subject: commit, offset, limit: PAGE }));
  const tools = (
    <span class="row tight">
      <a class="button" href={link("/browse", { known: commit })}>
        Browse as known then
      </a>
      <WriteButton label="Revert…" needs="administrator">
        {(close) => (
          <WriteDialog
            title={`Revert ${commit}`}
            verb="Revert"
            call={write.revert(commit)}
            undated
            mustPreview
            onCommitted={() => navigate(link("/admin/log"))}
            onClose={close}
          >
            <p>A new commit undoes this one. What was known in between stays on record.</p>
          </WriteDialog>
        )}
      </WriteButton>
    </span>
  );
  return (
    <Loaded from={detail}>
      {({ author, recorded, action, message, reverts, effects, object_count: count, ...more }) => (
        <Card title={`Commit ${commit}`} tools={tools}>
          <dl>
            <dt>Recorded</dt>
            <dd>
              {shown(recorded)} by {author}
            </dd>
            <dt>Action</dt>
            <dd>
              {action} {reverts && <CommitLink commit={reverts} />}
            </dd>
            {more.change && (
              <>
                <dt>Change</dt>
                <dd>
                  <ChangeLink name={more.change} />
                </dd>
              </>
            )}
            {more.adopted && (
              <>
                <dt>Adopts the policy</dt>
                <dd>{more.adopted}</dd>
              </>
            )}
            {more.reverted_by && (
              <>
                <dt>Reverted by</dt>
                <dd>
                  <CommitLink commit={more.reverted_by} />
                </dd>
              </>
            )}
            {message && (
              <>
                <dt>Reason</dt>
                <dd>{message}</dd>
              </>
            )}
          </dl>
          {effects.length === 0 ? (
            <Empty title="It changed no object" />
          ) : (
            <Table
              columns={["Object", "Effect", "From", "What changed"]}
              items={effects}
              first={500}
            >
              {(each, index) => (
                <tr key={index}>
                  <td>
                    <ObjectLink name={each.object} tab="history" at={exactly(each.from ?? "")} />
                  </td>
                  <td class="nowrap">
                    <Tag>{each.effect}</Tag> {each.version && `v${each.version}`}
                  </td>
                  <td class="nowrap">{each.from && shown(each.from)}</td>
                  <td>
                    <Changes changes={each.changes} />
                    <span class="muted">{causeOf(each.cause, each.caused_by)}</span>
                  </td>
                </tr>
              )}
            </Table>
          )}
          <Pager
            offset={offset}
            size={PAGE}
            more={offset + PAGE < count}
            onChange={(offset) => setParameters({ offset })}
          />
        </Card>
      )}
    </Loaded>
  );
}
