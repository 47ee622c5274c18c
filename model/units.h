#ifndef PROTEAN_MODEL_UNITS_H_
#define PROTEAN_MODEL_UNITS_H_

// Exact conversion between units of length, area, volume, mass and time, metric and imperial.
//
// A unit is a product of symbols with powers, such as `kg/m^2`. Each known symbol is a multiple of
// the metre, the kilogram or the second, and any other, such as EUR, is a dimension of its own. Two
// units convert if their dimensions agree: `EUR/m` is 0.001 `EUR/mm`, and nothing in `USD/m`.

#include <map>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "model/number.h"

namespace protean {

// What a number in `from` is multiplied by to be in `to`. No unit, `ea` and `pcs` are the same.
std::optional<Number> ConversionFactor(absl::string_view from, absl::string_view to);

// Whether it is a unit of length, area, volume, mass or time, or is made of such.
bool IsMeasure(absl::string_view unit);

// What a rate gives for one `unit` of something: one mm at a rate in `EUR/m` is 0.001 EUR.
struct Yield {
  Number factor;
  std::string unit;
};
// Absent unless `rate` is divided by a unit that `unit` converts to.
std::optional<Yield> YieldOf(absl::string_view rate, absl::string_view unit);
// Whether it is divided by a measure, as `EUR/kg` is.
bool IsRate(absl::string_view unit);

// A sum, by unit.
using Amount = std::map<std::string, Number>;

// Adds up the terms that convert into each other. Each sum is in the largest of its terms' units
// in which it is a finite decimal: 1200 mm and 2.5 m are 3.7 m, and 1 in and 1 mm are 26.4 mm.
absl::StatusOr<Amount> Consolidated(Amount amount);

// Whether ToText writes it as a decimal, and not as a fraction.
bool IsFiniteDecimal(const Number& number);

}  // namespace protean

#endif  // PROTEAN_MODEL_UNITS_H_
