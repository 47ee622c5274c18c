import type { Impact } from "../api/repository";
import { period, shown } from "../time/instants";
import { Table } from "../ui/layout";
import { FirstItems } from "../ui/Listed";
import { ObjectLinks } from "../ui/objects";
import { Notes, Notice } from "../ui/states";
import { counted } from "../ui/text";

/** Why a version was made, unless it was simply stated. */
export function causeOf(cause: string, object: string | null): string {
  const phrases: Record<string, string> = {
    "carried-forward": "carried forward",
    "is-a": `follows its supertype ${object}`,
    "has-part": `follows its part ${object}`,
    conformance: `migrated to follow ${object}`,
    reverted: "restored by a revert",
  };
  return phrases[cause] ?? "";
}

/** `object_count` would also count the objects that were stated just as they are. */
export function versionsIn({ versions, version_count: count }: Impact): string {
  const objects = new Set(versions.map(({ object }) => object));
  const of = versions.length === count ? ` of ${counted(objects.size, "object")}` : "";
  return counted(count, "version") + of;
}

function Reached({ impact, affected, lead }: { impact: Impact; affected: boolean; lead: string }) {
  const names = impact.reached
    .filter((each) => each.affected === affected)
    .map((each) => each.object);
  if (names.length === 0) return null;
  return (
    <p>
      <span class="muted">{lead}</span> <ObjectLinks names={names} most={8} />
    </p>
  );
}

/** What a write would do. */
export function ImpactView({ impact }: { impact: Impact }) {
  if (!impact.commit) return <Notice tone="info">This would change nothing.</Notice>;
  if (impact.change) {
    return (
      <section class="impact" aria-label="Impact">
        <h3>This goes into {impact.change}, and takes effect only when that is released</h3>
        <ul class="changes">
          <FirstItems items={impact.edits ?? []} most={12}>
            {(edit) => <li key={edit}>{edit}</li>}
          </FirstItems>
        </ul>
        <Notes notes={impact.notes} tone="warn" />
      </section>
    );
  }
  return (
    <section class="impact" aria-label="Impact">
      <h3>
        {impact.version_count === 0
          ? "This is recorded, and makes no new version"
          : `This makes ${versionsIn(impact)}`}
      </h3>
      {impact.versions.length > 0 && (
        <Table columns={["Object", "Version", "Effective", ""]} items={impact.versions} first={6}>
          {(made, index) => (
            <tr key={index}>
              <td>{made.object}</td>
              <td>{made.version ?? "retired"}</td>
              <td>{made.version ? period(made.from, made.until) : shown(made.from)}</td>
              <td class="muted">
                {causeOf(made.cause, made.because_of) ||
                  (made.supersedes && `corrects version ${made.supersedes}`)}
              </td>
            </tr>
          )}
        </Table>
      )}
      <Reached impact={impact} affected lead="Also shows in" />
      <Reached impact={impact} affected={false} lead="Unchanged, as they keep their basis:" />
      <Notes notes={impact.notes} tone="warn" />
    </section>
  );
}
