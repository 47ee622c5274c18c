#ifndef PROTEAN_OPERATIONS_WRITING_H_
#define PROTEAN_OPERATIONS_WRITING_H_

// What the operations that write have in common.

#include <functional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "operations/answers/audit.h"
#include "operations/answers/impact.h"
#include "operations/operation.h"

namespace protean::operations {

// `own`, then --at, --message, --author, --dry-run and --idempotency-key, and --based-on if `own`
// has an `object` or `files`. One of these that `own` already has is not added again.
std::vector<Parameter> WithWriteParameters(std::vector<Parameter> own);

// WriteOptions::object is the argument `object`.
absl::StatusOr<WriteOptions> GetWriteOptions(const Request& request, std::string action);

// For an answer that embeds it.
answers::Impact ToAnswer(const Impact& impact);
Reply ToReply(const Impact& impact);

// GetWriteOptions, Repository::Write and ToReply in one.
absl::StatusOr<Reply> Write(const Repository& repository, const Request& request,
                            std::string action,
                            const std::function<absl::Status(ChangeSet&)>& fill);

// `own`, then --conformance, --is-a and --has-part.
std::vector<Parameter> WithPolicyParameters(std::vector<Parameter> own);
// `policy`, but for what those arguments change.
absl::StatusOr<Policy> GetPolicy(const Request& request, Policy policy);
answers::Policy ToAnswer(const Policy& policy);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_WRITING_H_
