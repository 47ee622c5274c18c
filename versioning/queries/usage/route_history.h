#ifndef PROTEAN_VERSIONING_QUERIES_USAGE_ROUTE_HISTORY_H_
#define PROTEAN_VERSIONING_QUERIES_USAGE_ROUTE_HISTORY_H_

// A type's routes to a sought part over all time.
//
// A product changes whenever anything below it does, so asking Usage about each of those dates
// would copy all its routes as many times. Here each route has its own intervals instead.

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "absl/container/node_hash_map.h"
#include "absl/status/statusor.h"
#include "versioning/queries/usage/routes.h"
#include "versioning/queries/usage/usage.h"

namespace protean {

struct DatedRoute {
  Interval interval;
  Route route;
};

class RouteHistory {
 public:
  RouteHistory(Usage& usage, CommitId known) : usage_(usage), known_(known) {}

  // The result lives as long as this does.
  absl::StatusOr<const std::vector<DatedRoute>*> RoutesOf(const std::string& type);

 private:
  struct SoughtVersion {
    Interval interval;
    VersionNumber version;
  };
  struct Past {
    std::vector<SoughtVersion> as_sought;  // When the type itself is what is sought.
    std::vector<DatedRoute> routes;
  };

  // Null while it is being read: A may hold B in one year, and B hold A in another.
  absl::StatusOr<const Past*> PastOf(const std::string& type);
  absl::StatusOr<Past> ReadPast(const std::string& type);
  absl::StatusOr<Past> ReadDateByDate(const Reference& type, Interval within);
  absl::Status AddRoutesThrough(const HeldPart& held, Interval within,
                                std::vector<DatedRoute>& routes);

  Usage& usage_;
  CommitId known_;
  absl::node_hash_map<std::string, std::optional<Past>> pasts_;
  size_t depth_ = 0;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_USAGE_ROUTE_HISTORY_H_
