#ifndef PROTEAN_SERVER_API_ROUTES_H_
#define PROTEAN_SERVER_API_ROUTES_H_

// Which address means which operation.

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "server/api/operation_types.h"
#include "server/http/message.h"

namespace protean::server {

inline constexpr absl::string_view kApiRoot = "/api/v1";

// Stands in a path for an argument that is given by name instead, as one called `..` must be.
inline constexpr absl::string_view kGivenByName = "-";

// The two halves of Operation::route.
std::string MethodOf(const Operation& operation);
std::string PathOf(const Operation& operation);
bool IsInPath(const Parameter& parameter, const Operation& operation);
// Whether it takes --limit and --offset.
bool IsPaged(const Operation& operation);
// Null if it takes no files.
const Parameter* FilesParameterOf(const Operation& operation);

struct RouteMatch {
  const Operation* operation;
  Fields arguments;
};

// All operations at `path`, which is below kApiRoot and still encoded, whatever their method.
absl::StatusOr<std::vector<RouteMatch>> MatchRoutes(absl::string_view path);

}  // namespace protean::server

#endif  // PROTEAN_SERVER_API_ROUTES_H_
