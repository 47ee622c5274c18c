#include "versioning/writes/alike_types.h"

#include <algorithm>
#include <cstdint>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "repo/sheets.h"

namespace protean {
namespace {

// A symbol is left out, since its enumeration may have lost it.
bool IsFreeValue(const Element& element) {
  return repo::IsSheetValue(element) &&
         !std::holds_alternative<Symbol>(element.As<Assignment>()->value);
}

// Whether the checks of a type that possesses it go the same way whatever values the type gives.
bool IgnoresValues(const SharedElement& element) {
  if (const auto* attribute = element->As<Attribute>()) return !attribute->range.is_bounded();
  return element->As<Assignment>() != nullptr || element->As<Line>() != nullptr ||
         element->As<Definition>() != nullptr || element->As<Revision>() != nullptr;
}

}  // namespace

void AlikeTypes::AddPassed(const Prototype& type) {
  if (type.heading().role != Role::kType) return;
  for (const Prototype* layer : type.Layers()) {
    const std::vector<SharedElement>& elements = layer->object->elements();
    if (!std::all_of(elements.begin(), elements.end(), IgnoresValues)) return;
  }
  Describe(*type.object);
  passed_.insert(likeness_);
}

bool AlikeTypes::VouchFor(const Object& object) {
  if (passed_.empty() || object.heading.role != Role::kType) return false;
  Describe(object);
  return passed_.contains(likeness_);
}

void AlikeTypes::Describe(const Object& object) {
  const Heading& heading = object.heading;
  likeness_.assign({static_cast<char>(heading.abstract), static_cast<char>(heading.mixin)});
  absl::StrAppend(&likeness_, heading.parent, "\n", absl::StrJoin(heading.mixins, "\t"), "\n",
                  absl::StrJoin(heading.lineage, "\t"));
  for (const SharedElement& element : object.elements()) {
    if (repo::IsSheetLine(*element) || element->As<Revision>() != nullptr) continue;
    if (IsFreeValue(*element)) {
      likeness_.append("\n").append(element.key());
    } else {
      absl::StrAppend(&likeness_, "\n", reinterpret_cast<uintptr_t>(&*element));
    }
  }
}

}  // namespace protean
