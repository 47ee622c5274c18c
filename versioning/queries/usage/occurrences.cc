#include "versioning/queries/usage/occurrences.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace protean {
namespace {

auto PlaceOf(const Occurrence& o) {
  return std::tuple<absl::string_view, absl::string_view, bool, absl::string_view,
                    absl::string_view, absl::string_view, bool>(o.path, o.serial, o.route.found(),
                                                                o.route.assembly(), o.part.name,
                                                                o.route.lot, o.route.alternate);
}

void OrderByPlace(std::vector<Occurrence>& occurrences) {
  std::sort(occurrences.begin(), occurrences.end(), [](const Occurrence& a, const Occurrence& b) {
    return std::tuple(PlaceOf(a), a.interval, a.part.version, absl::string_view(a.route.unit)) <
           std::tuple(PlaceOf(b), b.interval, b.part.version, absl::string_view(b.route.unit));
  });
}

void OrderByStart(std::vector<Occurrence>& occurrences) {
  std::stable_sort(occurrences.begin(), occurrences.end(),
                   [](const auto& a, const auto& b) { return a.interval.from < b.interval.from; });
}

void KeepHeldAt(Instant at, std::vector<Occurrence>& occurrences) {
  OrderByPlace(occurrences);
  std::vector<Occurrence> held;
  for (size_t first = 0, end = 0; first < occurrences.size(); first = end) {
    Interval span = occurrences[first].interval;
    while (end < occurrences.size() && AreInOnePlace(occurrences[first], occurrences[end]) &&
           occurrences[end].interval.from <= span.until) {
      span.until = std::max(span.until, occurrences[end++].interval.until);
    }
    for (size_t i = first; i < end; ++i) {
      if (occurrences[i].interval.Contains(at))
        held.emplace_back(std::move(occurrences[i])).interval = span;
    }
  }
  OrderByStart(held);
  occurrences = std::move(held);
}

}  // namespace

bool AreInOnePlace(const Occurrence& a, const Occurrence& b) { return PlaceOf(a) == PlaceOf(b); }

void JoinUnchanged(std::vector<Occurrence>& occurrences) {
  if (occurrences.size() < 2) return;
  OrderByPlace(occurrences);
  std::vector<Occurrence> joined;
  for (Occurrence& next : occurrences) {
    // One place can have several at a time, which differ in version or unit.
    auto earlier = joined.rbegin();
    const auto ends_with = [&](const Occurrence& o) {
      return AreInOnePlace(o, next) && o.interval.until >= next.interval.from;
    };
    while (earlier != joined.rend() && ends_with(*earlier) &&
           (earlier->part != next.part || earlier->route != next.route)) {
      ++earlier;
    }
    if (earlier != joined.rend() && ends_with(*earlier)) {
      earlier->interval.until = next.interval.until;
    } else {
      joined.push_back(std::move(next));
    }
  }
  OrderByStart(joined);
  occurrences = std::move(joined);
}

void Summarize(std::optional<Instant> at, std::vector<Occurrence>& occurrences) {
  std::erase_if(occurrences, [](const Occurrence& o) { return o.interval.empty(); });
  if (at) {
    KeepHeldAt(*at, occurrences);
  } else {
    JoinUnchanged(occurrences);
  }
}

}  // namespace protean
