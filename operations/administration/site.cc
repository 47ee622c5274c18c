#include "model/errors/status.h"
#include "operations/maintenance.h"

namespace protean::operations {
namespace {

absl::StatusOr<Reply> RunSite(const Repository& repository, const Request& /*request*/) {
  // A server that was cut off only learns that it no longer is by reading.
  if (!CaveatOf(repository).empty()) PROTEAN_RETURN_IF_ERROR(repository.Read().status());
  PROTEAN_ASSIGN_OR_RETURN(const SiteStatus status, StatusOfSite(repository.folder()));
  return ToReply(status);
}

}  // namespace

Operation SiteOperation() {
  return {.name = "site",
          .summary = "Show where the commit log lives and how far this site has got",
          .access = Access::kReader,
          .route = "GET /site",
          .run = RunSite,
          .answers = {TypeOf<answers::SiteStatus>()}};
}

}  // namespace protean::operations
