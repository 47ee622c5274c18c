#ifndef PROTEAN_VERSIONING_APPROVALS_H_
#define PROTEAN_VERSIONING_APPROVALS_H_

// Partners' sign-off on an order. An approval is of the versions that the order, the orders above
// it and those among its components have then, so a change to any of them voids it.

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "versioning/change_set.h"
#include "versioning/resolution.h"

namespace protean {

struct SignOff {
  struct Given {
    Instant at;
    CommitId commit;
    std::string author;
  };

  std::string party;
  std::optional<Given> given;  // Absent while the party is awaited.
};

// One for each party that the order's type, or that of any component, names; by party. Empty for
// types and units. `order` was resolved in `view` at `at`, without alternatives.
absl::StatusOr<std::vector<SignOff>> SignOffsOf(const View& view, const Resolved& order,
                                                Instant at);

// Refused, naming them, while any party is awaited.
absl::Status CheckSignedOff(const View& view, const Resolved& order, Instant at);

// Records the sign-off of `party` on the order as it is at the change's date.
absl::Status Approve(ChangeSet& change, const std::string& order, const std::string& party);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_APPROVALS_H_
