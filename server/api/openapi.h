#ifndef PROTEAN_SERVER_API_OPENAPI_H_
#define PROTEAN_SERVER_API_OPENAPI_H_

#include <string>

#include "absl/status/statusor.h"
#include "formats/json.h"

namespace protean::server {

// The OpenAPI 3.1 description: openapi_base.json, with a path added for every operation.
formats::Json DescribeApi();
// The types of all answers, and each operation's route. Fails if two answers share a name.
absl::StatusOr<std::string> DescribeApiInTypeScript();

}  // namespace protean::server

#endif  // PROTEAN_SERVER_API_OPENAPI_H_
