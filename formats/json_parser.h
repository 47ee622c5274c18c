#ifndef PROTEAN_FORMATS_JSON_PARSER_H_
#define PROTEAN_FORMATS_JSON_PARSER_H_

#include <cstddef>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "formats/json.h"

namespace protean::formats {

// Json::Parse for text from a stranger. A value takes some thirty times the memory of its text, so
// it gives up with OutOfRange as soon as there are more than `most_values`.
absl::StatusOr<Json> ParseJson(absl::string_view text, size_t most_values);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_JSON_PARSER_H_
