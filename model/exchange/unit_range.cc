#include "model/exchange/unit_range.h"

namespace protean {
namespace {

Expression EndAt(std::optional<int64_t> end) {
  return Expression::Of(end ? Value(Number(*end)) : Value(None()));
}

// False unless the expression is a whole number or an open end.
bool ReadEnd(const Expression& expression, std::optional<int64_t>& end) {
  const auto* literal = expression.As<Literal>();
  const auto* number = literal != nullptr ? std::get_if<Number>(&literal->value) : nullptr;
  if (number != nullptr && *number >= 0) end = number->ToInteger();
  return end.has_value() || IsOpenEnd(expression);
}

}  // namespace

Expression ConditionOf(const UnitRange& range, const Step& number, absl::string_view whole) {
  const Expression read(Read{{number}, range.end_item == whole ? "" : range.end_item});
  return Expression::Of(Operator::kWithin, {read, EndAt(range.first), EndAt(range.last)});
}

std::optional<UnitRange> UnitRangeOf(const Line& line, absl::string_view whole) {
  const auto* test = line.condition && !line.formula ? line.condition.As<Operation>() : nullptr;
  const auto* read =
      test != nullptr && test->op == Operator::kWithin ? test->operands[0].As<Read>() : nullptr;
  if (read == nullptr || read->path.size() != 1 || read->path[0].name != kUnitNumber)
    return std::nullopt;
  UnitRange range{read->enclosing.empty() ? std::string(whole) : read->enclosing};
  const bool is_plain =
      ReadEnd(test->operands[1], range.first) && ReadEnd(test->operands[2], range.last);
  return is_plain ? std::optional(range) : std::nullopt;
}

}  // namespace protean
