#ifndef PROTEAN_VERSIONING_AUDIT_BOTH_CORES_H_
#define PROTEAN_VERSIONING_AUDIT_BOTH_CORES_H_

#include <cstddef>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"

namespace protean {

// Calls `work` for each position below `count`, on two threads if there are many. `thread` is 0 on
// the caller's and 1 on the other, and each takes its positions in rising order. A failure stops
// both.
absl::Status ForEachOnBothCores(
    size_t count, absl::FunctionRef<absl::Status(size_t position, size_t thread)> work);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_AUDIT_BOTH_CORES_H_
