#ifndef PROTEAN_FORMATS_ENCODING_H_
#define PROTEAN_FORMATS_ENCODING_H_

// Character encodings. Readers call DecodeText (input_file.h), which calls these.

#include <cstdint>
#include <string>

#include "absl/status/statusor.h"
#include "formats/input_file.h"

namespace protean::formats {

struct Encoding {
  std::string name;  // As iconv names it.
  bool guessed = false;
};

// Of the legacy code pages, only the Western European ones are guessed. Text that fits none of them
// is BadInput, asking for `--encoding`.
absl::StatusOr<Encoding> DetectEncoding(const InputFile& file);

// BadInput, with the line, at the first bytes that mean nothing in `encoding`.
absl::StatusOr<std::string> ToUtf8(const InputFile& file, const std::string& encoding);

// UTF-8 in normal form C, so that `é` is one text however a system spells it.
std::string Composed(absl::string_view text);

// With ASCII in the place of the full-width forms that East Asian keyboards type: `ｋｇ` gives
// `kg`.
std::string Narrowed(absl::string_view text);

// A zero, a surrogate or a number past the last character gives U+FFFD.
void AppendUtf8(uint32_t code_point, std::string& text);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_ENCODING_H_
