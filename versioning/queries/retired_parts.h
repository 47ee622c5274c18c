#ifndef PROTEAN_VERSIONING_QUERIES_RETIRED_PARTS_H_
#define PROTEAN_VERSIONING_QUERIES_RETIRED_PARTS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "versioning/view.h"

namespace protean {

struct RetiredPart {
  std::string name;
  Instant since;
};

// The parts, at any depth of an order or a unit, that are retired by `at`. By name.
absl::StatusOr<std::vector<RetiredPart>> RetiredPartsIn(const View& view, const std::string& name,
                                                        Instant at);

// `SealA (retired on 2021-01-01), Pad (retired on 2022-06-01)`
std::string ToText(const std::vector<RetiredPart>& parts);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_RETIRED_PARTS_H_
