#ifndef PROTEAN_REPO_INDEX_DOCUMENT_INDEXER_H_
#define PROTEAN_REPO_INDEX_DOCUMENT_INDEXER_H_

// A document in the log is a block with its heading, `<SHA-256> <size>`, and then blocks with its
// bytes. The commit's hash covers the heading, and the heading covers the bytes.

#include <cstdint>
#include <string>

#include "absl/status/status.h"
#include "repo/index/run.h"
#include "repo/log/block.h"
#include "repo/log/hash.h"

namespace protean::repo {

std::string DocumentHeading(absl::string_view sha256, uint64_t size);

// Checks each document's bytes against its heading, and notes where they start.
class DocumentIndexer {
 public:
  // These fail with what is wrong with the block.
  absl::Status AddHeading(const Block& block, uint64_t commit, Run& run);
  absl::Status AddBytes(const Block& block);
  // For any other block.
  absl::Status CheckComplete() const;

 private:
  absl::Status CheckHashIfComplete() const;

  std::string sha256_;
  uint64_t missing_ = 0;
  Hasher hasher_;
};

}  // namespace protean::repo

#endif  // PROTEAN_REPO_INDEX_DOCUMENT_INDEXER_H_
