#ifndef PROTEAN_OPERATIONS_SPELLED_REMEDIES_H_
#define PROTEAN_OPERATIONS_SPELLED_REMEDIES_H_

#include "absl/status/status.h"
#include "operations/operation.h"

namespace protean::operations {

// The hints of diagnostics, violations and import reports are plain text by the time that they
// become a failure. This gives the failure of `operation` a Remedy for each of its own flags, and
// each command in backticks, that the message spells and no remedy covers yet.
absl::Status WithSpelledRemedies(absl::Status failure, const Operation& operation);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_SPELLED_REMEDIES_H_
