import type { CampaignUnit } from "../../api/objects";
import { read, write } from "../../api/calls";
import { useAnswer } from "../../api/useAnswer";
import { useTitle } from "../../app/context";
import { when } from "../../app/location";
import { shown } from "../../time/instants";
import { Card, Downloads, PageHeading, Table, Tag } from "../../ui/layout";
import { ObjectLink } from "../../ui/objects";
import { Empty, Loaded } from "../../ui/states";
import { WriteButton, WriteDialog } from "../../writing/WriteDialog";
import { whatIsRecalled } from "./Campaigns";
import { ProgressChart } from "./ProgressChart";

const TONES = { open: "warn", done: "good", exempt: undefined } as const;

function Exempt({ campaign, unit }: { campaign: string; unit: string }) {
  return (
    <WriteButton label="Exempt…" class="quiet" aria-label={`Exempt ${unit}`}>
      {(close) => (
        <WriteDialog
          title={`Exempt ${unit} from ${campaign}`}
          verb="Exempt"
          call={write.exempt({ name: campaign, unit })}
          onClose={close}
        >
          <p>
            It keeps the part, and no longer counts as open. The reason stands in the work list.
          </p>
        </WriteDialog>
      )}
    </WriteButton>
  );
}

function WorkList({ campaign, units }: { campaign: string; units: CampaignUnit[] }) {
  if (units.length === 0) return <Empty title="No unit held the part when the campaign opened" />;
  return (
    <Table columns={["Unit", "State", "Since", "Where", ""]} items={units}>
      {({ name, state, since, places, reason }) => (
        <tr key={name}>
          <td class="strong">
            <ObjectLink name={name} tab="unit" />
          </td>
          <td>
            <Tag tone={TONES[state]}>{state}</Tag> {reason}
          </td>
          <td class="muted nowrap">{shown(since)}</td>
          <td>{places.join("; ")}</td>
          <td class="actions">{state === "open" && <Exempt campaign={campaign} unit={name} />}</td>
        </tr>
      )}
    </Table>
  );
}

export function CampaignPage({ name }: { name: string }) {
  useTitle(`Campaign ${name}`);
  const { at, known } = when();
  const call = read.campaign({ name, at, known });
  return (
    <Loaded from={useAnswer(call)}>
      {(campaign) => (
        <>
          <PageHeading title={`Campaign ${name}`}>
            {whatIsRecalled(campaign)}. Opened on {shown(campaign.opened)} by {campaign.author}
            {campaign.message ? `: ${campaign.message}` : "."}
          </PageHeading>
          <div class="stack">
            {campaign.units.length > 0 && (
              <Card title="Progress">
                <ProgressChart progress={campaign.progress} until={campaign.at} />
              </Card>
            )}
            <Card title="Work list" tools={<Downloads of={call} />}>
              <WorkList campaign={name} units={campaign.units} />
            </Card>
          </div>
        </>
      )}
    </Loaded>
  );
}
