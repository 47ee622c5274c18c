#ifndef PROTEAN_VERSIONING_WRITES_UNITS_SERVICE_VERDICT_H_
#define PROTEAN_VERSIONING_WRITES_UNITS_SERVICE_VERDICT_H_

#include <string>

#include "absl/status/status.h"
#include "versioning/change_set.h"

namespace protean {

// Weak conformance lets a service leave a unit invalid, which is seldom meant. Notes what is wrong
// with the unit that `serviced` is or is in at the change's date, unless that was wrong before.
absl::Status NoteIfInvalid(ChangeSet& change, const std::string& serviced);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_UNITS_SERVICE_VERDICT_H_
