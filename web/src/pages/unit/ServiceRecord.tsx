import type { DeepHistoryEntry } from "../../api/objects";
import { shown } from "../../time/instants";
import { Card, Tag } from "../../ui/layout";
import { CommitLink } from "../../ui/objects";
import { capitalised } from "../../ui/text";
import { WriteButton } from "../../writing/WriteDialog";
import { Changes } from "../object/HistoryTab";
import { ServiceDialog } from "./ServiceDialog";
import { serviceEvents } from "./serviceEvents";

function Credit({ by }: { by: { commit: string; author: string } }) {
  return (
    <span class="muted">
      <CommitLink commit={by.commit} /> by {by.author}
    </span>
  );
}

export function ServiceRecord({ name, entries }: { name: string; entries: DeepHistoryEntry[] }) {
  const last = entries.find(({ retired }) => retired);
  return (
    <Card title="Service record">
      <ol class="events">
        {last?.until && (
          <li>
            <strong>{shown(last.until)}</strong> <Tag tone="warn">Retired</Tag>{" "}
            {last.retirement?.message}
            <div>{last.retirement && <Credit by={last.retirement} />}</div>
          </li>
        )}
        {serviceEvents(entries).map((event) => (
          <li key={event.key}>
            <strong>{shown(event.at)}</strong> {event.built && <Tag>Built</Tag>}
            {event.kind && <Tag>{capitalised(event.kind)}</Tag>} {event.message}{" "}
            {event.corrected && <Tag tone="warn">corrected</Tag>}
            <Changes changes={event.work} />
            <div class="row tight">
              <Credit by={event} />
              {!event.built && (
                <WriteButton
                  label="Correct…"
                  class="quiet"
                  aria-label={`Correct the service of ${shown(event.at)}`}
                >
                  {(close) => (
                    <ServiceDialog name={name} history={entries} corrects={event} onClose={close} />
                  )}
                </WriteButton>
              )}
            </div>
          </li>
        ))}
      </ol>
    </Card>
  );
}
