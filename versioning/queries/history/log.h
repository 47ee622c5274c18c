#ifndef PROTEAN_VERSIONING_QUERIES_HISTORY_LOG_H_
#define PROTEAN_VERSIONING_QUERIES_HISTORY_LOG_H_

// The commits: who recorded what, and when.

#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "model/commit.h"
#include "versioning/view.h"

namespace protean {

struct LogFilter {
  std::string object;
  std::string author;  // Any part of the name, in any letter case.
  Interval recorded;
};

// Visits the commits that pass, newest first, until `visit` returns false.
absl::Status ForEachCommit(const View& view, const LogFilter& filter,
                           absl::FunctionRef<bool(const CommitHeader&)> visit);

// UnknownName if the view has no such commit.
absl::StatusOr<CommitHeader> HeaderOf(const View& view, CommitId commit);
// In words, the invariants or the rules of review that a commit set anew; usually empty.
absl::StatusOr<std::string> PolicyAdoptedBy(const View& view, const CommitHeader& commit);
// The objects that a commit touched, by name.
absl::StatusOr<std::vector<std::string>> ObjectsOf(const View& view, CommitId commit);

// One thing that a commit did to one object.
struct Effect {
  enum class Kind {
    kCreated,
    kRevised,
    kCorrected,  // The version supersedes one that started at the same instant.
    kRetired,
    kWithdrawn,  // A version or a retirement was taken back.
    kLabelled,
    kApproved,
    kRestated,  // Statements were recorded or withdrawn, but no version changed.
  };

  Kind kind;
  Instant from;
  VersionNumber version = 0;
  Cause cause;
  // The changes from the version that was effective there before; the label; or the party.
  std::vector<std::string> details;
};

absl::StatusOr<std::vector<Effect>> EffectsOf(const View& view, CommitId commit,
                                              const std::string& object);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_HISTORY_LOG_H_
