#include "repo/documents.h"

#include <set>
#include <string>
#include <utility>

#include "model/errors/status.h"
#include "repo/index/document_indexer.h"

namespace protean::repo {
namespace {

constexpr size_t kDocumentBlockBytes = 1 << 20;

struct StoredDocument {
  uint64_t offset = 0;  // Of its first block of bytes.
  uint64_t size = 0;
};

absl::StatusOr<std::optional<StoredDocument>> FindDocument(const StoredSnapshot& snapshot,
                                                           absl::string_view sha256) {
  std::optional<StoredDocument> found;
  PROTEAN_RETURN_IF_ERROR(snapshot.index().Scan(Under(KeyIn(Space::kDocument, sha256).Take()),
                                                Direction::kForward,
                                                [&](absl::string_view, absl::string_view value) {
                                                  Unpacker fields(value);
                                                  found = {fields.Varint(), fields.Varint()};
                                                  return false;
                                                }));
  return found;
}

class DocumentWriter {
 public:
  DocumentWriter(uint64_t end, Indexer& indexer, File& log)
      : end_(end), indexer_(indexer), log_(log) {}

  uint64_t end() const { return end_; }

  absl::Status Write(const DocumentContent& document, const Progress& progress) {
    PROTEAN_RETURN_IF_ERROR(
        WriteBlock(Block::Kind::kDocument, DocumentHeading(document.sha256, document.size)));
    uint64_t size = 0;
    std::string pending;
    PROTEAN_RETURN_IF_ERROR(document.bytes([&](absl::string_view piece) -> absl::Status {
      size += piece.size();
      while (!piece.empty()) {
        const absl::string_view part = piece.substr(0, kDocumentBlockBytes - pending.size());
        pending.append(part.data(), part.size());
        piece.remove_prefix(part.size());
        if (pending.size() < kDocumentBlockBytes) break;
        PROTEAN_RETURN_IF_ERROR(WriteBlock(Block::Kind::kBytes, std::exchange(pending, {})));
        progress.Report("storing a document", size >> 20 << 8, document.size >> 20 << 8);
      }
      return absl::OkStatus();
    }));
    if (size != document.size) {
      return Changed(absl::StrCat("the document ", document.sha256, " has ", size, " bytes, not ",
                                  document.size));
    }
    return pending.empty() ? absl::OkStatus() : WriteBlock(Block::Kind::kBytes, std::move(pending));
  }

 private:
  static absl::Status Changed(absl::string_view how) {
    return BadInput(how, "\nhint: its file was damaged, or changed while it was read");
  }

  absl::Status WriteBlock(Block::Kind kind, std::string content) {
    packed_.clear();
    PROTEAN_RETURN_IF_ERROR(PackBlock(kind, content, packed_));
    const Block block{kind, std::move(content), end_, end_ + packed_.size()};
    if (const absl::Status added = indexer_.Add(block); !added.ok())
      return Changed(added.message());
    end_ = block.end;
    return log_.Write(block.offset, packed_);
  }

  uint64_t end_;
  Indexer& indexer_;
  File& log_;
  std::string packed_;
};

}  // namespace

absl::StatusOr<std::optional<uint64_t>> SizeOfDocument(const StoredSnapshot& snapshot,
                                                       absl::string_view sha256) {
  PROTEAN_ASSIGN_OR_RETURN(const auto stored, FindDocument(snapshot, sha256));
  return stored ? std::optional(stored->size) : std::nullopt;
}

absl::Status ReadDocument(const StoredSnapshot& snapshot, absl::string_view sha256,
                          const ByteSink& sink) {
  PROTEAN_ASSIGN_OR_RETURN(const auto stored, FindDocument(snapshot, sha256));
  if (!stored) return RepositoryFailed("the repository lacks the bytes of the document ", sha256);
  const File& log = snapshot.log()->file();
  Hasher hasher;
  for (uint64_t offset = stored->offset, read = 0; read < stored->size;) {
    PROTEAN_ASSIGN_OR_RETURN(const Block block, ReadBlock(log, offset));
    if (block.kind != Block::Kind::kBytes) break;
    hasher.Add(block.content);
    PROTEAN_RETURN_IF_ERROR(sink(block.content));
    read += block.content.size();
    offset = block.end;
  }
  if (hasher.Digest().ToHex() == sha256) return absl::OkStatus();
  return LogDamaged(log, stored->offset, "a document does not match its hash");
}

absl::StatusOr<uint64_t> WriteDocuments(const StoredSnapshot& before,
                                        absl::Span<const DocumentContent> documents,
                                        Indexer& indexer, File& log, const Progress& progress) {
  DocumentWriter writer(before.position().offset, indexer, log);
  std::set<absl::string_view> seen;
  for (const DocumentContent& document : documents) {
    PROTEAN_ASSIGN_OR_RETURN(const auto stored, FindDocument(before, document.sha256));
    if (stored || !seen.insert(document.sha256).second) continue;
    PROTEAN_RETURN_IF_ERROR(writer.Write(document, progress));
  }
  return writer.end();
}

}  // namespace protean::repo
