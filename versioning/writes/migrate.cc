#include "versioning/writes/migrate.h"

#include <map>
#include <set>
#include <utility>

#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "versioning/queries/structure/bill_of_materials.h"
#include "versioning/resolution.h"
#include "versioning/writes/edit.h"
#include "versioning/writes/units/service.h"

namespace protean {
namespace {

struct Reading {
  engine::Validation validation;
  std::vector<engine::PathValue> values;
  // The object, and the orders and individuals among its components.
  std::vector<const Prototype*> members;
};

void AddMembers(const engine::Assembly& assembly, std::set<const Prototype*>& seen,
                std::vector<const Prototype*>& members) {
  const bool is_type = assembly.prototype->heading().role == Role::kType;
  if (!is_type && seen.insert(assembly.prototype).second) members.push_back(assembly.prototype);
  for (const engine::Assembly& component : assembly.components)
    AddMembers(component, seen, members);
}

absl::StatusOr<Reading> ReadingOf(const Resolved& resolved) {
  PROTEAN_ASSIGN_OR_RETURN(auto evaluation,
                           engine::Evaluation::Of(resolved.tree(), *resolved.prototype));
  Reading reading;
  PROTEAN_ASSIGN_OR_RETURN(reading.validation, evaluation.Validate());
  PROTEAN_ASSIGN_OR_RETURN(reading.values, evaluation.Values());
  PROTEAN_ASSIGN_OR_RETURN(const engine::Assembly structure, evaluation.Structure());
  std::set<const Prototype*> seen;
  AddMembers(structure, seen, reading.members);
  return reading;
}

std::vector<Migration::ValueChange> ChangedValues(const Reading& before, const Reading& after) {
  std::map<std::string, Value> earlier;
  for (const engine::PathValue& value : before.values) earlier.emplace(value.path, value.value);
  std::vector<Migration::ValueChange> changes;
  for (const engine::PathValue& value : after.values) {
    const Value& was = earlier[value.path];
    const bool empty_all_along = IsUnknown(was) && std::holds_alternative<None>(value.value);
    if (was != value.value && !empty_all_along) changes.push_back({value.path, was, value.value});
  }
  return changes;
}

absl::Status CheckCanMigrate(const Prototype& prototype, Instant to) {
  const std::string& name = prototype.name;
  if (prototype.heading().role == Role::kType) {
    return Refused(name, " is a type, and always reads the model as it is",
                   "\nhint: only orders and units have a basis to migrate");
  }
  const std::optional<Basis>& basis = prototype.object->basis;
  if (!basis) {
    return Refused(name, " has no basis of its own: it follows the order ",
                   prototype.heading().parent, "\nhint: migrate that one");
  }
  if (to >= basis->at) return absl::OkStatus();
  return Refused(name, " already reads the model as of ", ToText(basis->at), ", which is after ",
                 ToText(to), "\nhint: `protean validate ", name, " --against ", ToText(to),
                 "` judges it by an older model");
}

absl::Status CheckCanKeepParts(const View& view, const Prototype& prototype) {
  if (prototype.heading().role != Role::kIndividual) {
    return BadInput(prototype.name, " is an order, and holds no parts yet that it could keep");
  }
  PROTEAN_ASSIGN_OR_RETURN(const Policy policy, view.policy());
  if (policy.conformance != Conformance::kStrong && policy.conformance != Conformance::kDelayed) {
    return absl::OkStatus();
  }
  return Refused("under ", ToText(policy.conformance), " conformance each new version of ",
                 prototype.name, " follows its type in full, so it cannot keep its parts",
                 "\nhint: keeping parts needs weak or filtering conformance");
}

absl::Status RebaseOrder(ChangeSet& change, const Prototype& order,
                         const std::vector<const Prototype*>& members, Basis to) {
  std::vector<std::string> types = order.heading().mixins;
  if (!order.heading().parent.empty()) types.push_back(order.heading().parent);
  for (const std::string& type : types) {
    const absl::Status there = change.view().Get({type}, to.at).status();
    if (!there.ok()) return Within("there is no model to migrate to: ", there);
  }
  for (const Prototype* member : members) {
    if (member == &order) continue;
    change.Note(absl::StrCat("components of the order ", member->name,
                             " keep its basis, since others may share it; migrate it by itself"));
  }
  return change.State(order.name, Statement::Patch{.basis = to});
}

using Totals = std::map<std::pair<std::string, std::string>, Number>;  // By part and unit.

absl::StatusOr<Totals> TotalsOf(const View& view, const Resolved& resolved) {
  PROTEAN_ASSIGN_OR_RETURN(Explosion explosion,
                           Explosion::Of(view, resolved.resolver, *resolved.prototype));
  PROTEAN_ASSIGN_OR_RETURN(const FlatBom flat, Flatten(explosion));
  Totals totals;
  for (const PartTotal& total : flat.totals) {
    totals[{std::string(total.part), std::string(total.unit)}] = total.quantity;
  }
  return totals;
}

std::vector<Migration::PartChange> ChangedParts(Totals before, Totals after) {
  for (const auto& [part, quantity] : before) after.try_emplace(part);
  std::vector<Migration::PartChange> changes;
  for (const auto& [part, quantity] : after) {
    if (before[part] != quantity)
      changes.push_back({part.first, part.second, before[part], quantity});
  }
  return changes;
}

// Plain lines are read at the basis too, and recalls go by them.
void NoteChangedParts(ChangeSet& change, const Prototype& migrated,
                      const std::vector<Migration::PartChange>& parts) {
  constexpr size_t kMostNamed = 20;
  std::vector<std::string> changes;
  for (const Migration::PartChange& part : parts) {
    changes.push_back(absl::StrCat(part.part, part.unit.empty() ? "" : " (" + part.unit + ")", " ",
                                   part.before.ToText(), " → ", part.after.ToText()));
  }
  if (changes.empty()) return;
  const size_t rest = changes.size() - std::min(changes.size(), kMostNamed);
  changes.resize(changes.size() - rest);
  change.Note(absl::StrCat("the bill of materials of ", migrated.name,
                           " follows the new model: ", absl::StrJoin(changes, ", "),
                           rest > 0 ? absl::StrCat(" and ", rest, " more") : "",
                           migrated.heading().role == Role::kIndividual
                               ? "; if no parts were changed, use --keep-parts"
                               : ""));
}

}  // namespace

absl::StatusOr<Migration> Migrate(ChangeSet& change, const std::string& name, Instant to,
                                  absl::Span<const engine::Edit> edits, Migration::Parts parts) {
  const View& view = change.view();
  PROTEAN_ASSIGN_OR_RETURN(const Resolved old, Resolve(view, {name}, change.at()));
  PROTEAN_RETURN_IF_ERROR(CheckCanMigrate(*old.prototype, to));
  const bool keeps_parts = parts == Migration::Parts::kKeep;
  if (keeps_parts) PROTEAN_RETURN_IF_ERROR(CheckCanKeepParts(view, *old.prototype));
  PROTEAN_ASSIGN_OR_RETURN(const Reading before, ReadingOf(old));
  const absl::StatusOr<Totals> parts_before = TotalsOf(view, old);
  Migration migration{
      *old.prototype->object->basis, {to, change.commit()}, before.validation.verdict};
  if (old.prototype->heading().role == Role::kIndividual) {
    const ServiceTask task{
        .kind = keeps_parts ? ServiceTask::Kind::kMigrateRules : ServiceTask::Kind::kMigrate,
        .basis = migration.to};
    PROTEAN_RETURN_IF_ERROR(RecordTasks(change, name, {task}).status());
  } else {
    PROTEAN_RETURN_IF_ERROR(RebaseOrder(change, *old.prototype, before.members, migration.to));
  }
  if (!edits.empty()) PROTEAN_RETURN_IF_ERROR(EditObject(change, name, edits));

  PROTEAN_ASSIGN_OR_RETURN(Resolved now,
                           Resolve(view, {name}, change.at(), {.alternatives = true}));
  PROTEAN_ASSIGN_OR_RETURN(const Reading after, ReadingOf(now));
  if (const auto totals = TotalsOf(view, now); totals.ok() && parts_before.ok()) {
    migration.parts = ChangedParts(*parts_before, *totals);
    NoteChangedParts(change, *now.prototype, migration.parts);
  }
  migration.validation = after.validation;
  migration.values = ChangedValues(before, after);
  for (const Prototype* member : after.members) {
    for (engine::Orphan& orphan : engine::FindOrphans(now.resolver.surroundings(), *member)) {
      if (member != now.prototype) absl::StrAppend(&orphan.element, " in ", member->name);
      migration.orphans.push_back(std::move(orphan));
    }
  }
  if (after.validation.verdict != engine::Verdict::kValid || !migration.orphans.empty()) {
    PROTEAN_ASSIGN_OR_RETURN(migration.misfit, engine::FindMisfit(now.tree(), *now.prototype));
  }
  return migration;
}

}  // namespace protean
