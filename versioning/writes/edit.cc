#include "versioning/writes/edit.h"

#include <algorithm>
#include <utility>

#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "repo/snapshot.h"
#include "versioning/resolution.h"
#include "versioning/writes/model_checks.h"
#include "versioning/writes/units/positions.h"
#include "versioning/writes/units/service.h"

namespace protean {
namespace {

// The object that `edit` is about, with the edit's path made relative to it.
const Prototype& TargetOf(const PrototypeTree& tree, const Prototype& root, engine::Edit& edit) {
  const absl::StatusOr<Path> path = ParsePath(edit.path);
  if (!path.ok()) return root;
  const Prototype* target = &root;
  for (size_t i = 0; i + 1 < path->size(); ++i) {
    const Prototype* fitted = FittedAt(tree, *target, (*path)[i]);
    if (fitted == nullptr) break;
    target = fitted;
    edit.path = WithOrigins(absl::MakeConstSpan(*path).subspan(i + 1));
  }
  return *target;
}

}  // namespace

absl::StatusOr<std::vector<NamedPatch>> PlanEdits(const View& view, const std::string& name,
                                                  Instant at,
                                                  absl::Span<const engine::Edit> edits) {
  PROTEAN_ASSIGN_OR_RETURN(Resolved resolved, Resolve(view, {name}, at));
  return PlanEdits(resolved, edits);
}

absl::StatusOr<std::vector<NamedPatch>> PlanEdits(Resolved& resolved,
                                                  absl::Span<const engine::Edit> edits) {
  std::vector<std::pair<const Prototype*, std::vector<engine::Edit>>> by_target;
  for (engine::Edit edit : edits) {
    const Prototype* target = &TargetOf(resolved.tree(), *resolved.prototype, edit);
    auto group = std::find_if(by_target.begin(), by_target.end(),
                              [target](const auto& entry) { return entry.first == target; });
    if (group == by_target.end()) group = by_target.insert(group, {target, {}});
    group->second.push_back(std::move(edit));
  }
  std::vector<NamedPatch> patches;
  for (const auto& [target, own] : by_target) {
    auto patch = engine::BindEdits(resolved.resolver.surroundings(), *target, own);
    PROTEAN_RETURN_IF_ERROR(resolved.resolver.failure());
    PROTEAN_RETURN_IF_ERROR(patch.status());
    patches.push_back({target->name, *std::move(patch)});
  }
  return patches;
}

absl::Status EditObject(ChangeSet& change, const std::string& name,
                        absl::Span<const engine::Edit> edits) {
  PROTEAN_ASSIGN_OR_RETURN(const Version version, change.view().Get({name}, change.at()));
  PlacedNames edited;
  if (version.object->heading.role == Role::kIndividual) {
    PROTEAN_ASSIGN_OR_RETURN(const auto patched, RecordTasks(change, name, ToTasks(edits)));
    for (const std::string& individual : patched) edited[individual] = {};
  } else {
    PROTEAN_ASSIGN_OR_RETURN(auto patches, PlanEdits(change.view(), name, change.at(), edits));
    for (NamedPatch& named : patches) {
      PROTEAN_RETURN_IF_ERROR(change.State(named.name, std::move(named.patch)));
      edited[named.name] = {};
    }
  }
  return CheckModels(change, edited, change.at());
}

absl::Status LabelObject(ChangeSet& change, const std::string& name, const std::string& label) {
  PROTEAN_RETURN_IF_ERROR(change.view().Get({name}, change.at()).status());
  PROTEAN_RETURN_IF_ERROR(CheckName(label));
  if (label == "now" || ParseInstant(label).ok() || ParseCommitId(label)) {
    return BadInput(label, " cannot be a label, since it already names a time or a commit");
  }
  return change.State(name, Statement::Label{label});
}

absl::Status Retire(ChangeSet& change, const std::string& name) {
  return Retire(change, name, change.date());
}

absl::Status Retire(ChangeSet& change, const std::string& name, std::optional<Instant> date) {
  const View& view = change.view();
  const Instant at = date.value_or(view.now());
  PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view.Lifetime(name));
  if (at == lifetime.until) return absl::OkStatus();
  if (!lifetime.Contains(at)) return view.Missing({name}, at);
  if (at == lifetime.from) {
    return Refused(name, " would never have been effective: it begins on ", ToText(at),
                   "\nhint: retire it later, or take back its creation with `protean revert`");
  }
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Version> later,
                           view.snapshot().Versions(name, {at, kForever}, view.known()));
  for (size_t i = 1; i < later.size(); ++i) {
    // Versions that only follow other objects' go with the retirement.
    const Object& before = *later[i - 1].object;
    const Object& after = *later[i].object;
    if (before.heading == after.heading && before.elements() == after.elements()) continue;
    return Refused(name, " cannot be retired on ", ToText(at), ": ", ToText(later[i].commit),
                   " changes it on ", ToText(later[i].effectivity.from),
                   "\nhint: retire it after its last change, or revert that commit");
  }
  return change.State(name, {{date, Statement::Retirement{}}});
}

}  // namespace protean
