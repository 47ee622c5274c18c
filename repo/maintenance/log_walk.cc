#include "repo/maintenance/log_walk.h"

#include "model/errors/status.h"
#include "repo/folder.h"

namespace protean::repo {

absl::StatusOr<Position> WalkLog(const File& log, const Position& head,
                                 std::optional<CommitId> last, const Progress& progress,
                                 absl::FunctionRef<absl::Status(Indexer&)> after_commit) {
  if (last && (last->number == 0 || *last > head.commit)) {
    return UnknownName("there is no commit ", ToText(*last), ": the latest is ",
                       ToText(head.commit));
  }
  if (!StartsAsLog(log)) return LogDamaged(log, 0, "it does not start as a log does");

  Indexer indexer({});
  const Position& reached = indexer.position();
  while (reached.offset < head.offset) {
    progress.Report("reading the log", reached.commit.number, last.value_or(head.commit).number);
    if (const absl::Status added = indexer.AddCommit(log); !added.ok()) {
      if (reached.commit.number == 0) return added;
      return RepositoryFailed(
          added.message(), "; the commits up to ", ToText(reached.commit), " are intact, and ",
          Remedy::Command("backup", {"DIR"}).With("known", ToText(reached.commit)), " saves them");
    }
    PROTEAN_RETURN_IF_ERROR(after_commit(indexer));
    if (reached.commit == last) return reached;
  }
  PROTEAN_RETURN_IF_ERROR(CheckEnd(log, reached, head));
  return reached;
}

absl::StatusOr<Position> CheckLog(const File& log, const Position& head,
                                  std::optional<CommitId> last, const Progress& progress) {
  return WalkLog(log, head, last, progress, [](Indexer& indexer) {
    indexer.TakeEntries();
    return absl::OkStatus();
  });
}

}  // namespace protean::repo
