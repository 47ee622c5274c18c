#ifndef PROTEAN_SERVER_API_ARGUMENTS_H_
#define PROTEAN_SERVER_API_ARGUMENTS_H_

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "server/api/operation_types.h"
#include "server/api/routes.h"
#include "server/http/message.h"

namespace protean::server {

// How many items of a list a JSON answer has, unless `limit` says otherwise.
inline constexpr size_t kDefaultPageSize = 1000;
// Of all that a request holds but its files.
inline constexpr size_t kMaxArgumentBytes = 4 << 20;

// The arguments, files and format that the path, the query and the body give, in that order. It
// does not check them against the operation. A JSON body is held in memory, unlike a form's files,
// and so has a limit of its own.
absl::StatusOr<Request> ReadRequest(const RouteMatch& route, const Fields& query,
                                    const HttpRequest& http, size_t json_limit);

// The values that `format` can have.
std::vector<std::string> FormatsOf(const Operation& operation);

}  // namespace protean::server

#endif  // PROTEAN_SERVER_API_ARGUMENTS_H_
