#include "versioning/campaigns/progress.h"

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include "model/errors/status.h"
#include "repo/snapshot.h"
#include "versioning/queries/usage/occurrences.h"
#include "versioning/queries/usage/stays.h"

namespace protean {
namespace {

absl::StatusOr<std::vector<Holder>> Recall(const View& view, const Campaign& campaign,
                                           WhereUsedOptions options) {
  options.lot = campaign.question.lot;
  options.serials = campaign.question.serials;
  PROTEAN_ASSIGN_OR_RETURN(const Reference part, view.Identify(campaign.question.part));
  PROTEAN_ASSIGN_OR_RETURN(std::vector<Holder> holders, UnitsHolding(view, part, options));
  std::erase_if(holders, [](const Holder& holder) { return holder.loose; });
  return holders;
}

// Until when `serial` is in `unit`, from `at` on. That is `at` itself if it is not.
absl::StatusOr<Instant> EndOfStay(const View& view, const std::string& serial,
                                  const std::string& unit, Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view.Lifetime(unit));
  Instant until = std::max(at, lifetime.until);
  if (serial == unit) return until;
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Stay> wholes, WholesAround(view, serial, at));
  for (const Stay& stay : wholes) {
    until = std::min(until, stay.interval.until);
    if (stay.whole == unit) return until;
  }
  return at;
}

// The first swap or renewal in `holder`, from `at` on, of a part on the route; kForever if none.
Instant NextSwap(const Object& holder, const Route& route, Instant at) {
  Instant next = kForever;
  for (const SharedElement& element : holder.elements()) {
    const auto* swap = element->As<Swap>();
    if (swap != nullptr && swap->basis.at >= at &&
        std::ranges::count(route.through, swap->old_part) > 0) {
      next = std::min(next, swap->basis.at);
    }
  }
  return next;
}

// When the work on `occurrence` is done. That is its end, unless a migration ended it, or the unit
// was built into a larger one.
absl::StatusOr<Instant> EndOfWork(const View& view, const std::string& unit,
                                  const Occurrence& occurrence) {
  const Instant end = occurrence.interval.until;
  if (end == kForever) return end;
  PROTEAN_ASSIGN_OR_RETURN(
      const auto versions,
      view.snapshot().Versions(occurrence.serial, {end.Previous()}, view.known()));
  if (versions.empty() || versions.back().effectivity.until <= end) return end;
  const Instant swapped = NextSwap(*versions.back().object, occurrence.route, end);
  if (swapped == end) return end;
  const bool migrated = versions.size() > 1 && versions[1].effectivity.from == end &&
                        versions[1].object->basis != versions[0].object->basis;
  if (!migrated) {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<Stay> around, WholesAround(view, unit, end));
    if (around.empty()) return end;
  }
  PROTEAN_ASSIGN_OR_RETURN(const Instant leaves, EndOfStay(view, occurrence.serial, unit, end));
  return std::min(swapped, leaves);
}

absl::Status ExtendToEndOfWork(const View& view, CampaignUnit& unit) {
  std::vector<Instant> ends;
  for (const Occurrence& occurrence : unit.occurrences) {
    const bool goes_on = std::ranges::any_of(unit.occurrences, [&](const Occurrence& next) {
      return next.interval.from == occurrence.interval.until && AreInOnePlace(occurrence, next);
    });
    PROTEAN_ASSIGN_OR_RETURN(ends.emplace_back(), goes_on ? occurrence.interval.until
                                                          : EndOfWork(view, unit.name, occurrence));
  }
  for (size_t i = 0; i < ends.size(); ++i) unit.occurrences[i].interval.until = ends[i];
  return absl::OkStatus();
}

void AddPhases(const Campaign& campaign, CampaignUnit& unit) {
  const auto exemption = campaign.exemptions.find(unit.name);
  const Instant exempt = exemption == campaign.exemptions.end() ? kForever : exemption->second.from;
  std::set<Instant> changes = {campaign.opened, exempt};
  for (const Occurrence& o : unit.occurrences) changes.insert({o.interval.from, o.interval.until});
  for (const Instant at : changes) {
    if (at < campaign.opened || at == kForever) continue;
    const bool holds = std::ranges::any_of(
        unit.occurrences, [&](const Occurrence& o) { return o.interval.Contains(at); });
    CampaignState state = CampaignState::kDone;
    if (holds) state = at >= exempt ? CampaignState::kExempt : CampaignState::kOpen;
    if (unit.phases.empty() || unit.phases.back().state != state)
      unit.phases.push_back({at, state});
  }
}

}  // namespace

const CampaignUnit::Phase& CampaignUnit::PhaseAt(Instant at) const {
  return *std::prev(std::partition_point(std::next(phases.begin()), phases.end(),
                                         [at](const Phase& phase) { return phase.from <= at; }));
}

absl::StatusOr<std::vector<std::string>> UnitsFound(const View& view, const Campaign& campaign,
                                                    const Expression& condition) {
  PROTEAN_ASSIGN_OR_RETURN(std::vector<Holder> holders,
                           Recall(view, campaign, {.at = campaign.opened, .condition = condition}));
  std::vector<std::string> names;
  names.reserve(holders.size());
  for (Holder& holder : holders) names.push_back(std::move(holder.name));
  return names;
}

absl::StatusOr<std::vector<CampaignUnit>> FollowCampaign(const View& view, const Campaign& campaign,
                                                         const Expression& condition,
                                                         const Progress& progress) {
  PROTEAN_ASSIGN_OR_RETURN(std::vector<Holder> holders,
                           Recall(view, campaign, {.progress = progress, .condition = condition}));
  std::vector<CampaignUnit> units;
  for (Holder& holder : holders) {
    std::erase_if(holder.occurrences,
                  [&](const Occurrence& o) { return o.interval.until <= campaign.opened; });
    if (holder.occurrences.empty() || holder.occurrences.front().interval.from > campaign.opened)
      continue;
    CampaignUnit& unit = units.emplace_back(
        CampaignUnit{.name = std::move(holder.name), .occurrences = std::move(holder.occurrences)});
    PROTEAN_RETURN_IF_ERROR(ExtendToEndOfWork(view, unit));
    AddPhases(campaign, unit);
  }
  return units;
}

}  // namespace protean
