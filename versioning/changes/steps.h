#ifndef PROTEAN_VERSIONING_CHANGES_STEPS_H_
#define PROTEAN_VERSIONING_CHANGES_STEPS_H_

// The steps of a change, but for adding to it (proposing.h). Each fills one commit, whose author
// and message say who took it and why. A step that would change nothing makes no commit.

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "versioning/change_set.h"
#include "versioning/changes/change_order.h"

namespace protean {

// The commit's message is its title. Without a date it takes effect when it is released.
absl::Status OpenChange(ChangeSet& commit, const std::string& name, std::optional<Instant> date);
absl::Status PlanChange(ChangeSet& commit, const std::string& name, std::optional<Instant> date);

// Takes elements out of the change, each named by its label or its whole text; with none, all that
// it says about the object. Gives what was recorded.
absl::StatusOr<ObjectEdit> WithdrawFromChange(ChangeSet& commit, const std::string& name,
                                              const std::string& object,
                                              const std::vector<std::string>& elements);

// These three are Aborted if the change's edits or date are no longer as they were at `seen`, so
// that nobody signs for what they did not see.
absl::Status ApproveChange(ChangeSet& commit, const std::string& name, const std::string& party,
                           CommitId seen);
absl::Status RejectChange(ChangeSet& commit, const std::string& name, const std::string& party,
                          CommitId seen);
// States the edits. Refused while there is a conflict or a party is awaited.
absl::Status ReleaseChange(ChangeSet& commit, const std::string& name, CommitId seen);

// The static checks of a release, on the edits that StateEdits has put into it.
absl::Status CheckEditedModels(ChangeSet& release, const ChangeOrder& order);

absl::Status CancelChange(ChangeSet& commit, const std::string& name);

// From this commit on. Pending changes then await the new reviewers.
void ChangeReviewPolicy(ChangeSet& commit, ReviewPolicy review);

// For `revert`: undoes what `reverted` did to a change's record. Refused unless that is the last
// step, since later ones, such as approvals, were taken in view of it.
absl::Status RevertStep(ChangeSet& commit, const std::string& record, CommitId reverted);

// Adds a step to the record, with the commit's author and message.
absl::Status TakeStep(ChangeSet& commit, const ChangeOrder& order, ChangeStep step);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_CHANGES_STEPS_H_
