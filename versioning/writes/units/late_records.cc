#include "versioning/writes/units/late_records.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "model/errors/limits.h"
#include "model/errors/remedy.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "versioning/commits/draft.h"
#include "versioning/queries/history/attribution.h"
#include "versioning/queries/usage/stays.h"
#include "versioning/writes/units/scrapping.h"
#include "versioning/writes/units/service_plan.h"
#include "versioning/writes/units/service_records.h"

namespace protean {
namespace {

using SerialSet = std::set<std::string>;

Remedy Correction(const std::string& unit, Instant at) {
  return Remedy::Command("service", {unit}).With("correct").With("at", ToText(at));
}

// All that was addressed to one individual for one instant.
class Appointment {
 public:
  Appointment(ChangeSet& change, std::string unit, Instant at)
      : change_(change), view_(change.view()), unit_(std::move(unit)), at_(at) {}

  // Moves its effects if they are stale, and gives the individuals that this changed.
  absl::StatusOr<SerialSet> Replay() {
    PROTEAN_ASSIGN_OR_RETURN(const auto statements, StatementsOf(unit_));
    for (const Statement& statement : statements) PROTEAN_RETURN_IF_ERROR(Take(statement));
    if (records_.empty()) return SerialSet();

    PROTEAN_RETURN_IF_ERROR(Blamed(*first_, Plan()));
    if (IsUpToDate()) return SerialSet();
    PROTEAN_RETURN_IF_ERROR(NoteMove());
    SerialSet changed = holders_;
    changed.insert(unit_);
    for (const std::string& holder : changed) {
      PROTEAN_RETURN_IF_ERROR(Retract(change_, holder, at_, [&](const Statement& statement) {
        return IsEffect(statement) || (holder == unit_ && IsPlanned(statement));
      }));
    }
    for (size_t i = 0; i < records_.size(); ++i) {
      for (const NamedPatch& named : planned_[i]) changed.insert(named.name);
      PROTEAN_RETURN_IF_ERROR(StateService(change_, unit_, at_, records_[i], planned_[i]));
    }
    return changed;
  }

 private:
  absl::StatusOr<std::vector<Statement>> StatementsOf(const std::string& name) const {
    return view_.snapshot().Statements(name, Interval::At(at_), view_.known());
  }

  static bool IsPlanned(const Statement& statement) {
    const auto* service = statement.As<Statement::Service>();
    return service != nullptr && !IsScrapping(*service->record);
  }

  absl::Status Take(const Statement& statement) {
    if (const auto* service = statement.As<Statement::Service>()) {
      if (!IsPlanned(statement)) return Blamed(statement, ScrapAgain(change_, unit_, at_));
      holders_.insert(service->record->holders.begin(), service->record->holders.end());
      return Add(statement, *service->record);
    }
    if (!IsBarePatch(statement)) return absl::OkStatus();
    PROTEAN_RETURN_IF_ERROR(Blamed(statement, CheckRemovals(statement)));
    return TakeInferred(statement);
  }

  absl::Status Add(const Statement& statement, ServiceRecord record) {
    if (!first_) first_ = statement;
    records_.push_back(std::move(record));
    return absl::OkStatus();
  }

  // A bare swap or migration of a unit was addressed to it, and so were those that the same commit
  // made in its components.
  absl::Status TakeInferred(const Statement& statement) {
    std::vector<ServiceTask> tasks = TasksInferredFrom(statement);
    if (tasks.empty()) return absl::OkStatus();
    const View then = view_.AsKnownAt(statement.commit);
    PROTEAN_ASSIGN_OR_RETURN(const auto before, then.Find(unit_, at_.Previous()));
    PROTEAN_ASSIGN_OR_RETURN(const Policy policy, then.policy());
    // Where the policy migrates too, a user's migration has a stored record.
    const bool by_policy = tasks[0].kind == ServiceTask::Kind::kMigrate && MigratesByItself(policy);
    PROTEAN_ASSIGN_OR_RETURN(const bool automatic, IsAutomatic(view_, statement));
    if (by_policy || automatic || !before) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(const auto wholes, WholesAround(then, unit_, at_));
    if (!wholes.empty()) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(const auto members, MembersOf(then, unit_, at_));
    inferred_.emplace(statement.commit, tasks.front().kind);
    for (const std::string& member : members) {
      PROTEAN_ASSIGN_OR_RETURN(const auto statements, StatementsOf(member));
      for (const Statement& effect : statements) {
        if (!IsEffect(effect)) continue;
        holders_.insert(member);
        if (effect.commit != statement.commit || tasks[0].kind != ServiceTask::Kind::kSwap)
          continue;
        for (ServiceTask& task : TasksInferredFrom(effect)) {
          const bool is_known = std::find(tasks.begin(), tasks.end(), task) != tasks.end();
          if (task.kind == tasks[0].kind && !is_known) tasks.push_back(std::move(task));
        }
      }
    }
    return Add(statement, {std::move(tasks)});
  }

  bool IsEffect(const Statement& statement) const {
    const auto* patch = statement.As<Statement::Patch>();
    if (patch != nullptr && patch->addressee == unit_) return true;
    const std::vector<ServiceTask> tasks = TasksInferredFrom(statement);
    return !tasks.empty() && inferred_.contains({statement.commit, tasks.front().kind});
  }

  // A bare patch stays where it is, but what it took out must still have been there.
  absl::Status CheckRemovals(const Statement& statement) const {
    for (const SharedElement& element : statement.As<Statement::Patch>()->set) {
      const auto* assignment = element->As<Assignment>();
      if (assignment == nullptr || !std::holds_alternative<None>(assignment->value)) continue;
      PROTEAN_ASSIGN_OR_RETURN(const bool was, IsFilled(statement.commit, element.key()));
      PROTEAN_ASSIGN_OR_RETURN(const bool is, IsFilled(view_.known(), element.key()));
      if (was && !is) {
        return Refused("nothing is fitted at ", ToText(Path{assignment->target}), " of ", unit_,
                       " on ", ToText(at_));
      }
    }
    return absl::OkStatus();
  }

  absl::StatusOr<bool> IsFilled(CommitId known, const std::string& key) const {
    PROTEAN_ASSIGN_OR_RETURN(const auto version,
                             view_.AsKnownAt(known).Find(unit_, at_.Previous()));
    const SharedElement* held = version ? version->object->Find(key) : nullptr;
    return held != nullptr && std::holds_alternative<Fitted>((*held)->As<Assignment>()->value);
  }

  // Plans the records on the individuals as they would be without their effects.
  absl::Status Plan() {
    PROTEAN_RETURN_IF_ERROR(view_.Get({unit_}, at_).status());
    // Delayed conformance migrates only after the service that calls for it.
    const bool is_delayed = change_.draft().header().policy.conformance == Conformance::kDelayed;
    std::map<std::string, ObjectPtr> objects;
    SerialSet changed = holders_;
    changed.insert(unit_);
    for (const std::string& holder : changed) {
      PROTEAN_ASSIGN_OR_RETURN(const auto before, view_.Find(holder, at_.Previous()));
      PROTEAN_ASSIGN_OR_RETURN(const auto statements, StatementsOf(holder));
      ObjectPtr object = before ? before->object : nullptr;
      for (const Statement& statement : statements) {
        PROTEAN_ASSIGN_OR_RETURN(const bool automatic, IsAutomatic(view_, statement));
        if (IsEffect(statement)) {
          standing_[holder].push_back(*statement.As<Statement::Patch>());
        } else if (!automatic || !is_delayed) {
          object = protean::Replay(object, statement.content);
        }
      }
      if (object != nullptr) objects[holder] = std::move(object);
    }
    for (const ServiceRecord& record : records_) {
      ServicePlan plan(view_, unit_, at_);
      for (const auto& [name, object] : objects) plan.Suppose(name, object);
      PROTEAN_RETURN_IF_ERROR(plan.Do(record.tasks, record.place));
      for (const NamedPatch& named : planned_.emplace_back(plan.patches())) {
        if (!objects.contains(named.name)) {
          PROTEAN_ASSIGN_OR_RETURN(const Version version, view_.Get({named.name}, at_));
          objects[named.name] = version.object;
        }
        ObjectPtr& object = objects[named.name];
        const ObjectPtr before = std::exchange(object, protean::Replay(object, named.patch));
        wanted_[named.name].push_back({named.patch, before != object});
      }
    }
    return absl::OkStatus();
  }

  // A patch that changes nothing may have been left out when it was stated.
  bool IsUpToDate() const {
    const auto same = [](Statement::Patch standing, const Statement::Patch& planned) {
      standing.addressee.clear();
      return SayTheSame(standing, planned);
    };
    if (wanted_.size() != holders_.size()) return false;
    return std::all_of(wanted_.begin(), wanted_.end(), [&](const auto& entry) {
      const auto found = standing_.find(entry.first);
      absl::Span<const Statement::Patch> rest;
      if (found != standing_.end()) rest = found->second;
      for (const auto& [patch, matters] : entry.second) {
        if (!rest.empty() && same(rest.front(), patch)) {
          rest.remove_prefix(1);
        } else if (matters) {
          return false;
        }
      }
      return rest.empty() && holders_.contains(entry.first);
    });
  }

  absl::Status NoteMove() {
    SerialSet gained;
    SerialSet lost = holders_;
    for (const auto& [name, patches] : wanted_) {
      if (lost.erase(name) == 0) gained.insert(name);
    }
    if (gained.empty() && lost.empty()) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(std::string note, NameService(view_, unit_, *first_));
    if (!gained.empty()) absl::StrAppend(&note, " now applies to ", absl::StrJoin(gained, ", "));
    if (!lost.empty()) {
      absl::StrAppend(&note, gained.empty() ? " no longer applies to " : ", and no longer to ",
                      absl::StrJoin(lost, ", "));
    }
    change_.Note(std::move(note));
    return absl::OkStatus();
  }

  absl::Status Blamed(const Statement& service, const absl::Status& status) const {
    const bool is_objection = absl::IsFailedPrecondition(status) ||
                              absl::IsInvalidArgument(status) || absl::IsNotFound(status);
    if (!is_objection) return status;
    PROTEAN_ASSIGN_OR_RETURN(const std::string name, NameService(view_, unit_, service));
    const absl::string_view reason = status.message().substr(0, status.message().find('\n'));
    return Refused(name, " could then not have happened: ", reason,
                   "\nhint: first correct or withdraw it, with ", Correction(unit_, at_));
  }

  ChangeSet& change_;
  const View& view_;
  const std::string unit_;
  const Instant at_;
  std::optional<Statement> first_;
  std::vector<ServiceRecord> records_;
  std::set<std::pair<CommitId, ServiceTask::Kind>> inferred_;
  SerialSet holders_;  // Of the effects as they stand.
  std::map<std::string, std::vector<Statement::Patch>> standing_;
  std::vector<std::vector<NamedPatch>> planned_;  // For each record.
  // The same by holder, each with whether it changes anything.
  std::map<std::string, std::vector<std::pair<Statement::Patch, bool>>> wanted_;
};

class LateRecords {
 public:
  explicit LateRecords(ChangeSet& change)
      : change_(change), view_(change.view()), stored_(change.draft().base()) {}

  // Says whether it moved any service.
  absl::StatusOr<bool> ReplayAll() {
    for (const Timeline& timeline : change_.draft().timelines()) {
      // A bundle brings its services with their effects, as they were.
      if (!timeline.stored() || timeline.reconsidered() || timeline.window() == kForever) continue;
      PROTEAN_ASSIGN_OR_RETURN(const bool individual, WasIndividual(timeline));
      if (!individual) continue;
      changed_.push_back(&timeline);
      // What is stated for the same instant comes after; what is withdrawn there came before.
      const Instant from = timeline.withdraws() ? timeline.window() : timeline.window().Next();
      PROTEAN_RETURN_IF_ERROR(Schedule(timeline.name(), from, stored_, 0));
    }
    bool any = false;
    while (!pending_.empty()) {
      const auto [at, unit] = std::move(pending_.extract(pending_.begin()).value());
      PROTEAN_ASSIGN_OR_RETURN(const SerialSet moved, Appointment(change_, unit, at).Replay());
      any = any || !moved.empty();
      for (const std::string& name : moved) {
        PROTEAN_RETURN_IF_ERROR(Schedule(name, at.Next(), view_.snapshot(), 0));
      }
    }
    return any;
  }

  // After ReplayAll.
  absl::Status Finish() {
    for (const Timeline* timeline : changed_) {
      PROTEAN_RETURN_IF_ERROR(CheckNothingIsOrphaned(*timeline));
      PROTEAN_RETURN_IF_ERROR(CheckWhatLeft(*timeline));
    }
    if (change_.draft().header().policy.conformance != Conformance::kDelayed)
      return absl::OkStatus();
    for (size_t i = 0; i < change_.draft().timelines().size(); ++i) {
      PROTEAN_RETURN_IF_ERROR(DropEmptiedVersions(change_.draft().timelines()[i]));
    }
    return absl::OkStatus();
  }

 private:
  absl::StatusOr<bool> WasIndividual(const Timeline& timeline) const {
    const Interval lifetime = timeline.stored()->lifetime;
    if (lifetime.empty()) return false;
    std::optional<Version> version = timeline.VersionAt(timeline.window());
    if (!version) {
      PROTEAN_ASSIGN_OR_RETURN(version,
                               stored_.VersionAt(timeline.name(), {lifetime.from, stored_.head()}));
    }
    return version && version->object->heading.role == Role::kIndividual;
  }

  // The services in `source`, from `from` on, of `name` and of all that it was ever fitted in.
  absl::Status Schedule(const std::string& name, Instant from, const repo::Snapshot& source,
                        size_t depth) {
    const auto [seen, is_new] = scheduled_.try_emplace({name, source.head()}, from);
    if ((!is_new && seen->second <= from) || depth > kMaxNesting) return absl::OkStatus();
    seen->second = from;
    PROTEAN_ASSIGN_OR_RETURN(const auto statements, source.Statements(name, {from}, source.head()));
    for (const Statement& statement : statements) {
      if (statement.As<Statement::Service>() != nullptr || IsBarePatch(statement)) {
        pending_.emplace(statement.at, name);
      }
    }
    PROTEAN_ASSIGN_OR_RETURN(const auto wholes, source.Referrers(name, LinkKind::kHasPart));
    for (const std::string& whole : wholes) {
      PROTEAN_RETURN_IF_ERROR(Schedule(whole, from, source, depth + 1));
    }
    return absl::OkStatus();
  }

  // Delayed conformance migrates an individual whenever it changes. Suppose that a value is set in
  // June, and the same value is then entered for March. In date order June would have changed
  // nothing, so its version goes, and that migration with it.
  absl::Status DropEmptiedVersions(const Timeline& timeline) {
    if (!timeline.stored() || timeline.reconsidered()) return absl::OkStatus();
    std::vector<Version> versions;
    timeline.AppendVersions({timeline.window()}, versions);
    for (size_t i = 1; i < versions.size(); ++i) {
      const Instant at = versions[i].effectivity.from;
      const Object& object = *versions[i].object;
      const Object& before = *versions[i - 1].object;
      if (object.heading.role != Role::kIndividual || object.heading != before.heading ||
          object.elements() != before.elements()) {
        continue;
      }
      PROTEAN_ASSIGN_OR_RETURN(
          const auto was,
          stored_.Versions(timeline.name(), {at.Previous(), at.Next()}, stored_.head()));
      if (was.size() == 2 && was[0].object->elements() != was[1].object->elements()) {
        PROTEAN_RETURN_IF_ERROR(DropEmptyVersion(change_, timeline.name(), at));
      }
    }
    return absl::OkStatus();
  }

  // A correction can take back a component that has been serviced under its serial since.
  absl::Status CheckNothingIsOrphaned(const Timeline& timeline) const {
    if (!timeline.summary().lifetime.empty()) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(const auto left,
                             view_.snapshot().Statements(timeline.name(), {}, view_.known()));
    for (const Statement& statement : left) {
      PROTEAN_ASSIGN_OR_RETURN(const bool automatic, IsAutomatic(view_, statement));
      if (automatic) continue;
      PROTEAN_ASSIGN_OR_RETURN(const std::string name,
                               NameService(view_, timeline.name(), statement));
      return Refused(name, " could then not have happened: ", timeline.name(), " would not exist",
                     "\nhint: first correct or withdraw it, with ",
                     Correction(timeline.name(), statement.at));
    }
    return absl::OkStatus();
  }

  // Looks at each component for the time in which it was in this whole, and no longer is.
  absl::Status CheckWhatLeft(const Timeline& timeline) const {
    const std::string& whole = timeline.name();
    const Interval changed{timeline.window()};
    PROTEAN_ASSIGN_OR_RETURN(const auto before, stored_.Versions(whole, changed, stored_.head()));
    const std::vector<Stay> stays = StaysIn(whole, before);
    if (stays.empty()) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(const auto after,
                             view_.snapshot().Versions(whole, changed, view_.known()));
    std::map<std::string, std::vector<Interval>> kept;
    for (const Stay& stay : StaysIn(whole, after)) kept[stay.serial].push_back(stay.interval);
    for (const Stay& stay : stays) {
      Interval rest = stay.interval.Intersect(changed);
      for (const Interval still : kept[stay.serial]) {
        PROTEAN_RETURN_IF_ERROR(
            CheckAddressed(stay.serial, rest.Intersect({kBeginning, still.from}), whole, 0));
        rest.from = std::max(rest.from, still.until);
      }
      PROTEAN_RETURN_IF_ERROR(CheckAddressed(stay.serial, rest, whole, 0));
    }
    return absl::OkStatus();
  }

  // Format 1 did not store whether a service of a fitted component was meant for its position or
  // for its serial. If the component was elsewhere after all, either guess could lose it.
  absl::Status CheckAddressed(const std::string& serial, Interval during, const std::string& whole,
                              size_t depth) const {
    if (during.empty() || depth > kMaxNesting) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(
        const auto statements,
        view_.snapshot().Statements(serial, {during.from.Next(), during.until}, view_.known()));
    for (const Statement& statement : statements) {
      if (!IsBarePatch(statement) || statement.commit == view_.known()) continue;
      PROTEAN_ASSIGN_OR_RETURN(const bool automatic, IsAutomatic(view_, statement));
      if (automatic) continue;
      PROTEAN_ASSIGN_OR_RETURN(
          const auto around, WholesAround(view_.AsKnownAt(statement.commit), serial, statement.at));
      if (around.empty()) continue;
      PROTEAN_ASSIGN_OR_RETURN(const std::string name, NameService(view_, serial, statement));
      return Refused(
          serial, " would not be in ", whole, " for ", name,
          ", which does not say whether it was meant for that serial or for its position",
          "\nhint: first correct or withdraw it, with ", Correction(serial, statement.at),
          ", and enter it again after this");
    }
    PROTEAN_ASSIGN_OR_RETURN(const auto versions, stored_.Versions(serial, during, stored_.head()));
    for (const Stay& inner : StaysIn(serial, versions)) {
      PROTEAN_RETURN_IF_ERROR(
          CheckAddressed(inner.serial, during.Intersect(inner.interval), whole, depth + 1));
    }
    return absl::OkStatus();
  }

  ChangeSet& change_;
  const View& view_;
  const repo::Snapshot& stored_;
  std::vector<const Timeline*> changed_;  // The individuals that the write itself changes.
  std::set<std::pair<Instant, std::string>> pending_;
  // From when each individual's services are scheduled: the stored ones, and those of this commit.
  std::map<std::pair<std::string, CommitId>, Instant> scheduled_;
};

}  // namespace

absl::Status ReplayLaterServices(ChangeSet& change) {
  LateRecords records(change);
  PROTEAN_RETURN_IF_ERROR(records.ReplayAll().status());
  return records.Finish();
}

absl::StatusOr<bool> ReplayAfterMigration(ChangeSet& change) {
  if (change.in_change() || !MigratesByItself(change.draft().header().policy)) return false;
  return LateRecords(change).ReplayAll();
}

}  // namespace protean
