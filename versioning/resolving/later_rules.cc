#include "versioning/resolving/later_rules.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "model/possessions.h"

namespace protean {
namespace {

bool IsRule(const SharedElement& element) {
  return element->As<Rule>() != nullptr || element->As<Table>() != nullptr ||
         element->As<Relationship>() != nullptr;
}

bool DescribesParts(const SharedElement& element) {
  const auto* assignment = element->As<Assignment>();
  return !element->owner.empty() || element->As<Line>() != nullptr ||
         element->As<Part>() != nullptr ||
         (assignment != nullptr && std::holds_alternative<Fitted>(assignment->value));
}

// Whether `element` gives a value to something that the older type had, which could alter its
// lines.
bool AssignsOldValue(const SharedElement& element, const Possessions& older) {
  const auto* assignment = element->As<Assignment>();
  return assignment != nullptr && older.Declaration(assignment->target) != nullptr;
}

std::vector<SharedElement> TakenFrom(const Prototype& later, Taken taken,
                                     const Possessions& older) {
  std::vector<SharedElement> elements = later.object->elements();
  std::erase_if(elements, [&](const SharedElement& element) {
    return !IsRule(element) &&
           (taken == Taken::kRules || DescribesParts(element) || AssignsOldValue(element, older));
  });
  return elements;
}

}  // namespace

const Prototype& WithLaterRules(const Prototype& at_basis, const Prototype& later,
                                PrototypeTree& tree, Taken taken) {
  const Possessions older(at_basis);
  std::map<std::string, const Prototype*> unmatched;
  for (const Prototype* layer : later.Layers()) unmatched[layer->name] = layer;

  std::map<const Prototype*, Prototype*> copies{{nullptr, nullptr}};
  for (const Prototype* layer : at_basis.Layers()) {
    const auto match = unmatched.extract(layer->name);
    std::vector<SharedElement> elements;
    if (match) elements = TakenFrom(*match.mapped(), taken, older);
    const std::vector<SharedElement>& all = layer->object->elements();
    std::remove_copy_if(all.begin(), all.end(), std::back_inserter(elements), IsRule);

    Prototype& copy = tree.Add(*layer);
    copy.object = Share(Object(layer->heading(), std::move(elements)));
    copy.parent = copies.at(layer->parent);
    for (const Prototype*& mixin : copy.mixins) mixin = copies.at(mixin);
    copies[layer] = &copy;
  }

  // Ancestors and mixins that the type has gained since bring only what is taken.
  Prototype& result = *copies.at(&at_basis);
  for (const auto& [name, layer] : unmatched) {
    result.mixins.push_back(&tree.Add({.name = name,
                                       .version = layer->version,
                                       .object = Share(Object({.abstract = true, .mixin = true},
                                                              TakenFrom(*layer, taken, older))),
                                       .view = layer->view}));
  }
  return result;
}

}  // namespace protean
