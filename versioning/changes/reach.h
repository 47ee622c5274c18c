#ifndef PROTEAN_VERSIONING_CHANGES_REACH_H_
#define PROTEAN_VERSIONING_CHANGES_REACH_H_

// The objects in which a change shows.

#include <set>
#include <string>

#include "absl/status/statusor.h"
#include "versioning/changes/change_order.h"

namespace protean {

struct ChangeReach {
  // The types whose valid products can differ: the edited ones, their heirs and ancestors, and the
  // wholes in which one of those can be a unique component.
  std::set<std::string> models;
  // The edited types, their heirs and their wholes by any kind of line, that no type holds.
  std::set<std::string> products;
  // The orders that read one of `models`, and from which no unit was built.
  std::set<std::string> unbuilt_orders;
};

// Through the change's preview, from `date` on.
absl::StatusOr<ChangeReach> ReachOf(const View& preview, const ChangeOrder& order, Instant date);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_CHANGES_REACH_H_
