#ifndef PROTEAN_VERSIONING_REPEATS_H_
#define PROTEAN_VERSIONING_REPEATS_H_

// Writes that are sent again because their answer was lost.

#include <optional>

#include "absl/status/statusor.h"
#include "versioning/repository.h"

namespace protean {

// What the write with this key did, if one was stored, once that is sure to be durable. BadInput if
// that write had another digest.
absl::StatusOr<std::optional<Impact>> FindEarlierWrite(const Repository& repository,
                                                       const RequestKey& request);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_REPEATS_H_
