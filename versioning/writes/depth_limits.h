#ifndef PROTEAN_VERSIONING_WRITES_DEPTH_LIMITS_H_
#define PROTEAN_VERSIONING_WRITES_DEPTH_LIMITS_H_

#include "absl/status/status.h"
#include "versioning/change_set.h"
#include "versioning/writes/model_checks.h"

namespace protean {

// BadInput if what was stated for these types from `at` on gives any type more ancestors, or any
// bill of materials more levels, than a read will follow. The links must have no cycle.
absl::Status CheckDepthLimits(ChangeSet& change, const PlacedNames& stated, Instant at);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_DEPTH_LIMITS_H_
