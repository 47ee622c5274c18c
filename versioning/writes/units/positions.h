#ifndef PROTEAN_VERSIONING_WRITES_UNITS_POSITIONS_H_
#define PROTEAN_VERSIONING_WRITES_UNITS_POSITIONS_H_

// Following a path through the individuals that are fitted in each other.

#include <map>
#include <string>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "model/prototype_tree.h"
#include "versioning/view.h"

namespace protean {

// The individual fitted at `step` of `whole`, or null. The step need not be bound.
const Prototype* FittedAt(const PrototypeTree& tree, const Prototype& whole, const Step& step);

// The bound path from `unit` to each individual in it at `at`, itself included.
absl::StatusOr<std::map<std::string, Path>> PathsOfMembers(const View& view,
                                                           const std::string& unit, Instant at);
// The individual at such a path. Refused if there is none.
absl::StatusOr<std::string> MemberAt(const View& view, const std::string& unit, const Path& path,
                                     Instant at);

// The path as text that ParsePath reads back exactly.
std::string WithOrigins(absl::Span<const Step> path);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_UNITS_POSITIONS_H_
