#include "versioning/writes/units/service_plan.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "model/possessions.h"
#include "repo/snapshot.h"
#include "versioning/queries/usage/stays.h"
#include "versioning/writes/units/positions.h"
#include "versioning/writes/units/swap.h"

namespace protean {
namespace {

using TaskKind = ServiceTask::Kind;

bool ChangesLines(const ServiceTask& task) {
  return task.kind == TaskKind::kSwap || task.kind == TaskKind::kLot;
}

// Swaps and lots are done together, and so are edits. Any other task stands alone.
bool GoTogether(const ServiceTask& a, const ServiceTask& b) {
  return (ChangesLines(a) && ChangesLines(b)) || (a.kind == TaskKind::kEdit && b.kind == a.kind);
}

// The unit without the components that `path` does not lead into, which saves reading them.
ObjectPtr OnlyAlong(const ObjectPtr& unit, const std::string& path) {
  const absl::StatusOr<Path> steps = ParsePath(path);
  if (!steps.ok()) return unit;
  const Step& first = steps->front();
  std::vector<SharedElement> elements = unit->elements();
  std::erase_if(elements, [&](const SharedElement& element) {
    const auto* assignment = element->As<Assignment>();
    return assignment != nullptr && std::holds_alternative<Fitted>(assignment->value) &&
           (assignment->target.name != first.name || assignment->target.index != first.index);
  });
  return Share(Object(unit->heading, std::move(elements), unit->basis));
}

}  // namespace

absl::Status CheckFits(const UnitPosition& position, const Prototype& part) {
  if (part.Is(position.type)) return absl::OkStatus();
  return BadInput(position.path, " takes a ", position.type, ", which ", part.name, " is not",
                  "\nhint: `protean configure UNIT --spares ", position.path, "` lists what fits");
}

ServicePlan::ServicePlan(View view, std::string unit, Instant at)
    : view_(std::move(view)), unit_(std::move(unit)), at_(at) {}

void ServicePlan::Suppose(const std::string& name, ObjectPtr object) {
  supposed_[name] = std::move(object);
}

absl::Status ServicePlan::CatchUp() {
  for (; applied_ < patches_.size(); ++applied_) {
    const NamedPatch& named = patches_[applied_];
    ObjectPtr& object = supposed_[named.name];
    if (object == nullptr) {
      PROTEAN_ASSIGN_OR_RETURN(const Version version, view_.Get({named.name}, at_));
      object = version.object;
    }
    object = Replay(object, named.patch);
  }
  return absl::OkStatus();
}

absl::StatusOr<ObjectPtr> ServicePlan::Present(const std::string& name) {
  PROTEAN_RETURN_IF_ERROR(CatchUp());
  if (const auto found = supposed_.find(name); found != supposed_.end()) return found->second;
  PROTEAN_ASSIGN_OR_RETURN(const Version version, view_.Get({name}, at_));
  return version.object;
}

absl::StatusOr<Resolved> ServicePlan::ResolveAs(ObjectPtr unit) {
  Resolver resolver(view_, at_);
  for (const auto& [name, object] : supposed_) resolver.Suppose(name, object);
  resolver.Suppose(unit_, std::move(unit));
  PROTEAN_ASSIGN_OR_RETURN(const Prototype* prototype, resolver.ResolveSupposed(unit_));
  return Resolved{std::move(resolver), prototype, {}};
}

absl::StatusOr<UnitPosition> ServicePlan::Locate(const std::string& path) {
  PROTEAN_ASSIGN_OR_RETURN(const ObjectPtr present, Present(unit_));
  PROTEAN_ASSIGN_OR_RETURN(Resolved unit, ResolveAs(OnlyAlong(present, path)));
  const auto bound = engine::BindPath(unit.resolver.surroundings(), *unit.prototype, path);
  PROTEAN_RETURN_IF_ERROR(unit.resolver.failure());
  PROTEAN_RETURN_IF_ERROR(bound.status());
  const Prototype* holder = unit.prototype;
  for (size_t i = 0; holder != nullptr && i + 1 < bound->size(); ++i) {
    holder = FittedAt(unit.tree(), *holder, (*bound)[i]);
  }
  const Step& step = bound->back();
  std::optional<Possessions> possessions;
  if (holder != nullptr) possessions.emplace(*holder);
  const Possessed* declaration = possessions ? possessions->Declaration(step) : nullptr;
  const Part* part = declaration != nullptr ? declaration->As<Part>() : nullptr;
  if (part == nullptr) {
    return BadInput(path, " is not a part of ", unit_,
                    "\nhint: give values as PATH=VALUE, and change plain lines with --swap");
  }
  if (part->indexed && step.index == 0) {
    return BadInput(path, " has several positions\nhint: name one, as in ", path, "[1]");
  }
  const Prototype* occupant = FittedAt(unit.tree(), *holder, step);
  return UnitPosition{ToText(*bound), holder->name,    holder->heading().self_contained,
                      step,           part->type.name, occupant != nullptr ? occupant->name : ""};
}

absl::Status ServicePlan::Do(absl::Span<const ServiceTask> tasks,
                             absl::Span<const std::string> place) {
  while (!tasks.empty()) {
    const ServiceTask& task = tasks.front();
    size_t count = 1;
    while (count < tasks.size() && GoTogether(task, tasks[count])) ++count;
    absl::Status status;
    switch (task.kind) {
      case TaskKind::kRemove:
        status = Remove(task);
        break;
      case TaskKind::kInstall:
      case TaskKind::kReplace:
        status = Install(task);
        break;
      case TaskKind::kSwap:
      case TaskKind::kLot:
        status = ChangeLines(tasks.first(count), place);
        break;
      case TaskKind::kEdit:
        status = Edit(tasks.first(count));
        break;
      case TaskKind::kMigrate:
      case TaskKind::kMigrateRules:
        status = Migrate(unit_, task, 0);
        break;
      case TaskKind::kScrap:  // Retirements are no patches; see scrapping.h.
        break;
    }
    PROTEAN_RETURN_IF_ERROR(status);
    tasks.remove_prefix(count);
  }
  return absl::OkStatus();
}

absl::Status ServicePlan::Remove(const ServiceTask& task) {
  PROTEAN_ASSIGN_OR_RETURN(const UnitPosition position, Locate(task.subject));
  if (position.occupant.empty()) {
    return Refused("nothing is fitted at ", task.subject, " of ", unit_, " on ", ToText(at_));
  }
  return Assign(position, None{});
}

absl::Status ServicePlan::Install(const ServiceTask& task) {
  PROTEAN_ASSIGN_OR_RETURN(const UnitPosition position, Locate(task.subject));
  PROTEAN_ASSIGN_OR_RETURN(const Resolved part, Resolve(view_, {task.value}, at_));
  if (part.prototype->heading().role != Role::kIndividual) {
    return BadInput(task.value, " is not an individual\nhint: --replace ", task.subject, "=",
                    task.value, " fits a new one");
  }
  PROTEAN_RETURN_IF_ERROR(CheckFits(position, *part.prototype));
  return Assign(position, Fitted{{part.prototype->name}});
}

absl::Status ServicePlan::Assign(const UnitPosition& position, Value value) {
  const bool filled = !std::holds_alternative<None>(value);
  if (filled && !filled_.insert(position.path).second) {
    return BadInput("two parts go to ", position.path, " in one service");
  }
  patches_.push_back({position.holder,
                      {.set = {MakeAssignment({position.step}, std::move(value), Mark::kChoice)}}});
  return absl::OkStatus();
}

// Lots are looked for once the swaps are made, since a new assembly brings its own lines.
absl::Status ServicePlan::ChangeLines(absl::Span<const ServiceTask> tasks,
                                      absl::Span<const std::string> place) {
  PROTEAN_ASSIGN_OR_RETURN(const LineWork work, LineWorkOf(view_, at_, tasks, place));
  PROTEAN_RETURN_IF_ERROR(AddSwaps(work.swaps));
  return AddSwaps(work.lots);
}

absl::Status ServicePlan::AddSwaps(const std::vector<Swap>& swaps) {
  if (swaps.empty()) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(const ObjectPtr present, Present(unit_));
  PROTEAN_ASSIGN_OR_RETURN(const Resolved unit, ResolveAs(present));
  PROTEAN_ASSIGN_OR_RETURN(std::vector<NamedPatch> patches, PlanSwaps(view_, unit, swaps));
  for (NamedPatch& patch : patches) patches_.push_back(std::move(patch));
  return absl::OkStatus();
}

absl::Status ServicePlan::Edit(absl::Span<const ServiceTask> tasks) {
  std::vector<engine::Edit> edits;
  for (const ServiceTask& task : tasks) {
    edits.push_back({static_cast<engine::Edit::Kind>(task.edit), task.subject, task.value});
  }
  PROTEAN_ASSIGN_OR_RETURN(const ObjectPtr present, Present(unit_));
  PROTEAN_ASSIGN_OR_RETURN(Resolved unit, ResolveAs(present));
  PROTEAN_ASSIGN_OR_RETURN(std::vector<NamedPatch> patches, PlanEdits(unit, edits));
  for (NamedPatch& patch : patches) patches_.push_back(std::move(patch));
  return absl::OkStatus();
}

// A component keeps its basis if that is newer already, or if its type is gone.
absl::Status ServicePlan::Migrate(const std::string& individual, const ServiceTask& task,
                                  size_t depth) {
  if (!task.basis) return BadInput("the migration of ", unit_, " has no basis");
  PROTEAN_ASSIGN_OR_RETURN(const ObjectPtr object, Present(individual));
  Basis to = *task.basis;
  bool moves = !object->basis || object->basis->at <= to.at;
  std::vector<std::string> types = object->heading.mixins;
  if (!object->heading.parent.empty()) types.push_back(object->heading.parent);
  for (const std::string& type : types) {
    if (!moves) break;
    // A component that was entered after the migration may be of a type that was, too.
    if (!view_.AsKnownAt(to.known).Get({type}, to.at).ok()) to.known = view_.known();
    const absl::Status there = view_.AsKnownAt(to.known).Get({type}, to.at).status();
    if (there.ok()) continue;
    if (depth == 0 || absl::IsDataLoss(there)) {
      return Within("there is no model to migrate to: ", there);
    }
    notes_.push_back(absl::StrCat(individual, " keeps its basis, since ", type,
                                  " is not effective on ", ToText(to.at)));
    moves = false;
  }
  if (moves && task.kind == TaskKind::kMigrate) {
    patches_.push_back({individual, {.basis = to}});
  } else if (moves) {
    patches_.push_back({individual, {.set = {SharedElement(LaterRules{to})}}});
  }
  if (depth > kMaxNesting) return absl::OkStatus();
  for (const std::string& component : SerialsIn(*object)) {
    PROTEAN_RETURN_IF_ERROR(Migrate(component, task, depth + 1));
  }
  return absl::OkStatus();
}

}  // namespace protean
