#ifndef PROTEAN_SERVER_API_GUARD_H_
#define PROTEAN_SERVER_API_GUARD_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "server/api/operation_types.h"
#include "server/http/message.h"
#include "server/http/url.h"

namespace protean::server {

// Who is asking.
struct Caller {
  std::string name;
  Access role = Access::kReader;
  std::string secret;  // Of the token; empty for someone at this machine who needs none.
  Rights rights;
};

// Decides whether a request may be answered at all, and for whom.
class Guard {
 public:
  struct Settings {
    std::string folder;  // The repository's.
    std::string host;    // What the server listens on.
    uint16_t port = 0;
    // Whether only this machine can connect.
    bool loopback = true;
    std::vector<Url> public_urls;
    bool tokens_required = false;
    std::string local_user;
  };

  explicit Guard(Settings settings);

  // A page on another site can point its own name at this machine, so Host must be one of ours.
  absl::Status CheckHost(const HttpRequest& request) const;
  // Refuses what a page on another site made a browser send.
  absl::Status CheckOrigin(const HttpRequest& request) const;
  absl::StatusOr<Caller> Identify(const HttpRequest& request) const;

  // A Set-Cookie header that lets a browser stay signed in, or with no secret signs it out.
  std::string CookieFor(const HttpRequest& request, const std::string& secret) const;

 private:
  std::string CookieName() const;
  std::string SecretInCookie(const HttpRequest& request) const;

  Settings settings_;
  std::vector<std::string> names_;
};

}  // namespace protean::server

#endif  // PROTEAN_SERVER_API_GUARD_H_
