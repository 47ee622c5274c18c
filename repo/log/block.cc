#include "repo/log/block.h"

#include <zstd.h>

#include <memory>

#include "model/errors/status.h"
#include "repo/log/hash.h"

namespace protean::repo {
namespace {

// A block starts with a checksum of all that follows, its kind, the size of its payload, and the
// size of the content that is compressed in that. Numbers take four bytes, the lowest first.
constexpr size_t kKindAt = 4;
constexpr size_t kPayloadSizeAt = 5;
constexpr size_t kContentSizeAt = 9;
constexpr size_t kHeaderSize = 13;

constexpr size_t kMaxContent = size_t{2} << 30;
constexpr size_t kUsualBlock = 4096;
constexpr int kCompressionLevel = 1;

void PutNumber(uint32_t number, char* out) {
  for (int i = 0; i < 4; ++i) out[i] = static_cast<char>(number >> (8 * i));
}

uint32_t GetNumber(const char* in) {
  uint32_t number = 0;
  for (int i = 0; i < 4; ++i) number |= uint32_t{static_cast<uint8_t>(in[i])} << (8 * i);
  return number;
}

bool IsKnown(Block::Kind kind) {
  using Kind = Block::Kind;
  return kind == Kind::kPieces || kind == Kind::kSeal || kind == Kind::kDocument ||
         kind == Kind::kBytes;
}

ZSTD_CCtx* Compressor() {
  thread_local const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context(ZSTD_createCCtx(),
                                                                                  ZSTD_freeCCtx);
  return context.get();
}

ZSTD_DCtx* Decompressor() {
  thread_local const std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context(ZSTD_createDCtx(),
                                                                                  ZSTD_freeDCtx);
  return context.get();
}

absl::StatusOr<std::string> ReadStoredForm(const File& log, uint64_t offset) {
  const auto cut_short = [&] { return LogDamaged(log, offset, "the file ends within a block"); };
  PROTEAN_ASSIGN_OR_RETURN(std::string stored, log.Read(offset, kUsualBlock));
  if (stored.size() < kHeaderSize) return cut_short();
  const size_t size = kHeaderSize + GetNumber(&stored[kPayloadSizeAt]);
  if (size <= stored.size()) {
    stored.resize(size);
    return stored;
  }
  // The size is not checked yet, and must not make us allocate gigabytes.
  PROTEAN_ASSIGN_OR_RETURN(const uint64_t file_size, log.Size());
  if (offset + size > file_size) return cut_short();
  return log.Read(offset, size);
}

}  // namespace

absl::Status PackBlock(Block::Kind kind, absl::string_view content, std::string& out) {
  if (content.size() > kMaxContent) return BadInput("one object takes more than 2 GB");
  const size_t start = out.size();
  const size_t room = ZSTD_compressBound(content.size());
  out.resize(start + kHeaderSize + room);
  char* block = &out[start];
  const size_t size = ZSTD_compressCCtx(Compressor(), block + kHeaderSize, room, content.data(),
                                        content.size(), kCompressionLevel);
  if (ZSTD_isError(size)) return RepositoryFailed("cannot compress: ", ZSTD_getErrorName(size));
  block[kKindAt] = static_cast<char>(kind);
  PutNumber(size, block + kPayloadSizeAt);
  PutNumber(content.size(), block + kContentSizeAt);
  PutNumber(Checksum({block + kKindAt, kHeaderSize - kKindAt + size}), block);
  out.resize(start + kHeaderSize + size);
  return absl::OkStatus();
}

absl::StatusOr<Block> ReadBlock(const File& log, uint64_t offset) {
  PROTEAN_ASSIGN_OR_RETURN(const std::string stored, ReadStoredForm(log, offset));
  if (stored.size() < kHeaderSize ||
      GetNumber(stored.data()) != Checksum(absl::string_view(stored).substr(kKindAt))) {
    return LogDamaged(log, offset, "a block has the wrong checksum");
  }
  Block block{.kind = static_cast<Block::Kind>(stored[kKindAt]),
              .offset = offset,
              .end = offset + stored.size()};
  const size_t size = GetNumber(&stored[kContentSizeAt]);
  if (!IsKnown(block.kind) || size > kMaxContent) {
    return LogDamaged(log, offset, "a block is of no known kind");
  }
  block.content.resize(size);
  if (ZSTD_decompressDCtx(Decompressor(), block.content.data(), size, &stored[kHeaderSize],
                          stored.size() - kHeaderSize) != size) {
    return LogDamaged(log, offset, "a block does not decompress");
  }
  return block;
}

absl::Status LogDamaged(const File& log, uint64_t offset, absl::string_view how) {
  return RepositoryFailed(log.path(), " is damaged at byte ", offset, ": ", how,
                          "\nhint: restore the repository from a backup");
}

}  // namespace protean::repo
