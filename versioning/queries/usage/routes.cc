#include "versioning/queries/usage/routes.h"

#include <algorithm>
#include <tuple>

#include "model/errors/status.h"

namespace protean {
namespace {

auto RestOfKey(const Route& route) {
  return std::tie(route.version, route.unit, route.lot, route.alternate);
}

}  // namespace

Route DirectRoute(const Passage& passage, VersionNumber version, absl::string_view unit,
                  absl::string_view lot) {
  return {.through = {std::string(passage.part)},
          .version = version,
          .quantity = passage.quantity ? std::optional(*passage.quantity) : std::nullopt,
          .unit = std::string(unit),
          .certain = passage.certain,
          .lot = std::string(lot),
          .alternate = passage.alternate};
}

absl::StatusOr<Route> RouteBelow(const Passage& passage, const Route& inner) {
  Route route{.version = inner.version,
              .quantity = std::nullopt,
              .unit = inner.unit,
              .certain = inner.certain && passage.certain,
              .lot = inner.lot,
              .alternate = inner.alternate || passage.alternate};
  route.through.reserve(1 + inner.through.size());
  route.through.emplace_back(passage.part);
  route.through.insert(route.through.end(), inner.through.begin(), inner.through.end());
  if (passage.quantity != nullptr && inner.quantity) {
    PROTEAN_ASSIGN_OR_RETURN(route.quantity, passage.quantity->Times(*inner.quantity));
  }
  return route;
}

int CompareForAdding(const Route& a, const Route& b) {
  // These two nearly always decide, and a tuple would compare each of them twice.
  if (const int order = a.assembly().compare(b.assembly()); order != 0) return order;
  if (const int order = a.through.back().compare(b.through.back()); order != 0) return order;
  if (RestOfKey(a) == RestOfKey(b)) return 0;
  return RestOfKey(a) < RestOfKey(b) ? -1 : 1;
}

void RouteSum::AddDirect(const Passage& passage, VersionNumber version, absl::string_view unit,
                         absl::string_view lot) {
  routes_.push_back(DirectRoute(passage, version, unit, lot));
}

absl::Status RouteSum::AddBelow(const Passage& passage, const std::vector<Route>& below) {
  for (const Route& inner : below) {
    PROTEAN_ASSIGN_OR_RETURN(routes_.emplace_back(), RouteBelow(passage, inner));
  }
  return absl::OkStatus();
}

absl::StatusOr<std::vector<Route>> RouteSum::Total() && {
  if (routes_.size() < 2) return std::move(routes_);
  std::sort(routes_.begin(), routes_.end(), [](const Route& a, const Route& b) {
    if (const int order = CompareForAdding(a, b); order != 0) return order < 0;
    return a.through.size() != b.through.size() ? a.through.size() < b.through.size()
                                                : a.through < b.through;
  });
  std::vector<Route> totals;
  for (Route& route : routes_) {
    if (totals.empty() || CompareForAdding(totals.back(), route) != 0) {
      totals.push_back(std::move(route));
      continue;
    }
    Route& total = totals.back();
    total.certain = total.certain && route.certain;
    if (total.quantity && route.quantity) {
      PROTEAN_ASSIGN_OR_RETURN(total.quantity, total.quantity->Plus(*route.quantity));
    } else {
      total.quantity.reset();
    }
  }
  return totals;
}

}  // namespace protean
