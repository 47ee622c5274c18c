#include "versioning/campaigns/campaign.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "model/errors/remedy.h"
#include "model/errors/status.h"
#include "model/errors/suggestion.h"
#include "model/notation/notation.h"
#include "versioning/campaigns/progress.h"
#include "versioning/commits/draft.h"

namespace protean {
namespace {

std::string RecordNameOf(absl::string_view campaign) {
  return absl::StrCat(absl::string_view(&kRecordMark, 1), "campaign/", campaign);
}

absl::StatusOr<std::optional<Campaign>> FindCampaign(const View& view, const std::string& name) {
  const std::string record = RecordNameOf(name);
  PROTEAN_ASSIGN_OR_RETURN(const auto statements,
                           view.snapshot().Statements(record, {}, view.known()));
  Attributor attributor(view);
  std::optional<Campaign> campaign;
  for (const Statement& statement : statements) {
    const auto* stated = statement.As<Statement::Campaign>();
    if (stated == nullptr) continue;
    const CampaignStep& step = *stated->step;
    PROTEAN_ASSIGN_OR_RETURN(Attribution by, attributor.Of(record, statement));
    if (step.exempted.empty()) {
      campaign = Campaign{name, step, statement.at, std::move(by)};
    } else if (campaign && campaign->by.commit < statement.commit) {
      // An earlier one was for a campaign of this name whose opening has been reverted.
      campaign->exemptions.try_emplace(step.exempted,
                                       Campaign::Exemption{statement.at, std::move(by)});
    }
  }
  return campaign;
}

absl::Status StateStep(ChangeSet& change, const std::string& name, CampaignStep step) {
  if (change.in_change())
    return BadInput("a campaign is about units, so it cannot be part of a change");
  PROTEAN_ASSIGN_OR_RETURN(Timeline * timeline, change.draft().Change(RecordNameOf(name)));
  const Statement::Campaign statement{std::make_shared<const CampaignStep>(std::move(step))};
  return timeline->State({{change.at(), statement}}, change.view().now());
}

}  // namespace

absl::StatusOr<Campaign> GetCampaign(const View& view, const std::string& name) {
  PROTEAN_ASSIGN_OR_RETURN(std::optional<Campaign> campaign, FindCampaign(view, name));
  if (campaign) return *std::move(campaign);
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<std::string> names, CampaignNames(view));
  Suggestion suggestion(name);
  for (const std::string& other : names) suggestion.Consider(other);
  return UnknownName("there is no campaign named ", name, suggestion.HintLine());
}

absl::StatusOr<std::vector<std::string>> CampaignNames(const View& view) {
  const std::string prefix = RecordNameOf("");
  std::vector<std::string> recorded;
  PROTEAN_RETURN_IF_ERROR(view.snapshot().ForEachName(prefix, [&](absl::string_view record) {
    recorded.emplace_back(record.substr(prefix.size()));
    return true;
  }));
  std::vector<std::string> names;
  for (std::string& name : recorded) {
    PROTEAN_ASSIGN_OR_RETURN(const auto campaign, FindCampaign(view, name));
    if (campaign) names.push_back(std::move(name));
  }
  return names;
}

absl::StatusOr<size_t> OpenCampaign(ChangeSet& change, const std::string& name,
                                    const CampaignStep& question, const Expression& condition) {
  PROTEAN_RETURN_IF_ERROR(CheckName(name));
  PROTEAN_ASSIGN_OR_RETURN(const auto existing, FindCampaign(change.view(), name));
  if (existing) {
    return Refused("there is already a campaign named ", name, "\nhint: choose another name, or ",
                   "take that one back with ",
                   Remedy::Command("revert", {ToText(existing->by.commit)}));
  }
  PROTEAN_ASSIGN_OR_RETURN(const auto units,
                           UnitsFound(change.view(), {name, question, change.at()}, condition));
  PROTEAN_RETURN_IF_ERROR(StateStep(change, name, question));
  return units.size();
}

absl::Status ExemptFromCampaign(ChangeSet& change, const Campaign& campaign,
                                const Expression& condition, const std::string& unit) {
  PROTEAN_RETURN_IF_ERROR(change.view().Lifetime(unit).status());
  if (change.at() < campaign.opened) {
    return Refused(campaign.name, " opens on ", ToText(campaign.opened), ", after ",
                   ToText(change.at()));
  }
  PROTEAN_ASSIGN_OR_RETURN(const auto units, UnitsFound(change.view(), campaign, condition));
  if (!std::binary_search(units.begin(), units.end(), unit)) {
    return Refused(unit, " is not among the units of ", campaign.name,
                   "\nhint: they are listed by ",
                   Remedy::Command("campaign", {"show", campaign.name}));
  }
  const auto earlier = campaign.exemptions.find(unit);
  if (earlier != campaign.exemptions.end() && earlier->second.from <= change.at())
    return absl::OkStatus();
  return StateStep(change, campaign.name, {.exempted = unit});
}

}  // namespace protean
