#include "repo/maintenance/copies.h"

#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "absl/strings/str_replace.h"
#include "model/errors/status.h"
#include "repo/maintenance/log_walk.h"
#include "repo/maintenance/rebuild.h"

namespace protean::repo {
namespace {

// A log that has been checked up to `head`.
struct Source {
  File log;
  Position head;
};

absl::StatusOr<Source> OpenSource(const Folder& folder, std::optional<CommitId> last,
                                  const Progress& progress,
                                  absl::FunctionRef<void(const Position&)> visit) {
  PROTEAN_ASSIGN_OR_RETURN(File log, File::Open(folder.log_path(), File::Mode::kRead));
  PROTEAN_ASSIGN_OR_RETURN(Position head, folder.ReadHead());
  PROTEAN_ASSIGN_OR_RETURN(head, WalkLog(log, head, last, progress, [&](Indexer& indexer) {
                             indexer.TakeEntries();
                             visit(indexer.position());
                             return absl::OkStatus();
                           }));
  return Source{std::move(log), head};
}

absl::StatusOr<Source> OpenSource(const Folder& folder, std::optional<CommitId> last,
                                  const Progress& progress) {
  return OpenSource(folder, last, progress, [](const Position&) {});
}

// Creates `to` from what `open` gives, which is not called if `to` is occupied.
absl::StatusOr<Position> CopyInto(const Folder& to,
                                  absl::FunctionRef<absl::StatusOr<Source>()> open) {
  Position head;
  PROTEAN_RETURN_IF_ERROR(to.Create([&](File& log) -> absl::StatusOr<Position> {
    PROTEAN_ASSIGN_OR_RETURN(const Source source, open());
    PROTEAN_RETURN_IF_ERROR(CopyRange(source.log, 0, source.head.offset, log));
    return head = source.head;
  }));
  return head;
}

absl::StatusOr<Position> Extend(const Folder& from, const Folder& to, std::optional<CommitId> last,
                                const Progress& progress) {
  std::error_code ignored;
  if (std::filesystem::equivalent(from.path(), to.path(), ignored) || Exists(to.link_path())) {
    return Refused(to.path(), " is a repository in use, not a backup\nhint: name a new folder");
  }
  PROTEAN_ASSIGN_OR_RETURN(File log, to.TakeTurn());
  PROTEAN_ASSIGN_OR_RETURN(const Source old, OpenSource(to, {}, progress));
  bool continues = false;
  PROTEAN_ASSIGN_OR_RETURN(const Source source,
                           OpenSource(from, last, progress, [&](const Position& position) {
                             continues = continues || position == old.head;
                           }));
  if (!continues) {
    return Refused(to.path(), " holds a history, up to ", ToText(old.head.commit),
                   ", that this backup would not continue\nhint: name a new folder");
  }
  PROTEAN_RETURN_IF_ERROR(to.CutAtHead(log, old.head));
  PROTEAN_RETURN_IF_ERROR(CopyRange(source.log, old.head.offset, source.head.offset, log));
  PROTEAN_RETURN_IF_ERROR(to.MoveHead(log, old.head, source.head));
  return source.head;
}

// The text of the head at the end of a dump. Empty if there is none.
absl::StatusOr<std::string> ReadTrailer(const File& dump) {
  PROTEAN_ASSIGN_OR_RETURN(const uint64_t size, dump.Size());
  PROTEAN_ASSIGN_OR_RETURN(const std::string end,
                           dump.Read(size - std::min(size, kMaxHeadBytes), kMaxHeadBytes));
  return end.substr(std::min(end.rfind("Protean format "), end.size()));
}

absl::StatusOr<Source> OpenDump(const std::string& path, std::optional<CommitId> last,
                                const Progress& progress) {
  absl::StatusOr<File> dump = File::Open(path, File::Mode::kRead);
  if (!dump.ok()) return BadInput(dump.status().message());
  const std::string trailer = ReadTrailer(*dump).value_or("");
  if (trailer.empty()) {
    if (StartsAsLog(*dump)) {
      return RepositoryFailed(path, " is damaged: its end is missing");
    }
    return BadInput(path, " is not a Protean dump\nhint: ", Remedy::Command("restore"),
                    " reads a backup folder, and ", Remedy::Command("import"),
                    " reads tables and bundles");
  }
  PROTEAN_ASSIGN_OR_RETURN(Position head, ParseHead(trailer, path));
  PROTEAN_ASSIGN_OR_RETURN(head, CheckLog(*dump, head, last, progress));
  return Source{*std::move(dump), head};
}

bool MayReplace(const std::string& path) {
  std::error_code ignored;
  const std::filesystem::file_status kind = std::filesystem::symlink_status(path, ignored);
  if (!std::filesystem::is_regular_file(kind)) return !std::filesystem::exists(kind);
  const absl::StatusOr<File> old = File::Open(path, File::Mode::kRead);
  return old.ok() && (old->Size().value_or(1) == 0 ||
                      (StartsAsLog(*old) && IsIntactHead(ReadTrailer(*old).value_or(""))));
}

absl::Status WriteDump(const Source& source, const std::string& path) {
  PROTEAN_ASSIGN_OR_RETURN(File dump, File::Open(path, File::Mode::kCreate));
  PROTEAN_RETURN_IF_ERROR(CopyRange(source.log, 0, source.head.offset, dump));
  PROTEAN_RETURN_IF_ERROR(dump.Write(source.head.offset, FormatHead(source.head)));
  return dump.Sync();
}

absl::StatusOr<Position> Indexed(const Folder& folder, absl::StatusOr<Position> head,
                                 const Progress& progress) {
  if (head.ok()) PROTEAN_RETURN_IF_ERROR(RebuildIndex(folder, progress));
  return head;
}

}  // namespace

absl::StatusOr<Position> BackUp(const Folder& from, const Folder& to, std::optional<CommitId> last,
                                const Progress& progress) {
  if (to.CheckExists().ok()) return Extend(from, to, last, progress);
  return CopyInto(to, [&] { return OpenSource(from, last, progress); });
}

absl::StatusOr<Position> Restore(const Folder& from, const Folder& to, std::optional<CommitId> last,
                                 const Progress& progress) {
  return Indexed(to, CopyInto(to, [&] { return OpenSource(from, last, progress); }), progress);
}

absl::StatusOr<Position> Dump(const Folder& from, const std::string& path,
                              std::optional<CommitId> last, const Progress& progress) {
  if (!MayReplace(path)) return Refused(path, " exists and is not a dump\nhint: name a new file");
  PROTEAN_ASSIGN_OR_RETURN(const Source source, OpenSource(from, last, progress));
  const std::string draft = absl::StrCat(path, ".", getpid(), ".new");
  absl::Status status = WriteDump(source, draft);
  if (status.ok()) status = MoveIntoPlace(draft, path);
  if (status.ok()) return source.head;
  Remove(draft).IgnoreError();
  return RepositoryFailed(absl::StrReplaceAll(status.message(), {{draft, path}}));
}

absl::StatusOr<Position> Load(const std::string& path, const Folder& to,
                              std::optional<CommitId> last, const Progress& progress) {
  return Indexed(to, CopyInto(to, [&] { return OpenDump(path, last, progress); }), progress);
}

}  // namespace protean::repo
