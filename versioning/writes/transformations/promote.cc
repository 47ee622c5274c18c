#include "versioning/writes/transformations/promote.h"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "model/transformations.h"
#include "versioning/resolution.h"
#include "versioning/resolving/links.h"
#include "versioning/writes/model_checks.h"

namespace protean {
namespace {

absl::Status GiveOrdersBelowABasis(ChangeSet& change, const std::string& name) {
  PROTEAN_ASSIGN_OR_RETURN(
      const std::vector<NamedVersion> heirs,
      VersionsLinkingTo(change.view(), name, LinkKind::kInstanceOf, {change.at(), kForever}));
  std::map<std::string, Instant> starts;  // An order never reads a model older than itself.
  for (const NamedVersion& heir : heirs) {
    if (heir.version.object->basis) continue;
    const Instant from = heir.version.effectivity.from;
    const Instant start = starts.try_emplace(heir.name, std::max(from, change.at())).first->second;
    const Statement::Patch patch{.basis = Basis{start, change.commit()}};
    PROTEAN_RETURN_IF_ERROR(change.State(
        heir.name, {DatedStatement{from > change.at() ? from : change.date(), patch}}));
  }
  return absl::OkStatus();
}

// A type has no basis, so it sees the revisions that the order was kept from.
absl::Status NoteRevisions(ChangeSet& change, const Prototype& order) {
  std::vector<std::string> revised;
  for (const Prototype* layer : order.Layers()) {
    if (layer->heading().role != Role::kType) continue;
    PROTEAN_ASSIGN_OR_RETURN(const auto present, change.view().Find(layer->name, change.at()));
    if (present && *present->object != *layer->object) revised.push_back(layer->name);
  }
  if (!revised.empty()) {
    change.Note(absl::StrCat(order.name, " now follows ", absl::StrJoin(revised, ", "),
                             " as revised since it was ordered"));
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status Promote(ChangeSet& change, const std::string& name, bool abstract) {
  PROTEAN_ASSIGN_OR_RETURN(const Resolved resolved, Resolve(change.view(), {name}, change.at()));
  const Prototype& order = *resolved.prototype;
  if (order.heading().role == Role::kType) return Refused(name, " is a type already");
  if (order.heading().role == Role::kIndividual) {
    return Refused(name, " is an individual, one physical thing, so it cannot become a type",
                   "\nhint: promote the order that it was built from");
  }
  PROTEAN_ASSIGN_OR_RETURN(Object type, Promote(resolved.tree(), order));
  type.heading.abstract = abstract;
  PROTEAN_RETURN_IF_ERROR(NoteRevisions(change, order));
  PROTEAN_RETURN_IF_ERROR(change.State(name, Difference(*order.object, type)));
  PROTEAN_RETURN_IF_ERROR(GiveOrdersBelowABasis(change, name));
  return CheckModels(change, {{name, {}}}, change.at());
}

}  // namespace protean
