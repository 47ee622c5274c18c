#ifndef PROTEAN_OPERATIONS_CHANGES_ENTERING_H_
#define PROTEAN_OPERATIONS_CHANGES_ENTERING_H_

// --change, for every read and every write. An operation never looks at that argument: it is handed
// the repository from inside the change.

#include "absl/status/statusor.h"
#include "operations/operation.h"

namespace protean::operations {

// `repository` as --change asks. That uses up --known, which then says as of which commit the
// change is taken, so it is removed from `request`.
absl::StatusOr<Repository> EnterChange(const Repository& repository, Request& request);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_CHANGES_ENTERING_H_
