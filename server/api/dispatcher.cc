#include "server/api/dispatcher.h"

#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/strings/strip.h"
#include "model/errors/status.h"
#include "operations/answers/session.h"
#include "operations/idempotency.h"
#include "operations/tokens.h"
#include "operations/version.h"
#include "server/api/arguments.h"
#include "server/api/openapi.h"
#include "server/api/pages.h"
#include "server/api/responses.h"

namespace protean::server {
namespace {

constexpr char kContentPolicy[] =
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "font-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; "
    "frame-ancestors 'none'";

absl::string_view MethodMeant(const HttpRequest& head) {
  const bool reads = head.method == "HEAD" ||
                     (head.method == "POST" && HeaderOf(head.headers, kMethodHeader) == "GET");
  return reads ? absl::string_view("GET") : head.method;
}

HttpResponse WrongMethod(absl::string_view method, const std::vector<std::string>& allowed) {
  HttpResponse response = FailureResponse(
      BadInput("this address takes ", absl::StrJoin(allowed, " or "), ", not ", method));
  response.status = 405;
  response.headers.emplace_back("Allow", absl::StrJoin(allowed, ", "));
  return response;
}

// A solver notices only its own limit while it searches.
absl::Status CheckTimeAsked(const Request& request, std::chrono::seconds allowed) {
  const std::optional<Number> asked = Number::Parse(request.Get("time-limit"));
  if (!asked || *asked <= allowed.count()) return absl::OkStatus();
  return BadInput("this server allows a time limit of at most ", allowed.count(), " s");
}

size_t BodyLimitOf(const Operation& operation, const ServerOptions& options) {
  if (FilesParameterOf(operation) == nullptr) return kMaxArgumentBytes;
  return operation.name == "attach" ? options.max_attachment_bytes : options.max_upload_bytes;
}

}  // namespace

Dispatcher::Dispatcher(const Repository& repository, const ServerOptions& options, Guard guard)
    : repository_(repository), options_(options), guard_(std::move(guard)) {}

Dispatcher::Verdict Dispatcher::Admit(const HttpRequest& head) const {
  absl::StatusOr<Verdict> verdict = Decide(head);
  if (!verdict.ok()) return Refuse(verdict.status());
  return *std::move(verdict);
}

HttpResponse Dispatcher::Refuse(const absl::Status& failure) const {
  return FailureResponse(failure);
}

void Dispatcher::Finish(const HttpRequest& request, HttpResponse& response,
                        std::chrono::microseconds duration) const {
  Fields& headers = response.headers;
  if (HeaderOf(headers, "Cache-Control").empty()) headers.emplace_back("Cache-Control", "no-store");
  headers.insert(headers.end(), {{"Content-Security-Policy", kContentPolicy},
                                 {"Cross-Origin-Resource-Policy", "same-origin"},
                                 {"Referrer-Policy", "same-origin"},
                                 {"X-Content-Type-Options", "nosniff"}});
  if (!options_.log) return;
  options_.log(absl::StrFormat("%s %s %s %d %.1f ms", ToRfc3339(SystemTime()), request.method,
                               request.target, response.status, duration.count() / 1000.0),
               response.status);
}

absl::StatusOr<Dispatcher::Verdict> Dispatcher::Decide(const HttpRequest& head) const {
  PROTEAN_RETURN_IF_ERROR(guard_.CheckHost(head));
  const absl::string_view method = MethodMeant(head);
  absl::string_view path = absl::string_view(head.target).substr(0, head.target.find('?'));
  if (path != "/api" && !absl::StartsWith(path, "/api/")) {
    return method == "GET" ? ServePage(path, head) : WrongMethod(method, {"GET"});
  }
  PROTEAN_RETURN_IF_ERROR(guard_.CheckOrigin(head));
  if (!absl::ConsumePrefix(&path, kApiRoot)) return UnknownName("the API is under ", kApiRoot);
  if (path == "/openapi.json") {
    return method == "GET" ? JsonResponse(DescribeApi()) : WrongMethod(method, {"GET"});
  }
  return path == "/session" ? DecideSession(method, head) : DecideOperation(method, path, head);
}

absl::StatusOr<Dispatcher::Verdict> Dispatcher::DecideSession(absl::string_view method,
                                                              const HttpRequest& head) const {
  if (method == "DELETE") {
    HttpResponse response = JsonResponse(Json::Object());
    response.headers.emplace_back("Set-Cookie", guard_.CookieFor(head, ""));
    return response;
  }
  if (method != "GET" && method != "POST") return WrongMethod(method, {"GET", "POST", "DELETE"});
  PROTEAN_ASSIGN_OR_RETURN(const Caller caller, guard_.Identify(head));
  PROTEAN_ASSIGN_OR_RETURN(const View view, repository_.Read());
  const std::set<std::string> parties = caller.rights.parties.value_or(std::set<std::string>());
  HttpResponse response = JsonResponse(answers::JsonOf(
      answers::Session{.user = caller.name,
                       .role = std::string(ToText(caller.role)),
                       .token = !caller.secret.empty(),
                       .may = operations::NamesOfRights(caller.role, caller.rights.granted),
                       .parties = {parties.begin(), parties.end()},
                       .commit = view.known(),
                       .now = view.now(),
                       .version = std::string(operations::ProgramVersion())}));
  if (method == "POST") {
    response.headers.emplace_back("Set-Cookie", guard_.CookieFor(head, caller.secret));
  }
  return response;
}

absl::StatusOr<Dispatcher::Verdict> Dispatcher::DecideOperation(absl::string_view method,
                                                                absl::string_view path,
                                                                const HttpRequest& head) const {
  PROTEAN_ASSIGN_OR_RETURN(const Caller caller, guard_.Identify(head));
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<RouteMatch> routes, MatchRoutes(path));
  std::vector<std::string> allowed;
  for (const RouteMatch& route : routes) {
    const Operation& operation = *route.operation;
    if (allowed.emplace_back(MethodOf(operation)) != method) continue;
    if (caller.role < operation.access) {
      return absl::PermissionDeniedError(
          absl::StrCat(operation.name, " needs the role ", ToText(operation.access), ", and ",
                       caller.name, "'s token has the role ", ToText(caller.role)));
    }
    return Admission{
        BodyLimitOf(operation, options_),
        [this, route, caller](const HttpRequest& http, const std::function<bool()>& abandoned) {
          absl::StatusOr<HttpResponse> response = Call(route, caller, http, abandoned);
          return response.ok() ? *std::move(response) : Refuse(response.status());
        }};
  }
  if (!allowed.empty()) return WrongMethod(method, allowed);
  return UnknownName("the API has nothing at ", kApiRoot, path,
                     "\nhint: write a / in a name as %2F; ", kApiRoot,
                     "/openapi.json lists the addresses");
}

absl::StatusOr<HttpResponse> Dispatcher::Call(const RouteMatch& route, const Caller& caller,
                                              const HttpRequest& http,
                                              const std::function<bool()>& abandoned) const {
  const Operation& operation = *route.operation;
  PROTEAN_ASSIGN_OR_RETURN(const Fields query, cursors_.QueryOf(http.target));
  PROTEAN_ASSIGN_OR_RETURN(Request request,
                           ReadRequest(route, query, http, options_.max_upload_bytes));
  if (Commits(operation) && (!caller.secret.empty() || !request.Has("author"))) {
    std::erase_if(request.arguments, [](const auto& each) { return each.first == "author"; });
    request.arguments.emplace_back("author", caller.name);
  }
  PROTEAN_RETURN_IF_ERROR(CheckRequest(operation.parameters, request));
  const absl::string_view key = HeaderOf(http.headers, kIdempotencyHeader);
  if (Commits(operation) && !key.empty())
    request.arguments.emplace_back(operations::kIdempotencyKey, key);
  request.rights = caller.rights;
  PROTEAN_RETURN_IF_ERROR(CheckTimeAsked(request, options_.time_limit));
  const auto deadline = std::chrono::steady_clock::now() + options_.time_limit;
  request.abandoned = [&] { return std::chrono::steady_clock::now() > deadline || abandoned(); };
  PROTEAN_RETURN_IF_ERROR(PinCommit(operation, repository_, request));
  return Perform(operation, repository_, request,
                 [&](size_t offset) { return cursors_.AddressOfPage(route, request, offset); });
}

}  // namespace protean::server
