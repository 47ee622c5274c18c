#include "versioning/writes/units/blueprint.h"

#include <algorithm>
#include <set>
#include <utility>

#include "model/errors/status.h"
#include "model/errors/suggestion.h"
#include "model/notation/notation.h"
#include "model/possessions.h"
#include "repo/snapshot.h"
#include "versioning/resolution.h"
#include "versioning/writes/model_checks.h"

namespace protean {
namespace {

// The order, never stored, that holds the values given. No real name has a control character.
constexpr char kUnstored[] = "\x7f";

void AppendNew(std::vector<std::string>& names, const std::string& name) {
  if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
}

// Whether an individual needs its own copy. Values are copied so that a migration keeps them; all
// else that a type says, the individual reads at its basis.
bool IsCopied(const Possessions& possessions, const Possessed& possessed) {
  const bool from_type = possessed.depth == 0 && possessed.holder->heading().role == Role::kType;
  const auto* assignment = possessed.As<Assignment>();
  if (assignment == nullptr) return !from_type;
  const Possessed* declaration = possessions.Declaration(assignment->target);
  if (declaration == nullptr) return true;
  if (declaration->As<Part>() != nullptr) return std::holds_alternative<Number>(assignment->value);
  return !from_type || declaration->As<Attribute>()->level != Attribute::Level::kCatalogue;
}

class Drawing {
 public:
  Drawing(const View& view, const Resolver& resolver, bool self_contained)
      : view_(view), resolver_(resolver), self_contained_(self_contained) {}

  absl::StatusOr<Blueprint::Node> Draw(const engine::Assembly& assembly,
                                       const Possessions& possessions) const {
    Heading heading{.role = Role::kIndividual, .self_contained = self_contained_};
    const Prototype* type = assembly.prototype;
    for (; type != nullptr && type->heading().role != Role::kType; type = type->parent) {
      if (type->name != kUnstored) AppendNew(heading.lineage, type->name);
      for (const std::string& former : type->heading().lineage) AppendNew(heading.lineage, former);
      for (const std::string& mixin : type->heading().mixins) AppendNew(heading.mixins, mixin);
    }
    if (type != nullptr) heading.parent = type->name;
    PROTEAN_ASSIGN_OR_RETURN(const Basis basis, BasisOf(type ? *type : *assembly.prototype));

    std::vector<SharedElement> elements;
    for (const Possessed& possessed : possessions.elements()) {
      if (!IsCopied(possessions, possessed)) continue;
      const std::string origin = possessed.origin() == kUnstored ? "" : possessed.origin();
      elements.emplace_back(Element{(*possessed.element)->body, {}, origin});
    }
    Blueprint::Node node{assembly.path.empty() ? Step() : assembly.path.back(),
                         Share(Object(std::move(heading), std::move(elements), basis))};
    for (const engine::Assembly& component : assembly.components) {
      PROTEAN_ASSIGN_OR_RETURN(
          node.components.emplace_back(),
          Draw(component, possessions.OfComponent(component.path.back(), *component.prototype)));
    }
    return node;
  }

 private:
  // A basis at which the name of `prototype` means this very version, even if it was named
  // statically and has been superseded.
  absl::StatusOr<Basis> BasisOf(const Prototype& prototype) const {
    Basis basis = resolver_.BasisOf(prototype);
    if (prototype.heading().role != Role::kType) return basis;
    PROTEAN_ASSIGN_OR_RETURN(
        const auto version,
        view_.snapshot().VersionNumbered(prototype.name, prototype.version, basis.known));
    if (version && version->superseded) basis.known = version->superseded->Previous();
    return basis;
  }

  const View& view_;
  const Resolver& resolver_;
  const bool self_contained_;
};

// An order of `source` with `values` set.
absl::StatusOr<const Prototype*> WithValues(Resolver& resolver, const Prototype& source,
                                            absl::Span<const engine::Edit> values) {
  Object order({.role = Role::kConfiguration, .parent = source.name}, {});
  if (source.heading().role == Role::kType) order.basis = resolver.BasisOf(source);
  resolver.Suppose(kUnstored, Share(std::move(order)));
  PROTEAN_ASSIGN_OR_RETURN(Prototype * unstored, resolver.ResolveSupposed(kUnstored));
  unstored->parent = &source;
  unstored->name = source.name;  // For messages.
  const auto patch = engine::BindEdits(resolver.surroundings(), *unstored, values);
  unstored->name = kUnstored;
  PROTEAN_RETURN_IF_ERROR(resolver.failure());
  PROTEAN_RETURN_IF_ERROR(patch.status());
  unstored->object = Replay(unstored->object, *patch);
  PROTEAN_RETURN_IF_ERROR(resolver.Complete(*unstored));
  return unstored;
}

void ListPaths(const Blueprint::Node& node, Path& path, std::set<std::string>& paths) {
  for (const Blueprint::Node& component : node.components) {
    path.push_back(component.position);
    paths.insert(ToText(path));
    ListPaths(component, path, paths);
    path.pop_back();
  }
}

absl::Status CheckPaths(const Blueprint& blueprint, const Serials& serials) {
  Path root;
  std::set<std::string> paths;
  if (!serials.empty()) ListPaths(blueprint.root, root, paths);
  for (const auto& [path, serial] : serials) {
    if (paths.contains(path)) continue;
    Suggestion suggestion(path);
    for (const std::string& known : paths) suggestion.Consider(known);
    return UnknownName("there is no component at ", path, " to take the serial ", serial,
                       suggestion.HintLine());
  }
  return absl::OkStatus();
}

struct Builder {
  ChangeSet& change;
  const Serials& serials;
  std::optional<Instant> at;
  Path path;
  std::set<std::string> named;

  absl::Status Build(const Blueprint::Node& node, const std::string& name) {
    PROTEAN_RETURN_IF_ERROR(CheckNameIsFree(change.view(), name));
    if (!named.insert(name).second) return Refused("the serial ", name, " is given twice");
    ObjectPtr object = node.object;
    if (!node.components.empty()) {
      std::vector<SharedElement> elements = object->elements();
      for (const Blueprint::Node& component : node.components) {
        PROTEAN_ASSIGN_OR_RETURN(std::string serial, BuildComponent(component, name));
        elements.push_back(
            MakeAssignment({component.position}, Fitted{{std::move(serial)}}, Mark::kChoice));
      }
      object = Share(Object(object->heading, std::move(elements), object->basis));
    }
    return change.State(name, {{at, Statement::Whole{object}}, {at, Statement::Label{"as-built"}}});
  }

  absl::StatusOr<std::string> BuildComponent(const Blueprint::Node& node,
                                             const std::string& whole) {
    path.push_back(node.position);
    const auto given = serials.find(ToText(path));
    absl::StatusOr<std::string> name =
        given != serials.end() ? given->second : NameComponent(change.view(), whole, node.position);
    PROTEAN_RETURN_IF_ERROR(name.status());
    PROTEAN_RETURN_IF_ERROR(Build(node, *name));
    path.pop_back();
    return name;
  }
};

}  // namespace

absl::StatusOr<Blueprint> DrawBlueprint(const View& view, const Reference& source, Instant at,
                                        absl::Span<const engine::Edit> values,
                                        bool self_contained) {
  PROTEAN_ASSIGN_OR_RETURN(Resolved resolved, Resolve(view, source, at));
  const Prototype* prototype = resolved.prototype;
  if (prototype->heading().role == Role::kIndividual) {
    return Refused(source.name, " is an individual already",
                   "\nhint: name a configuration or a type; ", Remedy::Command("clone"),
                   " copies a unit");
  }
  if (!values.empty()) {
    PROTEAN_ASSIGN_OR_RETURN(prototype, WithValues(resolved.resolver, *prototype, values));
  }
  // An order that was generalised holds all that its former, concrete type gave it.
  const Prototype* type = prototype;
  while (type->heading().role != Role::kType && type->heading().lineage.empty() && type->parent) {
    type = type->parent;
  }
  if (!type->concrete()) {
    return Refused(
        type->name, " is abstract, so nothing can be built as one", "\nhint: choose a subtype; ",
        Remedy::Command("move", {"ORDER"}).With("under", "TYPE"), " does that for an order");
  }
  PROTEAN_ASSIGN_OR_RETURN(auto evaluation, engine::Evaluation::Of(resolved.tree(), *prototype));
  PROTEAN_ASSIGN_OR_RETURN(const engine::Assembly structure, evaluation.Structure());
  Blueprint blueprint;
  PROTEAN_ASSIGN_OR_RETURN(blueprint.validation, evaluation.Validate());
  const Drawing drawing(view, resolved.resolver, self_contained);
  PROTEAN_ASSIGN_OR_RETURN(blueprint.root, drawing.Draw(structure, Possessions(*prototype)));
  return blueprint;
}

absl::Status Build(ChangeSet& change, const Blueprint& blueprint, const std::string& serial,
                   const Serials& serials, std::optional<Instant> at) {
  PROTEAN_RETURN_IF_ERROR(CheckPaths(blueprint, serials));
  return Builder{change, serials, at}.Build(blueprint.root, serial);
}

absl::StatusOr<std::string> NameComponent(const View& view, const std::string& whole,
                                          const Step& position) {
  const std::string plain = absl::StrCat(whole, ".", ToText(Path{position}));
  for (int attempt = 1;; ++attempt) {
    std::string name = attempt == 1 ? plain : absl::StrCat(plain, "~", attempt);
    PROTEAN_ASSIGN_OR_RETURN(const auto taken, view.snapshot().Summarize(name, view.known()));
    if (!taken || taken->lifetime.empty()) return name;
  }
}

}  // namespace protean
