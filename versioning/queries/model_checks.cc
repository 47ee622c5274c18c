#include "versioning/queries/model_checks.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "model/errors/status.h"
#include "model/runtime/cancellation.h"
#include "versioning/queries/listing.h"
#include "versioning/resolution.h"

namespace protean {
namespace {

// Most types of a catalogue hold only values and plain lines.
bool CanHaveFaults(const PrototypeTree& tree) {
  const auto constrains = [](const SharedElement& e) {
    return e->As<Rule>() || e->As<Table>() || e->As<Relationship>() || e->As<Group>() ||
           e->As<Classification>() || e->As<Part>() || e->As<Fixation>();
  };
  return std::any_of(tree.prototypes().begin(), tree.prototypes().end(),
                     [&](const Prototype& prototype) {
                       const std::vector<SharedElement>& elements = prototype.object->elements();
                       return std::any_of(elements.begin(), elements.end(), constrains);
                     });
}

absl::StatusOr<engine::ModelFaults> FaultsOf(const Resolved& type, engine::FaultSearch search) {
  if (type.prototype->heading().role != Role::kType || type.prototype->heading().mixin ||
      !CanHaveFaults(type.tree())) {
    return engine::ModelFaults{};
  }
  return engine::FindModelFaults(type.tree(), *type.prototype, search);
}

struct Reading {
  VersionNumber version;
  engine::ModelFaults faults;
};

// The start of `during`, and each later instant in it at which the type, an ancestor, a subtype or
// a part changed. The type must be effective all through it.
absl::StatusOr<std::set<Instant>> ChangesDuring(const View& view, const std::string& name,
                                                Interval during) {
  // A reading knows how long its own objects stay as they are, but not when others come or go; so
  // the changes are found by looking both ways from each.
  std::set<Instant> changes = {during.from};
  std::set<Instant> seen;
  for (std::vector<Instant> pending = {during.from, during.until.Previous()}; !pending.empty();) {
    const Instant instant = pending.back();
    pending.pop_back();
    if (!during.Contains(instant) || !seen.insert(instant).second) continue;
    PROTEAN_ASSIGN_OR_RETURN(const Resolved type,
                             Resolve(view, {name}, instant, {.alternatives = true}));
    const Interval stable = type.resolver.stable();
    changes.insert({stable.from, stable.until});
    pending.insert(pending.end(), {stable.until, stable.from.Previous()});
  }
  std::erase_if(changes, [&](Instant instant) { return !during.Contains(instant); });
  return changes;
}

// The type after each of its changes up to `at`.
absl::StatusOr<std::map<Instant, Reading>> ReadHistory(const View& view, const std::string& name,
                                                       Instant at,
                                                       std::chrono::milliseconds time_limit) {
  PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view.Lifetime(name));
  PROTEAN_ASSIGN_OR_RETURN(const std::set<Instant> changes,
                           ChangesDuring(view, name, {lifetime.from, at.Next()}));
  std::map<Instant, Reading> readings;
  for (const Instant from : changes) {
    const bool latest = from == *changes.rbegin();
    PROTEAN_ASSIGN_OR_RETURN(const Resolved type,
                             Resolve(view, {name}, latest ? at : from, {.alternatives = true}));
    readings[from].version = type.version.number;
    PROTEAN_ASSIGN_OR_RETURN(readings[from].faults, FaultsOf(type, {latest, time_limit}));
  }
  return readings;
}

std::vector<Death> DeathsIn(const std::map<Instant, Reading>& readings) {
  std::vector<Death> deaths;
  std::map<std::string, size_t> lasting;
  for (const auto& [from, reading] : readings) {
    const std::vector<std::string> dead =
        reading.faults.is_void ? std::vector<std::string>{""} : reading.faults.dead;
    for (auto entry = lasting.begin(); entry != lasting.end() && !reading.faults.is_void;) {
      const bool lasts = std::binary_search(dead.begin(), dead.end(), entry->first);
      if (!lasts) deaths[entry->second].during.until = from;
      entry = lasts ? std::next(entry) : lasting.erase(entry);
    }
    for (const std::string& option : dead) {
      if (lasting.try_emplace(option, deaths.size()).second)
        deaths.push_back({option, reading.version, {from}});
    }
  }
  return deaths;
}

absl::Status Report(const View& view, const std::string& name, Instant at,
                    std::chrono::milliseconds time_limit, ModelReports& all) {
  ++all.checked;
  absl::StatusOr<std::map<Instant, Reading>> readings = ReadHistory(view, name, at, time_limit);
  PROTEAN_RETURN_IF_ERROR(CheckCancelled());
  if (absl::IsDataLoss(readings.status())) return readings.status();
  if (!readings.ok()) {
    all.reports.push_back({.name = name, .unchecked = std::string(readings.status().message())});
    return absl::OkStatus();
  }
  const Reading& latest = readings->rbegin()->second;
  ModelReport report{name, latest.version, latest.faults, DeathsIn(*readings)};
  if (!report.deaths.empty() || !report.faults.redundant.empty() ||
      !report.faults.undecided.empty()) {
    all.reports.push_back(std::move(report));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<ModelReports> FindModelFaults(const View& view, const std::string& name, Instant at,
                                             std::chrono::milliseconds time_limit,
                                             const Progress& progress) {
  std::vector<std::string> names;
  if (name.empty()) {
    PROTEAN_RETURN_IF_ERROR(
        ForEachObject(view, at, {.role = Role::kType}, [&](absl::string_view type, const Version&) {
          names.emplace_back(type);
          return true;
        }));
  } else {
    PROTEAN_ASSIGN_OR_RETURN(const Version version, view.Get({name}, at));
    if (version.object->heading.role != Role::kType) {
      return BadInput(name, " is not a type", "\nhint: ", Remedy::Command("validate", {name}),
                      " judges an order or a unit");
    }
    names = {name};
  }
  ModelReports all;
  for (const std::string& type : names) {
    progress.Report("checking models", all.checked, names.size());
    PROTEAN_RETURN_IF_ERROR(Report(view, type, at, time_limit, all));
  }
  return all;
}

absl::StatusOr<engine::ModelFaults> FindNewlyDead(const View& before, const View& after,
                                                  const std::string& name, Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(const Resolved now, Resolve(after, {name}, at, {.alternatives = true}));
  PROTEAN_ASSIGN_OR_RETURN(engine::ModelFaults faults, FaultsOf(now, {.redundancy = false}));
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<Version> existed, before.Find(name, at));
  if (!existed || (!faults.is_void && faults.dead.empty())) return faults;
  PROTEAN_ASSIGN_OR_RETURN(const Resolved then,
                           Resolve(before, {name}, at, {.alternatives = true}));
  PROTEAN_ASSIGN_OR_RETURN(const engine::ModelFaults old, FaultsOf(then, {.redundancy = false}));
  if (old.is_void) return engine::ModelFaults{};
  std::erase_if(faults.dead, [&](const std::string& option) {
    return std::binary_search(old.dead.begin(), old.dead.end(), option);
  });
  return faults;
}

absl::StatusOr<std::vector<DatedFaults>> FindNewlyDeadFrom(const View& before, const View& after,
                                                           const std::string& name, Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, after.Lifetime(name));
  const Interval ahead = lifetime.Intersect({at, kForever});
  std::vector<DatedFaults> found;
  if (ahead.empty()) return found;
  PROTEAN_ASSIGN_OR_RETURN(const std::set<Instant> changes, ChangesDuring(after, name, ahead));
  std::set<std::string> dead;
  std::set<std::string> undecided;
  bool was_void = false;
  for (const Instant from : changes) {
    PROTEAN_ASSIGN_OR_RETURN(engine::ModelFaults faults, FindNewlyDead(before, after, name, from));
    if (faults.is_void && std::exchange(was_void, true)) continue;
    std::erase_if(faults.dead, [&](const auto& option) { return !dead.insert(option).second; });
    std::erase_if(faults.undecided,
                  [&](const auto& option) { return !undecided.insert(option).second; });
    if (faults.is_void || !faults.dead.empty() || !faults.undecided.empty()) {
      found.push_back({from, std::move(faults)});
    }
  }
  return found;
}

}  // namespace protean
