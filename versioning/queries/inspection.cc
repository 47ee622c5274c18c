#include "versioning/queries/inspection.h"

#include <algorithm>
#include <set>
#include <utility>

#include "absl/container/node_hash_map.h"
#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "repo/snapshot.h"
#include "versioning/queries/structure/explosion.h"
#include "versioning/queries/usage/stays.h"

namespace protean {
namespace {

// Adds the instants at which `individual` or a component changes `within` that period.
absl::Status AddChanges(const View& view, const std::string& individual, Interval within,
                        size_t depth, std::set<Instant>& changes) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Version> versions,
                           view.snapshot().Versions(individual, within, view.known()));
  for (const Version& version : versions) {
    changes.insert(std::max(version.effectivity.from, within.from));
  }
  if (depth > kMaxNesting) return absl::OkStatus();
  for (const Stay& stay : StaysIn(individual, versions)) {
    PROTEAN_RETURN_IF_ERROR(
        AddChanges(view, stay.serial, within.Intersect(stay.interval), depth + 1, changes));
  }
  return absl::OkStatus();
}

class Inspection {
 public:
  Inspection(Explosion& explosion, const Usage& usage, Interval interval,
             std::vector<Occurrence>& occurrences)
      : explosion_(explosion), usage_(usage), interval_(interval), occurrences_(occurrences) {}

  absl::Status Inspect(const Item& individual, const std::string& path) {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<Route>* routes, RoutesFrom(individual, 0));
    for (const Route& route : *routes) {
      occurrences_.push_back(
          {path, individual.serial, {route.through.back(), route.version}, route, interval_});
    }
    std::vector<Use> uses;
    PROTEAN_RETURN_IF_ERROR(explosion_.UsesOf(individual, uses));
    for (const Use& use : uses) {
      if (use.item->serial.empty()) continue;
      PROTEAN_RETURN_IF_ERROR(Inspect(*use.item, JoinPositions(path, use.position)));
    }
    return absl::OkStatus();
  }

 private:
  absl::StatusOr<const std::vector<Route>*> RoutesFrom(const Item& whole, size_t level) {
    if (const auto known = routes_.find(&whole); known != routes_.end()) return &known->second;
    std::vector<Use> uses;
    PROTEAN_RETURN_IF_ERROR(explosion_.UsesOf(whole, uses));
    RouteSum sum;
    for (const Use& use : uses) {
      if (level > kMaxStructureDepth) return TooDeep(use.part);
      if (!use.item->serial.empty() || use.item->open) continue;
      const Passage passage{use.part, use.quantity};
      const std::vector<Reference>& ancestry = use.item->ancestry;
      if (std::any_of(ancestry.begin(), ancestry.end(),
                      [&](const Reference& above) { return usage_.IsSought(above); })) {
        sum.AddDirect(passage, use.item->version, use.unit, use.lot);
      }
      PROTEAN_ASSIGN_OR_RETURN(const std::vector<Route>* below, RoutesFrom(*use.item, level + 1));
      PROTEAN_RETURN_IF_ERROR(sum.AddBelow(passage, *below));
    }
    PROTEAN_ASSIGN_OR_RETURN(std::vector<Route> routes, std::move(sum).Total());
    return &(routes_[&whole] = std::move(routes));
  }

  Explosion& explosion_;
  const Usage& usage_;
  Interval interval_;
  std::vector<Occurrence>& occurrences_;
  absl::node_hash_map<const Item*, std::vector<Route>> routes_;
};

}  // namespace

absl::StatusOr<std::set<Instant>> ChangesIn(const View& view, const std::string& individual,
                                            Interval within) {
  std::set<Instant> changes = {within.from};
  PROTEAN_RETURN_IF_ERROR(AddChanges(view, individual, within, 0, changes));
  return changes;
}

absl::Status InspectLines(const View& view, const std::string& unit,
                          absl::Span<const Interval> periods, const Usage& usage,
                          std::vector<Occurrence>& occurrences) {
  std::set<Instant> changes;
  for (const Interval period : periods) changes.insert({period.from, period.until});
  PROTEAN_RETURN_IF_ERROR(
      AddChanges(view, unit, {*changes.begin(), *changes.rbegin()}, 0, changes));
  for (auto next = std::next(changes.begin()); next != changes.end(); ++next) {
    const Interval steady{*std::prev(next), *next};
    if (std::none_of(periods.begin(), periods.end(),
                     [&](Interval period) { return period.Overlaps(steady); })) {
      continue;
    }
    PROTEAN_ASSIGN_OR_RETURN(Explosion explosion,
                             Explosion::Of(view, {unit}, steady.from, {.versions = true}));
    PROTEAN_RETURN_IF_ERROR(
        Inspection(explosion, usage, steady, occurrences).Inspect(*explosion.root().item, ""));
  }
  return absl::OkStatus();
}

}  // namespace protean
