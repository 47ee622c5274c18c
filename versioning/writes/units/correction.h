#ifndef PROTEAN_VERSIONING_WRITES_UNITS_CORRECTION_H_
#define PROTEAN_VERSIONING_WRITES_UNITS_CORRECTION_H_

#include <string>

#include "absl/status/status.h"
#include "versioning/change_set.h"

namespace protean {

// Takes back what was recorded for `unit` at `at`, with the components that it made: services,
// events and edits, but no migration. At the instant of building, that is its lots and deviations.
// Refused if nothing was recorded, naming the nearest services.
absl::Status WithdrawService(ChangeSet& change, const std::string& unit, Instant at);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_UNITS_CORRECTION_H_
