#include "repo/writing/commit_writer.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "model/runtime/parallel.h"
#include "repo/documents.h"
#include "repo/records/seal.h"
#include "repo/writing/change_encoder.h"

namespace protean::repo {
namespace {

// Reading one piece decompresses its whole block.
constexpr size_t kBlockBytes = 16 << 10;
constexpr size_t kBatchBytes = 256 << 10;

// Consecutive blocks, and their stored form.
struct Batch {
  std::vector<Block> blocks;
  std::string packed;

  // `end` is where the log ends, and moves on.
  absl::Status Add(Block block, uint64_t& end) {
    const size_t before = packed.size();
    PROTEAN_RETURN_IF_ERROR(PackBlock(block.kind, block.content, packed));
    block.offset = end;
    block.end = end += packed.size() - before;
    blocks.push_back(std::move(block));
    return absl::OkStatus();
  }
};

// Turns the changes of a commit into blocks, a batch at a time.
class BatchEncoder {
 public:
  BatchEncoder(const StoredSnapshot& before, const std::vector<ObjectChange>& changes,
               uint64_t start)
      : before_(before), changes_(changes), end_(start) {}

  size_t done() const { return done_; }
  uint64_t end() const { return end_; }

  // Empty once all are encoded.
  absl::StatusOr<Batch> Next() {
    Batch batch;
    const auto add_block = [&] {
      absl::Status added = batch.Add({Block::Kind::kPieces, pieces_}, end_);
      pieces_.clear();
      return added;
    };
    for (; done_ < changes_.size() && batch.packed.size() < kBatchBytes; ++done_) {
      if (done_ > 0 && changes_[done_ - 1].name >= changes_[done_].name) {
        return absl::InternalError("cannot store a commit whose changes are not in order of name");
      }
      PROTEAN_RETURN_IF_ERROR(EncodeChange(before_, changes_[done_], writer_, pieces_, [&] {
        return pieces_.size() < kBlockBytes ? absl::OkStatus() : add_block();
      }));
    }
    if (done_ == changes_.size() && !pieces_.empty()) PROTEAN_RETURN_IF_ERROR(add_block());
    return batch;
  }

 private:
  const StoredSnapshot& before_;
  const std::vector<ObjectChange>& changes_;
  PieceWriter writer_;
  std::string pieces_;
  size_t done_ = 0;
  uint64_t end_;
};

absl::Status IndexAndWrite(const Batch& batch, Indexer& indexer, File& log) {
  for (const Block& block : batch.blocks) PROTEAN_RETURN_IF_ERROR(indexer.Add(block));
  return log.Write(batch.blocks.front().offset, batch.packed);
}

}  // namespace

absl::StatusOr<StoredSnapshot::Ptr> WriteCommit(const StoredSnapshot& before, const Commit& commit,
                                                File& log, const Progress& progress) {
  const size_t count = commit.changes.size();
  Indexer indexer(before.position());
  PROTEAN_ASSIGN_OR_RETURN(const uint64_t start,
                           WriteDocuments(before, commit.documents, indexer, log, progress));
  BatchEncoder encoder(before, commit.changes, start);
  PROTEAN_ASSIGN_OR_RETURN(Batch batch, encoder.Next());
  for (size_t reported = 0; !batch.blocks.empty();) {
    for (; reported < encoder.done(); ++reported) progress.Report("storing", reported, count);
    absl::Status written;
    absl::StatusOr<Batch> next;
    RunBoth(
        encoder.done() < count, [&] { written = IndexAndWrite(batch, indexer, log); },
        [&] { next = encoder.Next(); });
    PROTEAN_RETURN_IF_ERROR(written);
    PROTEAN_ASSIGN_OR_RETURN(batch, std::move(next));
  }
  const Seal seal{commit.header, before.position().hash, indexer.changes_hash(),
                  std::max(before.position().format, FormatOf(commit))};
  uint64_t end = encoder.end();
  PROTEAN_RETURN_IF_ERROR(batch.Add({Block::Kind::kSeal, EncodeSeal(seal)}, end));
  PROTEAN_RETURN_IF_ERROR(IndexAndWrite(batch, indexer, log));
  return before.With(indexer);
}

}  // namespace protean::repo
