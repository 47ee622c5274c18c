#ifndef PROTEAN_FORMATS_STEP_MEASURES_H_
#define PROTEAN_FORMATS_STEP_MEASURES_H_

#include "absl/status/statusor.h"
#include "formats/step/schema_access.h"
#include "model/exchange/product_data.h"

namespace protean::formats {

// The measure that `reference` in `usage` names. A unit that the file defines by another, such as a
// dozen or a roll of 50 m, is converted to that, unless it is a usual one, such as the inch. A
// quantity in words, such as "as required", is 0, with a warning.
absl::StatusOr<Quantity> ReadMeasure(const SchemaAccess& file, const StepInstance& usage,
                                     const StepValue& reference);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_STEP_MEASURES_H_
