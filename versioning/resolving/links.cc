#include "versioning/resolving/links.h"

#include <algorithm>
#include <utility>

#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "repo/snapshot.h"
#include "versioning/queries/usage/stays.h"

namespace protean {

absl::StatusOr<std::vector<NamedVersion>> VersionsLinkingTo(
    const View& view, absl::string_view target, LinkKind kind, Interval within,
    absl::FunctionRef<bool(const Link&)> wanted) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<std::string> names,
                           view.snapshot().Referrers(target, kind));
  std::vector<NamedVersion> linking;
  for (const std::string& name : names) {
    PROTEAN_ASSIGN_OR_RETURN(std::vector<Version> versions,
                             view.snapshot().Versions(name, within, view.known()));
    for (Version& version : versions) {
      bool links = false;
      ForEachLink(*version.object, [&](const Link& link) {
        links = links || (link.kind == kind && link.target == target && wanted(link));
      });
      if (links) linking.push_back({name, std::move(version)});
    }
  }
  return linking;
}

absl::StatusOr<std::vector<Fitting>> FittingsOf(StayFinder& finder, absl::string_view individual,
                                                Interval within) {
  PROTEAN_ASSIGN_OR_RETURN(std::vector<Stay> stays,
                           finder.StaysOf(std::string(individual), within));
  std::vector<Fitting> fittings;
  fittings.reserve(stays.size());
  for (Stay& stay : stays)
    fittings.push_back({std::move(stay.whole), std::move(stay.step), stay.interval});
  return fittings;
}

absl::StatusOr<std::vector<Fitting>> FittingsOf(const View& view, absl::string_view individual,
                                                Interval within) {
  StayFinder finder(view);
  return FittingsOf(finder, individual, within);
}

absl::StatusOr<Whereabouts> WhereaboutsOf(const View& view, absl::string_view individual,
                                          Instant at) {
  StayFinder finder(view);
  return WhereaboutsOf(finder, individual, at);
}

absl::StatusOr<Whereabouts> WhereaboutsOf(StayFinder& finder, absl::string_view individual,
                                          Instant at) {
  Whereabouts where{std::string(individual)};
  while (where.path.size() <= kMaxNesting) {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<Fitting> fittings,
                             FittingsOf(finder, where.unit, {at, kForever}));
    if (fittings.empty()) return where;
    const Fitting& next = fittings.front();
    where.until =
        std::min(where.until, next.during.from > at ? next.during.from : next.during.until);
    if (next.during.from > at) return where;
    where.unit = next.whole;
    where.path.insert(where.path.begin(), next.position);
  }
  return BadInput(individual, " is nested more than ", kMaxNesting, " components deep");
}

}  // namespace protean
