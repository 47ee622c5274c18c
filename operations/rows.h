#ifndef PROTEAN_OPERATIONS_ROWS_H_
#define PROTEAN_OPERATIONS_ROWS_H_

// Any answer as a table, for CSV and xlsx.

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "operations/operation.h"

namespace protean::operations {

bool IsRowFormat(absl::string_view format);
// These two need a row format.
absl::string_view MediaTypeOfRows(absl::string_view format);
// To the request's stream. `operation`, which may be null, says how: see Operation::rows.
absl::Status WriteRows(const Operation* operation, const Json& body, const Request& request);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_ROWS_H_
