#ifndef PROTEAN_VERSIONING_WRITES_TRANSFORMATIONS_MOVE_H_
#define PROTEAN_VERSIONING_WRITES_TRANSFORMATIONS_MOVE_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "model/expression.h"
#include "versioning/address.h"
#include "versioning/change_set.h"

namespace protean {

struct Destination {
  // The new parent; empty for the root. Without it, the parent stays.
  std::optional<std::string> parent;
  // Mixins to gain.
  std::vector<std::string> mixins;
  // For a component: the name under which it becomes an object of its own, and the parent of the
  // component that takes its place. It is named by its address if it has to become one anyway.
  std::string name;
};

// Specialises or generalises an object or a component, or moves it sideways. A type's imported
// attributes merge with those of the same name that it comes to inherit.
absl::Status Move(ChangeSet& change, const Address& address, const Destination& destination);
// The same for many whole objects.
absl::Status MoveAll(ChangeSet& change, const std::vector<std::string>& names,
                     const Destination& destination);

// The types for which the unbound `condition` is true and that have yet to come under the
// destination. One whose parent is among them is left out, since it comes along.
absl::StatusOr<std::vector<std::string>> TypesToMove(const ChangeSet& change,
                                                     const Expression& condition,
                                                     const Destination& destination);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_TRANSFORMATIONS_MOVE_H_
