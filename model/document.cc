#include "model/document.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean {
namespace {

constexpr size_t kLongestFileName = 255;

// The elements from the first document on. Those of components sort after an object's own.
absl::Span<const SharedElement> FromFirstDocument(const Object& object) {
  static const auto& first_key = *new std::string(IdentityOf(Document{}, ""));
  const auto first =
      std::ranges::lower_bound(object.elements(), first_key, {}, &SharedElement::key);
  return absl::MakeConstSpan(object.elements()).subspan(first - object.elements().begin());
}

}  // namespace

absl::Status CheckDocumentName(absl::string_view name) {
  PROTEAN_RETURN_IF_ERROR(CheckName(name));
  if (name.size() > kLongestFileName) {
    return BadInput("a document's name has at most ", kLongestFileName, " bytes");
  }
  if (name.find_first_of("/\\") != name.npos || name == "." || name == "..") {
    return BadInput("'", name,
                    "' cannot name a document\nhint: give a file's name, with no folder");
  }
  return absl::OkStatus();
}

absl::Status CheckDocumentSize(absl::string_view name, uint64_t size) {
  if (size <= kMaxDocumentBytes) return absl::OkStatus();
  return BadInput(name, " has ", size, " bytes, and a document has at most 2 GiB\n",
                  "hint: compress it, or split it into several");
}

bool IsSha256(absl::string_view text) {
  return text.size() == 64 && text.find_first_not_of("0123456789abcdef") == text.npos;
}

absl::Span<const SharedElement> DocumentsOf(const Object& object) {
  const absl::Span<const SharedElement> rest = FromFirstDocument(object);
  const auto* end = std::find_if(rest.begin(), rest.end(), [](const SharedElement& element) {
    return element->As<Document>() == nullptr || !element->owner.empty();
  });
  return rest.first(end - rest.begin());
}

void ForEachDocument(const Statement::Content& statement,
                     absl::FunctionRef<void(const Document&)> visit) {
  absl::Span<const SharedElement> elements;
  if (const auto* whole = std::get_if<Statement::Whole>(&statement)) {
    elements = FromFirstDocument(*whole->object);
  } else if (const auto* patch = std::get_if<Statement::Patch>(&statement)) {
    elements = patch->set;
  }
  for (const SharedElement& element : elements) {
    if (const auto* document = element->As<Document>()) visit(*document);
  }
}

}  // namespace protean
