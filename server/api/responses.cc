#include "server/api/responses.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "model/errors/status.h"
#include "operations/failure.h"
#include "operations/reading.h"
#include "operations/rows.h"
#include "server/http/url.h"

namespace protean::server {
namespace {

// Proxies commonly allow four kilobytes for all headers together.
constexpr size_t kMaxNotesBytes = 2500;
constexpr size_t kMaxFileNameBytes = 100;
constexpr size_t kLongestAnswer = size_t{4} << 30;

absl::Status GivenUp() {
  return absl::UnavailableError(
      "the server gave up, since the answer took too long\n"
      "hint: ask for less, or start the server with a higher --time-limit");
}

std::string EncodeNotes(std::vector<std::string> notes) {
  size_t kept = 0;
  for (size_t bytes = 0; kept < notes.size(); ++kept) {
    bytes += PercentEncode(Json(notes[kept]).Write() + ",").size();
    if (bytes > kMaxNotesBytes) break;
  }
  if (const size_t left_out = notes.size() - kept; left_out > 0) {
    notes.resize(kept);
    notes.push_back(absl::StrCat("notes left out for their length: ", left_out));
  }
  return PercentEncode(Json(notes).Write());
}

// In characters that are safe in any header and on any disk.
std::string SafeFileName(absl::string_view name, absl::string_view also_allowed) {
  std::string safe(name.substr(0, kMaxFileNameBytes));
  const auto is_unsafe = [&](char c) {
    return !absl::ascii_isalnum(c) && !absl::StrContains(also_allowed, c);
  };
  std::replace_if(safe.begin(), safe.end(), is_unsafe, '_');
  return safe;
}

// A file that has no name of its own is named after the object and the operation.
std::string DispositionOf(const Operation& operation, const Request& request, const Reply& reply) {
  if (!reply.file_name.empty()) {
    return absl::StrCat("attachment; filename=\"", SafeFileName(reply.file_name, "-."),
                        "\"; filename*=UTF-8''", PercentEncode(reply.file_name));
  }
  const std::string name = SafeFileName(request.Get("object"), "-");
  return absl::StrCat(request.format == "json" ? "inline" : "attachment", "; filename=\"", name,
                      name.empty() ? "" : "-", operation.name, ".",
                      request.format == "text" ? "txt" : request.format, "\"");
}

// Absent on the last page.
std::optional<size_t> NextOffset(const Reply& reply, const Request& request) {
  const absl::StatusOr<operations::Page> page = GetPage(request);
  if (!page.ok() || page->limit == 0) return std::nullopt;
  // A search that stops at the end of the page does not know the total.
  const bool more = reply.total ? *reply.total > page->offset && !page->Contains(*reply.total - 1)
                                : reply.answer.size() + reply.body.items().size() == page->limit;
  return more ? std::optional(page->offset + page->limit) : std::nullopt;
}

void AddRemarks(const Reply& reply, const Request& request, PageAddress address_of_page,
                Fields& headers) {
  headers.emplace_back(kAnswerHeader, reply.negative ? "no" : "yes");
  if (!reply.notes.empty()) headers.emplace_back(kNotesHeader, EncodeNotes(reply.notes));
  if (reply.total) headers.emplace_back(kTotalHeader, std::to_string(*reply.total));
  if (reply.replayed) headers.emplace_back("Idempotent-Replayed", "true");
  if (const std::optional<size_t> offset = NextOffset(reply, request)) {
    headers.emplace_back("Link", "<" + address_of_page(*offset) + ">; rel=\"next\"");
  }
}

HttpResponse ResponseOfJsonText(std::string text) {
  return {.headers = {{"Content-Type", "application/json"}}, .body = Spool(std::move(text) + "\n")};
}

}  // namespace

HttpResponse JsonResponse(const Json& body) { return ResponseOfJsonText(body.Write()); }

HttpResponse FailureResponse(const absl::Status& failure) {
  HttpResponse response = JsonResponse(operations::FailureToJson(failure));
  response.status = operations::HttpStatusOf(failure);
  if (absl::IsUnauthenticated(failure)) response.headers.emplace_back("WWW-Authenticate", "Bearer");
  return response;
}

HttpResponse Perform(const Operation& operation, const Repository& repository, Request request,
                     PageAddress address_of_page) {
  const bool reads = operation.access == Access::kReader;
  Spool streamed;
  request.stream = [&](absl::string_view bytes) {
    if (streamed.size() + bytes.size() > kLongestAnswer) {
      return BadInput(
          "the answer is over 4 GB\nhint: ask for less, or run the command on the server");
    }
    return reads && request.abandoned() ? GivenUp() : streamed.Append(bytes);
  };
  absl::StatusOr<Reply> reply = RunOperation(operation, repository, request);
  if (absl::IsCancelled(reply.status())) return FailureResponse(GivenUp());
  if (!reply.ok()) return FailureResponse(reply.status());

  if (reply->streamed_type.empty() && operations::IsRowFormat(request.format)) {
    const absl::Status written = WriteRows(&operation, JsonOf(*reply), request);
    if (!written.ok()) return FailureResponse(written);
    reply->streamed_type = std::string(operations::MediaTypeOfRows(request.format));
  }
  HttpResponse response;
  if (reply->streamed_type.empty()) {
    response = ResponseOfJsonText(WriteJson(*reply));
  } else {
    response.headers = {{"Content-Type", reply->streamed_type},
                        {"Content-Disposition", DispositionOf(operation, request, *reply)}};
    response.body = std::move(streamed);
  }
  AddRemarks(*reply, request, address_of_page, response.headers);
  return response;
}

}  // namespace protean::server
