#ifndef PROTEAN_OPERATIONS_FORMER_NAMES_H_
#define PROTEAN_OPERATIONS_FORMER_NAMES_H_

#include <optional>

#include "absl/status/statusor.h"
#include "operations/operation.h"

namespace protean::operations {

// The request of a write, with the present name wherever an argument names an object by a former
// one; absent if none does. Reads need no such step, since View::Identify takes it for them.
absl::StatusOr<std::optional<Request>> WithPresentNames(const Repository& repository,
                                                        const Request& request);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_FORMER_NAMES_H_
