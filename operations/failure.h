#ifndef PROTEAN_OPERATIONS_FAILURE_H_
#define PROTEAN_OPERATIONS_FAILURE_H_

// How a failure reaches a script: as JSON, an HTTP status and an exit code.

#include <vector>
#include "absl/status/status.h"
#include "formats/json.h"

namespace protean::answers {
struct FileReport;
}

namespace protean::operations {

// The same failure of an import, whose JSON then has `files`.
absl::Status WithFileReports(absl::Status failure, const std::vector<answers::FileReport>& files);

// An answers::FailureAnswer. The hint is the message's last line, if that is one.
formats::Json FailureToJson(const absl::Status& failure);
// The reverse. OK if `body` is not such an object.
absl::Status FailureFromJson(const formats::Json& body);

int HttpStatusOf(const absl::Status& failure);
int ExitCodeOf(const absl::Status& failure);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_FAILURE_H_
