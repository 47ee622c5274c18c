// ImportServices: records the rows of service logs, a visit at a time.
//
// A row that the repository has already is passed over. If something else is recorded for the unit
// at that instant, and the rows speak of all of it, they are its correction and take its place.

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "model/errors/remedy.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "versioning/resolving/links.h"
#include "versioning/writes/edit.h"
#include "versioning/writes/imports/product_data.h"
#include "versioning/writes/imports/recorded_visit.h"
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

// The different texts that the rows of a visit have in one column.
std::string Gather(absl::Span<const Event> events, TextColumn ServiceLog::*column,
                   absl::string_view separator) {
  std::vector<absl::string_view> texts;
  for (const Event& event : events) {
    const std::string& text = (event.log->*column)[event.row];
    if (!text.empty() && std::count(texts.begin(), texts.end(), text) == 0) texts.push_back(text);
  }
  return absl::StrJoin(texts, separator);
}

// A service with no work yet: who did it, of what kind it was and why.
Service Wording(const std::string& unit, absl::Span<const Event> events) {
  const std::string order = Gather(events, &ServiceLog::work_order, ", ");
  const std::string remarks = Gather(events, &ServiceLog::remarks, "; ");
  return {.unit = unit,
          .at = events[0].at(),
          .event = Gather(events, &ServiceLog::event, ", "),
          .author = Gather(events, &ServiceLog::technician, ", "),
          .message = absl::StrCat(order, order.empty() || remarks.empty() ? "" : ": ", remarks)};
}

const std::string& PartOfLot(const Event& event) {
  return event.type().empty() ? event.old_part() : event.type();
}

// What is in a row's position just before it, and from then on.
struct Occupants {
  std::string former;
  std::string present;
};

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
    if (!corrected_.empty()) change_.Note("these services are corrected: " + NameSome(corrected_));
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
    const std::string unit(view_.CurrentName(events[0].unit()));
    PROTEAN_RETURN_IF_ERROR(Blame(events[0], CheckInstant(unit, events[0].at())));
    PROTEAN_ASSIGN_OR_RETURN(const RecordedVisit recorded,
                             RecordedVisit::Of(view_, unit, events[0].at()));
    std::vector<Event> news;
    for (const Event& event : events) {
      const absl::StatusOr<bool> is_recorded = IsRecorded(event, events, recorded);
      PROTEAN_RETURN_IF_ERROR(Blame(event, is_recorded.status()));
      if (!*is_recorded) news.push_back(event);
    }
    Service service = Wording(unit, events);
    if (news.empty() && (recorded.empty() ? service.event.empty() : recorded.IsWordedAs(service))) {
      present_ += events.size();
      return absl::OkStatus();
    }
    if (recorded.empty()) {
      present_ += news.empty() ? 0 : events.size() - news.size();
      return Record(service, events, news);
    }
    Service correction = service;
    correction.correct = true;
    const size_t moves = moves_.size();
    PROTEAN_RETURN_IF_ERROR(AddAll(events, correction));
    const std::string beyond = recorded.WorkBeyond(view_, correction);
    if (beyond.empty()) {
      corrected_.push_back(absl::StrCat(unit, " on ", ToText(events[0].at())));
      return Record(correction, events, {});
    }
    moves_.resize(moves);
    if (news.size() == events.size() && !recorded.SharesWorkWith(view_, correction))
      return Record(service, events, news);
    return Blame(
        events[0],
        Refused(
            "the service of ", unit, " on ", ToText(events[0].at()),
            " is recorded otherwise, and with ", beyond,
            ", of which this table says nothing\nhint: to correct it, give all its rows, or use ",
            Remedy::Command("service", {unit}).With("correct").With("at", ToText(events[0].at()))));
  }

  // Adds the work of `unadded` to the service, records it, and blames `rows` for a failure.
  absl::Status Record(Service& service, absl::Span<const Event> rows,
                      absl::Span<const Event> unadded) {
    PROTEAN_RETURN_IF_ERROR(AddAll(unadded, service));
    const absl::Status status = RecordService(change_, service, &spares_);
    if (status.ok() || rows.size() == 1) return Blame(rows[0], status);
    std::string others = "with row";
    for (size_t i = 1; i < rows.size(); ++i)
      absl::StrAppend(&others, i == 1 ? " " : ", ", rows[i].log->numbers[rows[i].row]);
    return Blame(rows[0], Within(others + " of the same service: ", status));
  }

  absl::Status CheckInstant(const std::string& unit, Instant at) const {
    PROTEAN_RETURN_IF_ERROR(view_.Get({unit}, at).status());
    PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view_.Lifetime(unit));
    if (at != lifetime.from) return absl::OkStatus();
    return Refused(unit, " was built on ", ToText(at),
                   ", and a service at that very instant would rewrite it",
                   "\nhint: give the service a time of day");
  }

  absl::StatusOr<Occupants> OccupantsOf(const Event& event) const {
    Path path;
    if (!event.position().empty()) {
      PROTEAN_ASSIGN_OR_RETURN(path, ParsePath(event.position()));
    }
    const std::string unit(view_.CurrentName(event.unit()));
    Occupants occupants;
    PROTEAN_ASSIGN_OR_RETURN(occupants.former, FittedIn(view_, unit, path, event.at().Previous()));
    PROTEAN_ASSIGN_OR_RETURN(occupants.present, FittedIn(view_, unit, path, event.at()));
    return occupants;
  }

  // `visit` are all the rows of its service.
  absl::StatusOr<bool> IsRecorded(const Event& event, absl::Span<const Event> visit,
                                  const RecordedVisit& recorded) {
    if (event.action() == Action::kLot || event.action() == Action::kSwap) {
      if (!event.lot().empty() &&
          !recorded.HasLot(view_.CurrentName(PartOfLot(event)), event.lot()))
        return false;
      if (event.action() == Action::kLot) return true;
      return HasSwap(std::string(view_.CurrentName(event.unit())), event);
    }
    PROTEAN_ASSIGN_OR_RETURN(const Occupants at, OccupantsOf(event));
    if (event.action() == Action::kRemove) {
      const auto refills = [&](const Event& other) {
        return other.action() == Action::kFit && other.position() == event.position();
      };
      return !at.former.empty() && at.former != at.present &&
             (at.present.empty() || std::any_of(visit.begin(), visit.end(), refills));
    }
    if (event.action() == Action::kFit) {
      const bool is_fitted =
          at.present != at.former && !at.present.empty() &&
          (event.type().empty() || IsA(at.present, event)) &&
          (event.serial().empty() || at.present == view_.CurrentName(event.serial()));
      if (!is_fitted) return false;
    }
    return !at.present.empty() && HasValues(event, at.present);
  }

  // Whether the row's values change nothing in `owner`, which is at its position. Any fault in them
  // shows when they are added.
  bool HasValues(const Event& event, const std::string& owner) {
    Service own;
    if (!details_
             .Add(*event.log, event.row, {owner}, event.at(), event.position(), own.values,
                  own.serials)
             .ok())
      return false;
    if (own.values.empty()) return event.action() != Action::kSet || event.position().empty();
    const auto patches =
        PlanEdits(view_, std::string(view_.CurrentName(event.unit())), event.at(), own.values);
    return patches.ok() &&
           std::all_of(patches->begin(), patches->end(), [&](const NamedPatch& named) {
             const absl::StatusOr<Version> version = view_.Get({named.name}, event.at());
             return version.ok() && Replay(version->object, named.patch) == version->object;
           });
  }

  absl::Status AddAll(absl::Span<const Event> events, Service& service) {
    for (const Event& event : events) PROTEAN_RETURN_IF_ERROR(Blame(event, Add(event, service)));
    return absl::OkStatus();
  }

  absl::Status Add(const Event& event, Service& service) {
    if (event.action() == Action::kLot || event.action() == Action::kSwap)
      return AddLines(event, service);
    PROTEAN_ASSIGN_OR_RETURN(const Occupants at, OccupantsOf(event));
    if (event.action() == Action::kFit) return AddFitting(event, at, service);
    if (event.action() != Action::kRemove) return AddValues(event, at.present, service);
    if (!event.serial().empty() && !at.former.empty() &&
        view_.CurrentName(event.serial()) != at.former) {
      return Refused(at.former, " is at ", event.position(), " then, not ", event.serial());
    }
    service.removed.push_back(event.position());
    return absl::OkStatus();
  }

  static absl::Status AddLines(const Event& event, Service& service) {
    const bool is_first = service.swapped.empty() && service.lots.empty();
    if (!is_first && service.place != event.position()) {
      return BadInput(
          "the swaps and lots of one service must be at one position\nhint: give the rows "
          "different times of day");
    }
    service.place = event.position();
    if (event.action() == Action::kSwap)
      service.swapped.emplace_back(event.old_part(), event.type());
    if (!event.lot().empty()) service.lots.emplace_back(PartOfLot(event), event.lot());
    return absl::OkStatus();
  }

  absl::Status AddFitting(const Event& event, const Occupants& occupants, Service& service) {
    const Instant at = event.at();
    const std::string serial(view_.CurrentName(event.serial()));
    // A correction makes again what the service that it replaces has made.
    const bool exists = !serial.empty() && HasObject(view_, serial) &&
                        !(service.correct && view_.Lifetime(serial)->from == at);
    if (exists) {
      PROTEAN_RETURN_IF_ERROR(view_.Get({serial}, at).status());
      if (!event.type().empty() && !IsA(serial, event)) {
        return Refused(serial, " exists already, and is not a ", event.type());
      }
      service.installed.emplace_back(event.position(), serial);
      moves_.push_back(event);
      return details_.Add(*event.log, event.row, {serial}, at, event.position(), service.values,
                          service.serials);
    }
    PROTEAN_ASSIGN_OR_RETURN(const std::string type, TypeOfNew(event, occupants.former));
    service.replaced.emplace_back(event.position(), type);
    if (!serial.empty()) service.serials[event.position()] = serial;
    if (!RowDetails::Any(*event.log, event.row)) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(const Reference owner, view_.Identify(type));
    return details_.Add(*event.log, event.row, owner, at, event.position(), service.values,
                        service.serials);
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

  absl::Status AddValues(const Event& event, const std::string& owner, Service& service) {
    if (owner.empty())
      return Refused("nothing is fitted at ", event.position(), " of ", event.unit(), " then");
    const size_t before = service.values.size();
    PROTEAN_RETURN_IF_ERROR(details_.Add(*event.log, event.row, {owner}, event.at(),
                                         event.position(), service.values, service.serials));
    if (service.values.size() > before || event.action() == Action::kVisit ||
        event.position().empty())
      return absl::OkStatus();
    return BadInput("this row does not say what was done at ", event.position(),
                    "\nhint: give the new type or serial, or the action remove");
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
  std::vector<std::string> corrected_;
};

}  // namespace

absl::Status ImportServices(ChangeSet& change, absl::Span<const ServiceLog> logs) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Event> events, OrderServices(change.view(), logs));
  return ServiceImport(change).Run(events);
}

}  // namespace protean
