#include "model/nameplate.h"

#include <vector>

#include "absl/strings/match.h"
#include "model/notation/notation.h"

namespace protean {
namespace {

constexpr absl::string_view kNamesOfUnit[] = {
    "unit", "uom", "unit of measure", "unit_of_measure", "base unit", "base_unit"};

// The value that the nearest layer gives to an attribute of that name.
std::string ValueNamed(absl::string_view name, absl::Span<const Object* const> layers) {
  for (auto layer = layers.rbegin(); layer != layers.rend(); ++layer) {
    for (const SharedElement& element : (*layer)->elements()) {
      const auto* assignment = element->As<Assignment>();
      if (assignment == nullptr || !element->owner.empty() ||
          !absl::EqualsIgnoreCase(assignment->target.name, name)) {
        continue;
      }
      const Value& value = assignment->value;
      const bool says_something = std::holds_alternative<Text>(value) ||
                                  std::holds_alternative<Symbol>(value) ||
                                  std::holds_alternative<Number>(value);
      return says_something ? ToText(value) : "";
    }
  }
  return "";
}

}  // namespace

Nameplate NameplateOf(absl::Span<const Object* const> layers) {
  Nameplate nameplate{ValueNamed("description", layers)};
  if (nameplate.description.empty()) nameplate.description = ValueNamed("name", layers);
  for (const absl::string_view name : kNamesOfUnit) {
    if (nameplate.unit.empty()) nameplate.unit = ValueNamed(name, layers);
  }
  for (auto layer = layers.rbegin(); layer != layers.rend(); ++layer) {
    const Heading& heading = (*layer)->heading;
    nameplate.revision = std::string(RevisionOf(**layer));
    if (!nameplate.revision.empty() || (heading.role == Role::kType && !heading.mixin)) break;
  }
  return nameplate;
}

Nameplate NameplateOf(const Prototype& prototype) {
  std::vector<const Object*> layers;
  for (const Prototype* layer : prototype.Layers()) layers.push_back(layer->object.get());
  return NameplateOf(layers);
}

absl::string_view RevisionOf(const Object& object) {
  static const std::string& key = *new std::string(IdentityOf(Revision{}, ""));
  const SharedElement* element = object.Find(key);
  return element != nullptr ? (*element)->As<Revision>()->label : absl::string_view();
}

const Successor* SuccessorOf(const Object& object) {
  static const std::string& key = *new std::string(IdentityOf(Successor{}, ""));
  const SharedElement* element = object.Find(key);
  return element != nullptr ? (*element)->As<Successor>() : nullptr;
}

}  // namespace protean
