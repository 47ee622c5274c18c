#ifndef PROTEAN_VERSIONING_CHANGES_PROPOSING_H_
#define PROTEAN_VERSIONING_CHANGES_PROPOSING_H_

// Turns any write to types into edits of a change.
//
// The write runs, unchanged, in a scratch commit on top of the change's preview. Each object that
// it stated is then compared with what the author saw, and the elements that differ become a step
// of the change. The scratch commit is thrown away. So `apply` of
//
//   type Skid { flow: integer = 50; uses 2 SealA; uses 1 Guard }
//
// stores only `+ uses 1 Guard`, and leaves alone whatever another change does to the seals.

#include <functional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "model/change_step.h"
#include "versioning/repository.h"

namespace protean {

// Records the step in `commit`, unless the write changes nothing, and gives its edits.
absl::StatusOr<std::vector<ObjectEdit>> Propose(
    ChangeSet& commit, const std::string& change, const WriteOptions& options,
    const std::function<absl::Status(ChangeSet&)>& fill);

// Refused if the policy requires changes, and the draft writes to a type without releasing one.
absl::Status CheckChangeIsNotRequired(const Draft& draft);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_CHANGES_PROPOSING_H_
