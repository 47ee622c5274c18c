#include "formats/language/elements.h"

#include <memory>
#include <string>

#include "absl/strings/str_cat.h"
#include "formats/language/object_parser.h"
#include "model/errors/status.h"

namespace protean::formats {

absl::StatusOr<std::vector<Element>> ParseElements(absl::string_view text, Role role,
                                                   absl::string_view what) {
  // The closing brace has a line to itself, so that a comment cannot hide it.
  TokenReader in(
      std::make_shared<SourceFile>(SourceFile{std::string(what), absl::StrCat("{ ", text, "\n}")}));
  std::vector<Element> elements = TakeBody(in, UsualMark(role));
  if (!in.AtEnd()) in.Fail(in.Here(), "a '}' before this closes nothing");
  PROTEAN_RETURN_IF_ERROR(in.status());
  if (elements.empty()) return BadInput(what, " needs an element, such as 'uses 4 Bolt'");
  return elements;
}

}  // namespace protean::formats
