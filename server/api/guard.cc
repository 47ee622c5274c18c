#include "server/api/guard.h"

#include <unistd.h>

#include <algorithm>
#include <climits>
#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "model/errors/status.h"
#include "operations/tokens.h"
#include "server/http/socket.h"

namespace protean::server {
namespace {

// Behind a proxy, a connection from this machine may be anybody's.
bool CameThroughProxy(const HttpRequest& request) {
  return std::any_of(request.headers.begin(), request.headers.end(), [](const auto& header) {
    const std::string name = absl::AsciiStrToLower(header.first);
    return name == "forwarded" || name == "x-real-ip" || absl::StartsWith(name, "x-forwarded-");
  });
}

}  // namespace

Guard::Guard(Settings settings) : settings_(std::move(settings)) {
  for (const Url& url : settings_.public_urls) names_.push_back(url.host);
  names_.push_back(absl::AsciiStrToLower(settings_.host));
  char machine[HOST_NAME_MAX + 1] = "";
  if (!settings_.loopback && gethostname(machine, HOST_NAME_MAX) == 0) {
    names_.push_back(absl::AsciiStrToLower(machine));
  }
}

absl::Status Guard::CheckHost(const HttpRequest& request) const {
  const absl::string_view host = HeaderOf(request.headers, "Host");
  const absl::StatusOr<Url> url = Url::Parse(absl::StrCat("http://", host));
  // The port is not compared, since a tunnel changes it.
  if (url.ok() && url->path.empty() &&
      (IsLoopback(url->host) || (!settings_.loopback && IsAddress(url->host)) ||
       std::count(names_.begin(), names_.end(), url->host) > 0)) {
    return absl::OkStatus();
  }
  return absl::PermissionDeniedError(
      absl::StrCat("this server does not go by the name '", host,
                   "'\nhint: if it should, start it with --url and its public address"));
}

absl::Status Guard::CheckOrigin(const HttpRequest& request) const {
  const absl::string_view origin = HeaderOf(request.headers, "Origin");
  const absl::string_view site = HeaderOf(request.headers, "Sec-Fetch-Site");
  bool ours =
      absl::EqualsIgnoreCase(origin, absl::StrCat("http://", HeaderOf(request.headers, "Host")));
  for (const Url& url : settings_.public_urls) ours = ours || origin == url.origin();
  const bool follows_link =
      request.method == "GET" && HeaderOf(request.headers, "Sec-Fetch-Dest") == "document";
  const bool foreign = (site == "cross-site" || site == "same-site") && !follows_link;
  if (ours || (origin.empty() && !foreign)) return absl::OkStatus();
  return absl::PermissionDeniedError(
      "a page on another site cannot use this server\n"
      "hint: behind a proxy, start the server with --url and its public address");
}

absl::StatusOr<Caller> Guard::Identify(const HttpRequest& request) const {
  constexpr absl::string_view kBearer = "Bearer ";
  const absl::string_view authorization = HeaderOf(request.headers, "Authorization");
  const bool presented = absl::StartsWithIgnoreCase(authorization, kBearer);
  const std::string secret =
      presented ? std::string(absl::StripAsciiWhitespace(authorization.substr(kBearer.size())))
                : SecretInCookie(request);
  if (!secret.empty()) {
    PROTEAN_ASSIGN_OR_RETURN(const std::optional<Token> token,
                             operations::FindToken(settings_.folder, secret));
    if (token)
      return Caller{
          token->owner, token->role, secret, {token->owner, token->rights, token->parties}};
  }
  // A cookie may be left from another repository that was served on this port.
  if (!presented && !settings_.tokens_required && !CameThroughProxy(request)) {
    return Caller{settings_.local_user, Access::kAdministrator};
  }
  return absl::UnauthenticatedError(absl::StrCat(
      secret.empty() ? "this server needs a token" : "the token is not valid, or was revoked",
      "\nhint: an administrator makes one with `protean token add`; commands read $PROTEAN_TOKEN"));
}

std::string Guard::CookieFor(const HttpRequest& request, const std::string& secret) const {
  const bool secure = absl::StartsWith(HeaderOf(request.headers, "Origin"), "https:");
  return absl::StrCat(CookieName(), "=", secret, "; Path=/; HttpOnly; SameSite=Strict",
                      secure ? "; Secure" : "", secret.empty() ? "; Max-Age=0" : "");
}

// Browsers share cookies among the ports of one host.
std::string Guard::CookieName() const { return absl::StrCat("protean_token_", settings_.port); }

std::string Guard::SecretInCookie(const HttpRequest& request) const {
  for (absl::string_view cookie : absl::StrSplit(HeaderOf(request.headers, "Cookie"), ';')) {
    cookie = absl::StripAsciiWhitespace(cookie);
    if (absl::ConsumePrefix(&cookie, CookieName() + "=")) return std::string(cookie);
  }
  return "";
}

}  // namespace protean::server
