#ifndef PROTEAN_SERVER_HTTP_MULTIPART_H_
#define PROTEAN_SERVER_HTTP_MULTIPART_H_

// multipart/form-data, as RFC 7578 has it: what a form with files, or `curl -F`, sends.

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "formats/input_file.h"

namespace protean::server {

struct FormPart {
  std::string name;
  std::optional<std::string> file_name;
  absl::string_view bytes;  // Points into the body.
};

// OutOfRange if it has more than `most_parts`.
absl::StatusOr<std::vector<FormPart>> ParseForm(absl::string_view content_type,
                                                const formats::InputFile& body, size_t most_parts);

}  // namespace protean::server

#endif  // PROTEAN_SERVER_HTTP_MULTIPART_H_
