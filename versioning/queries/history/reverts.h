#ifndef PROTEAN_VERSIONING_QUERIES_HISTORY_REVERTS_H_
#define PROTEAN_VERSIONING_QUERIES_HISTORY_REVERTS_H_

// Which commits were reverted.
//
// Only the later commit records that, so later headers have to be read. Near the commits already
// read, all are. Far from them, only those of one object that the commit made a statement about,
// since a revert must withdraw that statement. So an old commit costs the history of one object,
// not that of the repository.

#include <map>
#include <optional>
#include <set>
#include <string>

#include "absl/status/statusor.h"
#include "versioning/view.h"

namespace protean {

class RevertFinder {
 public:
  explicit RevertFinder(const View& view) : view_(view), all_read_after_(view.known()) {}

  // The commit that reverts this one, unless that was reverted in turn.
  absl::StatusOr<std::optional<CommitId>> RevertOf(CommitId commit);

 private:
  absl::Status ReadPossibleReverts(CommitId commit);
  absl::StatusOr<std::string> ObjectStatedBy(CommitId commit) const;
  absl::Status Read(CommitId commit);

  View view_;
  CommitId all_read_after_;
  std::map<std::string, CommitId> read_after_;  // By object.
  std::map<CommitId, std::set<CommitId>> reverts_;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_HISTORY_REVERTS_H_
