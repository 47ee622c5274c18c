#include "operations/failure.h"

#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/string_view.h"

namespace protean::operations {
namespace {

using Code = absl::StatusCode;
using formats::Json;

struct FailureKind {
  Code code;
  absl::string_view name;
  int http_status;
  int exit_code;
};

// The last stands for every code that is not listed.
constexpr FailureKind kKinds[] = {
    {Code::kFailedPrecondition, "refused", 422, 1},
    {Code::kAborted, "conflict", 409, 1},
    {Code::kInvalidArgument, "bad-input", 400, 2},
    {Code::kNotFound, "unknown-name", 404, 2},
    {Code::kOutOfRange, "too-large", 413, 2},
    {Code::kUnauthenticated, "unauthenticated", 401, 2},
    {Code::kPermissionDenied, "forbidden", 403, 1},
    {Code::kUnavailable, "unavailable", 503, 3},
    {Code::kDataLoss, "repository-failed", 500, 3},
};

constexpr absl::string_view kHint = "\nhint: ";

const FailureKind& KindOf(const absl::Status& failure) {
  for (const FailureKind& kind : kKinds) {
    if (kind.code == failure.code()) return kind;
  }
  return *std::rbegin(kKinds);
}

}  // namespace

Json FailureToJson(const absl::Status& failure) {
  absl::string_view message = failure.message();
  absl::string_view hint;
  const size_t last_line = message.rfind('\n');
  if (last_line != message.npos && last_line == message.rfind(kHint)) {
    hint = message.substr(last_line + kHint.size());
    message = message.substr(0, last_line);
  }
  return Json::Object({{"error", Json::Object({{"kind", KindOf(failure).name},
                                               {"message", message},
                                               {"hint", Json::TextOrNull(hint)}})}});
}

absl::Status FailureFromJson(const Json& body) {
  const Json& error = body["error"];
  if (!error["message"].is_text()) return absl::OkStatus();
  std::string message = error["message"].text();
  if (error["hint"].is_text()) absl::StrAppend(&message, kHint, error["hint"].text());
  for (const FailureKind& kind : kKinds) {
    if (kind.name == error["kind"].text()) return {kind.code, message};
  }
  return absl::DataLossError(message);
}

int HttpStatusOf(const absl::Status& failure) { return KindOf(failure).http_status; }

int ExitCodeOf(const absl::Status& failure) { return KindOf(failure).exit_code; }

}  // namespace protean::operations
