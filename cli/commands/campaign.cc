#include "operations/answers/campaign.h"

#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "cli/actions.h"
#include "cli/command.h"

namespace protean::cli {
namespace {

constexpr Action kCampaignActions[] = {{"open", "open-campaign"},
                                       {"exempt", "exempt-from-campaign"},
                                       {"show", "show-campaign"},
                                       {"list", "list-campaigns"}};

// `Seal, lot L7`
std::string WhatIsRecalled(const answers::CampaignHeading& campaign) {
  std::string text = campaign.part;
  if (!campaign.lot.empty()) absl::StrAppend(&text, ", lot ", campaign.lot);
  if (!campaign.serials.empty()) absl::StrAppend(&text, ", serials ", campaign.serials);
  if (!campaign.where.empty()) absl::StrAppend(&text, ", where ", campaign.where);
  return text;
}

// `#` is done, `-` exempt and `.` open. An open unit always shows.
std::string BarOf(const answers::CampaignCount& count) {
  constexpr size_t kWidth = 30;
  const size_t all = count.open + count.done + count.exempt;
  if (all == 0) return "";
  std::string bar(count.done * kWidth / all, '#');
  bar.resize((count.done + count.exempt) * kWidth / all, '-');
  bar.resize(kWidth, '.');
  return bar;
}

void PrintProgress(const std::vector<answers::CampaignCount>& progress, Console& out) {
  constexpr size_t kMostRows = 12;
  const size_t rows = std::min(progress.size(), kMostRows);
  Table table(
      {"Date", {"Open", Align::kRight}, {"Done", Align::kRight}, {"Exempt", Align::kRight}, ""});
  for (size_t row = 0; row < rows; ++row) {
    const answers::CampaignCount& count =
        progress[row == 0 ? 0 : row * (progress.size() - 1) / (rows - 1)];
    table.Add({ShortTime(count.at), count.open, count.done, count.exempt, Dim(BarOf(count))});
  }
  table.Print(out);
}

void PrintCampaign(const answers::Campaign& campaign, Invocation& invocation) {
  constexpr size_t kMostUnits = 100;
  Console& out = invocation.out();
  const answers::CampaignHeading& heading = campaign.heading;
  out.Line(Bold(heading.name), "  ", WhatIsRecalled(heading));
  out.Line("Opened on ", ShortTime(heading.opened), " by ", heading.author,
           heading.message.empty() ? "" : ": ", heading.message);
  out.Line();
  PrintProgress(campaign.progress, out);
  if (campaign.units.empty()) return;
  out.Line();
  Table table({"Unit", "State", "Since", "Where", "Reason"});
  const size_t shown = std::min(campaign.units.size(), kMostUnits);
  for (size_t i = 0; i < shown; ++i) {
    const answers::CampaignUnit& unit = campaign.units[i];
    table.Add({Styled(Style::kName, unit.name),
               unit.state == "open" ? Styled(Style::kWarning, unit.state) : Piece(unit.state),
               ShortTime(unit.since), absl::StrJoin(unit.places, "; "), unit.reason});
  }
  table.Print(out);
  if (shown == campaign.units.size()) return;
  out.Line(Dim(
      absl::StrCat("and ", campaign.units.size() - shown, " more; -o FILE.xlsx writes them all")));
}

void PrintCampaigns(const std::vector<answers::CampaignSummary>& campaigns,
                    Invocation& invocation) {
  Table table({"Campaign",
               "Recalls",
               "Opened",
               {"Open", Align::kRight},
               {"Done", Align::kRight},
               {"Exempt", Align::kRight},
               "Reason"});
  for (const auto& [heading, count] : campaigns) {
    table.Add({Styled(Style::kName, heading.name), WhatIsRecalled(heading),
               ShortTime(heading.opened), count.open, count.done, count.exempt, heading.message});
  }
  table.Print(invocation.out());
  if (table.empty()) invocation.err().Line("There are no campaigns.");
}

void PrintCampaignStep(const answers::Impact& impact, Invocation& invocation) {
  PrintImpact(impact, invocation);
}

}  // namespace

Command CampaignCommand() {
  return {.name = "campaign",
          .topic = Topic::kAfterSales,
          .summary = "Keep a recall, and follow the work on its units to the end",
          .description =
              "A campaign has the units that its recall finds on the date that it opens. A unit is "
              "done once a service has taken the part out or the unit is retired, and never by a "
              "migration. `show` answers for any date, and -o writes its work list.",
          .examples =
              {"protean campaign open SB-2 --part Drive4 --serials D-0400..D-0999 -m \"Bearing\"",
               "protean campaign show SB-2", "protean campaign show SB-2 -o work.xlsx",
               "protean campaign list"},
          .parameters = ParametersOfActions(kCampaignActions),
          .print = {PrintCampaigns, PrintCampaign, PrintCampaignStep},
          .run = [](Invocation& invocation) {
            return RunAction("campaign", kCampaignActions, invocation);
          }};
}

}  // namespace protean::cli
