#include "formats/input_file.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <system_error>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/ascii.h"
#include "absl/strings/strip.h"
#include "formats/encoding.h"
#include "formats/spool.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

// A larger file on disk is mapped rather than read.
constexpr size_t kLargestRead = size_t{16} << 20;
constexpr size_t kPieceBytes = size_t{1} << 20;

absl::Status CannotRead(absl::string_view name) {
  return BadInput("cannot read ", name, ": ", std::generic_category().message(errno));
}

absl::Status TooLarge(absl::string_view name, size_t limit = kMaxFileBytes) {
  return BadInput(name, " is larger than the limit of ", limit >> 20, " MiB\n",
                  "hint: split it into several files");
}

// For a small file, or a stream whose size is not known beforehand.
absl::StatusOr<InputFile> ReadAll(int descriptor, std::string name, absl::string_view shown) {
  Spool spool(kLargestRead);
  char piece[1 << 16];
  while (spool.size() <= kMaxStreamedBytes) {
    const ssize_t count = read(descriptor, piece, sizeof piece);
    if (count < 0 && errno != EINTR) return CannotRead(shown);
    if (count == 0) return std::move(spool).ToFile(std::move(name));
    if (count > 0) PROTEAN_RETURN_IF_ERROR(spool.Append({piece, static_cast<size_t>(count)}));
  }
  return TooLarge(shown, kMaxStreamedBytes);
}

// Takes "\r\r\n", which a Windows line end becomes when it is converted twice, as one line end.
void NormaliseLineEnds(std::string& text) {
  size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (size_t next = kept; next < text.size();) {
    const absl::string_view rest = absl::string_view(text).substr(next, 3);
    next += rest == "\r\r\n" ? 3 : rest.substr(0, 2) == "\r\n" ? 2 : 1;
    text[kept++] = '\n';
    const size_t length = std::min(text.find('\r', next), text.size()) - next;
    std::memmove(text.data() + kept, text.data() + next, length);
    kept += length;
    next += length;
  }
  text.resize(kept);
}

// Removes byte-order marks from the start, and padding and DOS's end-of-file mark from the end.
void RemoveMarks(std::string& text) {
  absl::string_view rest = text;
  while (absl::ConsumePrefix(&rest, "\xEF\xBB\xBF")) continue;
  text.erase(0, text.size() - rest.size());
  while (!text.empty() && (text.back() == '\x1A' || text.back() == '\0')) text.pop_back();
}

}  // namespace

InputFile::InputFile(std::string name, std::string bytes) : name_(std::move(name)) {
  auto storage = std::make_shared<const std::string>(std::move(bytes));
  bytes_ = *storage;
  storage_ = std::move(storage);
}

absl::StatusOr<InputFile> InputFile::Read(const std::string& path) {
  if (path == "-") return ReadAll(STDIN_FILENO, "stdin", "standard input");
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return CannotRead(path);
  const absl::Cleanup closer = [descriptor] { close(descriptor); };
  struct stat facts {};
  if (fstat(descriptor, &facts) != 0) return CannotRead(path);
  const size_t size = S_ISREG(facts.st_mode) ? facts.st_size : 0;
  if (size > kMaxStreamedBytes) return TooLarge(path, kMaxStreamedBytes);
  return size <= kLargestRead ? ReadAll(descriptor, path, path) : Map(path, descriptor, size);
}

absl::StatusOr<InputFile> InputFile::Map(std::string name, int descriptor, size_t size) {
  void* start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
  if (start == MAP_FAILED) return CannotRead(name);
  InputFile file;
  file.name_ = std::move(name);
  file.storage_ = std::shared_ptr<void>(start, [size](void* mapping) { munmap(mapping, size); });
  file.bytes_ = {static_cast<const char*>(start), size};
  file.mapped_ = true;
  return file;
}

InputFile InputFile::Slice(std::string name, absl::string_view part) const {
  InputFile slice = *this;
  slice.name_ = std::move(name);
  slice.bytes_ = part;
  return slice;
}

void InputFile::Release(size_t end) const { Release(bytes_.substr(0, end)); }

void InputFile::Release(absl::string_view part) const {
  if (!mapped_) return;
  const size_t within_page = reinterpret_cast<uintptr_t>(part.data()) % getpagesize();
  madvise(const_cast<char*>(part.data()) - within_page, part.size() + within_page, MADV_DONTNEED);
}

absl::Status InputFile::CopyTo(const ByteSink& sink) const {
  for (size_t start = 0; start < bytes_.size(); start += kPieceBytes) {
    const absl::string_view piece = bytes_.substr(start, kPieceBytes);
    PROTEAN_RETURN_IF_ERROR(sink(piece));
    Release(piece);
  }
  return absl::OkStatus();
}

size_t InputFile::Find(absl::string_view text, size_t from) const {
  for (size_t start = from; start < bytes_.size(); start += kPieceBytes) {
    const absl::string_view piece = bytes_.substr(start, kPieceBytes + text.size());
    if (const void* found = memmem(piece.data(), piece.size(), text.data(), text.size())) {
      return static_cast<const char*>(found) - bytes_.data();
    }
    Release(piece);
  }
  return absl::string_view::npos;
}

std::string EndingOf(absl::string_view file_name) {
  const size_t dot = file_name.find_last_of("./");
  if (dot == absl::string_view::npos || file_name[dot] != '.') return "";
  return absl::AsciiStrToLower(file_name.substr(dot + 1));
}

absl::StatusOr<DecodedText> DecodeText(const InputFile& file, absl::string_view encoding) {
  if (file.bytes().size() > kMaxFileBytes) return TooLarge(file.name());
  Encoding found{std::string(encoding)};
  if (encoding.empty()) {
    PROTEAN_ASSIGN_OR_RETURN(found, DetectEncoding(file));
  }
  PROTEAN_ASSIGN_OR_RETURN(std::string text, ToUtf8(file, found.name));
  file.Release(file.bytes().size());
  RemoveMarks(text);
  NormaliseLineEnds(text);
  if (const size_t zero = text.find('\0'); zero != std::string::npos) {
    return BadInput(file.name(), ":", 1 + std::count(text.data(), text.data() + zero, '\n'),
                    ": this is not text; it holds a zero byte",
                    "\nhint: if it is text in a wide encoding, name that, as in ",
                    Remedy::Flag("encoding", "UTF-16LE"));
  }
  return DecodedText{std::make_shared<const SourceFile>(SourceFile{file.name(), std::move(text)}),
                     std::move(found.name), found.guessed};
}

}  // namespace protean::formats
