#ifndef PROTEAN_VERSIONING_NAMING_RENAMED_SNAPSHOT_H_
#define PROTEAN_VERSIONING_NAMING_RENAMED_SNAPSHOT_H_

// The store, seen through the names that `rename` has given; model/naming.h has the idea.
//
// Each renamed object has a record that lists its new names. Every view and every draft stands on
// the snapshot that WithNames gives, so no other code meets a stored name.

#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "repo/snapshot.h"

namespace protean {

using SnapshotPtr = std::shared_ptr<const repo::Snapshot>;

// The record of the object that is stored under that name.
std::string RenamingRecordOf(absl::string_view stored);
// All Statement::Renaming as known at a commit. Those of one object are in the order made.
absl::StatusOr<std::vector<Statement>> RenamingsIn(const repo::Snapshot& snapshot, CommitId known);

// Shows the names that objects had at `known`, and finds objects by any of their names. It is
// `stored` itself if nothing was ever renamed.
absl::StatusOr<SnapshotPtr> WithNames(SnapshotPtr stored, CommitId known);
// The same store with the names of another commit, if `snapshot` came from WithNames; otherwise
// `snapshot` itself.
absl::StatusOr<SnapshotPtr> WithNamesAsOf(SnapshotPtr snapshot, CommitId known);
// What `snapshot` was made from by WithNames, or else null.
SnapshotPtr StoredUnder(const repo::Snapshot& snapshot);

// Puts the stored names into commits that were made on top of `snapshot`.
void ToStoredNames(const repo::Snapshot& snapshot, std::vector<Commit>& commits);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_NAMING_RENAMED_SNAPSHOT_H_
