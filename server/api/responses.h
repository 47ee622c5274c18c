#ifndef PROTEAN_SERVER_API_RESPONSES_H_
#define PROTEAN_SERVER_API_RESPONSES_H_

// From replies and failures to HTTP.

#include <cstddef>
#include <string>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "server/api/operation_types.h"
#include "server/http/message.h"

namespace protean::server {

// `no`, if the command would exit with 1.
inline constexpr char kAnswerHeader[] = "Protean-Answer";
// A JSON list of texts, percent-encoded.
inline constexpr char kNotesHeader[] = "Protean-Notes";
inline constexpr char kTotalHeader[] = "X-Total-Count";
// On a POST: `GET`, to read with arguments that are too long for an address.
inline constexpr char kMethodHeader[] = "X-HTTP-Method-Override";
inline constexpr char kIdempotencyHeader[] = "Idempotency-Key";

HttpResponse JsonResponse(const Json& body);
HttpResponse FailureResponse(const absl::Status& failure);

// Gives the address of the page of the same list that starts at an offset.
using PageAddress = absl::FunctionRef<std::string(size_t offset)>;

// Runs the operation.
HttpResponse Perform(const Operation& operation, const Repository& repository, Request request,
                     PageAddress address_of_page);

}  // namespace protean::server

#endif  // PROTEAN_SERVER_API_RESPONSES_H_
