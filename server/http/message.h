#ifndef PROTEAN_SERVER_HTTP_MESSAGE_H_
#define PROTEAN_SERVER_HTTP_MESSAGE_H_

#include <string>
#include <utility>
#include <vector>

#include "absl/strings/string_view.h"
#include "formats/input_file.h"
#include "formats/spool.h"

namespace protean::server {

// Names and values, in order.
using Fields = std::vector<std::pair<std::string, std::string>>;

// The first header of that name, in any letter case; empty if there is none.
absl::string_view HeaderOf(const Fields& headers, absl::string_view name);

// A long body waits in a temporary file, so that an operation never waits for a slow client, and a
// failure halfway can still be reported as one.
using formats::Spool;

struct HttpRequest {
  std::string method;
  std::string target;  // The path and the query, still encoded.
  Fields headers;
  formats::InputFile body;
};

struct HttpResponse {
  int status = 200;
  Fields headers;
  Spool body;
};

}  // namespace protean::server

#endif  // PROTEAN_SERVER_HTTP_MESSAGE_H_
