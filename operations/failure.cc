#include "operations/failure.h"

#include <string>
#include <vector>

#include "absl/strings/cord.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/string_view.h"
#include "model/errors/remedy.h"
#include "operations/answers/failure.h"
#include "operations/schema/answer.h"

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
    {Code::kUnknown, "outcome-unknown", 500, 3},
    {Code::kDataLoss, "repository-failed", 500, 3},
};

constexpr absl::string_view kHint = "\nhint: ";

constexpr absl::string_view kFilesPayload = "protean/files";

std::vector<answers::FileReport> FileReportsOf(const absl::Status& failure) {
  const auto payload = failure.GetPayload(kFilesPayload);
  const Json files = payload ? Json::Parse(std::string(*payload)).value_or(Json()) : Json();
  return answers::ListOf(files.items(), answers::FromJson<answers::FileReport>);
}

const FailureKind& KindOf(const absl::Status& failure) {
  for (const FailureKind& kind : kKinds) {
    if (kind.code == failure.code()) return kind;
  }
  return *std::rbegin(kKinds);
}

answers::RemedyRecord ToAnswer(const Remedy& remedy) {
  answers::RemedyRecord record{.words = ToText(remedy),
                               .operation = remedy.operation,
                               .operands = remedy.operands,
                               .label = remedy.label};
  for (const auto& [name, value] : remedy.arguments) record.arguments.push_back({name, value});
  return record;
}

Remedy ToRemedy(const answers::RemedyRecord& record) {
  Remedy remedy{.operation = record.operation, .operands = record.operands, .label = record.label};
  for (const auto& [name, value] : record.arguments) remedy.arguments.emplace_back(name, value);
  return remedy;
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
  return answers::JsonOf(
      answers::FailureAnswer{{.kind = std::string(KindOf(failure).name),
                              .message = std::string(message),
                              .hint = std::string(hint),
                              .remedies = answers::ListOf(RemediesOf(failure), ToAnswer)},
                             FileReportsOf(failure)});
}

absl::Status FailureFromJson(const Json& body) {
  const answers::FailureDetails error = answers::FromJson<answers::FailureAnswer>(body).error;
  if (error.message.empty()) return absl::OkStatus();
  Code code = Code::kDataLoss;
  for (const FailureKind& kind : kKinds) {
    if (kind.name == error.kind) code = kind.code;
  }
  absl::Status failure(code,
                       absl::StrCat(error.message, error.hint.empty() ? "" : kHint, error.hint));
  for (const answers::RemedyRecord& record : error.remedies) AddRemedy(ToRemedy(record), failure);
  const std::vector<answers::FileReport> files =
      answers::FromJson<answers::FailureAnswer>(body).files;
  return files.empty() ? failure : WithFileReports(failure, files);
}

absl::Status WithFileReports(absl::Status failure, const std::vector<answers::FileReport>& files) {
  const Json list =
      Json::ArrayOf(files, [](const answers::FileReport& file) { return answers::JsonOf(file); });
  failure.SetPayload(kFilesPayload, absl::Cord(list.Write()));
  return failure;
}

int HttpStatusOf(const absl::Status& failure) { return KindOf(failure).http_status; }

int ExitCodeOf(const absl::Status& failure) { return KindOf(failure).exit_code; }

}  // namespace protean::operations
