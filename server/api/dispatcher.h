#ifndef PROTEAN_SERVER_API_DISPATCHER_H_
#define PROTEAN_SERVER_API_DISPATCHER_H_

#include <chrono>
#include <variant>

#include "server/api/guard.h"
#include "server/api/paging.h"
#include "server/api/routes.h"
#include "server/http/listener.h"
#include "server/server.h"

namespace protean::server {

// Answers every address of a server: operations, signing in, the API's description and the pages.
// The repository and the options must outlive it.
class Dispatcher : public Handler {
 public:
  Dispatcher(const Repository& repository, const ServerOptions& options, Guard guard);

  std::variant<Admission, HttpResponse> Admit(const HttpRequest& head) const override;
  HttpResponse Refuse(const absl::Status& failure) const override;
  void Finish(const HttpRequest& request, HttpResponse& response,
              std::chrono::microseconds duration) const override;

 private:
  using Verdict = std::variant<Admission, HttpResponse>;

  absl::StatusOr<Verdict> Decide(const HttpRequest& head) const;
  absl::StatusOr<Verdict> DecideSession(absl::string_view method, const HttpRequest& head) const;
  absl::StatusOr<Verdict> DecideOperation(absl::string_view method, absl::string_view path,
                                          const HttpRequest& head) const;
  absl::StatusOr<HttpResponse> Call(const RouteMatch& route, const Caller& caller,
                                    const HttpRequest& http,
                                    const std::function<bool()>& abandoned) const;

  const Repository& repository_;
  const ServerOptions& options_;
  Guard guard_;
  mutable Cursors cursors_;
};

}  // namespace protean::server

#endif  // PROTEAN_SERVER_API_DISPATCHER_H_
