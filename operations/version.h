#ifndef PROTEAN_OPERATIONS_VERSION_H_
#define PROTEAN_OPERATIONS_VERSION_H_

#include "absl/strings/string_view.h"

namespace protean::operations {

// `0.1.0`
absl::string_view ProgramVersion();

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_VERSION_H_
