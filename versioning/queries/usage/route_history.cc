#include "versioning/queries/usage/route_history.h"

#include <algorithm>
#include <utility>

#include "absl/types/span.h"
#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "model/runtime/cancellation.h"

namespace protean {
namespace {

// `alike` add up, and are ordered by start. Appends their total for each time that has one.
absl::Status AppendTotals(absl::Span<DatedRoute* const> alike, std::vector<DatedRoute>& totals) {
  const size_t first_total = totals.size();
  std::vector<const DatedRoute*> current;
  size_t next = 0;
  Instant at;
  while (next < alike.size() || !current.empty()) {
    if (current.empty()) at = alike[next]->interval.from;
    while (next < alike.size() && alike[next]->interval.from <= at) {
      current.push_back(alike[next++]);
    }
    Instant until = next < alike.size() ? alike[next]->interval.from : kForever;
    RouteSum sum;
    for (const DatedRoute* dated : current) {
      until = std::min(until, dated->interval.until);
      sum.Add(dated->route);
    }
    PROTEAN_ASSIGN_OR_RETURN(std::vector<Route> total, std::move(sum).Total());
    if (totals.size() > first_total && totals.back().interval.until == at &&
        totals.back().route == total.front()) {
      totals.back().interval.until = until;
    } else {
      totals.push_back({{at, until}, std::move(total.front())});
    }
    at = until;
    std::erase_if(current, [&](const DatedRoute* dated) { return dated->interval.until <= at; });
  }
  return absl::OkStatus();
}

absl::StatusOr<std::vector<DatedRoute>> TotalsOverTime(std::vector<DatedRoute> routes) {
  std::vector<DatedRoute*> ordered;
  ordered.reserve(routes.size());
  for (DatedRoute& dated : routes) ordered.push_back(&dated);
  std::ranges::sort(ordered, [](const DatedRoute* a, const DatedRoute* b) {
    const int order = CompareForAdding(a->route, b->route);
    return order != 0 ? order < 0 : a->interval.from < b->interval.from;
  });
  std::vector<DatedRoute> totals;
  for (size_t first = 0, end = 0; first < ordered.size(); first = end) {
    while (end < ordered.size() &&
           CompareForAdding(ordered[first]->route, ordered[end]->route) == 0) {
      ++end;
    }
    if (end == first + 1) {
      totals.push_back(std::move(*ordered[first]));
    } else {
      PROTEAN_RETURN_IF_ERROR(
          AppendTotals(absl::MakeConstSpan(ordered).subspan(first, end - first), totals));
    }
  }
  return totals;
}

}  // namespace

absl::StatusOr<const std::vector<DatedRoute>*> RouteHistory::RoutesOf(const std::string& type) {
  PROTEAN_ASSIGN_OR_RETURN(const Past* past, PastOf(type));
  return &past->routes;
}

absl::StatusOr<const RouteHistory::Past*> RouteHistory::PastOf(const std::string& type) {
  const auto [entry, is_new] = pasts_.try_emplace(type);
  std::optional<Past>& past = entry->second;
  if (!is_new) return past ? &*past : nullptr;
  ++depth_;
  absl::StatusOr<Past> read = ReadPast(type);
  --depth_;
  PROTEAN_RETURN_IF_ERROR(read.status());
  return &past.emplace(*std::move(read));
}

absl::StatusOr<RouteHistory::Past> RouteHistory::ReadPast(const std::string& type) {
  Past past;
  std::vector<DatedRoute> routes;
  for (Instant at = kBeginning; at < kForever;) {
    PROTEAN_RETURN_IF_ERROR(CheckCancelled());
    PROTEAN_ASSIGN_OR_RETURN(const Holding own, usage_.OwnPartsOf({type}, {at, known_}));
    const Interval interval{at, own.valid.until};
    if (own.is_sought) past.as_sought.push_back({interval, own.version});
    for (const HeldPart& held : own.parts) {
      PROTEAN_RETURN_IF_ERROR(AddRoutesThrough(held, interval, routes));
    }
    at = interval.until;
  }
  PROTEAN_ASSIGN_OR_RETURN(past.routes, TotalsOverTime(std::move(routes)));
  return past;
}

absl::StatusOr<RouteHistory::Past> RouteHistory::ReadDateByDate(const Reference& type,
                                                                Interval within) {
  Past past;
  for (Instant at = within.from; at < within.until;) {
    PROTEAN_RETURN_IF_ERROR(CheckCancelled());
    PROTEAN_ASSIGN_OR_RETURN(const Holding* holding, usage_.HoldingOf(type, {at, known_}));
    const Interval interval{at, holding->valid.until};
    if (holding->is_sought) past.as_sought.push_back({interval, holding->version});
    for (const Route& route : holding->routes) past.routes.push_back({interval, route});
    at = interval.until;
  }
  return past;
}

absl::Status RouteHistory::AddRoutesThrough(const HeldPart& held, Interval within,
                                            std::vector<DatedRoute>& routes) {
  const Past* past = nullptr;
  // Links of different times can form a chain deeper than any structure, so Usage judges depth.
  if (!held.part.is_static() && depth_ < kMaxNesting) {
    PROTEAN_ASSIGN_OR_RETURN(past, PastOf(held.part.name));
  }
  Past date_by_date;
  if (past == nullptr) {
    PROTEAN_ASSIGN_OR_RETURN(date_by_date, ReadDateByDate(held.part, within));
    past = &date_by_date;
  }
  const Passage passage = held.passage();
  for (const auto& [interval, version] : past->as_sought) {
    const Interval shared = interval.Intersect(within);
    if (!shared.empty()) routes.push_back({shared, DirectRoute(passage, version, held.unit, "")});
  }
  for (const DatedRoute& inner : past->routes) {
    const Interval shared = inner.interval.Intersect(within);
    if (shared.empty()) continue;
    PROTEAN_ASSIGN_OR_RETURN(Route route, RouteBelow(passage, inner.route));
    routes.push_back({shared, std::move(route)});
  }
  return absl::OkStatus();
}

}  // namespace protean
