#ifndef PROTEAN_SERVER_HTTP_WIRE_H_
#define PROTEAN_SERVER_HTTP_WIRE_H_

// HTTP/1.1 messages to and from bytes.

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "server/http/message.h"
#include "server/http/socket.h"

namespace protean::server {

// The server's end of one connection. For each request call ReadHead, ReadBody if the body is
// wanted, and Write.
class ServerWire {
 public:
  explicit ServerWire(Channel& channel);
  ~ServerWire();

  // BadInput or OutOfRange for a request that deserves an answer; any other failure is the
  // channel's.
  absl::StatusOr<HttpRequest> ReadHead();
  // OutOfRange as soon as it is known to have more than `limit` bytes.
  absl::Status ReadBody(size_t limit, const ByteSink& sink);
  // Whether another request may follow: all of this one was read, and the client is willing.
  bool reusable() const;
  absl::Status Write(const HttpResponse& response, bool keep_alive);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// The client's end: sends one request, whose body is the pieces of `body` in a row. Given the
// status and the headers of the response, `receive` says where its body goes.
absl::Status Exchange(Channel& channel, const HttpRequest& request,
                      const std::vector<formats::InputFile>& body,
                      const std::function<ByteSink(const HttpResponse& head)>& receive);

}  // namespace protean::server

#endif  // PROTEAN_SERVER_HTTP_WIRE_H_
