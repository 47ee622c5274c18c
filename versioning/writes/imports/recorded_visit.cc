#include "versioning/writes/imports/recorded_visit.h"

#include <algorithm>

#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "repo/snapshot.h"
#include "versioning/writes/units/service_records.h"

namespace protean {
namespace {

// Without the origins that a stored path may name.
std::string Plainly(const std::string& path) {
  const absl::StatusOr<Path> parsed = ParsePath(path);
  return parsed.ok() ? ToText(*parsed) : path;
}

// The position, the attribute or the swapped part; empty for any other element.
std::string SubjectOf(const Element& element) {
  if (const auto* swap = element.As<Swap>()) return swap->old_part;
  return element.As<Assignment>() != nullptr ? ToText(AssignedPath(element)) : "";
}

std::vector<std::string> SubjectsOf(const View& view, const Service& service) {
  std::vector<std::string> subjects;
  for (const std::string& path : service.removed) subjects.push_back(Plainly(path));
  for (const Service::Pairs* fitted : {&service.installed, &service.replaced}) {
    for (const auto& [path, what] : *fitted) subjects.push_back(Plainly(path));
  }
  for (const Service::Pairs* lines : {&service.swapped, &service.lots}) {
    for (const auto& [part, what] : *lines) subjects.emplace_back(view.CurrentName(part));
  }
  for (const engine::Edit& edit : service.values) subjects.push_back(Plainly(edit.path));
  return subjects;
}

}  // namespace

absl::StatusOr<RecordedVisit> RecordedVisit::Of(const View& view, const std::string& unit,
                                                Instant at) {
  using TaskKind = ServiceTask::Kind;
  PROTEAN_ASSIGN_OR_RETURN(const auto statements,
                           view.snapshot().Statements(unit, Interval::At(at), view.known()));
  RecordedVisit visit;
  for (const Statement& statement : statements) {
    if (const auto* service = statement.As<Statement::Service>()) {
      const std::vector<ServiceTask>& tasks = service->record->tasks;
      const auto migrates = [](const ServiceTask& task) {
        return task.kind == TaskKind::kMigrate || task.kind == TaskKind::kMigrateRules;
      };
      if (std::any_of(tasks.begin(), tasks.end(), migrates)) continue;
      visit.records_.push_back(*service->record);
      for (const ServiceTask& task : tasks) {
        const bool names_part = task.kind == TaskKind::kSwap || task.kind == TaskKind::kLot;
        visit.subjects_.insert(names_part ? task.subject : Plainly(task.subject));
      }
    } else if (IsBarePatch(statement) && !statement.As<Statement::Patch>()->basis) {
      for (const auto* elements :
           {&statement.As<Statement::Patch>()->set, &statement.As<Statement::Patch>()->dropped}) {
        for (const SharedElement& element : *elements) visit.subjects_.insert(SubjectOf(*element));
      }
    }
  }
  visit.subjects_.erase("");
  return visit;
}

bool RecordedVisit::HasLot(absl::string_view part, absl::string_view lot) const {
  const auto is_it = [&](const ServiceTask& task) {
    return task.kind == ServiceTask::Kind::kLot && task.subject == part && task.value == lot;
  };
  return std::any_of(records_.begin(), records_.end(), [&](const ServiceRecord& record) {
    return std::any_of(record.tasks.begin(), record.tasks.end(), is_it);
  });
}

bool RecordedVisit::IsWordedAs(const Service& service) const {
  const auto has = [&](std::string ServiceRecord::*field, const std::string& text) {
    return text.empty() ||
           std::any_of(records_.begin(), records_.end(),
                       [&](const ServiceRecord& record) { return record.*field == text; });
  };
  return has(&ServiceRecord::event, service.event) && has(&ServiceRecord::author, service.author) &&
         has(&ServiceRecord::message, service.message);
}

bool RecordedVisit::SharesWorkWith(const View& view, const Service& service) const {
  const std::vector<std::string> own = SubjectsOf(view, service);
  return std::any_of(own.begin(), own.end(),
                     [&](const std::string& subject) { return subjects_.contains(subject); });
}

std::string RecordedVisit::WorkBeyond(const View& view, const Service& service) const {
  std::set<std::string> rest = subjects_;
  for (const std::string& subject : SubjectsOf(view, service)) rest.erase(subject);
  for (const ServiceRecord& record : records_) {
    if (service.event.empty() && !record.event.empty()) rest.insert(record.event);
    // The lot of a part that was swapped in goes with its swap.
    for (const ServiceTask& task : record.tasks) {
      if (task.kind == ServiceTask::Kind::kSwap && !rest.contains(task.subject))
        rest.erase(task.value);
    }
  }
  return rest.empty() ? "" : *rest.begin();
}

}  // namespace protean
