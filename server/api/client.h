#ifndef PROTEAN_SERVER_API_CLIENT_H_
#define PROTEAN_SERVER_API_CLIENT_H_

#include <string>

#include "absl/status/statusor.h"
#include "server/api/operation_types.h"

namespace protean::server {

// Runs `operation` on the server at `address`, as if it ran here. `token` may be empty.
absl::StatusOr<Reply> CallServer(const std::string& address, const std::string& token,
                                 const Operation& operation, const Request& request);

}  // namespace protean::server

#endif  // PROTEAN_SERVER_API_CLIENT_H_
