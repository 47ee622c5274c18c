#include "versioning/queries/usage/routes.h"

#include <algorithm>
#include <tuple>

#include "model/errors/status.h"

namespace protean {
namespace {

auto KeyOf(const Route& route) {
  return std::tuple<absl::string_view, absl::string_view, VersionNumber, absl::string_view,
                    absl::string_view, bool>(route.assembly(), route.through.back(), route.version,
                                             route.unit, route.lot, route.alternate);
}

}  // namespace

void RouteSum::AddDirect(const Passage& passage, VersionNumber version, absl::string_view unit,
                         absl::string_view lot) {
  routes_.push_back({.through = {std::string(passage.part)},
                     .version = version,
                     .quantity = passage.quantity ? std::optional(*passage.quantity) : std::nullopt,
                     .unit = std::string(unit),
                     .certain = passage.certain,
                     .lot = std::string(lot),
                     .alternate = passage.alternate});
}

absl::Status RouteSum::AddBelow(const Passage& passage, const std::vector<Route>& below) {
  for (const Route& inner : below) {
    Route& route = routes_.emplace_back(inner);
    route.through.emplace(route.through.begin(), passage.part);
    route.certain = route.certain && passage.certain;
    route.alternate = route.alternate || passage.alternate;
    if (passage.quantity != nullptr && route.quantity) {
      PROTEAN_ASSIGN_OR_RETURN(route.quantity, passage.quantity->Times(*route.quantity));
    } else {
      route.quantity.reset();
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<std::vector<Route>> RouteSum::Total() && {
  if (routes_.size() < 2) return std::move(routes_);
  std::sort(routes_.begin(), routes_.end(), [](const Route& a, const Route& b) {
    if (KeyOf(a) != KeyOf(b)) return KeyOf(a) < KeyOf(b);
    return a.through.size() != b.through.size() ? a.through.size() < b.through.size()
                                                : a.through < b.through;
  });
  std::vector<Route> totals;
  for (Route& route : routes_) {
    if (totals.empty() || KeyOf(totals.back()) != KeyOf(route)) {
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
