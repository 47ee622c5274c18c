#ifndef PROTEAN_VERSIONING_REPOSITORY_H_
#define PROTEAN_VERSIONING_REPOSITORY_H_

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "model/commit.h"
#include "model/runtime/progress.h"
#include "versioning/change_set.h"
#include "versioning/element_change.h"
#include "versioning/rights.h"
#include "versioning/view.h"

namespace protean {

namespace repo {
class Store;
}

class TextIndex;

using Clock = std::function<Instant()>;

Instant SystemTime();

struct WriteOptions {
  // The effective date, as View::When reads it; empty for the present.
  std::string at;
  // The object on whose history a label in `at` is looked up, and to which `based_on` applies.
  std::string object;
  // The write fails with Aborted unless this is still the object's latest recorded version.
  std::optional<VersionNumber> based_on;
  // Likewise if a later commit revised or retired the object, or an individual fitted in it. With
  // no `object`, if a later commit wrote to any object that this write states.
  std::optional<CommitId> based_on_commit;
  std::string author;
  std::string message;
  std::string action;
  // Do everything but store the commit.
  bool dry_run = false;
  Progress progress;
  // It fails with AlreadyExists if a commit has this key; see repeats.h.
  RequestKey request;
  // It fails with PermissionDenied if it states what these do not allow.
  Rights rights;
};

struct VersionMade {
  std::string object;
  Role role = Role::kType;
  VersionNumber number = 0;  // 0 for a retirement.
  Interval effectivity;
  Cause cause;
  VersionNumber supersedes = 0;
  // How it differs from what was effective at its start before the write: removals first. The
  // lists of one write hold at most Impact::kMaxListed in all; the counts are complete.
  std::vector<ElementChange> changes;
  size_t change_count = 0;
  bool is_first = false;  // Nothing was effective then, so all that it holds is added.
};

// An object that gets no new version, but whose answers change or whose design has moved on.
struct Reached {
  enum class As { kSubtype, kWhole, kOrder, kUnit };

  std::string object;
  As as;
  // False for an order or a unit that keeps its basis, and so its answers.
  bool affected = true;
};

// What a write did or, in a dry run, would do.
struct Impact {
  // Lists longer than this are cut; the counts are always complete.
  static constexpr size_t kMaxListed = 10'000;

  // Absent if nothing was, or would be, recorded.
  std::optional<CommitId> commit;
  bool dry_run = false;
  size_t object_count = 0;
  size_t version_count = 0;
  std::vector<VersionMade> versions;
  // Only in a dry run, since finding them costs more than the commit does.
  std::vector<Reached> reached;
  std::vector<std::string> notes;
  // The change that the write went to, if any. It then makes no versions, and `edits` has a phrase
  // for each element that it added to the change: `Skid: flow: 50 → 55`.
  std::string change;
  std::vector<std::string> edits;
};

// A Protean repository. Safe to use from many threads, and beside other processes.
class Repository {
 public:
  static absl::StatusOr<Repository> Create(const std::string& folder, Policy policy,
                                           const std::string& author, Clock clock = SystemTime);
  static absl::StatusOr<Repository> Open(const std::string& folder, Clock clock = SystemTime);

  // The same repository from inside a change: Read shows it as released, and Write adds to it. With
  // `known`, Read shows what releasing it right after that commit would have given.
  Repository InChange(std::string change, std::optional<CommitId> known = std::nullopt) const;

  // As known at the latest commit.
  absl::StatusOr<View> Read() const;

  // Makes one commit of what `fill` states: propagates versions as the policy asks, checks the
  // invariants, and stores all of it or nothing. `fill` runs again if another site commits first.
  absl::StatusOr<Impact> Write(const WriteOptions& options,
                               const std::function<absl::Status(ChangeSet&)>& fill) const;

  const std::string& folder() const { return folder_; }
  repo::Store& store() const { return *store_; }
  // By name, the objects that may have all these beginnings of words in `view`, which came from
  // Read; see queries/search/text_index.h. The index stays in memory for the next search.
  absl::StatusOr<std::vector<std::string>> CandidatesWithWords(
      const View& view, const std::vector<std::string>& beginnings) const;

 private:
  Repository(std::string folder, std::shared_ptr<repo::Store> store, Clock clock);

  std::string folder_;
  std::shared_ptr<repo::Store> store_;
  Clock clock_;
  std::shared_ptr<TextIndex> text_index_;
  std::optional<std::string> change_;
  std::optional<CommitId> change_known_;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_REPOSITORY_H_
