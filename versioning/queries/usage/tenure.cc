#include "versioning/queries/usage/tenure.h"

#include <algorithm>

#include "model/errors/status.h"
#include "repo/snapshot.h"

namespace protean {
namespace {

constexpr Interval kNever{kForever, kForever};

}  // namespace

absl::StatusOr<Interval> Tenure::Around(const std::string& whole, const Route& route, Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(Interval held, SurelyAround(whole, route, at));
  PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view_.Lifetime(whole));
  while (held.from > lifetime.from) {
    PROTEAN_ASSIGN_OR_RETURN(const Interval earlier,
                             SurelyAround(whole, route, held.from.Previous()));
    if (earlier.empty()) break;
    held.from = earlier.from;
  }
  while (held.until < lifetime.until) {
    PROTEAN_ASSIGN_OR_RETURN(const Interval later, SurelyAround(whole, route, held.until));
    if (later.empty()) break;
    held.until = later.until;
  }
  return held;
}

absl::StatusOr<Interval> Tenure::SurelyAround(const std::string& whole, const Route& like,
                                              Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(const Holding* holding, usage_.HoldingOf({whole}, {at, view_.known()}));
  const auto route = std::ranges::find_if(holding->routes, [&](const Route& other) {
    return other.assembly() == like.assembly() && other.through.back() == like.through.back() &&
           other.alternate == like.alternate;
  });
  if (route == holding->routes.end()) return kNever;
  // Lines do not tell when a part is a subtype of the sought one, or which version it is.
  const Reference& sought = usage_.sought();
  if (sought.is_static() || route->through.back() != sought.name || route->alternate) {
    return holding->valid;
  }
  Interval standing;
  const std::string* above = &whole;
  for (const std::string& part : route->through) {
    PROTEAN_ASSIGN_OR_RETURN(const Interval line, OfLine(*above, part, at));
    standing = standing.Intersect(line);
    above = &part;
  }
  if (standing.empty()) return holding->valid;
  return Interval{std::min(standing.from, holding->valid.from),
                  std::max(standing.until, holding->valid.until)};
}

absl::StatusOr<Interval> Tenure::OfLine(const std::string& whole, const std::string& part,
                                        Instant at) {
  const auto [entry, is_new] = lines_.try_emplace(whole);
  if (is_new) {
    PROTEAN_ASSIGN_OR_RETURN(const auto versions,
                             view_.snapshot().Versions(whole, {}, view_.known()));
    for (const Version& version : versions) {
      for (const SharedElement& element : version.object->elements()) {
        const auto* line = element->As<Line>();
        if (line == nullptr || line->part.is_static() || (!line->formula && line->quantity == 0) ||
            !element->owner.empty() || !usage_.candidates().contains(line->part.name)) {
          continue;
        }
        std::vector<Interval>& times = entry->second[line->part.name];
        if (times.empty() || times.back().until < version.effectivity.from) {
          times.push_back(version.effectivity);
        }
        times.back().until = version.effectivity.until;
      }
    }
  }
  for (const Interval time : entry->second[part]) {
    if (time.Contains(at)) return time;
  }
  return kNever;
}

}  // namespace protean
