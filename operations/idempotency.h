#ifndef PROTEAN_OPERATIONS_IDEMPOTENCY_H_
#define PROTEAN_OPERATIONS_IDEMPOTENCY_H_

// A write that comes with an idempotency key is made at most once, however often it is sent. The
// key is stored in the commit, so this holds across restarts and between sites.

#include <optional>

#include "absl/status/statusor.h"
#include "operations/operation.h"

namespace protean::operations {

inline constexpr char kIdempotencyKey[] = "idempotency-key";

// For a request that has that argument. Each author has keys of their own.
absl::StatusOr<RequestKey> RequestKeyOf(const Operation& operation, const Request& request);

// The answer to a request that was stored before, if it was.
absl::StatusOr<std::optional<Reply>> ReplyToRepeat(const Repository& repository,
                                                   const RequestKey& key);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_IDEMPOTENCY_H_
