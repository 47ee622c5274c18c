#include "versioning/writes/transformations/move.h"

#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/str_join.h"
#include "engine/binding.h"
#include "engine/evaluation.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "model/possessions.h"
#include "model/transformations.h"
#include "versioning/queries/ancestry.h"
#include "versioning/queries/listing.h"
#include "versioning/resolution.h"
#include "versioning/writes/model_checks.h"
#include "versioning/writes/parts/classify.h"

namespace protean {
namespace {

bool IsType(const Prototype& prototype) { return prototype.heading().role == Role::kType; }

// What `name` means to `heir`, which reads types at its basis.
absl::StatusOr<const Prototype*> ResolveFor(const ChangeSet& change, Resolver& resolver,
                                            const Prototype& heir, const std::string& name) {
  if (IsType(heir)) return resolver.Resolve({name});
  const Basis basis = resolver.BasisOf(heir);
  PROTEAN_ASSIGN_OR_RETURN(const Prototype* const found,
                           resolver.Resolve({name}, basis, heir.name));
  if (!IsType(*found) || resolver.BasisOf(*found) == basis) return found;
  PROTEAN_RETURN_IF_ERROR(change.view().Get({name}, change.at()).status());
  return Refused(name, " became a type after ", ToText(basis.at), ", ", ToText(basis.known),
                 ", which is the basis of ", heir.name, "\nhint: migrate first, with ",
                 Remedy::Command("migrate", {heir.name}).With("to", "now"));
}

absl::Status CheckParent(const Prototype& heir, const Prototype& parent) {
  const Heading& heading = parent.heading();
  if (heading.role == Role::kIndividual) {
    return Refused(parent.name, " is an individual, so it cannot be a parent\nhint: ",
                   Remedy::Command("clone", {parent.name, "NEW"}), " makes another like it");
  }
  if (heading.role == Role::kConfiguration && heir.heading().role != Role::kConfiguration) {
    return Refused(parent.name, " is a configuration, and the parent of ",
                   IsType(heir) ? "a type" : "an individual",
                   " must be a type\nhint: ", Remedy::Command("promote", {parent.name}),
                   " makes it one");
  }
  if (heading.mixin && !heir.heading().mixin) {
    return Refused(parent.name, " is a mixin, so it cannot be a parent\nhint: use ",
                   Remedy::Flag("with", parent.name));
  }
  return absl::OkStatus();
}

absl::StatusOr<Object> Reparent(ChangeSet& change, Resolver& resolver, const Prototype& heir,
                                const std::string& name) {
  const Prototype* parent = nullptr;
  if (!name.empty()) {
    PROTEAN_ASSIGN_OR_RETURN(parent, ResolveFor(change, resolver, heir, name));
  }
  PROTEAN_ASSIGN_OR_RETURN(Object moved, Move(heir, parent));
  if (parent != nullptr) PROTEAN_RETURN_IF_ERROR(CheckParent(heir, *parent));
  if (IsType(heir)) return moved;
  moved.basis = resolver.BasisOf(heir);
  if (parent == nullptr || IsType(*parent)) return moved;
  const Basis adopted = resolver.BasisOf(*parent);
  if (std::exchange(moved.basis, std::nullopt) != adopted) {
    change.Note(absl::StrCat(heir.name, " now reads its types at the basis of ", name, ": ",
                             ToText(adopted.at), ", ", ToText(adopted.known)));
  }
  return moved;
}

absl::StatusOr<Object> WithMixin(const ChangeSet& change, Resolver& resolver, const Prototype& heir,
                                 Object object, const std::string& name) {
  PROTEAN_ASSIGN_OR_RETURN(const Prototype* const mixin, ResolveFor(change, resolver, heir, name));
  if (!mixin->heading().mixin) {
    return BadInput(name, " is not a mixin\nhint: to make it the parent, use ",
                    Remedy::Flag("under", name));
  }
  std::vector<std::string>& mixins = object.heading.mixins;
  if (std::find(mixins.begin(), mixins.end(), name) == mixins.end()) mixins.push_back(name);
  return Specialise(std::move(object), *mixin);
}

void NoteCopies(ChangeSet& change, const std::string& name, const Object& before,
                const Statement::Patch& patch) {
  std::vector<std::string> rules;
  for (const SharedElement& element : patch.set) {
    if (element->As<Rule>() != nullptr && before.Find(element.key()) == nullptr) {
      rules.emplace_back(NameOf(*element));
    }
  }
  if (rules.empty()) return;
  change.Note(absl::StrCat(name, " now has its own copy of ",
                           rules.size() == 1 ? "rule " : "rules ", absl::StrJoin(rules, ", "),
                           "\nhint: `protean edit ", name, " --drop RULE` relaxes one"));
}

absl::Status MoveObject(ChangeSet& change, const std::string& name,
                        const Destination& destination) {
  if (!destination.parent && destination.mixins.empty()) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(Resolved resolved, Resolve(change.view(), {name}, change.at()));
  const Prototype& heir = *resolved.prototype;
  Object moved = *heir.object;
  if (destination.parent) {
    PROTEAN_ASSIGN_OR_RETURN(moved, Reparent(change, resolved.resolver, heir, *destination.parent));
  }
  for (const std::string& mixin : destination.mixins) {
    PROTEAN_ASSIGN_OR_RETURN(moved,
                             WithMixin(change, resolved.resolver, heir, std::move(moved), mixin));
  }
  Statement::Patch patch = Difference(*heir.object, moved);
  NoteCopies(change, name, *heir.object, patch);
  PROTEAN_RETURN_IF_ERROR(change.State(name, std::move(patch)));
  return IsType(heir) ? MergeImportedAttributes(change, name) : absl::OkStatus();
}

// One unique component, as its whole sees it.
struct FoundComponent {
  Path path;
  const Prototype* parent = nullptr;
  std::vector<SharedElement> elements;
};

absl::StatusOr<FoundComponent> FindComponent(Resolved& whole, const std::string& typed) {
  FoundComponent found;
  PROTEAN_ASSIGN_OR_RETURN(
      found.path, engine::BindPath(whole.resolver.surroundings(), *whole.prototype, typed));
  PROTEAN_ASSIGN_OR_RETURN(engine::Evaluation evaluation,
                           engine::Evaluation::Of(whole.tree(), *whole.prototype));
  PROTEAN_ASSIGN_OR_RETURN(const engine::Assembly structure, evaluation.Structure());
  const engine::Assembly* assembly = &structure;
  Possessions possessions(*whole.prototype);
  for (const Step& step : found.path) {
    const auto next =
        std::find_if(assembly->components.begin(), assembly->components.end(),
                     [&](const engine::Assembly& part) { return part.path.back() == step; });
    if (next == assembly->components.end()) {
      return BadInput(whole.prototype->name, " has no component at ", typed);
    }
    assembly = &*next;
    found.elements = ElementsOfComponent(*whole.prototype, possessions, step);
    possessions = possessions.OfComponent(step, *assembly->prototype);
  }
  found.parent = assembly->prototype;
  return found;
}

// Gives the component a new parent and `elements`, in place of all that was said of it.
absl::Status Reassign(ChangeSet& change, const Prototype& whole, const Path& path,
                      const std::string& parent, const std::vector<SharedElement>& elements) {
  Statement::Patch patch;
  patch.set = PlacedAt(path, elements);
  patch.set.insert(
      patch.set.begin(),
      MakeAssignment(path, Fitted{{parent}}, IsType(whole) ? Mark::kDefault : Mark::kChoice));
  return change.State(whole.name, std::move(patch));
}

// Makes the component an object of its own, so that it can be a parent and have a heading.
absl::Status Extract(ChangeSet& change, Resolved& whole, const FoundComponent& component,
                     const std::string& name) {
  PROTEAN_RETURN_IF_ERROR(CheckNameIsFree(change.view(), name));
  const Role role = whole.prototype->heading().role;
  if (role == Role::kType &&
      whole.resolver.BasisOf(*component.parent) != whole.resolver.BasisOf(*whole.prototype)) {
    return Refused(
        ToText(component.path), " is a past or future version of ", component.parent->name,
        ", which cannot be the parent of a type\nhint: clone that version, and assign the clone");
  }
  Object extracted({.role = role, .parent = component.parent->name},
                   HandedOver(component.elements, whole.prototype->name));
  if (role != Role::kType && IsType(*component.parent)) {
    extracted.basis = whole.resolver.BasisOf(*component.parent);
  }
  PROTEAN_RETURN_IF_ERROR(change.State(name, Statement::Whole{Share(std::move(extracted))}));
  change.Note(absl::StrCat(ToText(component.path), " of ", whole.prototype->name,
                           " now has the new ", ToText(role), " ", name, " as its parent"));
  return Reassign(change, *whole.prototype, component.path, name, {});
}

// The parent that the component can simply be given, since that only specialises it; or null.
absl::StatusOr<const Prototype*> MoreSpecialParent(const ChangeSet& change, Resolved& whole,
                                                   const FoundComponent& component,
                                                   const Destination& destination) {
  if (!destination.name.empty() || !destination.mixins.empty() ||
      destination.parent.value_or("").empty()) {
    return nullptr;
  }
  PROTEAN_ASSIGN_OR_RETURN(
      const Prototype* const parent,
      ResolveFor(change, whole.resolver, *whole.prototype, *destination.parent));
  PROTEAN_RETURN_IF_ERROR(CheckParent(*whole.prototype, *parent));
  for (const Prototype* above = parent; above != nullptr; above = above->parent) {
    if (above->name != component.parent->name) continue;
    if (parent->concrete()) return parent;
    return BadInput(parent->name, " is abstract, so it cannot be chosen for ",
                    ToText(component.path));
  }
  return nullptr;
}

absl::Status MoveComponent(ChangeSet& change, const Address& address,
                           const Destination& destination, PlacedNames& stated) {
  PROTEAN_ASSIGN_OR_RETURN(Resolved whole, Resolve(change.view(), address.object, change.at()));
  PROTEAN_ASSIGN_OR_RETURN(const FoundComponent component, FindComponent(whole, address.path));
  if (component.parent->heading().role == Role::kIndividual) {
    if (destination.name.empty()) {
      stated[component.parent->name];
      return MoveObject(change, component.parent->name, destination);
    }
    return Refused(address.path, " is the individual ", component.parent->name,
                   ", which has a name already and cannot be a parent");
  }
  PROTEAN_ASSIGN_OR_RETURN(const Prototype* const parent,
                           MoreSpecialParent(change, whole, component, destination));
  if (parent != nullptr) {
    return Reassign(change, *whole.prototype, component.path, parent->name, component.elements);
  }
  const std::string name = destination.name.empty()
                               ? absl::StrCat(address.object.name, ".", ToText(component.path))
                               : destination.name;
  stated[name];
  PROTEAN_RETURN_IF_ERROR(Extract(change, whole, component, name));
  return MoveObject(change, name, destination);
}

}  // namespace

absl::Status Move(ChangeSet& change, const Address& address, const Destination& destination) {
  const std::string& name = address.object.name;
  if (address.object.is_static()) {
    return BadInput("a version cannot be moved\nhint: move ", name, ", or clone ",
                    ToText(address.object));
  }
  PlacedNames stated = {{name, {}}};
  if (!address.path.empty()) {
    PROTEAN_RETURN_IF_ERROR(MoveComponent(change, address, destination, stated));
  } else if (destination.name.empty()) {
    PROTEAN_RETURN_IF_ERROR(MoveObject(change, name, destination));
  } else {
    PROTEAN_RETURN_IF_ERROR(change.view().Get(address.object, change.at()).status());
    return BadInput(Remedy::Flag("as"), " names a component, and ", name,
                    " is an object already\nhint: ",
                    Remedy::Command("clone", {name, destination.name}), " copies it");
  }
  return CheckModels(change, stated, change.at());
}

absl::Status MoveAll(ChangeSet& change, const std::vector<std::string>& names,
                     const Destination& destination) {
  PlacedNames stated;
  for (const std::string& name : names) {
    if (stated.emplace(name, Place()).second)
      PROTEAN_RETURN_IF_ERROR(MoveObject(change, name, destination));
  }
  return CheckModels(change, stated, change.at());
}

absl::StatusOr<std::vector<std::string>> TypesToMove(const ChangeSet& change,
                                                     const Expression& condition,
                                                     const Destination& destination) {
  const View& view = change.view();
  std::map<std::string, ObjectPtr> found;
  PROTEAN_RETURN_IF_ERROR(ForEachObject(view, change.at(),
                                        {.role = Role::kType, .where = condition},
                                        [&](absl::string_view name, const Version& version) {
                                          found.emplace(name, version.object);
                                          return true;
                                        }));
  const std::string parent = destination.parent.value_or("");
  if (!parent.empty()) {
    PROTEAN_ASSIGN_OR_RETURN(const Resolved family, Resolve(view, {parent}, change.at()));
    for (const Prototype* above : family.prototype->Layers()) found.erase(above->name);
  }
  std::vector<std::string> names;
  for (const auto& [name, object] : found) {
    PROTEAN_ASSIGN_OR_RETURN(const bool is_there, Descends(view, *object, change.at(), parent));
    if (!is_there && !object->heading.mixin && !found.contains(object->heading.parent))
      names.push_back(name);
  }
  return names;
}

}  // namespace protean
