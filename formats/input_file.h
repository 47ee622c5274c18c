#ifndef PROTEAN_FORMATS_INPUT_FILE_H_
#define PROTEAN_FORMATS_INPUT_FILE_H_

#include <cstddef>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "model/errors/source.h"
#include "model/runtime/bytes.h"

namespace protean::formats {

inline constexpr size_t kMaxFileBytes = size_t{1} << 30;
// For a file on disk that is read in one pass, as STEP is.
inline constexpr size_t kMaxStreamedBytes = size_t{8} << 30;

// The bytes of a user's file, from disk or from an upload. Cheap to copy.
class InputFile {
 public:
  InputFile() = default;
  InputFile(std::string name, std::string bytes);
  // `-` is standard input. BadInput if it cannot be read or is over the size limit.
  static absl::StatusOr<InputFile> Read(const std::string& path);
  // The first `size` bytes of an open file, which may be closed afterwards.
  static absl::StatusOr<InputFile> Map(std::string name, int descriptor, size_t size);

  // A file of just `part`, which must lie within bytes(). Nothing is copied.
  InputFile Slice(std::string name, absl::string_view part) const;

  const std::string& name() const { return name_; }
  absl::string_view bytes() const { return bytes_; }
  // Says that the bytes before `end` need not stay in memory. They can still be read.
  void Release(size_t end) const;
  // These two go through a file of any size in little memory.
  absl::Status CopyTo(const ByteSink& sink) const;
  // The position of `text` at or after `from`, or npos. Takes linear time, whatever the bytes are.
  size_t Find(absl::string_view text, size_t from = 0) const;

 private:
  void Release(absl::string_view part) const;

  std::string name_;
  std::shared_ptr<const void> storage_;
  absl::string_view bytes_;
  bool mapped_ = false;
};

// What follows the last dot of a file's name, in lower case: `csv`. Empty if there is none.
std::string EndingOf(absl::string_view file_name);

struct DecodedText {
  std::shared_ptr<const SourceFile> source;
  std::string encoding;  // As iconv names it.
  bool guessed = false;  // The file does not say, and is not UTF-8.
};

// The one place where bytes become text: UTF-8 and UTF-16 with or without a byte-order mark, legacy
// code pages, and any line end. An `encoding` overrides what is detected.
absl::StatusOr<DecodedText> DecodeText(const InputFile& file, absl::string_view encoding = {});

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_INPUT_FILE_H_
