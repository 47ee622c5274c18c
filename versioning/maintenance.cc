#include "versioning/maintenance.h"

#include <algorithm>
#include <filesystem>

#include "absl/strings/ascii.h"
#include "model/errors/status.h"
#include "repo/maintenance/copies.h"
#include "repo/maintenance/rebuild.h"
#include "repo/maintenance/verify.h"
#include "repo/sharing/membership.h"
#include "versioning/storage/log_head.h"

namespace protean {
namespace {

using repo::Folder;

constexpr size_t kLeastHashDigits = 12;
constexpr size_t kHashDigits = 64;

absl::Status CheckHash(const std::string& hash) {
  if (hash.empty() || (hash.size() >= kLeastHashDigits && hash.size() <= kHashDigits &&
                       std::all_of(hash.begin(), hash.end(), absl::ascii_isxdigit))) {
    return absl::OkStatus();
  }
  return BadInput(hash, " is not a commit's hash", "\nhint: give the head hash that ",
                  Remedy::Command("verify"), " printed, or its first ", kLeastHashDigits,
                  " digits");
}

absl::Status Rebuild(const Folder& folder, const Progress& progress,
                     std::vector<std::string>& notes) {
  PROTEAN_ASSIGN_OR_RETURN(const bool mended, repo::MendHead(folder));
  if (mended) {
    notes.emplace_back(
        "the head file was damaged, and now names the last commit in the log; compare that with a "
        "backup or a hash that you kept");
  }
  return repo::RebuildIndex(folder, progress);
}

// Lets a site catch up, and returns why it cannot. Damage here is left for the check to name.
absl::Status CatchUp(const Folder& folder) {
  PROTEAN_ASSIGN_OR_RETURN(const auto address, repo::ReadLink(folder));
  if (!address) return absl::OkStatus();
  const absl::StatusOr<repo::Standing> standing = repo::StandingOf(folder);
  return standing.ok() ? standing->trouble : absl::OkStatus();
}

absl::StatusOr<LogHead> HeadOfCopy(const absl::StatusOr<repo::Position>& position,
                                   const std::string& trouble = "") {
  PROTEAN_RETURN_IF_ERROR(position.status());
  LogHead head = ToLogHead(*position);
  head.trouble = trouble;
  return head;
}

// Returns what kept a site from catching up.
absl::StatusOr<std::string> PrepareToCopy(const Folder& folder) {
  PROTEAN_RETURN_IF_ERROR(folder.CheckExists());
  // A site that is cut off or has diverged needs its copy all the more.
  return std::string(CatchUp(folder).message());
}

}  // namespace

absl::StatusOr<Verification> Verify(const std::string& path, const VerifyOptions& options) {
  const Folder folder(path);
  PROTEAN_RETURN_IF_ERROR(CheckHash(options.expected_hash));
  PROTEAN_RETURN_IF_ERROR(folder.CheckExists());
  std::vector<std::string> notes;
  if (options.rebuild_indexes) PROTEAN_RETURN_IF_ERROR(Rebuild(folder, options.progress, notes));
  const absl::Status trouble = CatchUp(folder);
  PROTEAN_ASSIGN_OR_RETURN(
      const repo::Verified verified,
      repo::Verify(folder, absl::AsciiStrToLower(options.expected_hash), options.progress));
  if (absl::IsDataLoss(trouble)) return trouble;
  if (!trouble.ok())
    notes.push_back(absl::StrCat("only this site was checked: ", trouble.message()));
  return Verification{ToLogHead(verified.head), verified.objects, verified.versions,
                      verified.statements,      verified.found,   std::move(notes)};
}

bool IsKeptByRepository(const std::string& path) {
  const std::filesystem::path parent = std::filesystem::path(path).parent_path();
  const Folder beside(parent);
  if (path == beside.log_path() || path == beside.head_path() || path == beside.link_path()) {
    // A file that is merely called `head` does not make a repository.
    return repo::Exists(beside.log_path()) && beside.CheckExists().ok();
  }
  const Folder above(parent.parent_path());
  return parent == above.index_path() && above.CheckExists().ok();
}

absl::StatusOr<LogHead> BackUp(const std::string& folder, const std::string& backup,
                               const CopyOptions& options) {
  PROTEAN_ASSIGN_OR_RETURN(const std::string trouble, PrepareToCopy(Folder(folder)));
  return HeadOfCopy(repo::BackUp(Folder(folder), Folder(backup), options.known, options.progress),
                    trouble);
}

absl::StatusOr<LogHead> Restore(const std::string& backup, const std::string& folder,
                                const CopyOptions& options) {
  if (!Folder(backup).CheckExists().ok()) {
    return BadInput(backup, " is not a backup", "\nhint: name the folder that ",
                    Remedy::Command("backup"), " made; ", Remedy::Command("load"), " reads a dump");
  }
  return HeadOfCopy(repo::Restore(Folder(backup), Folder(folder), options.known, options.progress));
}

absl::StatusOr<LogHead> Dump(const std::string& folder, const std::string& file,
                             const CopyOptions& options) {
  PROTEAN_ASSIGN_OR_RETURN(const std::string trouble, PrepareToCopy(Folder(folder)));
  return HeadOfCopy(repo::Dump(Folder(folder), file, options.known, options.progress), trouble);
}

absl::StatusOr<LogHead> Load(const std::string& file, const std::string& folder,
                             const CopyOptions& options) {
  return HeadOfCopy(repo::Load(file, Folder(folder), options.known, options.progress));
}

}  // namespace protean
