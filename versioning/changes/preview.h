#ifndef PROTEAN_VERSIONING_CHANGES_PREVIEW_H_
#define PROTEAN_VERSIONING_CHANGES_PREVIEW_H_

// The repository as if a change were released.
//
// A preview is the release's own commit, made by the same code and never stored: a Draft over the
// snapshot, in which the edits are stated and propagated. So every query works on it unchanged and
// answers as it will after the release, and it costs what the change touches.

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "versioning/change_set.h"
#include "versioning/changes/change_order.h"

namespace protean {

// States the edits at the date of `release`, and names the change in its header. Gives the refusals
// of objects that cannot take their edits, such as one that was retired since. Those are left out.
absl::StatusOr<std::vector<absl::Status>> StateEdits(const ChangeOrder& order, ChangeSet& release);

// The commit that would release a pending change right after the one that `view` knows, with the
// edits stated but neither propagated nor checked.
struct Rehearsal {
  ChangeSet release;
  std::vector<absl::Status> refusals;
};
absl::StatusOr<Rehearsal> Rehearse(const View& view, const ChangeOrder& order);

// Propagates a rehearsed release, and gives the view through it. A change that has conflicts or
// breaks invariants can still be read, with its own side winning; one that closes a cycle cannot.
absl::StatusOr<View> ViewThrough(ChangeSet& release);

// Both in one, for a view of the store. A released change only gives `view` its date, and a
// cancelled one is refused.
absl::StatusOr<View> Preview(const View& view, const std::string& change);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_CHANGES_PREVIEW_H_
