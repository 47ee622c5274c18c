#ifndef PROTEAN_VERSIONING_RESOLVING_LINKS_H_
#define PROTEAN_VERSIONING_RESOLVING_LINKS_H_

// Links followed backwards: who refers to an object, and when.

#include <optional>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "model/links.h"
#include "versioning/view.h"

namespace protean {

struct NamedVersion {
  std::string name;
  Version version;
};

// The versions that overlap `within` and themselves make a link of that kind to `target`, by name
// and date. `wanted` can narrow the links that count.
absl::StatusOr<std::vector<NamedVersion>> VersionsLinkingTo(
    const View& view, absl::string_view target, LinkKind kind, Interval within,
    absl::FunctionRef<bool(const Link&)> wanted = [](const Link&) { return true; });

// A stretch of time for which an individual is fitted directly in another.
struct Fitting {
  std::string whole;
  Step position;
  Interval during;
};

class StayFinder;

// Those that overlap `within`, in effective order, perhaps cut to the versions of the whole that
// do. For many individuals in a row, pass one finder, which reads each whole once.
absl::StatusOr<std::vector<Fitting>> FittingsOf(StayFinder& finder, absl::string_view individual,
                                                Interval within);
absl::StatusOr<std::vector<Fitting>> FittingsOf(const View& view, absl::string_view individual,
                                                Interval within);

// The outermost whole that holds an individual, or the individual itself if it is loose.
struct Whereabouts {
  std::string unit;
  Path path;
  // When this next may be different.
  Instant until = kForever;
};

absl::StatusOr<Whereabouts> WhereaboutsOf(StayFinder& finder, absl::string_view individual,
                                          Instant at);
absl::StatusOr<Whereabouts> WhereaboutsOf(const View& view, absl::string_view individual,
                                          Instant at);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_RESOLVING_LINKS_H_
