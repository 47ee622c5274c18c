#ifndef PROTEAN_REPO_INDEX_INDEXER_H_
#define PROTEAN_REPO_INDEX_INDEXER_H_

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "repo/index/document_indexer.h"
#include "repo/index/entries.h"
#include "repo/index/referrers.h"
#include "repo/index/run.h"
#include "repo/index/sheet_indexer.h"
#include "repo/log/block.h"
#include "repo/log/head.h"

namespace protean::repo {

// Follows the log block by block, checks its hash chain, and derives its index entries. Writing,
// reading, verifying and rebuilding all index through it, so they cannot disagree.
class Indexer {
 public:
  explicit Indexer(const Position& start) : position_(start) {}

  // Takes the next block. An error says only what is wrong with it.
  absl::Status Add(const Block& block);
  // Reads and adds the blocks of the next commit.
  absl::Status AddCommit(const File& log);

  // After the last whole commit.
  const Position& position() const { return position_; }
  // Of the pieces since then.
  Hash changes_hash() const { return changes_.Digest(); }
  // The size of all blocks so far, uncompressed.
  uint64_t content_bytes() const { return content_bytes_; }
  size_t entry_bytes() const { return run_.bytes(); }

  // The entries since the last call, sorted. Call it between commits.
  Run TakeEntries();

 private:
  absl::Status AddPieces(const Block& block);
  absl::Status AddSeal(const Block& block);
  void AddMoments(const PieceReader::Outline& piece, Location location);
  void AddNumbers(const PieceReader::Outline& piece, Location location);
  void AddLink(const Link& link);
  void AddEnclosing();
  void Emit() { run_.Add(key_.bytes(), value_.bytes()); }
  CommitId commit() const { return position_.commit.Next(); }

  Position position_;
  Hasher changes_;
  uint64_t content_bytes_ = 0;
  Run run_;
  SheetIndexer sheets_;
  DocumentIndexer documents_;
  ReferrersIndexer referrers_;
  std::set<std::string> enclosing_;  // Of the current commit.
  uint32_t blocks_ = 0;              // Of the current commit.
  // Kept for their memory.
  Packer key_;
  Packer value_;
  std::vector<Moment> moments_;
};

}  // namespace protean::repo

#endif  // PROTEAN_REPO_INDEX_INDEXER_H_
