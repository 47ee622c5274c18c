#ifndef PROTEAN_VERSIONING_COMMITS_ATTACHMENTS_H_
#define PROTEAN_VERSIONING_COMMITS_ATTACHMENTS_H_

#include "absl/status/status.h"
#include "absl/types/span.h"
#include "model/commit.h"
#include "repo/store.h"

namespace protean {

// BadInput if `commit` states a document whose bytes are neither in the store nor among `offered`.
absl::Status CheckDocumentsHaveBytes(const Commit& commit, repo::Store& store,
                                     absl::Span<const DocumentContent> offered);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_COMMITS_ATTACHMENTS_H_
