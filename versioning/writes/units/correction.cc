#include "versioning/writes/units/correction.h"

#include <algorithm>
#include <optional>
#include <set>
#include <vector>

#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "repo/snapshot.h"
#include "versioning/queries/history/attribution.h"
#include "versioning/queries/usage/stays.h"
#include "versioning/writes/units/service_records.h"

namespace protean {
namespace {

bool IsMigration(const ServiceTask& task) {
  return task.kind == ServiceTask::Kind::kMigrate || task.kind == ServiceTask::Kind::kMigrateRules;
}

// Whether it is the record, or an effect, of a service of `unit`.
bool IsOfService(const Statement& statement, const std::string& name, const std::string& unit) {
  if (const auto* service = statement.As<Statement::Service>()) {
    const std::vector<ServiceTask>& tasks = service->record->tasks;
    return name == unit && std::none_of(tasks.begin(), tasks.end(), IsMigration);
  }
  const auto* patch = statement.As<Statement::Patch>();
  if (patch == nullptr || patch->basis) return false;
  if (!patch->set.empty() && patch->set.front()->As<LaterRules>() != nullptr) return false;
  return patch->addressee == unit || IsBarePatch(statement);
}

bool OnlyChangesLines(const Statement& statement) {
  const auto* patch = statement.As<Statement::Patch>();
  return patch != nullptr && !patch->set.empty() &&
         std::all_of(patch->set.begin(), patch->set.end(),
                     [](const SharedElement& element) { return element->As<Swap>() != nullptr; });
}

class Withdrawal {
 public:
  Withdrawal(ChangeSet& change, const std::string& unit, Instant at)
      : change_(change), view_(change.view()), unit_(unit), at_(at) {}

  absl::Status Run() {
    PROTEAN_RETURN_IF_ERROR(view_.Get({unit_}, at_).status());
    PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view_.Lifetime(unit_));
    as_built_ = at_ == lifetime.from;
    PROTEAN_ASSIGN_OR_RETURN(const auto members, MembersOf(view_, unit_, at_));
    std::set<std::string> names(members.begin(), members.end());
    PROTEAN_ASSIGN_OR_RETURN(const auto records, ServicesAt(view_, unit_, at_));
    for (const ServiceRecord& record : records) {
      names.insert(record.holders.begin(), record.holders.end());
      for (const ServiceTask& task : record.tasks) {
        if (task.kind == ServiceTask::Kind::kReplace) made_.insert(task.value);
      }
    }
    std::vector<std::string> holders;
    for (const std::string& name : names) {
      PROTEAN_ASSIGN_OR_RETURN(const bool holds, Examine(name));
      if (holds) holders.push_back(name);
    }
    if (holders.empty()) return as_built_ ? absl::OkStatus() : NothingRecorded();

    std::vector<std::string> made;
    for (const std::string& component : made_)
      PROTEAN_RETURN_IF_ERROR(AddBuiltWith(component, made));
    for (const std::string& name : holders) {
      PROTEAN_RETURN_IF_ERROR(
          Retract(change_, name, at_, [&](const Statement& s) { return Goes(s, name); }));
    }
    for (const std::string& name : made) PROTEAN_RETURN_IF_ERROR(Unbuild(name));
    return absl::OkStatus();
  }

 private:
  bool Goes(const Statement& statement, const std::string& name) const {
    return IsOfService(statement, name, unit_) && (!as_built_ || OnlyChangesLines(statement));
  }

  // Whether it has anything to take back. Notes the components that its bare patches brought.
  absl::StatusOr<bool> Examine(const std::string& name) {
    PROTEAN_ASSIGN_OR_RETURN(const auto statements,
                             view_.snapshot().Statements(name, Interval::At(at_), view_.known()));
    bool holds = false;
    for (const Statement& statement : statements) {
      if (!Goes(statement, name)) continue;
      holds = true;
      if (!IsBarePatch(statement)) continue;
      const Object fitted({}, statement.As<Statement::Patch>()->set);
      for (const std::string& component : SerialsIn(fitted)) {
        PROTEAN_ASSIGN_OR_RETURN(const bool made, WasMadeBy(component, name, statement));
        if (made) made_.insert(component);
      }
    }
    return holds;
  }

  absl::StatusOr<bool> WasMadeBy(const std::string& component, const std::string& holder,
                                 const Statement& patch) const {
    PROTEAN_ASSIGN_OR_RETURN(
        const auto own, view_.snapshot().Statements(component, Interval::At(at_), view_.known()));
    if (own.empty() || own.front().As<Statement::Whole>() == nullptr) return false;
    Attributor attributor(view_);
    PROTEAN_ASSIGN_OR_RETURN(const Attribution built, attributor.Of(component, own.front()));
    PROTEAN_ASSIGN_OR_RETURN(const Attribution fitted, attributor.Of(holder, patch));
    return built.commit == fitted.commit;
  }

  // The component, and those that came new inside it.
  absl::Status AddBuiltWith(const std::string& component, std::vector<std::string>& made) const {
    made.push_back(component);
    PROTEAN_ASSIGN_OR_RETURN(
        const auto own, view_.snapshot().Statements(component, Interval::At(at_), view_.known()));
    const auto* whole = own.empty() ? nullptr : own.front().As<Statement::Whole>();
    if (whole == nullptr) return absl::OkStatus();
    for (const std::string& inner : SerialsIn(*whole->object)) {
      PROTEAN_RETURN_IF_ERROR(AddBuiltWith(inner, made));
    }
    return absl::OkStatus();
  }

  // Later services of it stay for now: they move to the part that comes in its place.
  absl::Status Unbuild(const std::string& component) {
    PROTEAN_ASSIGN_OR_RETURN(const auto statements,
                             view_.snapshot().Statements(component, {}, view_.known()));
    for (const Statement& statement : statements) {
      PROTEAN_ASSIGN_OR_RETURN(const bool automatic, IsAutomatic(view_, statement));
      if (!automatic || statement.at == at_) continue;
      PROTEAN_RETURN_IF_ERROR(Retract(change_, component, statement.at, [&](const Statement& s) {
        return SayTheSame(s.content, statement.content);
      }));
    }
    return Retract(change_, component, at_, [](const Statement& statement) {
      return statement.As<Statement::Service>() == nullptr;
    });
  }

  absl::Status NothingRecorded() const {
    PROTEAN_ASSIGN_OR_RETURN(const auto statements,
                             view_.snapshot().Statements(unit_, {}, view_.known()));
    std::optional<Instant> before;
    std::optional<Instant> after;
    for (const Statement& statement : statements) {
      if (!IsOfService(statement, unit_, unit_)) continue;
      if (statement.at < at_) before = statement.at;
      if (statement.at > at_ && !after) after = statement.at;
    }
    std::vector<std::string> nearest;
    if (before) nearest.push_back(ToText(*before));
    if (after) nearest.push_back(ToText(*after));
    return Refused("no service of ", unit_, " is recorded for ", ToText(at_), "\nhint: ",
                   nearest.empty()
                       ? absl::StrCat("`protean history ", unit_, " --deep` lists them")
                       : "give its very instant; the nearest: " + absl::StrJoin(nearest, " and "));
  }

  ChangeSet& change_;
  const View& view_;
  const std::string& unit_;
  const Instant at_;
  bool as_built_ = false;
  std::set<std::string> made_;
};

}  // namespace

absl::Status WithdrawService(ChangeSet& change, const std::string& unit, Instant at) {
  return Withdrawal(change, unit, at).Run();
}

}  // namespace protean
