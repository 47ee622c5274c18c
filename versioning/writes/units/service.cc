#include "versioning/writes/units/service.h"

#include <algorithm>
#include <utility>

#include "model/errors/remedy.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "versioning/commits/draft.h"
#include "versioning/resolution.h"
#include "versioning/writes/edit.h"
#include "versioning/writes/units/correction.h"
#include "versioning/writes/units/positions.h"
#include "versioning/writes/units/service_plan.h"
#include "versioning/writes/units/service_records.h"
#include "versioning/writes/units/swap.h"

namespace protean {
namespace {

using TaskKind = ServiceTask::Kind;

// The rest of `path` below `prefix`, or nothing if it is not below it.
std::optional<Path> Below(absl::string_view path, absl::string_view prefix) {
  const absl::StatusOr<Path> whole = ParsePath(path);
  const absl::StatusOr<Path> start = ParsePath(prefix);
  if (!whole.ok() || !start.ok() || whole->size() <= start->size()) return std::nullopt;
  const auto rest = whole->begin() + start->size();
  if (ToText(Path(whole->begin(), rest)) != ToText(*start)) return std::nullopt;
  return Path(rest, whole->end());
}

class Visit {
 public:
  Visit(ChangeSet& change, const Service& service, Spares& spares)
      : change_(change),
        view_(change.view()),
        service_(service),
        spares_(spares),
        date_(service.at ? service.at : change.date()),
        at_(date_.value_or(view_.now())),
        serials_(service.serials),
        values_(service.values),
        plan_(view_, service.unit, at_),
        record_{.event = service.event, .author = service.author, .message = service.message} {}

  absl::Status Record() {
    PROTEAN_ASSIGN_OR_RETURN(const Version unit, view_.Get({service_.unit}, at_));
    if (const Role role = unit.object->heading.role; role != Role::kIndividual) {
      return Refused("only an individual can be serviced, and ", service_.unit, " is a ",
                     ToText(role), "\nhint: change it with `protean edit`");
    }
    PROTEAN_RETURN_IF_ERROR(CheckWording());
    if (service_.correct) {
      PROTEAN_RETURN_IF_ERROR(WithdrawService(change_, service_.unit, at_));
      PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view_.Lifetime(service_.unit));
      if (at_ == lifetime.from) return CorrectAsBuilt();
      if (!service_.has_work()) return absl::OkStatus();
      MarkAsCorrection();
    }
    PROTEAN_RETURN_IF_ERROR(Plan());
    for (const NamedPatch& named : plan_.patches())
      PROTEAN_RETURN_IF_ERROR(CheckInstant(named.name));
    return StateService(change_, service_.unit, date_, std::move(record_), plan_.patches());
  }

 private:
  absl::Status CheckWording() const {
    if (service_.correct && !date_) {
      return BadInput("say which service is corrected\nhint: give its instant with ",
                      Remedy::Flag("at"));
    }
    if (!service_.place.empty() && service_.swapped.empty() && service_.lots.empty()) {
      return BadInput(
          "--in goes with --swap or --lot",
          "\nhint: for an event of one component, name its serial in place of the unit");
    }
    const absl::Status event =
        service_.event.empty() ? absl::OkStatus() : CheckName(service_.event);
    return event.ok() ? event : Within("the kind of event: ", event);
  }

  absl::Status CorrectAsBuilt() {
    Service others = service_;
    others.swapped.clear();
    others.lots.clear();
    if (others.has_work() || !others.place.empty()) {
      return Refused(service_.unit, " was built on ", ToText(at_),
                     ", and a correction there takes only --lot and --swap",
                     "\nhint: correct a value with `protean edit --at as-built`, and a serial with "
                     "`protean rename`");
    }
    return RecordAsBuilt(change_, service_.unit, date_, service_.swapped, service_.lots);
  }

  // It keeps its own author and reason, even if it asks for the same as the record that it
  // replaces.
  void MarkAsCorrection() {
    record_.corrects = true;
    const CommitHeader& header = change_.draft().header();
    if (record_.author.empty()) record_.author = header.author;
    if (record_.message.empty()) record_.message = header.message;
  }

  absl::Status Plan() {
    for (const std::string& path : service_.removed) {
      PROTEAN_RETURN_IF_ERROR(Do({{TaskKind::kRemove, path}}));
    }
    for (const auto& [path, name] : service_.installed) {
      PROTEAN_RETURN_IF_ERROR(Do({{TaskKind::kInstall, path, name}}));
    }
    PROTEAN_RETURN_IF_ERROR(ReplaceAll());
    if (!serials_.empty()) {
      return BadInput(
          "no new component goes to ", serials_.begin()->first, " to take the serial ",
          serials_.begin()->second,
          "\nhint: --serial goes with --replace; --install fits an existing individual");
    }
    PROTEAN_ASSIGN_OR_RETURN(record_.place, ParsePlace(view_, service_.place));
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<ServiceTask> lines,
                             LineTasks(view_, at_, service_.swapped, service_.lots));
    PROTEAN_RETURN_IF_ERROR(Do(lines));
    return Do(ToTasks(values_));
  }

  absl::Status Do(const std::vector<ServiceTask>& tasks) {
    record_.tasks.insert(record_.tasks.end(), tasks.begin(), tasks.end());
    return plan_.Do(tasks, record_.place);
  }

  // Outermost first; a replacement inside a new component is one of that component's first values.
  absl::Status ReplaceAll() {
    Service::Pairs pending = service_.replaced;
    std::stable_sort(pending.begin(), pending.end(),
                     [](const auto& a, const auto& b) { return a.first.size() > b.first.size(); });
    while (!pending.empty()) {
      const std::pair<std::string, std::string> outer = std::move(pending.back());
      pending.pop_back();
      std::erase_if(pending, [&](const auto& inner) {
        if (!Below(inner.first, outer.first)) return false;
        values_.insert(values_.begin(), {engine::Edit::Kind::kSet, inner.first, inner.second});
        return true;
      });
      PROTEAN_RETURN_IF_ERROR(Replace(outer.first, outer.second));
    }
    return absl::OkStatus();
  }

  absl::Status Replace(const std::string& path, const std::string& type_text) {
    PROTEAN_ASSIGN_OR_RETURN(const UnitPosition position, plan_.Locate(path));
    PROTEAN_ASSIGN_OR_RETURN(const Blueprint* blueprint,
                             Draw(position, type_text, TakeValuesBelow(path)));
    auto serial = serials_.extract(position.path);
    PROTEAN_ASSIGN_OR_RETURN(
        const std::string name,
        serial ? serial.mapped() : NameComponent(view_, position.holder, position.step));
    PROTEAN_RETURN_IF_ERROR(Build(change_, *blueprint, name, TakeSerialsBelow(path), date_));
    record_.tasks.push_back({TaskKind::kReplace, path, name});
    return plan_.Assign(position, Fitted{{name}});
  }

  absl::StatusOr<const Blueprint*> Draw(const UnitPosition& position, const std::string& type_text,
                                        const std::vector<engine::Edit>& values) {
    if (std::exchange(spares_.at, at_) != at_) spares_.drawn.clear();
    std::string key = absl::StrCat(position.type, position.self_contained ? "\n" : "\t", type_text);
    for (const engine::Edit& edit : values) {
      absl::StrAppend(&key, "\n", static_cast<int>(edit.kind), edit.path, "\n",
                      QuoteText(edit.value));
    }
    if (const auto known = spares_.drawn.find(key); known != spares_.drawn.end())
      return &known->second;
    PROTEAN_ASSIGN_OR_RETURN(const Reference type, view_.Identify(type_text));
    PROTEAN_ASSIGN_OR_RETURN(const Resolved spare, Resolve(view_, type, at_));
    if (spare.prototype->heading().role == Role::kIndividual) {
      return BadInput(type_text, " is an individual\nhint: fit it with --install ", position.path,
                      "=", type_text);
    }
    PROTEAN_RETURN_IF_ERROR(CheckFits(position, *spare.prototype));
    PROTEAN_ASSIGN_OR_RETURN(Blueprint blueprint,
                             DrawBlueprint(view_, type, at_, values, position.self_contained));
    return &(spares_.drawn[key] = std::move(blueprint));
  }

  std::vector<engine::Edit> TakeValuesBelow(const std::string& path) {
    std::vector<engine::Edit> taken;
    std::erase_if(values_, [&](const engine::Edit& edit) {
      const std::optional<Path> rest = Below(edit.path, path);
      if (rest) taken.push_back({edit.kind, WithOrigins(*rest), edit.value});
      return rest.has_value();
    });
    return taken;
  }

  Serials TakeSerialsBelow(const std::string& path) {
    Serials taken;
    std::erase_if(serials_, [&](const auto& entry) {
      const std::optional<Path> rest = Below(entry.first, path);
      if (rest) taken[ToText(*rest)] = entry.second;
      return rest.has_value();
    });
    return taken;
  }

  absl::Status CheckInstant(const std::string& holder) const {
    PROTEAN_ASSIGN_OR_RETURN(const Version version, view_.Get({holder}, at_));
    if (version.effectivity.from != at_) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view_.Lifetime(holder));
    // The steps of one commit at one instant make one version, unless that is the first.
    if ((version.commit == change_.commit() || service_.correct) && lifetime.from != at_) {
      return absl::OkStatus();
    }
    const Instant noon{at_.micros + kMicrosPerDay / 2};
    return Refused("version ", version.number, " of ", holder, " starts on ", ToText(at_),
                   ", and a service at that very instant would rewrite it",
                   "\nhint: give a time of day, such as ", Remedy::Flag("at", ToRfc3339(noon)));
  }

  ChangeSet& change_;
  const View& view_;
  const Service& service_;
  Spares& spares_;
  const std::optional<Instant> date_;
  const Instant at_;
  // Those that no new component has taken yet.
  Serials serials_;
  std::vector<engine::Edit> values_;
  ServicePlan plan_;
  ServiceRecord record_;
};

}  // namespace

absl::Status RecordService(ChangeSet& change, const Service& service, Spares* spares) {
  Spares own;
  return Visit(change, service, spares != nullptr ? *spares : own).Record();
}

absl::StatusOr<std::vector<std::string>> RecordTasks(ChangeSet& change, const std::string& unit,
                                                     std::vector<ServiceTask> tasks) {
  ServicePlan plan(change.view(), unit, change.at());
  PROTEAN_RETURN_IF_ERROR(plan.Do(tasks));
  for (const std::string& note : plan.notes()) change.Note(note);
  std::vector<std::string> patched;
  for (const NamedPatch& named : plan.patches()) patched.push_back(named.name);
  PROTEAN_RETURN_IF_ERROR(
      StateService(change, unit, change.date(), {std::move(tasks)}, plan.patches()));
  return patched;
}

std::vector<ServiceTask> ToTasks(absl::Span<const engine::Edit> edits) {
  std::vector<ServiceTask> tasks;
  for (const engine::Edit& edit : edits) {
    tasks.push_back({TaskKind::kEdit, edit.path, edit.value, {}, static_cast<uint8_t>(edit.kind)});
  }
  return tasks;
}

}  // namespace protean
