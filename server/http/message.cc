#include "server/http/message.h"

#include "absl/strings/match.h"

namespace protean::server {

absl::string_view HeaderOf(const Fields& headers, absl::string_view name) {
  for (const auto& [key, value] : headers) {
    if (absl::EqualsIgnoreCase(key, name)) return value;
  }
  return {};
}

}  // namespace protean::server
