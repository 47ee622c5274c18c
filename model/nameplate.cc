#include "model/nameplate.h"

#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "model/nameplate_sources.h"
#include "model/notation/notation.h"

namespace protean {
namespace {

constexpr absl::string_view kNamesOfUnit[] = {
    "unit", "uom", "unit of measure", "unit_of_measure", "base unit", "base_unit"};

using Layers = absl::Span<const Object* const>;

// Adds the assignment that the nearest layer makes to an attribute of that name, if any does.
void AddNearest(absl::string_view name, Layers layers, std::vector<const Assignment*>& sources) {
  for (auto layer = layers.rbegin(); layer != layers.rend(); ++layer) {
    for (const SharedElement& element : (*layer)->elements()) {
      const auto* assignment = element->As<Assignment>();
      if (assignment != nullptr && element->owner.empty() &&
          absl::EqualsIgnoreCase(assignment->target.name, name)) {
        return sources.push_back(assignment);
      }
    }
  }
}

NameplateSources SourcesIn(Layers layers) {
  NameplateSources sources;
  AddNearest("description", layers, sources.description);
  AddNearest("name", layers, sources.description);
  for (const absl::string_view name : kNamesOfUnit) AddNearest(name, layers, sources.unit);
  for (auto layer = layers.rbegin(); layer != layers.rend(); ++layer) {
    const Heading& heading = (*layer)->heading;
    sources.revision = std::string(RevisionOf(**layer));
    if (!sources.revision.empty() || (heading.role == Role::kType && !heading.mixin)) break;
  }
  return sources;
}

std::string FirstTextOf(const std::vector<const Assignment*>& sources) {
  for (const Assignment* source : sources) {
    if (std::string text = NameplateTextOf(source->value); !text.empty()) return text;
  }
  return "";
}

std::vector<const Object*> ObjectsOf(const Prototype& prototype) {
  std::vector<const Object*> layers;
  for (const Prototype* layer : prototype.Layers()) layers.push_back(layer->object.get());
  return layers;
}

}  // namespace

std::string NameplateTextOf(Value value) {
  if (auto* text = std::get_if<Text>(&value)) return std::move(text->text);
  const bool says_something =
      std::holds_alternative<Symbol>(value) || std::holds_alternative<Number>(value);
  return says_something ? ToText(value) : "";
}

NameplateSources NameplateSourcesOf(const Prototype& prototype) {
  return SourcesIn(ObjectsOf(prototype));
}

Nameplate NameplateOf(absl::Span<const Object* const> layers) {
  NameplateSources sources = SourcesIn(layers);
  return {.description = FirstTextOf(sources.description),
          .revision = std::move(sources.revision),
          .unit = FirstTextOf(sources.unit)};
}

Nameplate NameplateOf(const Prototype& prototype) { return NameplateOf(ObjectsOf(prototype)); }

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
