#include "repo/writing/change_encoder.h"

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/match.h"
#include "model/errors/status.h"
#include "model/runtime/parallel.h"

namespace protean::repo {
namespace {

// A read decodes a piece's outline, so pieces are kept short.
constexpr size_t kInstantsPerPiece = 32;
// Lighter objects are stored in full. Within a piece that costs little, since elements are pooled.
constexpr size_t kLeastForDelta = 8;
constexpr size_t kLeastForDeltaWithinPiece = 64;

Instant InstantOf(const Statement& statement) { return statement.at; }
Instant InstantOf(StatementId id) { return id.at; }
Instant InstantOf(const Boundary& boundary) { return boundary.from; }
Instant InstantOf(Instant instant) { return instant; }

template <typename Items>
bool InEffectiveOrder(const Items& items) {
  return std::is_sorted(items.begin(), items.end(),
                        [](const auto& a, const auto& b) { return InstantOf(a) < InstantOf(b); });
}

// A faulty change would stay in the log for ever.
absl::Status CheckChange(const ObjectChange& change, VersionNumber last_number) {
  const auto fault = [&](absl::string_view what) {
    return absl::InternalError(
        absl::StrCat("cannot store the change to ", change.name, ": ", what));
  };
  if (change.name.empty() || absl::StrContains(change.name, '\0')) return fault("bad name");
  if (!InEffectiveOrder(change.stated) || !InEffectiveOrder(change.withdrawn) ||
      !InEffectiveOrder(change.added) || !InEffectiveOrder(change.removed)) {
    return fault("it is not in effective order");
  }
  std::vector<VersionNumber> numbers;
  const Boundary* previous = nullptr;
  for (const Boundary& boundary : change.added) {
    if (previous && previous->from == boundary.from) return fault("two boundaries at one instant");
    if ((boundary.number == 0) != (boundary.object == nullptr)) return fault("a bad boundary");
    if (boundary.number != 0) numbers.push_back(boundary.number);
    previous = &boundary;
  }
  std::sort(numbers.begin(), numbers.end());
  for (const VersionNumber number : numbers) {
    if (number <= std::exchange(last_number, number)) return fault("a version number is reused");
  }
  return absl::OkStatus();
}

// Takes the first few instants off `rest`.
ChangeSlice TakeSlice(ChangeSlice& rest) {
  ChangeSlice slice{rest.stated.first(0), rest.withdrawn.first(0), rest.added.first(0),
                    rest.removed.first(0)};
  const auto for_each_list = [&](const auto& visit) {
    visit(rest.stated, slice.stated);
    visit(rest.withdrawn, slice.withdrawn);
    visit(rest.added, slice.added);
    visit(rest.removed, slice.removed);
  };
  for (size_t count = 0; count < kInstantsPerPiece; ++count) {
    std::optional<Instant> next;
    for_each_list([&](const auto& from, const auto&) {
      if (!from.empty() && (!next || InstantOf(from[0]) < *next)) next = InstantOf(from[0]);
    });
    if (!next) break;
    for_each_list([&](auto& from, auto& to) {
      for (; !from.empty() && InstantOf(from[0]) == *next; from.remove_prefix(1)) {
        to = {to.data(), to.size() + 1};
      }
    });
  }
  return slice;
}

// Decides how each object of one change is stored, and adds it to the piece.
class ObjectPlanner {
 public:
  ObjectPlanner(const StoredSnapshot& before, const ObjectChange& change, PieceWriter& writer,
                bool has_past)
      : before_(before), change_(change), writer_(writer), has_past_(has_past) {}

  absl::Status Plan(const ChangeSlice& slice) {
    for (const Boundary& boundary : slice.added) {
      if (!boundary.object) continue;
      for (const SharedElement& element : boundary.object->elements()) Prefetch(element);
    }
    size_t least = slice.added.size() > 1 ? kLeastForDeltaWithinPiece : kLeastForDelta;
    for (const Boundary& boundary : slice.added) {
      if (!boundary.object) continue;
      PROTEAN_RETURN_IF_ERROR(Plan(*boundary.object, boundary.from, least));
      planned_.push_back({&boundary, *writer_.Find(*boundary.object)});
      least = kLeastForDeltaWithinPiece;
    }
    for (const Statement& statement : slice.stated) {
      const Object* object = ObjectOf(statement);
      if (object) PROTEAN_RETURN_IF_ERROR(Plan(*object, statement.at, least));
    }
    return absl::OkStatus();
  }

 private:
  struct Planned {
    const Boundary* boundary;
    Derivation derivation;
  };

  absl::Status Plan(const Object& object, Instant at, size_t least) {
    if (writer_.Find(object)) return absl::OkStatus();
    Delta delta;
    if (WeightOf(object.elements()) >= least) {
      PROTEAN_ASSIGN_OR_RETURN(const VersionNumber similar, VersionNear(at));
      if (similar != 0) {
        PROTEAN_ASSIGN_OR_RETURN(
            delta, PlanDelta(object, similar, [&](VersionNumber number) { return Find(number); }));
      }
    }
    writer_.Add(object, std::move(delta));
    return absl::OkStatus();
  }

  // The version that an object at `at` most likely resembles, or 0.
  absl::StatusOr<VersionNumber> VersionNear(Instant at) const {
    for (auto planned = planned_.rbegin(); planned != planned_.rend(); ++planned) {
      if (planned->boundary->from <= at) return planned->boundary->number;
    }
    if (!has_past_) return 0;
    const Timeline timeline = before_.TimelineOf(change_.name, before_.head());
    PROTEAN_ASSIGN_OR_RETURN(const std::optional<Moment> start, timeline.BoundaryAt(at));
    if (!start || !start->StartsVersion()) return 0;
    PROTEAN_ASSIGN_OR_RETURN(const Version version,
                             before_.ContentOf(change_.name).VersionStartedBy(*start));
    return version.number;
  }

  absl::StatusOr<StoredObject> Find(VersionNumber number) {
    while (by_number_.size() < planned_.size()) {
      const Planned& planned = planned_[by_number_.size()];
      by_number_[planned.boundary->number] = {planned.boundary->object, planned.derivation};
    }
    const auto found = by_number_.find(number);
    if (found != by_number_.end()) return found->second;
    return before_.ContentOf(change_.name).ObjectNumbered(number);
  }

  const StoredSnapshot& before_;
  const ObjectChange& change_;
  PieceWriter& writer_;
  bool has_past_;
  std::vector<Planned> planned_;                                // In effective order.
  absl::flat_hash_map<VersionNumber, StoredObject> by_number_;  // The same, filled on demand.
};

void Include(Instant at, bool retires, Extent& extent) {
  if (extent.empty || at < extent.first) extent.first = at;
  if (extent.empty || at >= extent.last) {
    extent.last = at;
    extent.retired = retires;
  }
  extent.empty = false;
}

}  // namespace

absl::StatusOr<Extent> ExtentAfter(const Timeline& timeline, Extent extent,
                                   const ObjectChange& change) {
  const auto removed = [&](Instant at) {
    return std::binary_search(change.removed.begin(), change.removed.end(), at);
  };
  if (!extent.empty && (removed(extent.first) || removed(extent.last))) {
    extent = {.last_number = extent.last_number};
    PROTEAN_RETURN_IF_ERROR(timeline.ForEachBoundary({}, [&](const Moment& boundary) {
      if (!removed(boundary.at)) Include(boundary.at, !boundary.StartsVersion(), extent);
      return true;
    }));
  }
  for (const Boundary& boundary : change.added) {
    Include(boundary.from, boundary.number == 0, extent);
    extent.last_number = std::max(extent.last_number, boundary.number);
  }
  return extent;
}

absl::Status EncodeChange(const StoredSnapshot& before, const ObjectChange& change,
                          PieceWriter& writer, std::string& out,
                          absl::FunctionRef<absl::Status()> after_piece) {
  const Timeline timeline = before.TimelineOf(change.name, before.head());
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<Extent> past, timeline.ReadExtent());
  PROTEAN_RETURN_IF_ERROR(CheckChange(change, past ? past->last_number : 0));
  PROTEAN_ASSIGN_OR_RETURN(const Extent extent,
                           ExtentAfter(timeline, past.value_or(Extent()), change));

  ObjectPlanner planner(before, change, writer, past.has_value());
  ChangeSlice rest{change.stated, change.withdrawn, change.added, change.removed};
  uint32_t ordinal = 0;
  do {
    const ChangeSlice slice = TakeSlice(rest);
    PROTEAN_RETURN_IF_ERROR(planner.Plan(slice));
    PROTEAN_RETURN_IF_ERROR(writer.Finish(change.name, ordinal++, extent, slice, out));
    PROTEAN_RETURN_IF_ERROR(after_piece());
  } while (!rest.stated.empty() || !rest.withdrawn.empty() || !rest.added.empty() ||
           !rest.removed.empty());
  return absl::OkStatus();
}

}  // namespace protean::repo
