#ifndef PROTEAN_FORMATS_STEP_EFFECTIVITIES_H_
#define PROTEAN_FORMATS_STEP_EFFECTIVITIES_H_

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "formats/step/schema_access.h"
#include "model/time.h"

namespace protean::formats {

struct StepSerials {
  uint64_t end_item = 0;  // A product's instance number; 0 if the file does not say.
  int64_t first = 0;
  std::optional<int64_t> last;
  friend auto operator<=>(const StepSerials&, const StepSerials&) = default;
};

// When and in which units one usage holds. Each list is in order and without overlaps, and an empty
// one does not restrict it.
struct StepEffectivity {
  std::vector<Interval> periods;
  std::vector<StepSerials> serials;
};

// By the instance number of the usage.
absl::StatusOr<std::map<uint64_t, StepEffectivity>> ReadStepEffectivities(const SchemaAccess& file);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_STEP_EFFECTIVITIES_H_
