import { read } from "../../api/calls";
import { useAnswer } from "../../api/useAnswer";
import { link, parameter, setParameters } from "../../app/location";
import { shown } from "../../time/instants";
import { Filter } from "../../ui/fields";
import { Downloads, Pager, Table, Tag } from "../../ui/layout";
import { CommitLink, ObjectLinks } from "../../ui/objects";
import { Empty, Loaded } from "../../ui/states";
import { ChangeLink } from "../changes/ChangeLink";

const PAGE = 50;

export function LogTab() {
  const [object, author] = [parameter("object"), parameter("author")];
  const offset = Number(parameter("offset")) || 0;
  const filter = { object: object.trim(), author: author.trim(), known: parameter("known") };
  const commits = useAnswer(read.log({ ...filter, offset, limit: PAGE + 1 }), {
    delay: object || author ? 300 : 0,
  });
  return (
    <section class="card" aria-label="Commits">
      <div class="toolbar">
        <Filter
          label="Author"
          value={author}
          onChange={(author) => setParameters({ author, offset: "" })}
        />
        <Filter
          label="Object, by its whole name"
          value={object}
          onChange={(object) => setParameters({ object, offset: "" })}
        />
        <Downloads of={read.log(filter)} />
      </div>
      <Loaded from={commits}>
        {(page) => (
          <>
            {page.length === 0 ? (
              <Empty title="No commit matches" />
            ) : (
              <Table
                columns={["Commit", "Recorded (UTC)", "Author", "Action", "What and why"]}
                items={page.slice(0, PAGE)}
              >
                {(commit) => (
                  <tr key={commit.commit}>
                    <td class="strong">
                      <CommitLink commit={commit.commit} />
                    </td>
                    <td class="muted nowrap">{shown(commit.recorded)}</td>
                    <td>{commit.author}</td>
                    <td class="nowrap">
                      <Tag>{commit.action}</Tag>{" "}
                      {commit.reverts && <CommitLink commit={commit.reverts} />}
                      {commit.change && !commit.reverts && <ChangeLink name={commit.change} />}
                    </td>
                    <td>
                      {commit.message && <p class="strong">{commit.message}</p>}
                      {commit.reverted_by && (
                        <p>
                          <Tag tone="warn">reverted</Tag> by{" "}
                          <CommitLink commit={commit.reverted_by} />
                        </p>
                      )}
                      {commit.adopted && <p>Adopts the policy: {commit.adopted}</p>}
                      <ObjectLinks
                        names={commit.objects}
                        count={commit.object_count}
                        allAt={link(`/admin/log/${commit.commit}`)}
                      />
                    </td>
                  </tr>
                )}
              </Table>
            )}
            <Pager
              offset={offset}
              size={PAGE}
              more={page.length > PAGE}
              onChange={(offset) => setParameters({ offset })}
            />
          </>
        )}
      </Loaded>
    </section>
  );
}
