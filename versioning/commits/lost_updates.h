#ifndef PROTEAN_VERSIONING_COMMITS_LOST_UPDATES_H_
#define PROTEAN_VERSIONING_COMMITS_LOST_UPDATES_H_

// Whether someone else wrote between a user's reading and writing. All fail with Aborted if so.

#include <string>

#include "absl/status/status.h"
#include "versioning/view.h"

namespace protean {

absl::Status CheckIsLatest(const View& view, const std::string& name, VersionNumber number);

// This sees what makes no version of the object, too: its retirement, and changes to the
// individuals that are fitted in it at `at`.
absl::Status CheckUnchangedSince(const View& view, const std::string& name, Instant at,
                                 CommitId seen);

// For a write to many objects. `view` is of the repository before `commit`.
absl::Status CheckStatedUnchangedSince(const View& view, const Commit& commit, CommitId seen);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_COMMITS_LOST_UPDATES_H_
