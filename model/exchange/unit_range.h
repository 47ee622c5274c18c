#ifndef PROTEAN_MODEL_EXCHANGE_UNIT_RANGE_H_
#define PROTEAN_MODEL_EXCHANGE_UNIT_RANGE_H_

// The serial ranges of tables and STEP files, and the conditions that they stand for.

#include <cstdint>
#include <optional>
#include <string>

#include "absl/strings/string_view.h"
#include "model/line.h"

namespace protean {

// The attribute of an end item that numbers its units.
inline constexpr absl::string_view kUnitNumber = "unit_number";

// The units of an end item for which a line holds. Both ends count, and either may be open.
struct UnitRange {
  std::string end_item;
  std::optional<int64_t> first;
  std::optional<int64_t> last;
  friend auto operator<=>(const UnitRange&, const UnitRange&) = default;
};

// `enclosing Pump.unit_number in 120..*`, as a line of `whole` has it. `number` is that attribute,
// bound.
Expression ConditionOf(const UnitRange& range, const Step& number, absl::string_view whole);

// The range, if such a condition is all that is computed in this line of `whole`.
std::optional<UnitRange> UnitRangeOf(const Line& line, absl::string_view whole);

}  // namespace protean

#endif  // PROTEAN_MODEL_EXCHANGE_UNIT_RANGE_H_
