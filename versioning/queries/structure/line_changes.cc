#include "versioning/queries/structure/line_changes.h"

#include <algorithm>
#include <tuple>

namespace protean {
namespace {

// Within one service parts are swapped first, so that its lots are those of the new parts.
auto OrderOf(const Swap& swap) {
  return std::tuple(swap.basis.at, swap.only_names_lot(), swap.renews(), swap.basis.known);
}

// Format 1 took a swap that was dated before another of the same part. The later one then names a
// part that is gone, and means the one that came in its place.
bool WasOvertaken(const Swap& swap, const std::vector<const Swap*>& applied) {
  return swap.lot.empty() && std::any_of(applied.begin(), applied.end(), [&](const Swap* earlier) {
           return earlier->old_part == swap.old_part && swap.basis.known < earlier->basis.known;
         });
}

}  // namespace

PlaceCursor PlaceCursor::Past(absl::Span<const std::string> place, absl::string_view part,
                              absl::string_view label) const {
  if (HasReached(place)) return *this;
  const std::string& step = place[matched];
  const bool is_labelled = step == label || step == label.substr(0, label.find('['));
  if (step == part || (adjacent && is_labelled)) return {matched + 1, true};
  return {matched, false};
}

LineChanges LineChanges::Of(const Object& individual) {
  LineChanges changes;
  for (const SharedElement& element : individual.elements()) {
    if (const auto* swap = element->As<Swap>()) changes.pending_.push_back({swap, {}});
  }
  std::stable_sort(
      changes.pending_.begin(), changes.pending_.end(),
      [](const Pending& a, const Pending& b) { return OrderOf(*a.swap) < OrderOf(*b.swap); });
  return changes;
}

ChangedLine LineChanges::OnLine(absl::string_view part, absl::string_view item) const {
  ChangedLine line;
  std::vector<const Swap*> applied;
  for (Pending pending : pending_) {
    const Swap& swap = *pending.swap;
    pending.cursor = pending.cursor.Past(swap.place, part, item);
    const bool names_it = swap.old_part == part || WasOvertaken(swap, applied);
    if (!names_it || !pending.cursor.HasReached(swap.place)) {
      line.below.pending_.push_back(pending);
      continue;
    }
    line.lot = swap.lot;
    if (swap.only_names_lot()) continue;
    applied.push_back(&swap);
    line.swap = &swap;
    part = swap.new_part.name;
    // What was done inside the old part left with it.
    std::erase_if(line.below.pending_, [&](const Pending& earlier) {
      return !earlier.swap->renews() || earlier.swap->basis.at != swap.basis.at;
    });
  }
  return line;
}

LineChanges LineChanges::InPosition(absl::string_view type, absl::string_view position) const {
  LineChanges inside = *this;
  for (Pending& pending : inside.pending_) {
    pending.cursor = pending.cursor.Past(pending.swap->place, type, position);
  }
  return inside;
}

}  // namespace protean
