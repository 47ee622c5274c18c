#include "repo/site.h"

#include "model/errors/status.h"
#include "model/runtime/cancellation.h"
#include "repo/documents.h"
#include "repo/sharing/link.h"

namespace protean::repo {
namespace {

class SiteWriter final : public Writer {
 public:
  SiteWriter(std::unique_ptr<Replica::Turn> turn, std::shared_ptr<Follower> follower,
             std::unique_ptr<SharedLog::Reservation> reservation)
      : turn_(std::move(turn)),
        follower_(std::move(follower)),
        reservation_(std::move(reservation)) {}

  std::shared_ptr<const Snapshot> snapshot() const override { return turn_->published(); }

  absl::StatusOr<std::shared_ptr<const Snapshot>> Stage(absl::Span<const Commit> commits,
                                                        const Progress& progress) override {
    PROTEAN_RETURN_IF_ERROR(turn_->Stage(commits, progress));
    return turn_->staged();
  }

  absl::Status Append(absl::Span<const Commit> commits, const Progress& progress) override {
    // What was prepared after a cancellation may be incomplete. From here on there is no stopping.
    PROTEAN_RETURN_IF_ERROR(CheckCancelled());
    const CancellationScope unstoppable({});
    if (!commits.empty()) PROTEAN_RETURN_IF_ERROR(turn_->Stage(commits, progress));
    if (!follower_) return turn_->Publish();
    PROTEAN_RETURN_IF_ERROR(
        follower_->Push(*turn_->staged(), turn_->published()->head(), progress));
    reservation_.reset();
    // The commits are made. If this site fails to keep them, it fetches them like any others.
    turn_->Publish().IgnoreError();
    return absl::OkStatus();
  }

 private:
  std::unique_ptr<Replica::Turn> turn_;
  std::shared_ptr<Follower> follower_;
  std::unique_ptr<SharedLog::Reservation> reservation_;
};

}  // namespace

absl::StatusOr<std::shared_ptr<Follower>> Site::CurrentFollower() {
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<LogAddress> address, ReadLink(replica_.folder()));
  const std::lock_guard lock(mutex_);
  if (!address) {
    follower_.reset();
  } else if (!follower_ || follower_->address().shown() != address->shown()) {
    follower_ = std::make_shared<Follower>(*address);
  }
  return follower_;
}

absl::StatusOr<std::shared_ptr<const Snapshot>> Site::Read() {
  // Catching up serves other threads too.
  const CancellationScope unstoppable({});
  PROTEAN_ASSIGN_OR_RETURN(const std::shared_ptr<Follower> follower, CurrentFollower());
  return follower ? follower->Read(replica_) : replica_.Latest();
}

absl::StatusOr<std::unique_ptr<Writer>> Site::Write(const Progress& progress) {
  return StartWriting(/*alone=*/false, progress);
}

absl::StatusOr<std::unique_ptr<Writer>> Site::WriteAlone(const Progress& progress) {
  return StartWriting(/*alone=*/true, progress);
}

absl::StatusOr<std::unique_ptr<Writer>> Site::StartWriting(bool alone, const Progress& progress) {
  const CancellationScope unstoppable({});
  PROTEAN_ASSIGN_OR_RETURN(std::unique_ptr<Replica::Turn> turn, replica_.TryTakeTurn());
  if (!turn) {
    progress.Report("waiting for another writer", 0, 0);
    PROTEAN_ASSIGN_OR_RETURN(turn, replica_.TakeTurn());
  }
  // The link changes only under the turn.
  PROTEAN_ASSIGN_OR_RETURN(std::shared_ptr<Follower> follower, CurrentFollower());
  std::unique_ptr<SharedLog::Reservation> reservation;
  if (follower) {
    if (alone) reservation = follower->Reserve(progress);
    if (const absl::Status status = follower->CatchUp(*turn, progress); !status.ok()) {
      return RepositoryFailed("nothing was written: ", status.message());
    }
  }
  return std::make_unique<SiteWriter>(std::move(turn), std::move(follower), std::move(reservation));
}

absl::StatusOr<std::optional<uint64_t>> Site::SizeOfDocument(absl::string_view sha256) {
  PROTEAN_ASSIGN_OR_RETURN(const StoredSnapshot::Ptr snapshot, Latest());
  return repo::SizeOfDocument(*snapshot, sha256);
}

absl::StatusOr<std::string> Site::HashOf(CommitId commit) {
  PROTEAN_ASSIGN_OR_RETURN(const StoredSnapshot::Ptr snapshot, Latest());
  PROTEAN_ASSIGN_OR_RETURN(const CommitEntry entry, snapshot->EntryOf(commit));
  return entry.position.hash.ToHex();
}

absl::Status Site::ReadDocument(absl::string_view sha256, const ByteSink& sink) {
  PROTEAN_ASSIGN_OR_RETURN(const StoredSnapshot::Ptr snapshot, Latest());
  return repo::ReadDocument(*snapshot, sha256, sink);
}

absl::StatusOr<std::vector<CommitId>> Site::CommitsWithKey(absl::string_view key) {
  PROTEAN_ASSIGN_OR_RETURN(const StoredSnapshot::Ptr snapshot, Latest());
  std::vector<CommitId> commits;
  PROTEAN_RETURN_IF_ERROR(snapshot->index().Scan(Under(KeyIn(Space::kRequest, key).Take()),
                                                 Direction::kForward,
                                                 [&](absl::string_view entry, absl::string_view) {
                                                   commits.push_back({AfterName(entry).Ordered()});
                                                   return true;
                                                 }));
  return commits;
}

absl::StatusOr<StoredSnapshot::Ptr> Site::Latest() {
  const CancellationScope unstoppable({});
  return replica_.Latest();
}

std::string Site::Caveat() const {
  const std::lock_guard lock(mutex_);
  return follower_ ? follower_->caveat() : "";
}

}  // namespace protean::repo
