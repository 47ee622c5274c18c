import { read } from "../../api/calls";
import type { HistoryEntry } from "../../api/objects";
import { useAnswer } from "../../api/useAnswer";
import { objectLink, parameter, setParameters, when } from "../../app/location";
import { exactly, period, shown } from "../../time/instants";
import { type Bar, Lanes } from "../../time/Lanes";
import { Checkbox } from "../../ui/fields";
import { Card, Table, Tag } from "../../ui/layout";
import { useFirst } from "../../ui/Listed";
import { CommitLink } from "../../ui/objects";
import { Loaded } from "../../ui/states";
import { causeOf } from "../../writing/ImpactView";
import { ChangeLink } from "../changes/ChangeLink";
import type { TabProps } from "../tab";

const MOST_CHANGES = 8;

export function versionBars(name: string, versions: HistoryEntry[]): Bar[] {
  return versions.map(({ from, until, version }, index) => ({
    from,
    until,
    label: `v${version}`,
    look: index % 2 ? "odd" : "even",
    href: objectLink(name, "", { at: exactly(from) }),
  }));
}

export function Changes({ changes }: { changes: string[] }) {
  const [first, more] = useFirst(changes, MOST_CHANGES);
  return (
    <ul class="changes">
      {first.map((change, index) => (
        <li key={index}>{change}</li>
      ))}
      {more && <li>{more}</li>}
    </ul>
  );
}

export function HistoryTab({ record: { name }, versions }: TabProps) {
  const all = parameter("all") !== "";
  const { known, change } = when();
  const history = useAnswer(read.history(name, { all, limit: "all", known, change }));
  const addressOf = (entry: HistoryEntry) =>
    objectLink(name, "", {
      at: exactly(entry.from),
      ...(entry.superseded && { known: entry.commit }),
    });
  return (
    <Card
      title="Versions"
      tools={
        <Checkbox
          label="Also corrected versions"
          value={all}
          onChange={(all) => setParameters({ all })}
        />
      }
    >
      <Lanes
        label="Versions over time"
        lanes={[{ title: name, bars: versionBars(name, versions) }]}
      />
      <Loaded from={history}>
        {(entries) => (
          <Table
            columns={["Version", "Effective", "What changed", "Recorded"]}
            items={[...entries].reverse()}
          >
            {(entry) => (
              <tr key={entry.version}>
                <td class="nowrap">
                  <a class="strong" href={addressOf(entry)}>
                    v{entry.version}
                  </a>{" "}
                  {entry.labels.map((label) => (
                    <Tag key={label} tone="info">
                      {label}
                    </Tag>
                  ))}
                  {entry.superseded && <Tag tone="warn">corrected</Tag>}
                  {entry.retired && <Tag tone="bad">retired</Tag>}
                </td>
                <td class="nowrap">{period(entry.from, entry.until)}</td>
                <td>
                  {entry.change && <ChangeLink name={entry.change} />}
                  {entry.message && <p class="strong">{entry.message}</p>}
                  <Changes changes={entry.changes} />
                  <span class="muted">{causeOf(entry.cause, entry.caused_by)}</span>
                </td>
                <td class="muted nowrap">
                  <CommitLink commit={entry.commit} /> {entry.action} by {entry.author},{" "}
                  {shown(entry.recorded)}
                </td>
              </tr>
            )}
          </Table>
        )}
      </Loaded>
    </Card>
  );
}
