#include "formats/bundle/bundle_documents.h"

#include <algorithm>
#include <string>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "formats/bundle/bundle_text.h"
#include "model/document.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

constexpr absl::string_view kBytesLine = "\nbytes \"";
// They make a line of 76 characters.
constexpr size_t kBytesPerLine = 57;

absl::Status WriteBase64(const ByteSource& bytes, const ByteSink& sink) {
  std::string pending;
  const auto write_lines = [&](size_t count) {
    const std::string digits = absl::Base64Escape(absl::string_view(pending).substr(0, count));
    pending.erase(0, count);
    std::string lines;
    for (const absl::string_view line :
         absl::StrSplit(digits, absl::ByLength(kBytesPerLine / 3 * 4), absl::SkipEmpty())) {
      absl::StrAppend(&lines, line, "\n");
    }
    return sink(lines);
  };
  PROTEAN_RETURN_IF_ERROR(bytes([&](absl::string_view piece) {
    pending.append(piece.data(), piece.size());
    return write_lines(pending.size() - pending.size() % kBytesPerLine);
  }));
  return write_lines(pending.size());
}

absl::Status DamagedDocument(const InputFile& file) {
  return BadInput("a document at the end of ", file.name(), " is damaged\n",
                  "hint: copy or export the bundle again");
}

absl::Status ReadBase64(const InputFile& text, const ByteSink& sink) {
  std::string digits;
  std::string bytes;
  PROTEAN_RETURN_IF_ERROR(text.CopyTo([&](absl::string_view piece) {
    digits.append(piece.data(), piece.size());
    std::erase_if(digits, absl::ascii_isspace);
    const size_t whole = digits.size() - digits.size() % 4;
    if (!absl::Base64Unescape({digits.data(), whole}, &bytes)) return DamagedDocument(text);
    digits.erase(0, whole);
    return sink(bytes);
  }));
  return digits.empty() ? absl::OkStatus() : DamagedDocument(text);
}

// `section` starts within its first line, at the hash.
absl::StatusOr<DocumentContent> ReadSection(const InputFile& file, absl::string_view section) {
  constexpr size_t kLongestLine = 100;
  absl::string_view line = section.substr(0, kLongestLine);
  line = line.substr(0, line.find('\n'));
  const std::pair<absl::string_view, absl::string_view> fields = absl::StrSplit(line, "\" size ");
  DocumentContent content{std::string(fields.first)};
  if (!IsSha256(content.sha256) || !absl::SimpleAtoi(fields.second, &content.size) ||
      content.size > kMaxDocumentBytes) {
    return DamagedDocument(file);
  }
  content.bytes = [text = file.Slice(file.name(), section.substr(line.size()))](
                      const ByteSink& sink) { return ReadBase64(text, sink); };
  return content;
}

}  // namespace

absl::Status WriteBundleDocuments(absl::Span<const DocumentContent> documents,
                                  const ByteSink& sink) {
  for (const DocumentContent& document : documents) {
    PROTEAN_RETURN_IF_ERROR(
        sink(absl::StrCat(kBytesLine, document.sha256, "\" size ", document.size, "\n")));
    PROTEAN_RETURN_IF_ERROR(WriteBase64(document.bytes, sink));
  }
  return absl::OkStatus();
}

absl::StatusOr<BundleParts> SplitOffDocuments(const InputFile& file) {
  const absl::string_view all = file.bytes();
  if (!IsBundle(absl::StripPrefix(all, "\xEF\xBB\xBF").substr(0, 1 << 16)))
    return BundleParts{file};
  size_t next = file.Find(kBytesLine);
  BundleParts parts{file.Slice(file.name(), all.substr(0, next))};
  while (next != all.npos) {
    const size_t start = next + kBytesLine.size();
    next = file.Find(kBytesLine, start);
    PROTEAN_ASSIGN_OR_RETURN(parts.documents.emplace_back(),
                             ReadSection(file, all.substr(start, next - start)));
  }
  return parts;
}

}  // namespace protean::formats
