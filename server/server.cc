#include "server/server.h"

#include <memory>
#include <utility>

#include "model/errors/status.h"
#include "operations/tokens.h"
#include "server/api/dispatcher.h"
#include "server/api/guard.h"
#include "server/http/listener.h"

namespace protean::server {
namespace {

absl::Status CheckThatTokensExist(const std::string& folder) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Token> tokens, operations::ReadTokens(folder));
  if (!tokens.empty()) return absl::OkStatus();
  return BadInput(
      "a server that others can reach needs tokens, and this repository has none\n"
      "hint: make one with `protean token add NAME --role administrator`");
}

}  // namespace

absl::Status Serve(const Repository& repository, const ServerOptions& options,
                   int stop_descriptor) {
  Guard::Settings settings{.folder = repository.folder(),
                           .host = options.host,
                           .loopback = IsLoopback(options.host),
                           .local_user = options.local_user};
  for (const std::string& text : options.public_urls) {
    PROTEAN_ASSIGN_OR_RETURN(settings.public_urls.emplace_back(), Url::Parse(text));
  }
  settings.tokens_required =
      options.require_tokens || !settings.loopback || !settings.public_urls.empty();
  if (settings.tokens_required) PROTEAN_RETURN_IF_ERROR(CheckThatTokensExist(settings.folder));

  // Whatever this machine's resolver makes of `localhost`, it must not open the server to others.
  const std::string host = options.host == "localhost" ? "127.0.0.1" : options.host;
  absl::StatusOr<std::unique_ptr<Socket>> listening = Socket::Listen(host, options.port);
  if (!listening.ok()) {
    return BadInput("cannot listen on ", host, " port ", options.port, ": ",
                    listening.status().message(),
                    "\nhint: choose another with --host or --port; --port 0 takes any free port");
  }
  settings.port = (*listening)->port();
  const Dispatcher dispatcher(repository, options, Guard(settings));
  if (options.started) {
    options.started(Url{.host = host, .port = settings.port}.origin(), settings.tokens_required);
  }
  ServeConnections(*std::move(listening), dispatcher,
                   {options.max_connections, options.client_timeout}, stop_descriptor);
  return absl::OkStatus();
}

}  // namespace protean::server
