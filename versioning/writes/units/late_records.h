#ifndef PROTEAN_VERSIONING_WRITES_UNITS_LATE_RECORDS_H_
#define PROTEAN_VERSIONING_WRITES_UNITS_LATE_RECORDS_H_

// Keeps services where they belong when an earlier record is entered after them.
//
// A service that is addressed through a unit means whatever was at that position then. Its effects
// are stored on the individuals, so they go stale when the past changes:
//
//   c3  2001  U is built, with the motor M-1
//   c4  2008  service U --replace motor.sensor   a patch on M-1 fits S-9
//   c5  2005  service U --replace motor          M-2 comes in, so in 2008 M-1 is not in U
//
// Before c5 is stored, each later service of U and of the wholes around it is planned again, in
// effective order. That of 2008 now patches M-2, so c5 withdraws the old patch and states the new
// one. The outcome is that of entering the records by date. If a service can no longer be planned,
// the write is refused.

#include "absl/status/statusor.h"
#include "versioning/change_set.h"

namespace protean {

// For ChangeSet, before it checks a commit. Notes each service that it moves.
absl::Status ReplayLaterServices(ChangeSet& change);

// Once strong or delayed conformance has migrated units, they may hold other lines than those that
// later swaps were planned on. Plans them again, and says whether that moved any.
absl::StatusOr<bool> ReplayAfterMigration(ChangeSet& change);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_UNITS_LATE_RECORDS_H_
