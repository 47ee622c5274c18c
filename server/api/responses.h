#ifndef PROTEAN_SERVER_API_RESPONSES_H_
#define PROTEAN_SERVER_API_RESPONSES_H_

// From replies and failures to HTTP.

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

HttpResponse JsonResponse(const Json& body);
HttpResponse FailureResponse(const absl::Status& failure);

// Runs the operation. `target` is the address asked for, from which the next page's is made.
HttpResponse Perform(const Operation& operation, const Repository& repository, Request request,
                     absl::string_view target);

}  // namespace protean::server

#endif  // PROTEAN_SERVER_API_RESPONSES_H_
