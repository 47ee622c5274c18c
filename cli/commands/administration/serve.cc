#include <malloc.h>
#include <pthread.h>
#include <sys/eventfd.h>
#include <sys/resource.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdint>
#include <mutex>
#include <new>
#include <optional>
#include <string>

#include "cli/command.h"
#include "model/errors/status.h"
#include "server/server.h"

namespace protean::cli {
namespace {

using server::ServerOptions;

constexpr size_t kMegabyte = 1 << 20;
constexpr size_t kSecondsPerDay = 86'400;

// Becomes readable on SIGINT or SIGTERM. A second signal ends the process at once.
int WatchForStop() {
  static const int descriptor = eventfd(0, EFD_CLOEXEC);
  struct sigaction action {};
  action.sa_handler = [](int) { eventfd_write(descriptor, 1); };
  action.sa_flags = SA_RESETHAND | SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return descriptor;
}

void AllowAllOpenFiles() {
  rlimit limit{};
  if (getrlimit(RLIMIT_NOFILE, &limit) != 0) return;
  limit.rlim_cur = limit.rlim_max;
  setrlimit(RLIMIT_NOFILE, &limit);
}

// With no stack limit, threads would get less than the deepest model needs, not more.
void GiveThreadsFullStacks() {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return;
  pthread_attr_setstacksize(&attributes, 16 * kMegabyte);
  pthread_setattr_default_np(&attributes);
  pthread_attr_destroy(&attributes);
}

// Leaves `target` as it is unless the argument is given, in multiples of `unit`.
template <typename Target>
absl::Status ReadSetting(const Request& request, const char* name, size_t min, size_t max,
                         Target& target, size_t unit = 1) {
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<size_t> count, request.GetCount(name));
  if (!count) return absl::OkStatus();
  if (*count < min || *count > max) {
    return BadInput("--", name, " takes a number from ", min, " to ", max, ", not ", *count);
  }
  target = Target(*count * unit);
  return absl::OkStatus();
}

absl::StatusOr<ServerOptions> ReadOptions(const Request& request) {
  ServerOptions options;
  if (request.Has("host")) options.host = request.Get("host");
  options.public_urls = request.GetAll("url");
  options.require_tokens = request.Has("require-tokens");
  absl::Status status = ReadSetting(request, "port", 0, UINT16_MAX, options.port);
  status.Update(ReadSetting(request, "max-connections", 1, 10'000, options.max_connections));
  status.Update(ReadSetting(request, "max-upload", 1, 4096, options.max_upload_bytes, kMegabyte));
  status.Update(ReadSetting(request, "client-timeout", 1, kSecondsPerDay, options.client_timeout));
  status.Update(ReadSetting(request, "time-limit", 1, kSecondsPerDay, options.time_limit));
  if (!status.ok()) return status;
  if (request.Has("max-upload")) options.max_attachment_bytes = options.max_upload_bytes;
  return options;
}

absl::StatusOr<Answer> RunServe(Invocation& invocation) {
  PROTEAN_ASSIGN_OR_RETURN(ServerOptions options, ReadOptions(invocation.request()));
  PROTEAN_ASSIGN_OR_RETURN(const Repository repository, invocation.OpenRepository());
  options.local_user = invocation.author();
  options.started = [&](const std::string& url, bool tokens_required) {
    if (invocation.format() == "json") {
      invocation.out().Line(
          Json::Object({{"url", url}, {"tokens_required", tokens_required}}).Write());
    } else {
      invocation.out().Line("Serving ", repository.folder(), " at ", Styled(Style::kName, url));
      invocation.err().Line(tokens_required ? "Users need a token. " : "", "Ctrl-C stops it.");
    }
    invocation.out().Flush();
  };
  std::mutex mutex;
  const bool verbose = invocation.request().Has("verbose");
  options.log = [&](const std::string& line, int status) {
    if (!verbose && status < 500) return;
    const std::lock_guard lock(mutex);
    invocation.err().Line(line);
  };

  AllowAllOpenFiles();
  GiveThreadsFullStacks();
  // A command keeps the memory that it frees. A server lives long, so it gives large amounts back.
  mallopt(M_TRIM_THRESHOLD, 128 * kMegabyte);
  // A request that runs out of memory then fails alone.
  std::set_new_handler(nullptr);
  PROTEAN_RETURN_IF_ERROR(server::Serve(repository, options, WatchForStop()));
  return Answer::kYes;
}

}  // namespace

Command ServeCommand() {
  return {
      .name = "serve",
      .topic = Topic::kStart,
      .summary = "Serve the web application and the HTTP API",
      .description =
          "By default only this machine can connect, and needs no token. With --url, or a --host "
          "beyond loopback, every user needs one: see `protean token`. Other commands keep working "
          "on the repository meanwhile, and `--repo http://HOST:PORT` sends them to the server.",
      .examples = {"protean serve", "protean serve --port 8080 --url https://products.example.com"},
      .parameters =
          {{"port", Kind::kOption, "N", "The port; 0 takes any free one (default: 8750)"},
           {"host", Kind::kOption, "ADDRESS", "The address to listen on (default: 127.0.0.1)"},
           {"url", Kind::kOptions, "URL", "An address at which users reach it, as through a proxy"},
           {"require-tokens", Kind::kFlag, "", "Ask for tokens on loopback too"},
           {"max-connections", Kind::kOption, "N", "How many may be open at once (default: 256)"},
           {"max-upload", Kind::kOption, "MB",
            "The largest upload (default: 100, and 2 GiB for a document)"},
           {"client-timeout", Kind::kOption, "SECONDS",
            "How long a client may stay idle or stall (default: 30)"},
           {"time-limit", Kind::kOption, "SECONDS",
            "When a search or a download is given up (default: 120)"},
           {"verbose", Kind::kFlag, "", "Log every request to standard error", 'v'}},
      .run = RunServe};
}

}  // namespace protean::cli
