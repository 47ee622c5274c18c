#include "versioning/queries/description.h"

#include <utility>

#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "model/possessions.h"
#include "repo/snapshot.h"
#include "versioning/queries/history/history.h"

namespace protean {
namespace {

void AddElements(const engine::Assembly& assembly, const Possessions& possessions,
                 const Prototype& top, std::vector<PossessedElement>& elements) {
  const std::string path = ToText(assembly.path);
  for (const Possessed& possessed : possessions.elements()) {
    if (possessed.As<Assignment>() != nullptr) continue;
    elements.push_back({*possessed.element, path, possessed.origin(), possessed.holder == &top});
  }
  for (const engine::Assembly& component : assembly.components) {
    AddElements(component, possessions.OfComponent(component.path.back(), *component.prototype),
                top, elements);
  }
}

absl::Status Evaluate(const Resolved& resolved, Description& description,
                      engine::Assembly& assembly) {
  PROTEAN_ASSIGN_OR_RETURN(auto evaluation,
                           engine::Evaluation::Of(resolved.tree(), *resolved.prototype));
  PROTEAN_ASSIGN_OR_RETURN(assembly, evaluation.Structure());
  PROTEAN_ASSIGN_OR_RETURN(description.values, evaluation.Values());
  return absl::OkStatus();
}

absl::Status AddAttributions(const View& view, const Resolved& resolved, Description& description) {
  const Version& version = resolved.version;
  const std::string& name = resolved.prototype->name;
  Attributor attributor(version.superseded ? view.AsKnownAt(version.superseded->Previous()) : view);
  PROTEAN_ASSIGN_OR_RETURN(description.stated,
                           attributor.OfChangesAt(name, version.effectivity.from));
  if (version.superseded || version.effectivity.until == kForever) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view.Lifetime(name));
  if (lifetime.until != version.effectivity.until) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(const auto by, attributor.OfChangesAt(name, lifetime.until));
  if (!by.empty()) description.retirement = by.back();
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Description> Describe(const View& view, const Resolved& resolved, Instant at) {
  const Prototype& prototype = *resolved.prototype;
  Description description;
  PROTEAN_ASSIGN_OR_RETURN(description.commit, view.snapshot().Header(resolved.version.commit));
  PROTEAN_RETURN_IF_ERROR(AddAttributions(view, resolved, description));
  PROTEAN_ASSIGN_OR_RETURN(const auto summary,
                           view.snapshot().Summarize(prototype.name, view.known()));
  if (summary) description.latest_version = summary->last_number;
  if (!resolved.version.superseded) {
    PROTEAN_ASSIGN_OR_RETURN(description.labels,
                             LabelsOf(view, prototype.name, resolved.version.effectivity));
  }
  description.basis = prototype.object->basis;
  for (const Prototype* above = prototype.parent; above != nullptr; above = above->parent) {
    description.ancestors.push_back({above->name, above->version});
    if (!description.basis) description.basis = above->object->basis;
  }
  if (prototype.heading().role == Role::kIndividual) {
    PROTEAN_ASSIGN_OR_RETURN(description.wholes, WholesAround(view, prototype.name, at));
  }
  engine::Assembly assembly{.prototype = &prototype};
  description.problem = std::string(Evaluate(resolved, description, assembly).message());
  if (description.problem.empty()) {
    PROTEAN_ASSIGN_OR_RETURN(description.sign_offs, SignOffsOf(view, resolved, at));
  }
  AddElements(assembly, Possessions(prototype), prototype, description.elements);
  return description;
}

}  // namespace protean
