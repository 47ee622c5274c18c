#include "repo/sharing/membership.h"

#include "model/errors/status.h"
#include "repo/maintenance/log_walk.h"
#include "repo/sharing/follower.h"

namespace protean::repo {
namespace {

// Unavailable is for this folder's own use.
absl::Status AsFailure(const absl::Status& status) {
  return absl::IsUnavailable(status) ? RepositoryFailed(status.message()) : status;
}

absl::StatusOr<bool> FillSite(const Folder& folder, Follower& follower, const CommitHeader& first,
                              const Progress& progress) {
  Replica replica(folder);
  while (true) {
    PROTEAN_ASSIGN_OR_RETURN(const std::unique_ptr<Replica::Turn> turn, replica.TakeTurn());
    PROTEAN_RETURN_IF_ERROR(AsFailure(follower.CatchUp(*turn, progress)));
    if (turn->published()->head().number > 0) return false;
    PROTEAN_RETURN_IF_ERROR(turn->Stage({Commit{first}}, progress));
    const absl::Status pushed = follower.Push(*turn->staged(), {}, progress);
    if (absl::IsAborted(pushed)) continue;
    PROTEAN_RETURN_IF_ERROR(pushed);
    PROTEAN_RETURN_IF_ERROR(turn->Publish());
    return true;
  }
}

// Gives the shared log the commits that only `snapshot` has.
absl::Status Contribute(const StoredSnapshot& snapshot, Follower& follower,
                        const Progress& progress) {
  while (true) {
    const absl::StatusOr<CommitId> head = follower.Compare(snapshot);
    if (IsDivergence(head.status())) {
      return Refused("the shared log ", follower.address().shown(),
                     " holds another history than this repository",
                     "\nhint: name an empty database, or make a site of that log with ",
                     Remedy::Command("init").With("log"));
    }
    if (!head.ok() || *head >= snapshot.head()) return head.status();
    // Damage must not spread to the other sites.
    PROTEAN_RETURN_IF_ERROR(
        CheckLog(snapshot.log()->file(), snapshot.position(), {}, progress).status());
    absl::Status pushed = follower.Push(snapshot, *head, progress);
    if (!absl::IsAborted(pushed)) return pushed;
  }
}

}  // namespace

absl::StatusOr<bool> CreateSite(const Folder& folder, const LogAddress& address,
                                const CommitHeader& first, const Progress& progress) {
  Follower follower(address);
  const bool existed = Exists(folder.path());
  PROTEAN_RETURN_IF_ERROR(folder.Create([&](File& /*log*/) -> absl::StatusOr<Position> {
    PROTEAN_RETURN_IF_ERROR(AsFailure(follower.Create()));
    PROTEAN_RETURN_IF_ERROR(WriteLink(folder, address));
    return Position();
  }));
  absl::StatusOr<bool> started = FillSite(folder, follower, first, progress);
  if (!started.ok()) folder.Discard(existed);
  return started;
}

absl::Status JoinLog(const Folder& folder, const LogAddress& address, const Progress& progress) {
  Replica replica(folder);
  Follower follower(address);
  PROTEAN_ASSIGN_OR_RETURN(const std::unique_ptr<Replica::Turn> turn, replica.TakeTurn());
  PROTEAN_RETURN_IF_ERROR(AsFailure(follower.Create()));
  PROTEAN_RETURN_IF_ERROR(AsFailure(Contribute(*turn->published(), follower, progress)));
  PROTEAN_RETURN_IF_ERROR(WriteLink(folder, address));
  return AsFailure(follower.CatchUp(*turn, progress));
}

absl::Status LeaveLog(const Folder& folder, bool force, const Progress& progress) {
  Replica replica(folder);
  PROTEAN_ASSIGN_OR_RETURN(const std::unique_ptr<Replica::Turn> turn, replica.TakeTurn());
  const absl::StatusOr<std::optional<LogAddress>> address = ReadLink(folder);
  absl::Status status = address.status();
  if (address.ok() && *address) status = Follower(**address).CatchUp(*turn, progress);
  if (status.ok() || force) return RemoveLink(folder);
  return RepositoryFailed(status.message(), "\nhint: ", Remedy::Flag("force"),
                          " leaves it all the same, at ", ToText(turn->published()->head()));
}

absl::StatusOr<Standing> StandingOf(const Folder& folder) {
  Replica replica(folder);
  Standing standing;
  PROTEAN_ASSIGN_OR_RETURN(standing.address, ReadLink(folder));
  if (standing.address) standing.trouble = Follower(*standing.address).Follow(replica);
  PROTEAN_ASSIGN_OR_RETURN(const StoredSnapshot::Ptr snapshot, replica.Latest());
  standing.head = snapshot->position();
  return standing;
}

}  // namespace protean::repo
