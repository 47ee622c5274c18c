#ifndef PROTEAN_OPERATIONS_AUTHORITY_H_
#define PROTEAN_OPERATIONS_AUTHORITY_H_

#include "absl/status/status.h"
#include "operations/operation.h"

namespace protean::operations {

// PermissionDenied, naming what is missing, if the request alone shows that it is not allowed: a
// signature for another's party, a correction, or a step of a change or a campaign. What a write
// states is checked when it is made; see WriteOptions::rights.
absl::Status CheckAuthority(const Operation& operation, const Repository& repository,
                            const Request& request);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_AUTHORITY_H_
