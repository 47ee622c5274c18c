#ifndef PROTEAN_VERSIONING_VIEW_H_
#define PROTEAN_VERSIONING_VIEW_H_

#include <memory>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "model/commit.h"
#include "model/policy.h"

namespace protean {

namespace repo {
class Snapshot;
}

// The repository as known at one commit. Its answers never change. Cheap to copy, and safe to use
// from many threads. Queries are functions of a View: see resolution.h and queries/.
class View {
 public:
  View(std::shared_ptr<const repo::Snapshot> snapshot, CommitId known, Instant now);

  CommitId known() const { return known_; }
  // The present: never before the latest commit, whatever the clock says.
  Instant now() const { return now_; }
  const repo::Snapshot& snapshot() const { return *snapshot_; }
  const std::shared_ptr<const repo::Snapshot>& shared_snapshot() const { return snapshot_; }

  // The change that is shown as released, by a commit that is not stored; usually empty.
  absl::string_view change() const { return through_ ? through_->change : absl::string_view(); }
  // For changes/: says that this view shows `change`, which takes effect at `date`.
  View Through(std::string change, Instant date) const;

  // The same repository as known at an earlier commit, with objects under the names they have here.
  View AsKnownAt(CommitId commit) const;
  // Reads `when` as `cN`, as a record time, or as a label of `object`, meaning the commit that set
  // it. Empty text means this view. Objects that were renamed since have the names they had then.
  absl::StatusOr<View> AsKnownAt(absl::string_view when, absl::string_view object = {}) const;

  // Reads `when` as a date, a time, `now`, or a label on the history of `object`. Empty is now, or
  // the date of change().
  absl::StatusOr<Instant> When(absl::string_view when, absl::string_view object = {}) const;

  absl::StatusOr<Policy> policy() const;

  // The version of `name` that is effective at `at`, if there is one.
  absl::StatusOr<std::optional<Version>> Find(absl::string_view name, Instant at) const;
  // As Find, but also for a static reference, which ignores `at`. Fails as Missing does.
  absl::StatusOr<Version> Get(const Reference& reference, Instant at) const;
  // UnknownName with the nearest real name, or Refused with when the object is effective.
  absl::Status Missing(const Reference& reference, Instant at) const;
  // When the object is effective. UnknownName, with the nearest real name, if it never is.
  absl::StatusOr<Interval> Lifetime(absl::string_view name) const;
  // The name that an object goes by here, given any that it has had. It may point into `name`.
  absl::string_view CurrentName(absl::string_view name) const;
  // Reads `Motor` or `Motor@3`; an object that is really named `Motor@3` wins. A former name
  // gives the current one.
  absl::StatusOr<Reference> Identify(absl::string_view text) const;

 private:
  struct Shown {
    std::string change;
    Instant date;
  };

  absl::StatusOr<View> WithNamesOf(CommitId commit) const;

  std::shared_ptr<const repo::Snapshot> snapshot_;
  CommitId known_;
  Instant now_;
  std::shared_ptr<const Shown> through_;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_VIEW_H_
