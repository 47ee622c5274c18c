#ifndef PROTEAN_VERSIONING_QUERIES_USAGE_ROUTES_H_
#define PROTEAN_VERSIONING_QUERIES_USAGE_ROUTES_H_

// The ways in which a whole holds a sought part: one route for each part in each direct assembly.
//
// A lift with 10 brackets of 4 bolts and 4 gates of 6 has two routes, Bracket > Bolt with 40 and
// Gate > Bolt with 24. If each gate also had a bracket, the first would have 56, and still be named
// by its shortest way.

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "model/value.h"

namespace protean {

struct Route {
  // The parts on the shortest way, ending with the sought one or its subtype.
  std::vector<std::string> through;
  VersionNumber version = 0;  // Of the last of them.
  // Over all ways to that assembly; absent if it depends on a choice.
  std::optional<Number> quantity = 0;
  std::string unit;
  // False if a condition, a formula or the choice of a component decides.
  bool certain = true;
  std::string lot;
  bool alternate = false;  // The part, or an assembly on the way, may only stand in for another.

  bool found() const { return !through.empty(); }
  // The assembly whose line holds the part; empty for the whole itself.
  absl::string_view assembly() const {
    return through.size() < 2 ? absl::string_view() : through[through.size() - 2];
  }
  friend bool operator==(const Route&, const Route&) = default;
};

// One line or position of a whole, on the way to the sought part.
struct Passage {
  absl::string_view part;
  const Number* quantity;  // Null if a choice decides.
  bool certain = true;
  bool alternate = false;
};

// The route of a passage that holds the sought part itself.
Route DirectRoute(const Passage& passage, VersionNumber version, absl::string_view unit,
                  absl::string_view lot);
// The route of a passage that holds an assembly with the route `inner`.
absl::StatusOr<Route> RouteBelow(const Passage& passage, const Route& inner);
// Orders routes as strcmp does texts; 0 for those that add up.
int CompareForAdding(const Route& a, const Route& b);

// Collects the routes of one whole.
class RouteSum {
 public:
  // The passage holds the sought part itself.
  void AddDirect(const Passage& passage, VersionNumber version, absl::string_view unit,
                 absl::string_view lot);
  // The passage holds an assembly with these routes.
  absl::Status AddBelow(const Passage& passage, const std::vector<Route>& below);
  void Add(Route route) { routes_.push_back(std::move(route)); }

  // Adds up those with the same assembly, part, unit and lot, and orders them so.
  absl::StatusOr<std::vector<Route>> Total() &&;

 private:
  std::vector<Route> routes_;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_USAGE_ROUTES_H_
