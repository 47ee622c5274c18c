#include "repo/index/document_indexer.h"

#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "model/document.h"
#include "model/errors/status.h"
#include "repo/index/entries.h"

namespace protean::repo {

std::string DocumentHeading(absl::string_view sha256, uint64_t size) {
  return absl::StrCat(sha256, " ", size);
}

absl::Status DocumentIndexer::AddHeading(const Block& block, uint64_t commit, Run& run) {
  PROTEAN_RETURN_IF_ERROR(CheckComplete());
  const std::pair<absl::string_view, absl::string_view> words = absl::StrSplit(block.content, ' ');
  if (!IsSha256(words.first) || !absl::SimpleAtoi(words.second, &missing_)) {
    return RepositoryFailed("a document has no proper heading");
  }
  sha256_ = std::string(words.first);
  hasher_.Reset();
  run.Add(KeyIn(Space::kDocument, sha256_).Ordered(commit).Ordered(block.offset).bytes(),
          Packer().Varint(block.end).Varint(missing_).bytes());
  return CheckHashIfComplete();
}

absl::Status DocumentIndexer::AddBytes(const Block& block) {
  if (block.content.empty() || block.content.size() > missing_) {
    return RepositoryFailed("the document ", sha256_, " is longer than it should be");
  }
  missing_ -= block.content.size();
  hasher_.Add(block.content);
  return CheckHashIfComplete();
}

absl::Status DocumentIndexer::CheckComplete() const {
  if (missing_ == 0) return absl::OkStatus();
  return RepositoryFailed("the document ", sha256_, " lacks its last ", missing_, " bytes");
}

absl::Status DocumentIndexer::CheckHashIfComplete() const {
  if (missing_ > 0 || hasher_.Digest().ToHex() == sha256_) return absl::OkStatus();
  return RepositoryFailed("the bytes of the document ", sha256_, " do not have that hash");
}

}  // namespace protean::repo
