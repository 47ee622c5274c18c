#ifndef PROTEAN_SERVER_SERVER_H_
#define PROTEAN_SERVER_SERVER_H_

// The HTTP API and the web pages of one repository.

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "model/document.h"
#include "versioning/repository.h"

namespace protean::server {

struct ServerOptions {
  std::string host = "127.0.0.1";
  uint16_t port = 8750;  // 0 for any that is free.
  // The addresses at which a proxy or another name makes it reachable.
  std::vector<std::string> public_urls;
  // They are required anyway beyond loopback, and with public URLs.
  bool require_tokens = false;
  // The author of commits that are made without a token.
  std::string local_user;

  size_t max_connections = 256;
  size_t max_upload_bytes = 100 << 20;
  // For documents, which never have to be in memory: the largest one, and room for its form.
  size_t max_attachment_bytes = kMaxDocumentBytes + (64 << 10);
  // How long a client may stay idle or stall, and how long an answer may be searched for.
  std::chrono::seconds client_timeout{30};
  std::chrono::seconds time_limit{120};

  // Called once connections are accepted.
  std::function<void(const std::string& url, bool tokens_required)> started;
  // Called from many threads, with a line for each request and the HTTP status that it got.
  std::function<void(const std::string& line, int status)> log;
};

// Serves until `stop_descriptor` can be read, and then finishes the requests in hand.
absl::Status Serve(const Repository& repository, const ServerOptions& options, int stop_descriptor);

}  // namespace protean::server

#endif  // PROTEAN_SERVER_SERVER_H_
