#include "versioning/queries/history/reverts.h"

#include <vector>

#include "model/errors/status.h"
#include "repo/snapshot.h"

namespace protean {

absl::StatusOr<std::optional<CommitId>> RevertFinder::RevertOf(CommitId commit) {
  PROTEAN_RETURN_IF_ERROR(ReadPossibleReverts(commit));
  const auto found = reverts_.find(commit);
  if (found == reverts_.end()) return std::nullopt;
  for (const CommitId revert : found->second) {
    PROTEAN_ASSIGN_OR_RETURN(const std::optional<CommitId> undone, RevertOf(revert));
    if (!undone) return revert;
  }
  return std::nullopt;
}

absl::Status RevertFinder::ReadPossibleReverts(CommitId commit) {
  constexpr uint64_t kNear = 64;
  std::string object;
  if (all_read_after_.number > commit.number + kNear) {
    PROTEAN_ASSIGN_OR_RETURN(object, ObjectStatedBy(commit));
  }
  if (object.empty()) {
    for (; all_read_after_ > commit; all_read_after_ = all_read_after_.Previous()) {
      PROTEAN_RETURN_IF_ERROR(Read(all_read_after_));
    }
    return absl::OkStatus();
  }
  CommitId& read_after = read_after_.try_emplace(object, all_read_after_).first->second;
  if (read_after <= commit) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<CommitId> commits, view_.snapshot().CommitsOf(object));
  // The second time, the caller is going down this object's history, so all of it is read.
  const CommitId low = read_after < all_read_after_ ? CommitId() : commit;
  for (const CommitId later : commits) {
    if (later > low && later <= read_after) PROTEAN_RETURN_IF_ERROR(Read(later));
  }
  read_after = low;
  return absl::OkStatus();
}

// Empty for a commit that only sets the policy.
absl::StatusOr<std::string> RevertFinder::ObjectStatedBy(CommitId commit) const {
  PROTEAN_ASSIGN_OR_RETURN(const auto names, view_.snapshot().NamesChangedBy(commit));
  for (const std::string& name : names) {
    PROTEAN_ASSIGN_OR_RETURN(const ObjectChange done, view_.snapshot().ChangeOf(name, commit));
    if (!done.stated.empty() || !done.withdrawn.empty()) return name;
  }
  return "";
}

absl::Status RevertFinder::Read(CommitId commit) {
  PROTEAN_ASSIGN_OR_RETURN(const CommitHeader header, view_.snapshot().Header(commit));
  if (header.reverts) reverts_[*header.reverts].insert(commit);
  return absl::OkStatus();
}

}  // namespace protean
