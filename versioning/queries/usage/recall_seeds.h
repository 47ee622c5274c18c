#ifndef PROTEAN_VERSIONING_QUERIES_USAGE_RECALL_SEEDS_H_
#define PROTEAN_VERSIONING_QUERIES_USAGE_RECALL_SEEDS_H_

// Where a recall starts.

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "versioning/queries/usage/usage.h"

namespace protean {

// The individuals that may at some time be the sought part or hold it by plain lines, by name, with
// perhaps some other objects. A family that only has a position for it is left out: the component
// that is there will lead to its unit. With a lot, only those that ever held anything of it.
absl::StatusOr<std::vector<std::string>> SeedsOf(const View& view, const Usage& usage,
                                                 const std::string& lot);

// The individuals that may be delivered units and hold the part, by name, with perhaps others: the
// instances of every type whose lines or positions could lead to it, and what is above those that
// name such a type themselves. Absent if the latter are too many to be worth climbing from.
absl::StatusOr<std::optional<std::vector<std::string>>> UnitsThatMayHold(const View& view,
                                                                         const Usage& usage,
                                                                         bool seeks_part);

// Whether anything has a position or a line for `type` or one of its ancestors.
absl::StatusOr<bool> ServesAsPart(const View& view, std::string type);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_USAGE_RECALL_SEEDS_H_
