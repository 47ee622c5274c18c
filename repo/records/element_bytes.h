#ifndef PROTEAN_REPO_RECORDS_ELEMENT_BYTES_H_
#define PROTEAN_REPO_RECORDS_ELEMENT_BYTES_H_

// One element as a record of its own. Equal elements give equal bytes.

#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "model/element.h"

namespace protean::repo {

std::string ToBytes(const Element& element);
absl::StatusOr<Element> ElementFromBytes(absl::string_view bytes);

}  // namespace protean::repo

#endif  // PROTEAN_REPO_RECORDS_ELEMENT_BYTES_H_
