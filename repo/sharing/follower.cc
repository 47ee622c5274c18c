#include "repo/sharing/follower.h"

#include <thread>

#include "absl/strings/match.h"
#include "model/errors/status.h"

namespace protean::repo {
namespace {

using std::chrono::milliseconds;
using std::chrono::seconds;

constexpr char kDiverged[] = "this site has diverged from the shared log ";
// A long fetch publishes as it goes, so that memory stays bounded and no work is lost.
constexpr uint64_t kFetchBytes = 16 << 20;
// How long a read waits for a writer at this site to let it catch up.
constexpr seconds kTurnPatience(2);
// How long a write outlasts a restart or a failover.
constexpr seconds kPushPatience(15);
constexpr milliseconds kPushPause(100);
// While the shared log is down, reads spend no more than this share of their time waiting for it.
constexpr int kQuietTimesWait = 10;

absl::StatusOr<Hash> HashOf(const StoredSnapshot& snapshot, CommitId commit) {
  if (commit == snapshot.head()) return snapshot.position().hash;
  if (commit.number == 0) return Hash();
  PROTEAN_ASSIGN_OR_RETURN(const CommitEntry entry, snapshot.EntryOf(commit));
  return entry.position.hash;
}

absl::Status SendCommits(const StoredSnapshot& snapshot, CommitId after, const Progress& progress,
                         SharedLog::PartSink send) {
  const File& log = snapshot.log()->file();
  for (CommitId commit = after.Next(); commit <= snapshot.head(); commit = commit.Next()) {
    progress.Report("sending", commit.number - after.number, snapshot.head().number - after.number);
    PROTEAN_ASSIGN_OR_RETURN(const CommitEntry entry, snapshot.EntryOf(commit));
    uint32_t ordinal = 0;
    PROTEAN_RETURN_IF_ERROR(
        log.ReadInParts(entry.start, entry.position.offset, [&](const std::string& bytes) {
          return send({commit, ordinal++, entry.position.hash, bytes, entry.position.format});
        }));
  }
  return absl::OkStatus();
}

}  // namespace

bool IsDivergence(const absl::Status& status) {
  return absl::StartsWith(status.message(), kDiverged);
}

absl::Status Follower::Explained(const absl::Status& status) const {
  if (status.ok() || absl::IsAborted(status)) return status;
  return Within(absl::StrCat("cannot ", absl::IsUnavailable(status) ? "reach" : "use",
                             " the shared log ", address_.shown(), ": "),
                status);
}

absl::Status Follower::Create() { return Explained(log_->Create()); }

absl::StatusOr<CommitId> Follower::Compare(const StoredSnapshot& snapshot) {
  const absl::StatusOr<SharedLog::Outlook> outlook = log_->Look(snapshot.head());
  PROTEAN_RETURN_IF_ERROR(Explained(outlook.status()));
  const CommitId common = std::min(outlook->head, snapshot.head());
  PROTEAN_ASSIGN_OR_RETURN(const Hash ours, HashOf(snapshot, common));
  if (ours == outlook->hash) return outlook->head;
  return RepositoryFailed(
      kDiverged, address_.shown(), ": ", ToText(common), " has the hash ",
      ours.ToHex().substr(0, 12), " here and ", outlook->hash.ToHex().substr(0, 12), " there",
      "\nhint: keep this folder for the commits that only it holds, and make the site anew with ",
      Remedy::Command("init").With("log"));
}

absl::StatusOr<CommitId> Follower::HeadAhead(const StoredSnapshot& snapshot) {
  PROTEAN_ASSIGN_OR_RETURN(const CommitId head, Compare(snapshot));
  if (head >= snapshot.head()) return head;
  return RepositoryFailed(kDiverged, address_.shown(), ", which has lost commits: it ends at ",
                          ToText(head), ", and this site holds ", ToText(snapshot.head()),
                          "\nhint: ", Remedy::Command("site").With("log", address_.shown()),
                          " puts them back");
}

absl::Status Follower::CatchUp(Replica::Turn& turn, const Progress& progress) {
  PROTEAN_ASSIGN_OR_RETURN(const CommitId head, HeadAhead(*turn.published()));
  if (head > turn.published()->head()) PROTEAN_RETURN_IF_ERROR(Fetch(turn, head, progress));
  const std::lock_guard lock(mutex_);
  caveat_.clear();
  quiet_until_ = {};
  return absl::OkStatus();
}

absl::Status Follower::Fetch(Replica::Turn& turn, CommitId head, const Progress& progress) {
  const CommitId start = turn.published()->head();
  Position end = turn.published()->position();
  absl::Status local;  // A failure of this site's, not of the shared log.
  const auto publish = [&] {
    const absl::Status staged = turn.StageWritten(end.offset);
    if (!staged.ok() || turn.staged()->position() != end) {
      return RepositoryFailed("the commits after ", ToText(turn.published()->head()),
                              " that came from the shared log ", address_.shown(),
                              " are damaged: they do not match their checksums or hashes");
    }
    return turn.Publish();
  };
  const absl::Status read = log_->Read(start, head, [&](const SharedLog::Part& part) {
    progress.Report("fetching", part.commit.number - start.number, head.number - start.number);
    if (part.ordinal == 0 && end.offset - turn.published()->position().offset >= kFetchBytes) {
      local = publish();
    }
    if (local.ok()) local = turn.log().Write(end.offset, part.bytes);
    end = {part.commit, end.offset + part.bytes.size(), part.hash, part.format};
    return local;
  });
  PROTEAN_RETURN_IF_ERROR(local);
  PROTEAN_RETURN_IF_ERROR(Explained(read));
  return publish();
}

absl::Status Follower::Push(const StoredSnapshot& snapshot, CommitId after,
                            const Progress& progress) {
  PROTEAN_ASSIGN_OR_RETURN(const Hash hash, HashOf(snapshot, after));
  std::optional<Clock::time_point> deadline;
  const bool adds = after < snapshot.head();
  bool in_doubt = !adds;
  absl::Status status;
  do {
    // Trying again is safe. It waits for an earlier attempt that is still under way, and if that
    // succeeded, it finds the head moved to our own commit.
    if (adds) {
      status = log_->Append(after, hash, progress, [&](SharedLog::PartSink send) {
        return SendCommits(snapshot, after, progress, send);
      });
    }
    if (!adds || (absl::IsAborted(status) && in_doubt)) {
      status = log_->Confirm(snapshot.head(), snapshot.position().hash);
    }
    in_doubt = in_doubt || absl::IsUnknown(status);
    if (!absl::IsUnknown(status) && !absl::IsUnavailable(status)) break;
    if (!deadline) deadline = Clock::now() + kPushPatience;
    std::this_thread::sleep_for(kPushPause);
  } while (Clock::now() < *deadline);

  if (status.ok() || absl::IsAborted(status)) return status;
  if (!in_doubt) return RepositoryFailed("nothing was written: ", Explained(status).message());
  return absl::UnknownError(absl::StrCat(
      "it is not known whether ", ToText(snapshot.head()), " was stored, since the shared log ",
      address_.shown(), " did not confirm it: ", status.message(),
      "\nhint: once it and its standby are back, look in `protean log` before you repeat this"));
}

absl::Status Follower::Follow(Replica& replica) {
  PROTEAN_ASSIGN_OR_RETURN(StoredSnapshot::Ptr snapshot, replica.Latest());
  PROTEAN_ASSIGN_OR_RETURN(const CommitId head, HeadAhead(*snapshot));
  const Clock::time_point deadline = Clock::now() + kTurnPatience;
  while (snapshot->head() < head) {
    PROTEAN_ASSIGN_OR_RETURN(const std::unique_ptr<Replica::Turn> turn, replica.TryTakeTurn());
    if (turn) return CatchUp(*turn, {});
    if (Clock::now() > deadline) {
      return Refused("the shared log is at ", ToText(head), ", but this site is busy writing");
    }
    std::this_thread::sleep_for(milliseconds(1));
    PROTEAN_ASSIGN_OR_RETURN(snapshot, replica.Latest());
  }
  return absl::OkStatus();
}

bool Follower::IsTimeToAsk() {
  const std::lock_guard lock(mutex_);
  if (Clock::now() < quiet_until_) return false;
  // While one read finds out whether it is back, the others do not wait.
  quiet_until_ = Clock::now() + quiet_time_;
  return true;
}

absl::StatusOr<StoredSnapshot::Ptr> Follower::Read(Replica& replica) {
  if (!IsTimeToAsk()) return replica.Latest();
  // Reads that wait here together share the next answer, so a busy server needs one connection.
  const Clock::time_point arrival = Clock::now();
  const std::lock_guard asking(asking_);
  if (asked_ > arrival) return replica.Latest();
  const Clock::time_point start = asked_ = Clock::now();
  const absl::Status followed = Follow(replica);
  PROTEAN_ASSIGN_OR_RETURN(StoredSnapshot::Ptr snapshot, replica.Latest());
  if (snapshot->head().number == 0) {
    return RepositoryFailed("this site has no commit yet. ", followed.message());
  }
  const std::lock_guard lock(mutex_);
  quiet_time_ = absl::IsUnavailable(followed) ? kQuietTimesWait * (Clock::now() - start)
                                              : Clock::duration::zero();
  quiet_until_ = Clock::now() + quiet_time_;
  caveat_ = followed.ok() ? ""
                          : absl::StrCat("this answer is as of ", ToText(snapshot->head()), ": ",
                                         followed.message());
  return snapshot;
}

std::string Follower::caveat() const {
  const std::lock_guard lock(mutex_);
  return caveat_;
}

}  // namespace protean::repo
