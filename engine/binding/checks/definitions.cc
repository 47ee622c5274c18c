// Exactly one definition for each derived attribute, wherever its type can be placed.

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "engine/binding/checks/checks.h"
#include "engine/binding/checks/placement.h"
#include "model/notation/notation.h"

namespace protean::engine::binding {
namespace {

const Path& TargetOf(const Possessed& definition) { return definition.As<Definition>()->target; }

// A mistyped definition has been reported, and may be the one that is missing.
bool HasUnboundDefinition(const Possessions& possessions) {
  return std::any_of(
      possessions.elements().begin(), possessions.elements().end(), [](const Possessed& possessed) {
        return possessed.As<Definition>() != nullptr && TargetOf(possessed).back().origin.empty();
      });
}

void ReportTwice(const Checked& checked, const Possessed& first, const Possessed& second) {
  const Element& shown = (*second.element)->place.file ? **second.element : **first.element;
  checked.context.Report(checked.PlaceOf(shown),
                         absl::StrCat(TargetOf(first).back().name, " has two definitions: ",
                                      ToText(TargetOf(first)), " in ", first.origin(), ", and ",
                                      ToText(TargetOf(second)), " in ", second.origin()),
                         "keep one; where subtypes differ, let each of them define it");
}

void ReportUndefined(const Checked& checked, const Scope& whole, const Possessed& part,
                     const Step& position, const Scope& occupant, const Possessed& attribute) {
  const std::string name(NameOf(**attribute.element));
  const std::string path = ToSource(Path{position, {name}});
  const std::string& type = occupant.prototype().name;
  const Element& shown = (*part.element)->place.file ? **part.element : **attribute.element;
  checked.context.ReportOnce(
      checked.PlaceOf(shown),
      absl::StrCat("nothing defines the derived attribute ", name, " of ", type, " when it is ",
                   whole.prototype().name, ".", ToText(Path{position})),
      absl::StrCat("write ", path, " := FORMULA in ", part.origin(), ", or ", QuoteName(name),
                   " := FORMULA in ", type));
}

// One derived attribute of `occupant`, placed in `part` of `whole`.
void CheckPlaced(const Checked& checked, const Scope& whole, const Possessed& part,
                 const Scope& occupant, const Possessed& attribute) {
  const std::vector<const Possessed*> own = UpwardDefinitions(occupant, attribute.step());
  // By position; one that is for all positions is at 0.
  std::map<uint32_t, const Possessed*> given;
  if (!own.empty()) given[0] = own[0];
  for (const Possessed* definition : DownwardDefinitions(whole, part.step(), attribute.step())) {
    const uint32_t position = TargetOf(*definition)[0].index;
    const auto rival = position == 0 || given.contains(0) ? given.begin() : given.find(position);
    if (rival != given.end()) return ReportTwice(checked, *rival->second, *definition);
    given[position] = definition;
  }
  // The subtypes of an abstract whole may still define it.
  if (given.contains(0) || given.size() >= part.As<Part>()->max || !whole.prototype().concrete() ||
      HasUnboundDefinition(whole.possessions()) || HasUnboundDefinition(occupant.possessions())) {
    return;
  }
  uint32_t undefined = given.empty() ? 0 : 1;
  while (given.contains(undefined)) ++undefined;
  ReportUndefined(checked, whole, part, part.step().WithIndex(undefined), occupant, attribute);
}

void CheckPlaced(const Checked& checked, const Scope& whole, const Possessed& part,
                 const Scope& occupant) {
  for (const Possessed& attribute : occupant.possessions().elements()) {
    if (IsDerived(attribute)) CheckPlaced(checked, whole, part, occupant, attribute);
  }
}

void CheckAsWhole(const Checked& checked, Scope& whole) {
  for (const Possessed& possessed : whole.possessions().elements()) {
    if (IsDerived(possessed)) {
      const auto own = UpwardDefinitions(whole, possessed.step());
      if (own.size() > 1) ReportTwice(checked, *own[0], *own[1]);
    } else if (possessed.As<Part>() != nullptr) {
      for (const Scope* occupant : Occupants(checked.context, whole, possessed)) {
        CheckPlaced(checked, whole, possessed, *occupant);
      }
    }
  }
}

}  // namespace

void CheckDefinitions(const Checked& checked) {
  const Prototype& self = checked.prototype();
  const bool same_as_parent =
      self.parent != nullptr && !AddsToGrammar(self) &&
      (self.parent->concrete() || !self.concrete() || self.heading().role != Role::kType);
  if (same_as_parent) return;
  for (Scope* scope : DefiningScopes(checked)) CheckAsWhole(checked, *scope);
}

}  // namespace protean::engine::binding
