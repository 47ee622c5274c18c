#ifndef PROTEAN_REPO_TIMELINE_H_
#define PROTEAN_REPO_TIMELINE_H_

#include <optional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "repo/index/entries.h"
#include "repo/index/index.h"
#include "repo/short_histories.h"

namespace protean::repo {

// What the index says about one generic object, as known at one commit. It reads no content.
// Its arguments must outlive it. `histories` are of the same index, or null.
class Timeline {
 public:
  Timeline(const Index& index, absl::string_view name, CommitId known,
           const ShortHistories* histories = nullptr)
      : index_(index), name_(name), known_(known), histories_(histories) {}

  // Absent if no commit has touched the object.
  absl::StatusOr<std::optional<Extent>> ReadExtent() const;
  absl::StatusOr<std::optional<NumberEntry>> FindNumber(VersionNumber number) const;

  // Visits the moments in order of instant and then commit, until `visit` returns false.
  absl::Status ForEachMoment(Interval within, absl::FunctionRef<bool(const Moment&)> visit) const;
  // The same for just those that added the boundaries in force.
  absl::Status ForEachBoundary(Interval within, absl::FunctionRef<bool(const Moment&)> visit) const;

  // The last boundary in force that is not after `at`.
  absl::StatusOr<std::optional<Moment>> BoundaryAt(Instant at) const;
  // The first boundary in force within that interval, or else kForever.
  absl::StatusOr<Instant> FirstBoundary(Interval within) const;

 private:
  // Visits the moments from `from` up to `until`, of any commit, until `visit` returns false.
  absl::Status ScanMoments(StatementId from, StatementId until, Direction direction,
                           absl::FunctionRef<bool(const Moment&)> visit) const;

  const Index& index_;
  absl::string_view name_;
  CommitId known_;
  const ShortHistories* histories_;
};

}  // namespace protean::repo

#endif  // PROTEAN_REPO_TIMELINE_H_
