#include "engine/binding/expressions/conversion.h"

#include <string>
#include <utility>

#include "absl/strings/str_split.h"
#include "model/units.h"

namespace protean::engine::binding {

std::optional<Expression> Converted(const Expression& number, const Unit& from, const Unit& to) {
  if (!from.known() || !to.known() || from.ToText() == to.ToText()) return std::nullopt;
  const std::optional<Number> factor = ConversionFactor(from.ToText(), to.ToText());
  if (!factor) return std::nullopt;
  if (*factor == 1) return number;

  const auto* literal = number.As<Literal>();
  if (const Number* value = literal != nullptr ? std::get_if<Number>(&literal->value) : nullptr) {
    const absl::StatusOr<Number> converted = value->Times(*factor);
    if (converted.ok() && IsFiniteDecimal(*converted)) {
      return Expression(Literal{*converted, to.ToText()}, number.place());
    }
  }
  // The language has no literal for a fraction with a unit, so 5/127 takes two steps.
  const std::pair<std::string, std::string> fraction = absl::StrSplit(factor->ToText(), '/');
  const Expression above(
      Literal{Number::Parse(fraction.first).value_or(1), to.Over(from).ToText()});
  const Expression product(Operation{Operator::kMultiply, {number, above}}, number.place());
  if (fraction.second.empty()) return product;
  const Expression below = Expression::Of(Value(Number::Parse(fraction.second).value_or(1)));
  return Expression(Operation{Operator::kDivide, {product, below}}, number.place());
}

}  // namespace protean::engine::binding
