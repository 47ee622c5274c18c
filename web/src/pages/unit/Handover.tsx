import { read } from "../../api/calls";
import { addressOf } from "../../api/client";
import { when } from "../../app/location";
import { Icon } from "../../ui/Icon";
import { Card } from "../../ui/layout";

/** What can be given to a customer, an auditor or another repository. */
export function Handover({ unit }: { unit: string }) {
  const downloads = [
    ["Dossier", read.dossier(unit, { format: "html", ...when() })],
    ["Dossier with documents", read.dossier(unit, { format: "zip", ...when() })],
    ["Bundle", read.export(unit, { format: "pdm", known: when().known })],
  ] as const;
  return (
    <Card title="Hand over">
      <div class="stack padded">
        <div class="row tight">
          {downloads.map(([label, call]) => (
            <a key={label} class="button" download href={addressOf(call)}>
              <Icon name="download" /> {label}
            </a>
          ))}
        </div>
        <p class="muted">
          The dossier is a printable record without catalogue values. The bundle is for another
          Protean repository, and holds all values, costs too.
        </p>
      </div>
    </Card>
  );
}
