#include "versioning/commit_facts.h"

#include "repo/store.h"

namespace protean {

absl::StatusOr<CommitHeader> HeaderOfCommit(const View& view, CommitId commit) {
  return view.snapshot().Header(commit);
}

absl::StatusOr<std::string> HashOfCommit(const Repository& repository, CommitId commit) {
  return repository.store().HashOf(commit);
}

}  // namespace protean
