#include "server/api/client.h"

#include <chrono>
#include <memory>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_replace.h"
#include "model/errors/status.h"
#include "model/runtime/random_name.h"
#include "operations/failure.h"
#include "operations/idempotency.h"
#include "server/api/responses.h"
#include "server/api/routes.h"
#include "server/http/tls.h"
#include "server/http/url.h"
#include "server/http/wire.h"

namespace protean::server {
namespace {

constexpr std::chrono::hours kPatience(1);
constexpr size_t kLongestQuery = 2000;

// A request to send. The files in its body stay where they are.
struct Outgoing {
  HttpRequest head;
  std::vector<formats::InputFile> body;
};

void SetForm(const Fields& arguments, const Request& request, Outgoing& http) {
  const std::string boundary = "protean-" + RandomName();
  std::string text;
  const auto start_part = [&](absl::string_view attributes) {
    absl::StrAppend(&text, "--", boundary, "\r\nContent-Disposition: form-data; ", attributes,
                    "\r\n\r\n");
  };
  for (const auto& [name, value] : arguments) {
    start_part("name=\"" + name + "\"");
    absl::StrAppend(&text, value, "\r\n");
  }
  for (const formats::InputFile& file : request.files) {
    const std::string name =
        absl::StrReplaceAll(file.name(), {{"\"", "%22"}, {"\r", "%0D"}, {"\n", "%0A"}});
    start_part("name=\"files\"; filename=\"" + name + "\"");
    http.body.emplace_back("", std::exchange(text, "\r\n"));
    http.body.push_back(file);
  }
  http.body.emplace_back("", absl::StrCat(text, "--", boundary, "--\r\n"));
  http.head.headers.emplace_back("Content-Type", "multipart/form-data; boundary=" + boundary);
}

Outgoing ToHttp(const Url& url, const Operation& operation, const Request& request) {
  Outgoing outgoing{{.method = MethodOf(operation), .headers = {{"Host", url.authority()}}}};
  HttpRequest& http = outgoing.head;
  std::string path = PathOf(operation);
  Fields arguments;
  for (const auto& [name, value] : request.arguments) {
    const Parameter& parameter = *FindParameter(operation.parameters, name);
    // Proxies rewrite slashes and dots in a path.
    const bool in_path = IsInPath(parameter, operation) && value.find_first_of("/.") == value.npos;
    absl::StrReplaceAll(
        {{"{" + name + "}", in_path ? PercentEncode(value) : std::string(kGivenByName)}}, &path);
    if (in_path || parameter.kind == Kind::kFiles || name == operations::kIdempotencyKey) continue;
    arguments.emplace_back(name, value);
  }
  if (IsPaged(operation) && !request.Has("limit")) arguments.emplace_back("limit", "all");
  arguments.emplace_back("format", request.format);
  http.target = absl::StrCat(url.path, kApiRoot, path);

  const std::string query = WriteQuery(arguments);
  if (http.method == "GET" && query.size() <= kLongestQuery) {
    http.target += "?" + query;
    return outgoing;
  }
  if (http.method == "GET")
    http.headers.emplace_back(kMethodHeader, std::exchange(http.method, "POST"));
  SetForm(arguments, request, outgoing);
  return outgoing;
}

absl::StatusOr<Reply> ToReply(const Url& url, const HttpResponse& head, const std::string& text,
                              bool streamed) {
  absl::StatusOr<Json> body = streamed ? Json() : Json::Parse(text);
  if (head.status != 200 && body.ok()) PROTEAN_RETURN_IF_ERROR(operations::FailureFromJson(*body));
  const absl::string_view answer = HeaderOf(head.headers, kAnswerHeader);
  if (head.status != 200 || answer.empty() || !body.ok()) {
    return absl::UnavailableError(absl::StrCat(
        url.origin(), url.path, " answered with HTTP status ", head.status,
        ", but not as Protean does\n", "hint: check the address, and any proxy before it"));
  }
  Reply reply{.body = *std::move(body), .negative = answer == "no"};
  const Json notes = Json::Parse(PercentDecode(HeaderOf(head.headers, kNotesHeader)).value_or(""))
                         .value_or(Json());
  for (const Json& note : notes.items()) reply.notes.push_back(note.text());
  if (streamed) reply.streamed_type = std::string(HeaderOf(head.headers, "Content-Type"));
  if (size_t total = 0; absl::SimpleAtoi(HeaderOf(head.headers, kTotalHeader), &total)) {
    reply.total = total;
  }
  return reply;
}

absl::Status Unreachable(const Url& url, const absl::Status& cause) {
  return absl::UnavailableError(absl::StrCat("cannot reach ", url.origin(), ": ", cause.message()));
}

// `key` is empty unless the request may have made a commit.
absl::Status Lost(const Url& url, const std::string& key, absl::string_view cause) {
  if (key.empty()) {
    return absl::UnavailableError(
        absl::StrCat("no whole answer came from ", url.origin(), ": ", cause));
  }
  return absl::UnknownError(absl::StrCat(
      "the outcome is not known, since no whole answer came from ", url.origin(), ": ", cause,
      "\nhint: repeat the command with --idempotency-key ", key, ", which never stores it twice"));
}

std::string KeyFor(const Operation& operation, const Request& request) {
  if (!Commits(operation) || request.Has("dry-run")) return "";
  return request.Has(operations::kIdempotencyKey) ? request.Get(operations::kIdempotencyKey)
                                                  : RandomName();
}

}  // namespace

absl::StatusOr<Reply> CallServer(const std::string& address, const std::string& token,
                                 const Operation& operation, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Url url, Url::Parse(address));
  Outgoing http = ToHttp(url, operation, request);
  if (!token.empty()) http.head.headers.emplace_back("Authorization", "Bearer " + token);
  const std::string key = KeyFor(operation, request);
  if (!key.empty()) http.head.headers.emplace_back(kIdempotencyHeader, key);

  const absl::StatusOr<std::unique_ptr<Socket>> socket = Socket::Connect(url.host, url.port);
  if (!socket.ok()) return Unreachable(url, socket.status());
  const absl::StatusOr<std::unique_ptr<Channel>> tls =
      url.secure ? StartTls(**socket, url.host) : std::unique_ptr<Channel>();
  if (!tls.ok()) return Unreachable(url, tls.status());
  (*socket)->Allow(kPatience);

  HttpResponse head;
  std::string text;
  bool streamed = false;
  absl::Status written;
  const ByteSink sink = [&](absl::string_view bytes) {
    if (streamed) return written = request.stream(bytes);
    absl::StrAppend(&text, bytes);
    return absl::OkStatus();
  };
  const absl::Status status =
      Exchange(url.secure ? **tls : **socket, http.head, http.body, [&](const auto& given) {
        head = given;
        streamed = head.status == 200 && !HeaderOf(head.headers, "Content-Disposition").empty();
        return sink;
      });
  PROTEAN_RETURN_IF_ERROR(written);
  if (!status.ok()) return Lost(url, key, status.message());
  // A proxy that lost the server, or stopped waiting for it, cannot know what became of the
  // request.
  if (head.status == 502 || head.status == 504) {
    return Lost(url, key, absl::StrCat("a proxy answered with HTTP status ", head.status));
  }
  return ToReply(url, head, text, streamed);
}

}  // namespace protean::server
