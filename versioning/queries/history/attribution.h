#ifndef PROTEAN_VERSIONING_QUERIES_HISTORY_ATTRIBUTION_H_
#define PROTEAN_VERSIONING_QUERIES_HISTORY_ATTRIBUTION_H_

// Who stated something, and why.
//
// A version's own commit does not tell: a back-dated change makes later versions anew, and a late
// replacement has later services stated again for the new part. Both keep their first author here.

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "model/commit.h"
#include "model/service_record.h"
#include "versioning/view.h"

namespace protean {

struct Attribution {
  CommitId commit;
  std::string author;
  std::string message;
  Instant recorded;
  friend bool operator==(const Attribution&, const Attribution&) = default;
};

// Remembers what it read. One thread at a time.
class Attributor {
 public:
  explicit Attributor(View view) : view_(std::move(view)) {}

  // Of a standing statement about `name`.
  absl::StatusOr<Attribution> Of(const std::string& name, const Statement& statement);
  // Of those that change `name` at `at`, in order and each once. Empty if only the policy did.
  absl::StatusOr<std::vector<Attribution>> OfChangesAt(const std::string& name, Instant at);

 private:
  absl::StatusOr<CommitId> FirstCommitOf(const std::string& name, Statement statement);
  absl::StatusOr<std::vector<Statement>> WithdrawnBy(CommitId commit, const std::string& name,
                                                     Instant at);
  absl::StatusOr<const CommitHeader*> HeaderOf(CommitId commit);

  View view_;
  std::map<CommitId, CommitHeader> headers_;
  std::map<std::pair<std::string, CommitId>, std::vector<StatementId>> withdrawn_;
};

// Whether the conformance policy made it, and no user.
absl::StatusOr<bool> IsAutomatic(const View& view, const Statement& statement);

// The swaps or the migration that a patch with no addressee stands for; none for any other.
std::vector<ServiceTask> TasksInferredFrom(const Statement& statement);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_HISTORY_ATTRIBUTION_H_
