#ifndef PROTEAN_OPERATIONS_PAIRS_H_
#define PROTEAN_OPERATIONS_PAIRS_H_

// Arguments of the form `PATH=VALUE`.

#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/binding.h"
#include "operations/operation.h"
#include "versioning/writes/units/blueprint.h"

namespace protean::operations {

using Pair = std::pair<std::string, std::string>;

// Splits at the first `=` outside backticks. `shape` is shown if there is none: `PATH=TYPE`.
absl::StatusOr<Pair> SplitPair(absl::string_view text, absl::string_view shape);
absl::StatusOr<std::vector<Pair>> GetPairs(const Request& request, absl::string_view name,
                                           absl::string_view shape);

// The arguments `values`.
absl::StatusOr<std::vector<engine::Edit>> GetValues(const Request& request);
// The arguments `serial`.
absl::StatusOr<Serials> GetSerials(const Request& request);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_PAIRS_H_
