#include "versioning/sites.h"

#include "model/errors/status.h"
#include "repo/replica.h"
#include "repo/sharing/follower.h"
#include "repo/sharing/membership.h"
#include "repo/store.h"
#include "versioning/storage/log_head.h"

namespace protean {
namespace {

using repo::Folder;
using State = SiteStatus::State;

State StateOf(const repo::Standing& standing) {
  if (!standing.address) return State::kEmbedded;
  if (standing.trouble.ok()) return State::kCurrent;
  if (absl::IsFailedPrecondition(standing.trouble)) return State::kBehind;
  return repo::IsDivergence(standing.trouble) ? State::kDiverged : State::kCutOff;
}

// Does not connect again, which without the password might fail.
absl::StatusOr<SiteStatus> JustJoined(const Folder& folder, const repo::LogAddress& address) {
  PROTEAN_ASSIGN_OR_RETURN(const repo::Position head, folder.ReadHead());
  SiteStatus status{State::kCurrent, address.shown(), ToLogHead(head)};
  if (address.has_password()) {
    status.notes.emplace_back(
        "the password is not stored; later commands take it from ~/.pgpass or $PGPASSWORD");
  }
  return status;
}

}  // namespace

absl::StatusOr<SiteStatus> StatusOfSite(const std::string& folder) {
  PROTEAN_RETURN_IF_ERROR(Folder(folder).CheckExists());
  PROTEAN_ASSIGN_OR_RETURN(const repo::Standing standing, repo::StandingOf(Folder(folder)));
  return SiteStatus{StateOf(standing), standing.address ? standing.address->shown() : "",
                    ToLogHead(standing.head), std::string(standing.trouble.message())};
}

absl::StatusOr<NewSite> CreateSite(const std::string& folder, const std::string& log,
                                   const CommitHeader& first, const Progress& progress) {
  PROTEAN_ASSIGN_OR_RETURN(const repo::LogAddress address, repo::LogAddress::Parse(log));
  NewSite site;
  PROTEAN_ASSIGN_OR_RETURN(site.started_log,
                           repo::CreateSite(Folder(folder), address, first, progress));
  PROTEAN_ASSIGN_OR_RETURN(site.status, JustJoined(Folder(folder), address));
  PROTEAN_ASSIGN_OR_RETURN(const auto snapshot, repo::Replica(Folder(folder)).Latest());
  PROTEAN_ASSIGN_OR_RETURN(const CommitHeader head, snapshot->Header(snapshot->head()));
  site.policy = head.policy;
  return site;
}

absl::Status CreateEmbedded(const std::string& folder, const CommitHeader& first) {
  return repo::Store::Create(folder, first).status();
}

absl::StatusOr<SiteStatus> JoinLog(const std::string& folder, const std::string& log,
                                   const Progress& progress) {
  PROTEAN_ASSIGN_OR_RETURN(const repo::LogAddress address, repo::LogAddress::Parse(log));
  PROTEAN_RETURN_IF_ERROR(Folder(folder).CheckExists());
  PROTEAN_RETURN_IF_ERROR(repo::JoinLog(Folder(folder), address, progress));
  return JustJoined(Folder(folder), address);
}

absl::StatusOr<SiteStatus> LeaveLog(const std::string& folder, bool force,
                                    const Progress& progress) {
  PROTEAN_RETURN_IF_ERROR(Folder(folder).CheckExists());
  PROTEAN_RETURN_IF_ERROR(repo::LeaveLog(Folder(folder), force, progress));
  return StatusOfSite(folder);
}

std::string CaveatOf(const Repository& repository) { return repository.store().Caveat(); }

}  // namespace protean
