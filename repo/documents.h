#ifndef PROTEAN_REPO_DOCUMENTS_H_
#define PROTEAN_REPO_DOCUMENTS_H_

// The bytes of documents, in and out of the log a block at a time. They bypass its cache, so a
// large drawing does not push the records out.

#include <cstdint>
#include <optional>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "model/commit.h"
#include "model/runtime/progress.h"
#include "repo/index/indexer.h"
#include "repo/stored_snapshot.h"

namespace protean::repo {

// Absent if no bytes with that hash are stored.
absl::StatusOr<std::optional<uint64_t>> SizeOfDocument(const StoredSnapshot& snapshot,
                                                       absl::string_view sha256);
// A failure may come after some of the bytes.
absl::Status ReadDocument(const StoredSnapshot& snapshot, absl::string_view sha256,
                          const ByteSink& sink);

// Writes those that `before` lacks to `log`, where `before` ends, and returns where they end.
// BadInput if the bytes are not what their hash and size say.
absl::StatusOr<uint64_t> WriteDocuments(const StoredSnapshot& before,
                                        absl::Span<const DocumentContent> documents,
                                        Indexer& indexer, File& log, const Progress& progress);

}  // namespace protean::repo

#endif  // PROTEAN_REPO_DOCUMENTS_H_
