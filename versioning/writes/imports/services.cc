// ImportServices: records the rows of service logs, a visit at a time.

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "versioning/resolving/links.h"
#include "versioning/writes/edit.h"
#include "versioning/writes/imports/product_data.h"
#include "versioning/writes/imports/row_details.h"
#include "versioning/writes/imports/service_order.h"
#include "versioning/writes/imports/unit_records.h"
#include "versioning/writes/units/service.h"

namespace protean {
namespace {

using Action = ServiceLog::Action;
using Event = ServiceEvent;

absl::Status Blame(const Event& event, const absl::Status& status) {
  return AtRow(*event.log, event.row, status);
}

// Such events may hand a part from one unit to another, so they go into one commit.
bool Simultaneous(const Event& a, const Event& b) { return a.group == b.group && a.at() == b.at(); }

class ServiceImport {
 public:
  explicit ServiceImport(ChangeSet& change)
      : change_(change), view_(change.view()), details_(change) {}

  absl::Status Run(absl::Span<const Event> events) {
    for (size_t first = 0, end = 0; first < events.size(); first = end) {
      if (first > 0 && !Simultaneous(events[first - 1], events[first]) && IsLarge(change_)) {
        PROTEAN_RETURN_IF_ERROR(EndCommit());
      }
      while (end < events.size() && events[end].at() == events[first].at() &&
             events[end].unit() == events[first].unit()) {
        change_.progress().Report("recording services", end++, events.size());
      }
      PROTEAN_RETURN_IF_ERROR(RecordVisit(events.subspan(first, end - first)));
    }
    for (const Event& event : moves_) PROTEAN_RETURN_IF_ERROR(Blame(event, CheckOnePlace(event)));
    if (present_ > 0)
      change_.Note(
          absl::StrCat(present_, " of the ", events.size(), " service records were there already"));
    return absl::OkStatus();
  }

 private:
  // Not while a part that was moved is in two places later on, which the rest may yet resolve.
  absl::Status EndCommit() {
    for (; !moves_.empty(); moves_.pop_back()) {
      const Event& event = moves_.back();
      PROTEAN_RETURN_IF_ERROR(Blame(event, CheckOnePlace(event)));
      PROTEAN_ASSIGN_OR_RETURN(const auto places,
                               FittingsOf(view_, event.serial(), {event.at(), kForever}));
      const auto clash = [](const Fitting& a, const Fitting& b) {
        return a.during.Overlaps(b.during);
      };
      if (std::adjacent_find(places.begin(), places.end(), clash) != places.end())
        return absl::OkStatus();
    }
    return ContinueInNextCommit(change_);
  }

  absl::Status RecordVisit(absl::Span<const Event> events) {
    Service service{.unit = events[0].unit(), .at = events[0].at()};
    std::vector<const Event*> added;
    for (const Event& event : events) {
      const absl::StatusOr<bool> is_new = Add(event, service);
      PROTEAN_RETURN_IF_ERROR(Blame(event, is_new.status()));
      if (*is_new) added.push_back(&event);
    }
    present_ += events.size() - added.size();
    if (added.empty()) return absl::OkStatus();
    const absl::Status status = RecordService(change_, service, &spares_);
    if (status.ok() || added.size() == 1) return Blame(*added[0], status);
    std::string others = "with row";
    for (size_t i = 1; i < added.size(); ++i)
      absl::StrAppend(&others, i == 1 ? " " : ", ", added[i]->log->numbers[added[i]->row]);
    return Blame(*added[0], Within(others + " of the same service: ", status));
  }

  // False if the repository has the event already.
  absl::StatusOr<bool> Add(const Event& event, Service& service) {
    const Instant at = event.at();
    PROTEAN_RETURN_IF_ERROR(view_.Get({event.unit()}, at).status());
    if (event.action() == Action::kSwap) {
      PROTEAN_ASSIGN_OR_RETURN(const bool swapped, HasSwap(event.unit(), event));
      if (!swapped) service.swapped.emplace_back(event.old_part(), event.type());
      return !swapped;
    }
    Path path;
    if (!event.position().empty()) {
      PROTEAN_ASSIGN_OR_RETURN(path, ParsePath(event.position()));
    }
    PROTEAN_ASSIGN_OR_RETURN(const std::string occupant, FittedIn(view_, event.unit(), path, at));
    PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view_.Lifetime(event.unit()));
    PROTEAN_ASSIGN_OR_RETURN(const std::string former,
                             FittedIn(view_, event.unit(), path, at.Previous()));
    if (at == lifetime.from) {
      return Refused(event.unit(), " was built on ", ToText(at),
                     ", and a service at that very instant would rewrite it",
                     "\nhint: give the service a time of day");
    }
    if (event.action() == Action::kFit) return AddFitting(event, former, occupant, service);
    if (event.action() == Action::kSet) return AddValues(event, occupant, service);
    if (!former.empty() && former != occupant) return false;
    if (!event.serial().empty() && !occupant.empty() && event.serial() != occupant) {
      return Refused(occupant, " is at ", event.position(), " then, not ", event.serial());
    }
    service.removed.push_back(event.position());
    return true;
  }

  // `former` is what was in the position just before the event, and `occupant` what is from then
  // on.
  absl::StatusOr<bool> AddFitting(const Event& event, const std::string& former,
                                  const std::string& occupant, Service& service) {
    const Instant at = event.at();
    if (occupant != former &&
        (event.serial().empty() ? IsA(occupant, event) : occupant == event.serial()))
      return false;
    if (!event.serial().empty() && HasObject(view_, event.serial())) {
      PROTEAN_RETURN_IF_ERROR(view_.Get({event.serial()}, at).status());
      if (!event.type().empty() && !IsA(event.serial(), event)) {
        return Refused(event.serial(), " exists already, and is not a ", event.type());
      }
      service.installed.emplace_back(event.position(), event.serial());
      moves_.push_back(event);
      PROTEAN_RETURN_IF_ERROR(details_.Add(*event.log, event.row, {event.serial()}, at,
                                           event.position(), service.values, service.serials));
      return true;
    }
    PROTEAN_ASSIGN_OR_RETURN(const std::string type, TypeOfNew(event, former));
    service.replaced.emplace_back(event.position(), type);
    if (!event.serial().empty()) service.serials[event.position()] = event.serial();
    if (!RowDetails::Any(*event.log, event.row)) return true;
    PROTEAN_ASSIGN_OR_RETURN(const Reference owner, view_.Identify(type));
    PROTEAN_RETURN_IF_ERROR(details_.Add(*event.log, event.row, owner, at, event.position(),
                                         service.values, service.serials));
    return true;
  }

  // A row that gives only a new serial replaces like with like.
  absl::StatusOr<std::string> TypeOfNew(const Event& event, const std::string& former) const {
    if (!event.type().empty()) return event.type();
    if (former.empty()) {
      return BadInput(event.serial(), " is new and nothing was at ", event.position(), " of ",
                      event.unit(), ", so the row needs its type");
    }
    PROTEAN_ASSIGN_OR_RETURN(const Version before, view_.Get({former}, event.at().Previous()));
    return before.object->heading.parent;
  }

  absl::StatusOr<bool> AddValues(const Event& event, const std::string& owner, Service& service) {
    if (owner.empty())
      return Refused("nothing is fitted at ", event.position(), " of ", event.unit(), " then");
    Service own;
    PROTEAN_RETURN_IF_ERROR(details_.Add(*event.log, event.row, {owner}, event.at(),
                                         event.position(), own.values, own.serials));
    if (own.values.empty() && !event.position().empty()) {
      return BadInput("this row does not say what was done at ", event.position(),
                      "\nhint: give the new type or serial, or the action remove");
    }
    PROTEAN_ASSIGN_OR_RETURN(const auto patches,
                             PlanEdits(view_, event.unit(), event.at(), own.values));
    for (const NamedPatch& named : patches) {
      PROTEAN_ASSIGN_OR_RETURN(const Version version, view_.Get({named.name}, event.at()));
      if (Replay(version.object, named.patch) == version.object) continue;
      service.values.insert(service.values.end(), own.values.begin(), own.values.end());
      return true;
    }
    return false;
  }

  // Whether the individual is of the type that the event names.
  bool IsA(const std::string& individual, const Event& event) const {
    const auto version = view_.Find(individual, event.at()).value_or(std::nullopt);
    if (!version) return false;
    const Heading& heading = version->object->heading;
    const std::string type = view_.Identify(event.type()).value_or(Reference()).name;
    return heading.parent == type ||
           std::count(heading.lineage.begin(), heading.lineage.end(), type) > 0;
  }

  absl::StatusOr<bool> HasSwap(const std::string& individual, const Event& event) const {
    PROTEAN_ASSIGN_OR_RETURN(const Version version, view_.Get({individual}, event.at()));
    for (const SharedElement& element : version.object->elements()) {
      const auto* swap = element->As<Swap>();
      if (swap && swap->old_part == event.old_part() && swap->basis.at == event.at() &&
          swap->new_part.name == ParseReference(event.type()).name) {
        return true;
      }
      const auto* assignment = element->As<Assignment>();
      const auto* fitted = assignment ? std::get_if<Fitted>(&assignment->value) : nullptr;
      if (fitted == nullptr || version.object->heading.role != Role::kIndividual) continue;
      PROTEAN_ASSIGN_OR_RETURN(const bool inside, HasSwap(fitted->of.name, event));
      if (inside) return true;
    }
    return false;
  }

  // The invariants would refuse this too, but could not name the row.
  absl::Status CheckOnePlace(const Event& event) const {
    PROTEAN_ASSIGN_OR_RETURN(const auto places,
                             FittingsOf(view_, event.serial(), Interval::At(event.at())));
    if (places.size() < 2) return absl::OkStatus();
    return Refused(event.serial(), " would be in two places on ", ToText(event.at()), ": ",
                   ToText(Path{places[0].position}), " of ", places[0].whole, " and ",
                   ToText(Path{places[1].position}), " of ", places[1].whole,
                   "\nhint: add a row for its removal, on that day or before");
  }

  ChangeSet& change_;
  const View& view_;
  RowDetails details_;
  Spares spares_;
  std::vector<Event> moves_;  // Those that fit an existing individual.
  size_t present_ = 0;
};

}  // namespace

absl::Status ImportServices(ChangeSet& change, absl::Span<const ServiceLog> logs) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Event> events, OrderServices(change.view(), logs));
  return ServiceImport(change).Run(events);
}

}  // namespace protean
