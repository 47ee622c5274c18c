#include "versioning/queries/usage/where_used.h"

#include <map>
#include <utility>

#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "model/runtime/cancellation.h"
#include "versioning/queries/usage/occurrences.h"
#include "versioning/queries/usage/route_history.h"
#include "versioning/queries/usage/stays.h"
#include "versioning/queries/usage/tenure.h"

namespace protean {
namespace {

using Found = std::map<std::string, std::vector<Occurrence>>;

absl::Status AddWholesAround(const View& view, const std::string& individual,
                             const Occurrence& inner, Found& found) {
  if (inner.route.through.size() > kMaxNesting) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Stay> stays, StayFinder(view).StaysOf(individual));
  for (const Stay& stay : stays) {
    Occurrence outer = inner;
    outer.path = JoinPositions(stay.position, inner.path);
    outer.route.through.insert(outer.route.through.begin(), individual);
    outer.interval = inner.interval.Intersect(stay.interval);
    if (outer.interval.empty()) continue;
    PROTEAN_RETURN_IF_ERROR(AddWholesAround(view, stay.whole, outer, found));
    found[stay.whole].push_back(std::move(outer));
  }
  return absl::OkStatus();
}

absl::Status AddTypes(const View& view, const Reference& part, const WhereUsedOptions& options,
                      Found& found) {
  PROTEAN_ASSIGN_OR_RETURN(Usage usage, Usage::Of(view, part, options.subtypes));
  Tenure tenure(view, usage);
  RouteHistory history(usage, view.known());
  size_t done = 0;
  for (const std::string& name : usage.candidates()) {
    options.progress.Report("looking at wholes", done++, usage.candidates().size());
    PROTEAN_RETURN_IF_ERROR(CheckCancelled());
    const auto add = [&](const Route& route, Interval interval) {
      found[name].push_back(
          {.part = {route.through.back(), route.version}, .route = route, .interval = interval});
    };
    if (!options.at) {
      PROTEAN_ASSIGN_OR_RETURN(const std::vector<DatedRoute>* routes, history.RoutesOf(name));
      for (const DatedRoute& dated : *routes) add(dated.route, dated.interval);
      continue;
    }
    PROTEAN_ASSIGN_OR_RETURN(const Holding* holding,
                             usage.HoldingOf({name}, {*options.at, view.known()}));
    for (const Route& route : holding->routes) {
      PROTEAN_ASSIGN_OR_RETURN(const Interval interval, tenure.Around(name, route, *options.at));
      add(route, interval);
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::vector<Holder>> WholesAbove(const View& view, const Reference& part,
                                                const WhereUsedOptions& options) {
  PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view.Lifetime(part.name));
  PROTEAN_ASSIGN_OR_RETURN(const Version version, view.Get(part, lifetime.until.Previous()));
  Found found;
  if (version.object->heading.role == Role::kIndividual) {
    const Occurrence itself{.serial = part.name,
                            .part = part,
                            .route = {.quantity = 1},
                            .interval = part.is_static() ? version.effectivity : lifetime};
    PROTEAN_RETURN_IF_ERROR(AddWholesAround(view, part.name, itself, found));
  } else {
    PROTEAN_RETURN_IF_ERROR(AddTypes(view, part, options, found));
  }
  std::vector<Holder> holders;
  for (auto& [name, occurrences] : found) {
    Summarize(options.at, occurrences);
    if (!occurrences.empty()) holders.push_back({name, false, std::move(occurrences)});
  }
  return holders;
}

}  // namespace protean
