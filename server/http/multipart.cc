#include "server/http/multipart.h"

#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "model/errors/status.h"

namespace protean::server {
namespace {

// From a header such as `form-data; name="a"; filename=b`.
std::optional<std::string> AttributeOf(absl::string_view header, absl::string_view wanted) {
  for (size_t next = header.find(';'); next != header.npos; next = header.find(';')) {
    header.remove_prefix(next + 1);
    const size_t equals = header.find('=');
    if (equals == header.npos) break;
    const absl::string_view name = absl::StripAsciiWhitespace(header.substr(0, equals));
    header.remove_prefix(equals + 1);
    const bool quoted = absl::ConsumePrefix(&header, "\"");
    const absl::string_view value = header.substr(0, header.find(quoted ? '"' : ';'));
    if (absl::EqualsIgnoreCase(name, wanted)) return absl::StrReplaceAll(value, {{"%22", "\""}});
    header.remove_prefix(value.size());
  }
  return std::nullopt;
}

absl::StatusOr<FormPart> ParsePart(absl::string_view part) {
  constexpr absl::string_view kBlankLine = "\r\n\r\n";
  constexpr size_t kLongestHeaders = 64 << 10;
  const size_t blank_line = part.substr(0, kLongestHeaders).find(kBlankLine);
  if (blank_line == part.npos) return BadInput("a part of the form has no headers");
  for (const absl::string_view header : absl::StrSplit(part.substr(0, blank_line), "\r\n")) {
    if (!absl::StartsWithIgnoreCase(header, "Content-Disposition:")) continue;
    if (std::optional<std::string> name = AttributeOf(header, "name")) {
      return FormPart{*std::move(name), AttributeOf(header, "filename"),
                      part.substr(blank_line + kBlankLine.size())};
    }
  }
  return BadInput("a part of the form has no name");
}

}  // namespace

absl::StatusOr<std::vector<FormPart>> ParseForm(absl::string_view content_type,
                                                const formats::InputFile& body, size_t most_parts) {
  const absl::string_view bytes = body.bytes();
  const std::string boundary = AttributeOf(content_type, "boundary").value_or("");
  const std::string delimiter = "\r\n--" + boundary;
  const size_t first = body.Find(delimiter.substr(2));
  if (boundary.empty() || first == bytes.npos) return BadInput("the form has no boundary");

  std::vector<FormPart> parts;
  for (size_t start = first + delimiter.size() - 2; bytes.substr(start, 2) != "--";) {
    const size_t end = body.Find(delimiter, start);
    if (end == bytes.npos) return BadInput("the form is cut short");
    if (parts.size() == most_parts) {
      return absl::OutOfRangeError(absl::StrCat("the form has more than ", most_parts, " parts"));
    }
    PROTEAN_ASSIGN_OR_RETURN(parts.emplace_back(), ParsePart(bytes.substr(start, end - start)));
    start = end + delimiter.size();
  }
  return parts;
}

}  // namespace protean::server
