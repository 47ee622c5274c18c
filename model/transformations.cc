#include "model/transformations.h"

#include <algorithm>
#include <memory>
#include <string>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_cat.h"
#include "model/errors/limits.h"
#include "model/errors/status.h"

namespace protean {
namespace {

using Names = absl::flat_hash_set<std::string>;

bool IsIndividual(const Prototype& object) { return object.heading().role == Role::kIndividual; }

Names LayerNames(const Prototype* prototype) {
  Names names;
  if (prototype == nullptr) return names;
  for (const Prototype* layer : prototype->Layers()) names.insert(layer->name);
  return names;
}

const Fitted* FittedBy(const Element& element) {
  const auto* assignment = element.As<Assignment>();
  return assignment == nullptr ? nullptr : std::get_if<Fitted>(&assignment->value);
}

// The component that an element makes, or else the one that it belongs to.
Path ComponentOf(const Element& element) {
  return FittedBy(element) != nullptr ? AssignedPath(element) : element.owner;
}

// A copy that remembers where it was written, and so keeps its identity.
SharedElement CopyOf(const SharedElement& element, const std::string& holder) {
  if (!element->origin.empty()) return element;
  Element copy = *element;
  copy.origin = holder;
  return SharedElement(std::move(copy));
}

// Copies of what `object` possesses from the layers in `passed`. Of two with one key, the later
// overrides.
std::vector<SharedElement> CopiesFrom(const Prototype& object, const Names& passed) {
  const Possessions possessions(object);
  std::vector<SharedElement> copies;
  const auto copy = [&](const std::vector<Possessed>& elements) {
    for (const Possessed& possessed : elements) {
      if (!passed.contains(possessed.holder->name)) continue;
      // An individual holds only what is really fitted in it.
      if (IsIndividual(object) && FittedBy(**possessed.element) != nullptr) continue;
      copies.push_back(CopyOf(*possessed.element, possessed.holder->name));
    }
  };
  copy(possessions.elements());
  if (IsIndividual(object)) return copies;
  for (const auto& [position, elements] : possessions.of_components()) copy(elements);
  return copies;
}

void AddToLineage(const Prototype& former, std::vector<std::string>& lineage) {
  const auto add = [&](const std::string& name) {
    if (std::find(lineage.begin(), lineage.end(), name) == lineage.end()) lineage.push_back(name);
  };
  add(former.name);
  std::for_each(former.heading().lineage.begin(), former.heading().lineage.end(), add);
}

// The same for an element and each copy of it.
std::string LineOfDescent(const Element& element, const std::string& holder) {
  const std::string& origin = element.origin.empty() ? holder : element.origin;
  return absl::StrCat(origin, "\n", KeyPrefixOf(element.owner), IdentityOf(element.body, origin));
}

// Whether the key prefix of `path`, or of a whole on the way to it, is among `prefixes`.
bool IsWithinAny(const Path& path, const Names& prefixes) {
  std::string prefix;
  return std::any_of(path.begin(), path.end(), [&](const Step& step) {
    prefix += KeyPrefixOf({step});
    return prefixes.contains(prefix);
  });
}

// An assigned component inherits nothing from the one that it overrides, so it merges only as a
// whole. These are the key prefixes of those that hold an element which stays.
Names ComponentsThatStay(const Object& object, const std::vector<bool>& merges) {
  Names changed;
  for (size_t i = 0; i < merges.size(); ++i) {
    if (merges[i]) continue;
    std::string prefix;
    for (const Step& step : ComponentOf(*object.elements()[i])) {
      prefix += KeyPrefixOf({step});
      changed.insert(prefix);
    }
  }
  Names staying;
  for (const SharedElement& element : object.elements()) {
    if (FittedBy(*element) == nullptr) continue;
    std::string prefix = KeyPrefixOf(AssignedPath(*element));
    if (changed.contains(prefix)) staying.insert(std::move(prefix));
  }
  return staying;
}

const Prototype* CommonAncestor(const Prototype& object, const Prototype* parent) {
  // A self-contained unit stands at the root already.
  if (object.heading().self_contained) return nullptr;
  Names above;
  for (; parent != nullptr; parent = parent->parent) above.insert(parent->name);
  const Prototype* common = object.parent;
  while (common != nullptr && !above.contains(common->name)) common = common->parent;
  return common;
}

const Prototype* NearestType(const Prototype& object) {
  const Prototype* type = &object;
  while (type != nullptr && type->heading().role != Role::kType) type = type->parent;
  return type;
}

// Whether a component directly under the configuration's type would lose something that it is.
bool IsMoreThanItsType(const Prototype& configuration) {
  for (const Prototype* layer = &configuration; layer != NearestType(configuration);
       layer = layer->parent) {
    if (!layer->mixins.empty() || !layer->heading().lineage.empty()) return true;
  }
  return false;
}

// `whole` with each component whose parent is a configuration put directly under that one's type.
absl::StatusOr<Object> WithTypesAsParents(const PrototypeTree& tree, const Prototype& from,
                                          Object whole, size_t depth) {
  if (depth > kMaxNesting) {
    return BadInput("components are nested more than ", kMaxNesting, " deep in ", from.name);
  }
  // Backwards, so that a component comes before the one that holds it.
  const std::vector<SharedElement> before = whole.elements();
  for (auto element = before.rbegin(); element != before.rend(); ++element) {
    const Fitted* fitted = FittedBy(**element);
    const Prototype* parent = fitted == nullptr ? nullptr : tree.Find(fitted->of, from);
    if (parent == nullptr || parent->heading().role == Role::kType) continue;
    const Prototype* type = NearestType(*parent);
    if (type == nullptr || IsMoreThanItsType(*parent)) {
      return Refused("a type cannot hold the configuration ", parent->name,
                     ", which has mixins or a lineage of its own\nhint: promote ", parent->name,
                     " first");
    }
    PROTEAN_ASSIGN_OR_RETURN(
        const Object contents,
        WithTypesAsParents(tree, *parent, Generalise(*parent, type), depth + 1));
    std::vector<SharedElement> copies;
    for (const SharedElement& own : contents.elements())
      copies.push_back(CopyOf(own, parent->name));
    const Path path = AssignedPath(**element);
    const absl::Span<const SharedElement> under = whole.ElementsUnder(path);
    const std::vector<SharedElement> overriding(under.begin(), under.end());
    Element assignment = **element;
    std::get<Assignment>(assignment.body).value = Fitted{{type->name}};
    whole.Set(SharedElement(std::move(assignment)));
    for (const SharedElement& copy : PlacedAt(path, copies)) whole.Set(copy);
    for (const SharedElement& own : overriding) whole.Set(own);
  }
  return whole;
}

}  // namespace

Object Generalise(const Prototype& object, const Prototype* ancestor) {
  Names kept = LayerNames(ancestor);
  for (const Prototype* mixin : object.mixins) kept.merge(LayerNames(mixin));
  Heading heading = object.heading();
  heading.parent = ancestor == nullptr ? "" : ancestor->name;
  heading.self_contained = false;
  Names passed;
  const std::vector<const Prototype*> layers = object.Layers();
  for (auto layer = layers.rbegin() + 1; layer != layers.rend(); ++layer) {
    if (kept.contains((*layer)->name)) continue;
    passed.insert((*layer)->name);
    AddToLineage(**layer, heading.lineage);
  }
  std::vector<SharedElement> elements = CopiesFrom(object, passed);
  for (const SharedElement& own : object.object->elements()) {
    // What a waiver stood for was not copied.
    if (own->As<Waiver>() == nullptr) elements.push_back(own);
  }
  return {std::move(heading), std::move(elements), object.object->basis};
}

Object Specialise(Object object, const Prototype& gained) {
  Names inherited;
  for (const Prototype* layer : gained.Layers()) {
    std::erase(object.heading.lineage, layer->name);
    for (const SharedElement& element : layer->object->elements()) {
      inherited.insert(LineOfDescent(*element, layer->name));
    }
  }
  std::vector<bool> merges;
  for (const SharedElement& element : object.elements()) {
    merges.push_back(!element->origin.empty() && inherited.contains(LineOfDescent(*element, "")));
  }
  const Names staying = ComponentsThatStay(object, merges);
  std::vector<SharedElement> elements;
  for (size_t i = 0; i < merges.size(); ++i) {
    const SharedElement& element = object.elements()[i];
    if (!merges[i] || IsWithinAny(ComponentOf(*element), staying)) {
      elements.push_back(element);
    }
  }
  return {std::move(object.heading), std::move(elements), object.basis};
}

absl::StatusOr<Object> Move(const Prototype& object, const Prototype* parent) {
  if (LayerNames(parent).contains(object.name)) {
    return Refused("moving ", object.name, " under ",
                   parent->name == object.name ? "itself" : "its descendant " + parent->name,
                   " would make an is-a cycle\nhint: an object cannot be its own ancestor");
  }
  if (parent == nullptr && object.heading().self_contained) return *object.object;
  const Prototype* common = CommonAncestor(object, parent);
  Object moved = Generalise(object, common);
  if (parent == nullptr || (common != nullptr && common->name == parent->name)) return moved;
  moved.heading.parent = parent->name;
  return Specialise(std::move(moved), *parent);
}

Object Clone(const Prototype& object) {
  Heading heading = object.heading();
  std::vector<SharedElement> elements = object.object->elements();
  std::erase_if(elements, [](const SharedElement& element) { return !IsInherited(*element); });
  if (IsIndividual(object)) {
    // One serial number is never a kind of another.
    elements = HandedOver(std::move(elements), object.name);
  } else {
    heading.lineage.insert(heading.lineage.begin(), object.name);
    for (SharedElement& element : elements) element = CopyOf(element, object.name);
  }
  return {std::move(heading), std::move(elements), object.object->basis};
}

absl::StatusOr<Object> Promote(const PrototypeTree& tree, const Prototype& configuration) {
  Object type = Generalise(configuration, NearestType(configuration));
  type.heading.role = Role::kType;
  type.basis.reset();
  return WithTypesAsParents(tree, configuration, std::move(type), 0);
}

std::vector<SharedElement> ElementsOfComponent(const Prototype& object, const Possessions& whole,
                                               const Step& position) {
  const auto found = whole.of_components().find(position);
  if (found == whole.of_components().end()) return {};
  std::vector<SharedElement> elements;
  for (const Possessed& possessed : found->second) {
    Element element = **possessed.element;
    element.owner.erase(element.owner.begin(), element.owner.begin() + possessed.depth + 1);
    if (possessed.holder != &object) element.origin = possessed.origin();
    elements.emplace_back(std::move(element));
  }
  return Object({}, std::move(elements)).elements();
}

std::vector<SharedElement> HandedOver(std::vector<SharedElement> elements,
                                      const std::string& holder) {
  for (SharedElement& element : elements) {
    if (!NameOf(*element).empty() || element->As<Definition>() != nullptr)
      element = CopyOf(element, holder);
  }
  return elements;
}

std::vector<SharedElement> PlacedAt(const Path& path, const std::vector<SharedElement>& elements) {
  std::vector<SharedElement> placed;
  for (const SharedElement& element : elements) {
    Element copy = *element;
    copy.owner.insert(copy.owner.begin(), path.begin(), path.end());
    placed.emplace_back(std::move(copy));
  }
  return placed;
}

Statement::Patch Difference(const Object& before, const Object& after) {
  Statement::Patch patch;
  if (after.heading != before.heading) {
    patch.heading = std::make_shared<Heading>(after.heading);
    patch.former_heading = std::make_shared<Heading>(before.heading);
  }
  if (after.basis != before.basis) {
    patch.basis = after.basis;
    patch.drops_basis = !after.basis;
  }
  // Dropping or setting an assignment removes its component, which must then be set again.
  Names cleared;
  const auto clear = [&](const Element& element) {
    if (element.As<Assignment>() != nullptr) cleared.insert(KeyPrefixOf(AssignedPath(element)));
  };
  for (const SharedElement& element : before.elements()) {
    // A copy would give way to the object's own element.
    const SharedElement* successor = after.Find(element.key());
    if (successor != nullptr && ((*successor)->origin.empty() || !element->origin.empty()))
      continue;
    patch.dropped.push_back(element);
    clear(*element);
  }
  for (const SharedElement& element : after.elements()) {
    const SharedElement* old = before.Find(element.key());
    if (old != nullptr && *old == element && !IsWithinAny(element->owner, cleared)) continue;
    patch.set.push_back(element);
    clear(*element);
  }
  return patch;
}

}  // namespace protean
