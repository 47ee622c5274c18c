import type { CampaignHeading } from "../../api/objects";
import { read } from "../../api/calls";
import { useAnswer } from "../../api/useAnswer";
import { link, when } from "../../app/location";
import { shown } from "../../time/instants";
import { Card, Table } from "../../ui/layout";
import { formatted } from "../../ui/text";

export const campaignLink = (campaign: string) => link("/recall", { campaign });

/** `Seal, lot L7` */
export function whatIsRecalled({ part, lot, serials, where }: CampaignHeading): string {
  return [part, lot && `lot ${lot}`, serials && `serials ${serials}`, where && `where ${where}`]
    .filter(Boolean)
    .join(", ");
}

/** Nothing if there are none to show. */
export function Campaigns({ onlyOpen = false }: { onlyOpen?: boolean }) {
  const { at, known } = when();
  const all = useAnswer(read.campaigns({ at, known })).answer?.body ?? [];
  const campaigns = all.filter(({ count }) => !onlyOpen || count.open > 0);
  if (campaigns.length === 0) return null;
  return (
    <Card title={onlyOpen ? "Open campaigns" : "Campaigns"}>
      <Table
        columns={["Campaign", "Recalls", "Opened", "#Open", "#Done", "#Exempt"]}
        items={campaigns}
      >
        {(campaign) => (
          <tr key={campaign.name}>
            <td>
              <a class="strong" href={campaignLink(campaign.name)}>
                {campaign.name}
              </a>{" "}
              <span class="muted">{campaign.message}</span>
            </td>
            <td>{whatIsRecalled(campaign)}</td>
            <td class="nowrap">{shown(campaign.opened)}</td>
            <td class="number">{formatted(campaign.count.open)}</td>
            <td class="number">{formatted(campaign.count.done)}</td>
            <td class="number">{formatted(campaign.count.exempt)}</td>
          </tr>
        )}
      </Table>
    </Card>
  );
}
