#include "repo/folder.h"

#include <filesystem>
#include <system_error>

#include "model/errors/status.h"
#include "repo/log/block.h"

namespace protean::repo {
namespace {

namespace fs = std::filesystem;

constexpr char kHeadHint[] = "\nhint: `protean verify --rebuild-indexes` mends it from the log";

// The log has this name until it is complete, so that part of one is never taken for a history.
constexpr char kDraftLog[] = "log.new";

bool IsVacant(const std::string& path) {
  std::error_code error;
  for (fs::directory_iterator entry(path, error), end; entry != end; entry.increment(error)) {
    const fs::path name = entry->path().filename();
    if (name != kDraftLog && name != "lost+found") return false;
  }
  return !error;
}

absl::Status Fill(const Folder& folder, File& log,
                  absl::FunctionRef<absl::StatusOr<Position>(File& log)> fill) {
  PROTEAN_RETURN_IF_ERROR(log.Truncate(0));
  PROTEAN_RETURN_IF_ERROR(log.Write(0, kLogSignature));
  PROTEAN_ASSIGN_OR_RETURN(const Position head, fill(log));
  PROTEAN_RETURN_IF_ERROR(log.Sync());
  PROTEAN_RETURN_IF_ERROR(MoveIntoPlace(log.path(), folder.log_path()));
  PROTEAN_RETURN_IF_ERROR(ReplaceFile(folder.head_path(), FormatHead(head)));
  return SyncFolder(folder.path() + "/..");
}

}  // namespace

absl::Status Folder::Create(absl::FunctionRef<absl::StatusOr<Position>(File& log)> fill) const {
  const auto occupied = [&] {
    if (CheckExists().ok())
      return Refused(path_, " is a repository already\nhint: name a new folder with ",
                     Remedy::Flag("repo"));
    return Refused(path_, " is not an empty folder\nhint: name a new folder");
  };
  std::error_code error;
  const bool existed = fs::exists(path_, error);
  if (existed && !IsVacant(path_)) return occupied();
  fs::create_directories(path_, error);
  if (error) return RepositoryFailed("cannot create ", path_, ": ", error.message());

  // Of two that create one repository at once, the second waits here and is then refused.
  PROTEAN_ASSIGN_OR_RETURN(File log, File::Open(path_ + "/" + kDraftLog, File::Mode::kCreate));
  PROTEAN_RETURN_IF_ERROR(log.Acquire(File::Lock::kExclusive));
  if (!log.IsInPlace()) return occupied();
  if (!IsVacant(path_)) {
    Remove(log.path()).IgnoreError();
    return occupied();
  }
  absl::Status status = Fill(*this, log, fill);
  if (!status.ok()) Discard(existed);
  return status;
}

void Folder::Discard(bool keep_folder) const {
  for (const std::string& path : {head_path(), head_path() + ".new", log_path(), index_path(),
                                  link_path(), path_ + "/" + kDraftLog}) {
    Remove(path).IgnoreError();
  }
  std::error_code ignored;
  if (!keep_folder) fs::remove(path_, ignored);
}

absl::Status Folder::CheckExists() const {
  if (Exists(head_path())) return absl::OkStatus();
  if (const absl::StatusOr<File> log = File::Open(log_path(), File::Mode::kRead);
      log.ok() && StartsAsLog(*log)) {
    return absl::OkStatus();
  }
  return UnknownName(path_, " is not a Protean repository\nhint: ", Remedy::Command("init"),
                     " makes one");
}

absl::StatusOr<File> Folder::TakeTurn() const {
  PROTEAN_ASSIGN_OR_RETURN(File log, File::Open(log_path(), File::Mode::kUpdate));
  PROTEAN_RETURN_IF_ERROR(log.Acquire(File::Lock::kExclusive));
  return log;
}

absl::StatusOr<File> Folder::TakeGate(File::Lock lock) const {
  if (!Exists(head_path())) return RepositoryFailed(head_path(), " is missing", kHeadHint);
  PROTEAN_ASSIGN_OR_RETURN(
      File head, File::Open(head_path(),
                            lock == File::Lock::kShared ? File::Mode::kRead : File::Mode::kUpdate));
  PROTEAN_RETURN_IF_ERROR(head.Acquire(lock));
  return head;
}

bool Folder::HeadIs(absl::string_view text) const {
  const absl::StatusOr<File> head = File::Open(head_path(), File::Mode::kRead);
  return head.ok() && head->Read(0, text.size()).value_or("") == text;
}

absl::StatusOr<Position> Folder::ReadHead(const File& gate) const {
  PROTEAN_ASSIGN_OR_RETURN(const std::string text, gate.Read(0, kMaxHeadBytes));
  if (!IsIntactHead(text))
    return RepositoryFailed(head_path(), " is damaged: wrong checksum", kHeadHint);
  return ParseHead(text, head_path());
}

absl::StatusOr<Position> Folder::ReadHead() const {
  PROTEAN_ASSIGN_OR_RETURN(const File gate, TakeGate(File::Lock::kShared));
  return ReadHead(gate);
}

absl::Status Folder::MoveHead(File& log, const Position& from, const Position& to) const {
  PROTEAN_RETURN_IF_ERROR(log.Sync());
  PROTEAN_ASSIGN_OR_RETURN(File head, TakeGate(File::Lock::kExclusive));
  const auto write = [&](const Position& position) {
    PROTEAN_RETURN_IF_ERROR(head.Write(0, FormatHead(position)));
    return head.Sync();
  };
  absl::Status status = write(to);
  // Nobody has seen the new head yet, so the commit can still be taken back.
  if (!status.ok()) write(from).IgnoreError();
  return status;
}

absl::Status Folder::CutAtHead(File& log, const Position& head) const {
  PROTEAN_RETURN_IF_ERROR(CheckLength(log, head));
  PROTEAN_ASSIGN_OR_RETURN(const uint64_t size, log.Size());
  if (size == head.offset) return absl::OkStatus();
  // That writer may have left its head on the disk, so ours must be there before its blocks go.
  PROTEAN_RETURN_IF_ERROR(MoveHead(log, head, head));
  return log.Truncate(head.offset);
}

bool StartsAsLog(const File& file) {
  return file.Read(0, kLogSignature.size()).value_or("") == kLogSignature;
}

absl::Status CheckLength(const File& log, const Position& head) {
  PROTEAN_ASSIGN_OR_RETURN(const uint64_t size, log.Size());
  if (size >= head.offset) return absl::OkStatus();
  return LogDamaged(
      log, size,
      absl::StrCat("it ends there, but ", ToText(head.commit), " ends at byte ", head.offset));
}

absl::Status CheckEnd(const File& log, const Position& reached, const Position& head) {
  if (reached == head) return absl::OkStatus();
  return LogDamaged(
      log, head.offset,
      absl::StrCat("it does not end in the ", ToText(head.commit), " that its head names"));
}

}  // namespace protean::repo
