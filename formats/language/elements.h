#ifndef PROTEAN_FORMATS_LANGUAGE_ELEMENTS_H_
#define PROTEAN_FORMATS_LANGUAGE_ELEMENTS_H_

#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "model/object.h"

namespace protean::formats {

// Unbound elements, as they would stand between the braces of an object of that role. There must be
// at least one. `what` stands for the file name in errors.
absl::StatusOr<std::vector<Element>> ParseElements(absl::string_view text, Role role,
                                                   absl::string_view what);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_LANGUAGE_ELEMENTS_H_
