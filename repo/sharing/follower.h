#ifndef PROTEAN_REPO_SHARING_FOLLOWER_H_
#define PROTEAN_REPO_SHARING_FOLLOWER_H_

#include <chrono>
#include <memory>
#include <mutex>
#include <string>

#include "absl/status/statusor.h"
#include "model/runtime/progress.h"
#include "repo/replica.h"
#include "repo/sharing/link.h"
#include "repo/sharing/shared_log.h"

namespace protean::repo {

// Whether a Follower failed because the two histories differ, or the shared log has lost commits.
bool IsDivergence(const absl::Status& status);

// Keeps a replica in step with a shared log. Safe to use from many threads.
class Follower {
 public:
  explicit Follower(LogAddress address)
      : address_(std::move(address)), log_(OpenPostgresLog(address_)) {}

  const LogAddress& address() const { return address_; }

  // Makes the shared log if it is not there.
  absl::Status Create();
  // The shared log's head. Fails if the two histories differ, but not if one is just longer.
  // Unavailable if it cannot be reached.
  absl::StatusOr<CommitId> Compare(const StoredSnapshot& snapshot);
  // Fetches and publishes what the replica lacks. Fails also if the shared log has lost commits.
  absl::Status CatchUp(Replica::Turn& turn, const Progress& progress);
  // Appends the commits of `snapshot` that follow `after`, exactly once, if that is still the
  // shared head; otherwise Aborted. If none follows, it makes sure that `after` is durable. Unknown
  // if it could not find out whether they are.
  absl::Status Push(const StoredSnapshot& snapshot, CommitId after, const Progress& progress);
  // See SharedLog::Reserve. The result must not outlive this.
  std::unique_ptr<SharedLog::Reservation> Reserve(const Progress& progress) {
    return log_->Reserve(progress);
  }

  // Catches up if need be. It waits only briefly for the turn, and is then Refused.
  absl::Status Follow(Replica& replica);
  // The replica's latest snapshot, once it has caught up. If it cannot, caveat() says why.
  absl::StatusOr<StoredSnapshot::Ptr> Read(Replica& replica);
  std::string caveat() const;

 private:
  using Clock = std::chrono::steady_clock;

  // The same as Compare, but the shared log must not be the shorter.
  absl::StatusOr<CommitId> HeadAhead(const StoredSnapshot& snapshot);
  absl::Status Fetch(Replica::Turn& turn, CommitId head, const Progress& progress);
  // Whether a read should ask the shared log, which it does less often while that is down.
  bool IsTimeToAsk();
  absl::Status Explained(const absl::Status& status) const;

  const LogAddress address_;
  const std::unique_ptr<SharedLog> log_;
  std::mutex asking_;
  Clock::time_point asked_;   // When a read last began to ask.
  mutable std::mutex mutex_;  // For the rest.
  std::string caveat_;
  Clock::time_point quiet_until_;
  Clock::duration quiet_time_{};  // Zero while the shared log answers.
};

}  // namespace protean::repo

#endif  // PROTEAN_REPO_SHARING_FOLLOWER_H_
