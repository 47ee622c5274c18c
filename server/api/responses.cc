#include "server/api/responses.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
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
constexpr size_t kMaxLinkBytes = 800;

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

// Named after the object and the operation, in characters that are safe in any header and on any
// disk.
std::string DispositionOf(const Operation& operation, const Request& request) {
  std::string name = request.Get("object").substr(0, kMaxFileNameBytes);
  std::replace_if(
      name.begin(), name.end(), [](char c) { return !absl::ascii_isalnum(c) && c != '-'; }, '_');
  return absl::StrCat(request.format == "json" ? "inline" : "attachment", "; filename=\"", name,
                      name.empty() ? "" : "-", operation.name, ".",
                      request.format == "text" ? "txt" : request.format, "\"");
}

// Empty on the last page. It is relative, so that it holds behind a proxy too.
std::string NextPageOf(const Reply& reply, const Request& request, absl::string_view target) {
  const absl::StatusOr<operations::Page> page = GetPage(request);
  if (!page.ok() || page->limit == 0) return "";
  // A search that stops at the end of the page does not know the total.
  const bool more = reply.total ? *reply.total > page->offset && !page->Contains(*reply.total - 1)
                                : reply.answer.size() + reply.body.items().size() == page->limit;
  if (!more) return "";
  const size_t mark = target.find('?');
  Fields query = ParseQuery(mark == target.npos ? "" : target.substr(mark + 1)).value_or(Fields());
  std::erase_if(query, [](const auto& field) { return field.first == "offset"; });
  query.emplace_back("offset", std::to_string(page->offset + page->limit));
  return "?" + WriteQuery(query);
}

void AddRemarks(const Reply& reply, const Request& request, absl::string_view target,
                Fields& headers) {
  headers.emplace_back(kAnswerHeader, reply.negative ? "no" : "yes");
  if (!reply.notes.empty()) headers.emplace_back(kNotesHeader, EncodeNotes(reply.notes));
  if (reply.total) headers.emplace_back(kTotalHeader, std::to_string(*reply.total));
  const std::string next = NextPageOf(reply, request, target);
  if (!next.empty() && next.size() < kMaxLinkBytes) {
    headers.emplace_back("Link", "<" + next + ">; rel=\"next\"");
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
                     absl::string_view target) {
  const bool reads = operation.access == Access::kReader;
  Spool streamed;
  request.stream = [&](absl::string_view bytes) {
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
                        {"Content-Disposition", DispositionOf(operation, request)}};
    response.body = std::move(streamed);
  }
  AddRemarks(*reply, request, target, response.headers);
  return response;
}

}  // namespace protean::server
