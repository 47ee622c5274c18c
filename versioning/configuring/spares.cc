#include "versioning/configuring/spares.h"

#include <algorithm>

#include "engine/binding.h"
#include "engine/evaluation.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "model/possessions.h"
#include "versioning/resolution.h"
#include "versioning/resolving/links.h"

namespace protean {
namespace {

// The declaration of the part at the bound `path`.
absl::StatusOr<Part> PartAt(const Resolved& unit, const Path& path) {
  PROTEAN_ASSIGN_OR_RETURN(engine::Evaluation evaluation,
                           engine::Evaluation::Of(unit.tree(), *unit.prototype));
  PROTEAN_ASSIGN_OR_RETURN(const engine::Assembly root, evaluation.Structure());
  const engine::Assembly* whole = &root;
  for (size_t depth = 0; depth + 1 < path.size(); ++depth) {
    const auto& components = whole->components;
    const auto found =
        std::find_if(components.begin(), components.end(),
                     [&](const auto& component) { return component.path[depth] == path[depth]; });
    if (found == components.end()) return UnknownName("nothing is fitted above ", ToText(path));
    whole = &*found;
  }
  const Possessions possessions(*whole->prototype);
  const Possessed* declaration = possessions.Declaration(path.back());
  const Part* part = declaration == nullptr ? nullptr : declaration->As<Part>();
  if (part == nullptr) return BadInput(ToText(path), " is not a part, so it has no spares");
  if (part->indexed && path.back().index == 0) {
    return BadInput(ToText(path), " has several positions\nhint: name one, such as ", ToText(path),
                    "[1]");
  }
  return *part;
}

}  // namespace

absl::StatusOr<engine::Spares> FindSpares(const View& view, const Reference& unit, Instant at,
                                          absl::string_view path) {
  // A fitted component is judged within its whole.
  PROTEAN_ASSIGN_OR_RETURN(const Whereabouts where, WhereaboutsOf(view, unit.name, at));
  if (!where.path.empty() && !unit.is_static()) {
    return FindSpares(view, {where.unit}, at, absl::StrCat(ToText(where.path), ".", path));
  }
  PROTEAN_ASSIGN_OR_RETURN(Resolved resolved, Resolve(view, unit, at, {.alternatives = true}));
  const absl::StatusOr<Path> position =
      engine::BindPath(resolved.resolver.surroundings(), *resolved.prototype, path);
  PROTEAN_RETURN_IF_ERROR(resolved.resolver.failure());
  PROTEAN_RETURN_IF_ERROR(position.status());
  PROTEAN_ASSIGN_OR_RETURN(const Part part, PartAt(resolved, *position));
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<Version> today, view.Find(part.type.name, at));
  if (!today) return engine::Spares{};
  PROTEAN_ASSIGN_OR_RETURN(const Prototype* const declared, resolved.resolver.Resolve(part.type));
  return engine::FindSpares(resolved.tree(), *resolved.prototype, ToText(*position), *declared);
}

}  // namespace protean
