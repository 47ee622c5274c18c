#ifndef PROTEAN_VERSIONING_COMMIT_FACTS_H_
#define PROTEAN_VERSIONING_COMMIT_FACTS_H_

#include <string>

#include "absl/status/statusor.h"
#include "versioning/repository.h"

namespace protean {

absl::StatusOr<CommitHeader> HeaderOfCommit(const View& view, CommitId commit);
// In hexadecimal. It vouches for all commits up to that one: see VerifyOptions::expected_hash.
absl::StatusOr<std::string> HashOfCommit(const Repository& repository, CommitId commit);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_COMMIT_FACTS_H_
