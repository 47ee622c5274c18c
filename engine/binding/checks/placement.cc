#include "engine/binding/checks/placement.h"

#include <algorithm>

#include "absl/container/flat_hash_set.h"

namespace protean::engine::binding {
namespace {

bool IsGrammar(const Element& element) {
  const auto* attribute = element.As<Attribute>();
  return element.As<Definition>() != nullptr || element.As<Part>() != nullptr ||
         (attribute != nullptr && attribute->level == Attribute::Level::kDerived);
}

std::vector<const Possessed*> DefinitionsOf(const Scope& scope, const Path& target) {
  const auto same = [](const Step& a, const Step& b) {
    return a.name == b.name && a.origin == b.origin;
  };
  std::vector<const Possessed*> found;
  for (const Possessed* definition : scope.DefinitionsNamed(target.back().name)) {
    const Path& defined = definition->As<Definition>()->target;
    if (std::equal(target.begin(), target.end(), defined.begin(), defined.end(), same)) {
      found.push_back(definition);
    }
  }
  return found;
}

}  // namespace

bool IsDerived(const Possessed& possessed) {
  return possessed.As<Attribute>() != nullptr && IsGrammar(**possessed.element);
}

bool AddsToGrammar(const Prototype& prototype) {
  const std::vector<SharedElement>& elements = prototype.object->elements();
  return !prototype.mixins.empty() ||
         std::any_of(elements.begin(), elements.end(), [](const auto& e) { return IsGrammar(*e); });
}

std::vector<const Possessed*> UpwardDefinitions(const Scope& self, const Step& attribute) {
  return DefinitionsOf(self, {attribute});
}

std::vector<const Possessed*> DownwardDefinitions(const Scope& whole, const Step& part,
                                                  const Step& attribute) {
  return DefinitionsOf(whole, {part, attribute});
}

std::vector<Scope*> Occupants(Context& context, Scope& whole, const Possessed& part) {
  std::vector<Scope*> occupants;
  const Prototype* declared = context.DeclaredType(part);
  if (declared == nullptr) return occupants;
  // Catalogue parts mostly differ only in their values, so one stands for its alike siblings.
  absl::flat_hash_set<const Prototype*> represented;
  for (const Prototype* type : context.Family(*declared)) {
    if (type->concrete() && (AddsToGrammar(*type) || represented.insert(type->parent).second)) {
      occupants.push_back(&context.ScopeOf(*type));
    }
  }
  const Step step = part.step();
  for (const auto& [position, elements] : whole.possessions().of_components()) {
    if (position.WithIndex(0) != step) continue;
    const bool special = std::any_of(elements.begin(), elements.end(),
                                     [](const Possessed& e) { return IsGrammar(**e.element); });
    Scope* component = special ? whole.Component(position) : nullptr;
    if (component != nullptr) occupants.push_back(component);
  }
  return occupants;
}

std::vector<Scope*> DefiningScopes(const Checked& checked) {
  std::vector<Scope*> scopes = {&checked.scope};
  absl::flat_hash_set<Scope*> seen;
  for (const SharedElement& element : checked.prototype().object->elements()) {
    if (element->owner.empty() || !IsGrammar(*element)) continue;
    Scope* component = checked.scope.Component(element->owner);
    if (component != nullptr && seen.insert(component).second) scopes.push_back(component);
  }
  return scopes;
}

}  // namespace protean::engine::binding
