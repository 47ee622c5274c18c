// campaign list, show, open and exempt.

#include <algorithm>
#include <array>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "formats/language/language.h"
#include "model/errors/status.h"
#include "operations/answers/campaign.h"
#include "operations/reading.h"
#include "operations/reading/unit_values.h"
#include "operations/writing.h"
#include "versioning/campaigns/progress.h"

namespace protean::operations {
namespace {

constexpr const char* kStates[] = {"open", "done", "exempt"};

absl::StatusOr<Expression> ConditionOf(const CampaignStep& question) {
  if (question.condition.empty()) return Expression();
  return formats::ParseExpression(question.condition, "--where");
}

absl::StatusOr<std::vector<CampaignUnit>> UnitsOf(const View& view, const Campaign& campaign,
                                                  const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Expression condition, ConditionOf(campaign.question));
  return FollowCampaign(view, campaign, condition, request.progress);
}

answers::CampaignHeading HeadingOf(const Campaign& campaign) {
  const CampaignStep& question = campaign.question;
  return {campaign.name,      question.part,      question.lot,
          question.serials,   question.condition, campaign.opened,
          campaign.by.commit, campaign.by.author, campaign.by.message};
}

// The counts up to `at`: on opening, and after the last change of each day.
std::vector<answers::CampaignCount> CountsOf(const Campaign& campaign,
                                             const std::vector<CampaignUnit>& units, Instant at) {
  std::map<Instant, std::array<int64_t, 3>> changes = {{campaign.opened, {}}};
  for (const CampaignUnit& unit : units) {
    for (size_t i = 0; i < unit.phases.size() && unit.phases[i].from <= at; ++i) {
      std::array<int64_t, 3>& change = changes[unit.phases[i].from];
      ++change[static_cast<size_t>(unit.phases[i].state)];
      if (i > 0) --change[static_cast<size_t>(unit.phases[i - 1].state)];
    }
  }
  std::vector<answers::CampaignCount> counts;
  answers::CampaignCount count;
  for (const auto& [time, change] : changes) {
    const bool same_day =
        counts.size() > 1 && time.micros / kMicrosPerDay == count.at.micros / kMicrosPerDay;
    count = {time, count.open + change[0], count.done + change[1], count.exempt + change[2]};
    if (same_day) counts.pop_back();
    counts.push_back(count);
  }
  return counts;
}

// `motor (M-1): 2 Head > Seal`
std::string PlaceText(const Occurrence& occurrence) {
  const Route& route = occurrence.route;
  std::string place =
      occurrence.path.empty() ? "" : absl::StrCat(occurrence.path, " (", occurrence.serial, ")");
  if (!route.found()) return place.empty() ? occurrence.part.name : place;
  if (!place.empty()) place += ": ";
  absl::StrAppend(&place, absl::StrJoin(route.through, " > "));
  if (route.quantity) {
    absl::StrAppend(&place, " × ", route.quantity->ToText(), route.unit.empty() ? "" : " ",
                    route.unit);
  }
  return place;
}

answers::CampaignUnit WorkItem(const Campaign& campaign, const CampaignUnit& unit, Instant at) {
  const CampaignUnit::Phase& phase = unit.PhaseAt(at);
  answers::CampaignUnit item{unit.name, kStates[static_cast<size_t>(phase.state)], phase.from};
  const Instant held = phase.state == CampaignState::kDone ? campaign.opened : at;
  for (const Occurrence& occurrence : unit.occurrences) {
    if (occurrence.interval.Contains(held)) item.places.push_back(PlaceText(occurrence));
  }
  if (phase.state == CampaignState::kExempt)
    item.reason = campaign.exemptions.at(unit.name).by.message;
  return item;
}

absl::StatusOr<Reply> RunList(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<std::string> names, CampaignNames(reading.view));
  std::vector<answers::CampaignSummary> list;
  for (const std::string& name : names) {
    PROTEAN_ASSIGN_OR_RETURN(const Campaign campaign, GetCampaign(reading.view, name));
    if (request.Has("at") && campaign.opened > reading.at) continue;
    PROTEAN_ASSIGN_OR_RETURN(const auto units, UnitsOf(reading.view, campaign, request));
    const Instant at = std::max(reading.at, campaign.opened);
    list.push_back({HeadingOf(campaign), CountsOf(campaign, units, at).back()});
    list.back().count.at = at;
  }
  return Reply{.answer = std::move(list)};
}

absl::StatusOr<Reply> RunShow(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(const Campaign campaign, GetCampaign(reading.view, request.Get("name")));
  if (request.Has("at") && reading.at < campaign.opened) {
    return Refused(campaign.name, " is not open on ", ToText(reading.at), "\nhint: it opens on ",
                   ToText(campaign.opened));
  }
  PROTEAN_ASSIGN_OR_RETURN(const auto units, UnitsOf(reading.view, campaign, request));
  answers::Campaign answer{HeadingOf(campaign), std::max(reading.at, campaign.opened)};
  answer.progress = CountsOf(campaign, units, answer.at);
  const std::array lists = {&answer.open, &answer.done, &answer.exempt};
  for (const CampaignUnit& unit : units) {
    lists[static_cast<size_t>(unit.PhaseAt(answer.at).state)]->push_back(unit.name);
    answers::CampaignUnit& item = answer.units.emplace_back(WorkItem(campaign, unit, answer.at));
    if (!WantsUnitValues(request)) continue;
    PROTEAN_ASSIGN_OR_RETURN(item.values, OwnValuesOf(reading.view, unit.name, answer.at));
  }
  std::stable_partition(answer.units.begin(), answer.units.end(),
                        [](const auto& unit) { return unit.state == "open"; });
  return Reply{.answer = std::move(answer)};
}

Json WorkList(const Json& body) {
  Json::Items rows;
  for (const Json& unit : body["units"].items()) {
    Json& row = rows.emplace_back(Json::Object());
    for (const char* key : {"name", "state", "since", "places", "reason"}) row.Add(key, unit[key]);
    AddValueColumns(unit["values"], row);
  }
  return rows;
}

absl::StatusOr<Reply> RunOpen(const Repository& repository, const Request& request) {
  const CampaignStep question{request.Get("part"), request.Get("lot"), request.Get("serials"),
                              request.Get("where")};
  PROTEAN_ASSIGN_OR_RETURN(const Expression condition, ConditionOf(question));
  return Write(repository, request, "campaign", [&](ChangeSet& change) -> absl::Status {
    const std::string name = request.Get("name");
    PROTEAN_ASSIGN_OR_RETURN(const size_t found, OpenCampaign(change, name, question, condition));
    change.Note(absl::StrCat(name, " finds ", found, found == 1 ? " unit" : " units", " on ",
                             ToText(change.at())));
    return absl::OkStatus();
  });
}

absl::StatusOr<Reply> RunExempt(const Repository& repository, const Request& request) {
  return Write(repository, request, "campaign", [&](ChangeSet& change) -> absl::Status {
    PROTEAN_ASSIGN_OR_RETURN(const Campaign campaign,
                             GetCampaign(change.view(), request.Get("name")));
    PROTEAN_ASSIGN_OR_RETURN(const Expression condition, ConditionOf(campaign.question));
    return ExemptFromCampaign(change, campaign, condition, request.Get("unit"));
  });
}

Parameter NameParameter() { return {"name", Kind::kOperand, "NAME", "The campaign"}; }

}  // namespace

Operation ListCampaignsOperation() {
  return {.name = "list-campaigns",
          .summary = "List the campaigns, with how far each has got",
          .route = "GET /campaigns",
          .parameters = WithReadParameters({}),
          .run = RunList,
          .answers = {TypeOf<std::vector<answers::CampaignSummary>>()}};
}

Operation ShowCampaignOperation() {
  return {.name = "show-campaign",
          .summary = "Show which units of a campaign are open, done and exempt",
          .route = "GET /campaigns/{name}",
          .parameters = WithReadParameters({NameParameter(), UnitValuesParameter()}),
          .run = RunShow,
          .rows = WorkList,
          .answers = {TypeOf<answers::Campaign>()}};
}

Operation OpenCampaignOperation() {
  return {.name = "open-campaign",
          .summary = "Keep a recall, to follow the work on the units that it finds",
          .access = Access::kEditor,
          .route = "POST /campaigns",
          .parameters = WithWriteParameters(
              {NameParameter(),
               {"part", Kind::kRequiredOption, "PART", "A type, one version of it, or a serial"},
               {"lot", Kind::kOption, "LOT", "Only parts of this lot"},
               {"serials", Kind::kOption, "A..B", "Only these serials, in natural order"},
               {"where", Kind::kOption, "EXPR", "Only parts whose values make this true"}}),
          .run = RunOpen};
}

Operation ExemptFromCampaignOperation() {
  return {.name = "exempt-from-campaign",
          .summary = "Excuse a unit from a campaign",
          .access = Access::kEditor,
          .route = "POST /campaigns/{name}/exempt",
          .parameters = WithWriteParameters(
              {NameParameter(), {"unit", Kind::kOperand, "UNIT", "One of its units"}}),
          .run = RunExempt};
}

}  // namespace protean::operations
