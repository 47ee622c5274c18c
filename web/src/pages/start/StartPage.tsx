import { read } from "../../api/calls";
import { useAnswer } from "../../api/useAnswer";
import { useApp, useTitle } from "../../app/context";
import { link, objectLink, parameter, when } from "../../app/location";
import { shown } from "../../time/instants";
import { Card, PageHeading, Table } from "../../ui/layout";
import { CommitLink, ObjectLink, ObjectLinks } from "../../ui/objects";
import { Loaded } from "../../ui/states";
import { AwaitingChanges } from "../changes/AwaitingChanges";
import { NewObject } from "../editing/NewObject";
import { Campaigns } from "../unit/Campaigns";
import { Violations } from "./Violations";

const MOST_COMMITS = 8;
const MOST_ORDERS = 200;

function Welcome() {
  return (
    <div class="card welcome">
      <img src="/icon.svg" alt="" width={48} height={48} />
      <h1>This repository is empty</h1>
      <p class="muted">
        Start with what you have: a bill of materials in a spreadsheet, a STEP file or a product
        model. You see how it is read before anything is stored.
      </p>
      <div class="row">
        <a class="button primary" href={link("/import")}>
          Import a file
        </a>
        <NewObject label="Or make a first part…" />
      </div>
    </div>
  );
}

function AwaitingOrders() {
  return (
    <Card title="Orders awaiting a signature">
      <Loaded from={useAnswer(read.awaited({ limit: MOST_ORDERS, ...when() }))}>
        {(orders) =>
          orders.length === 0 ? (
            <p class="padded muted">No order is waiting.</p>
          ) : (
            <Table columns={["Order", "Of", "Waits for"]} items={orders} first={6}>
              {({ name, parent, awaited }) => (
                <tr key={name}>
                  <td>
                    <a class="strong" href={objectLink(name)}>
                      {name}
                    </a>
                  </td>
                  <td>
                    <ObjectLink name={parent} />
                  </td>
                  <td>{awaited.join(", ")}</td>
                </tr>
              )}
            </Table>
          )
        }
      </Loaded>
    </Card>
  );
}

function RecentCommits() {
  const commits = useAnswer(read.log({ limit: MOST_COMMITS, known: parameter("known") }));
  return (
    <Card title="Recent commits" tools={<a href={link("/admin/log")}>All commits</a>}>
      <Loaded from={commits}>
        {(recent) => (
          <ol class="events">
            {recent.map(({ commit, action, author, recorded, message, objects, object_count }) => (
              <li key={commit}>
                {message && <p class="strong">{message}</p>}
                <div>
                  <ObjectLinks
                    names={objects}
                    count={object_count}
                    most={4}
                    allAt={link(`/admin/log/${commit}`)}
                  />
                </div>
                <p class="muted">
                  <CommitLink commit={commit} /> {action} by {author}, {shown(recorded)}
                </p>
              </li>
            ))}
          </ol>
        )}
      </Loaded>
    </Card>
  );
}

export function StartPage() {
  useTitle("Start");
  const { session } = useApp();
  const some = useAnswer(read.list({ ever: true, limit: 1, ...when() }));
  const isEmpty = session.commit === "c1" || some.answer?.body.length === 0;
  if (isEmpty) return <Welcome />;
  return (
    <>
      <PageHeading title="Start">What needs attention.</PageHeading>
      <div class="columns aside-right">
        <div class="stack">
          <AwaitingChanges />
          <AwaitingOrders />
          <Campaigns onlyOpen />
          <Violations />
        </div>
        <RecentCommits />
      </div>
    </>
  );
}
