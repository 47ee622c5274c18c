#ifndef PROTEAN_REPO_LOG_BLOCK_H_
#define PROTEAN_REPO_LOG_BLOCK_H_

// The log is a row of checksummed, compressed blocks. A commit is the blocks of any documents that
// it stores, any number of blocks of pieces, and then a block with its seal.

#include <cstdint>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "repo/log/file.h"

namespace protean::repo {

struct Block {
  enum class Kind : char { kPieces = 'P', kSeal = 'S', kDocument = 'D', kBytes = 'B' };

  Kind kind = Kind::kPieces;
  std::string content;
  // Where it lies in the log.
  uint64_t offset = 0;
  uint64_t end = 0;
};

// Appends the stored form of a block to `out`.
absl::Status PackBlock(Block::Kind kind, absl::string_view content, std::string& out);

absl::StatusOr<Block> ReadBlock(const File& log, uint64_t offset);

// The error for a log whose bytes are wrong.
absl::Status LogDamaged(const File& log, uint64_t offset, absl::string_view how);

}  // namespace protean::repo

#endif  // PROTEAN_REPO_LOG_BLOCK_H_
