#include "engine/evaluation/operators.h"

#include <algorithm>
#include <compare>
#include <optional>

#include "model/errors/status.h"

namespace protean::engine::evaluation {
namespace {

template <typename Kind>
bool BothAre(const Value& a, const Value& b) {
  return std::holds_alternative<Kind>(a) && std::holds_alternative<Kind>(b);
}

std::optional<std::strong_ordering> Compare(const Value& a, const Value& b) {
  if (BothAre<Number>(a, b)) return std::get<Number>(a) <=> std::get<Number>(b);
  if (BothAre<Instant>(a, b)) return std::get<Instant>(a) <=> std::get<Instant>(b);
  if (BothAre<Text>(a, b)) return std::get<Text>(a).text <=> std::get<Text>(b).text;
  return std::nullopt;
}

// The generic object that a part's or a `ref` attribute's value names, or null.
const Reference* Named(const Value& value) {
  const auto* fitted = std::get_if<Fitted>(&value);
  return fitted != nullptr ? &fitted->of : std::get_if<Reference>(&value);
}

absl::StatusOr<Number> Calculate(Operator op, const Number& a, const Number& b) {
  if (op == Operator::kAdd) return a.Plus(b);
  if (op == Operator::kSubtract) return a.Minus(b);
  if (op == Operator::kMultiply) return a.Times(b);
  PROTEAN_ASSIGN_OR_RETURN(Number quotient, a.Over(b));
  if (op == Operator::kDivide) return quotient;
  PROTEAN_ASSIGN_OR_RETURN(const Number multiple, quotient.Floor().Times(b));
  return a.Minus(multiple);
}

Number Rounded(const Number& number) {
  if (number < 0) return Rounded(number.Negated()).Negated();
  const Number below = number.Floor();
  static const Number half = *Number(1).Over(2);
  return number.Minus(below).value_or(0) < half ? below : number.Ceil();
}

}  // namespace

Value Not(const Value& value) {
  return std::holds_alternative<bool>(value) ? Value(!std::get<bool>(value)) : Value();
}

Value And(const Value& a, const Value& b) {
  if (IsFalse(a) || IsFalse(b)) return false;
  return IsTrue(a) && IsTrue(b) ? Value(true) : Value();
}

Value Or(const Value& a, const Value& b) {
  if (IsTrue(a) || IsTrue(b)) return true;
  return IsFalse(a) && IsFalse(b) ? Value(false) : Value();
}

Value Equal(const Value& a, const Value& b) {
  if (IsUnknown(a) || IsUnknown(b)) return Value();
  if (Named(a) != nullptr && Named(b) != nullptr) return Value(Named(a)->name == Named(b)->name);
  if (a.index() != b.index() && !IsNone(a) && !IsNone(b)) return Value();
  return Value(a == b);
}

Value NumberOf(const Value& value) {
  const auto* symbol = std::get_if<Symbol>(&value);
  if (symbol == nullptr) return value;
  const std::optional<Number> number = Number::Parse(symbol->name);
  return number ? Value(*number) : Value();
}

Value Order(Operator op, const Value& a, const Value& b) {
  const std::optional<std::strong_ordering> order = Compare(a, b);
  if (!order) return Value();
  if (op == Operator::kLess) return std::is_lt(*order);
  if (op == Operator::kLessOrEqual) return std::is_lteq(*order);
  return op == Operator::kGreater ? std::is_gt(*order) : std::is_gteq(*order);
}

Value Function(Operator op, const Value& value) {
  const auto* number = std::get_if<Number>(&value);
  if (number == nullptr) return Value();
  if (op == Operator::kAbs) return *number < 0 ? number->Negated() : *number;
  if (op == Operator::kRound) return Rounded(*number);
  return op == Operator::kFloor ? number->Floor() : number->Ceil();
}

Value Allows(const Table::Column& column, uint32_t position, const Value& value,
             absl::FunctionRef<Value(const Value&)> equals) {
  const Table::Pattern* pattern = column.PatternAt(position);
  if (pattern == nullptr) return equals(column.values[position]);
  if (const auto* members = std::get_if<std::vector<Value>>(pattern)) {
    Value any = false;
    for (const Value& member : *members) any = Or(any, equals(member));
    return any;
  }
  const auto* range = std::get_if<NumberRange>(pattern);
  if (range == nullptr) return true;
  if (IsUnknown(value)) return Value();
  const Value number = NumberOf(value);
  return std::holds_alternative<Number>(number) && range->Contains(std::get<Number>(number));
}

absl::StatusOr<Value> Arithmetic(Operator op, const Value& a, const Value& b) {
  if (!BothAre<Number>(a, b)) return Value();
  PROTEAN_ASSIGN_OR_RETURN(Number result, Calculate(op, std::get<Number>(a), std::get<Number>(b)));
  return Value(std::move(result));
}

Value EmptyAggregate(Operator op) {
  if (op == Operator::kMin || op == Operator::kMax) return None{};
  if (op == Operator::kSum || op == Operator::kCount) return Number(0);
  return op == Operator::kAll;
}

absl::StatusOr<Value> Combine(Operator op, const Value& a, const Value& b) {
  if (IsNone(a)) return b;
  if (IsNone(b)) return a;
  if (op == Operator::kAll) return And(a, b);
  if (op == Operator::kAny) return Or(a, b);
  if (op == Operator::kSum || op == Operator::kCount) return Arithmetic(Operator::kAdd, a, b);
  const std::optional<std::strong_ordering> order = Compare(a, b);
  if (!order) return Value();
  return std::is_lt(*order) == (op == Operator::kMin) ? a : b;
}

bool IsPairwise(const Operation& operation) {
  return (operation.op == Operator::kMin || operation.op == Operator::kMax) &&
         operation.operands.size() > 1;
}

void CollectReads(const Expression& expression, std::vector<const Read*>& reads) {
  if (const auto* read = expression.As<Read>()) reads.push_back(read);
  if (const auto* test = expression.As<IsA>()) reads.push_back(&test->subject);
  const auto* operation = expression.As<Operation>();
  if (operation == nullptr || (IsAggregate(operation->op) && !IsPairwise(*operation))) return;
  for (const Expression& operand : operation->operands) CollectReads(operand, reads);
}

bool Fits(const Attribute& attribute, const Value& value) {
  switch (attribute.kind) {
    case Attribute::Kind::kBool:
      return std::holds_alternative<bool>(value);
    case Attribute::Kind::kInteger:
    case Attribute::Kind::kNumber: {
      const auto* number = std::get_if<Number>(&value);
      return number != nullptr && attribute.range.Contains(*number) &&
             (attribute.kind == Attribute::Kind::kNumber || number->is_integer());
    }
    case Attribute::Kind::kText:
      return std::holds_alternative<Text>(value);
    case Attribute::Kind::kDate:
      return std::holds_alternative<Instant>(value);
    case Attribute::Kind::kEnumeration:
      return std::holds_alternative<Symbol>(value) &&
             std::find(attribute.symbols.begin(), attribute.symbols.end(),
                       std::get<Symbol>(value).name) != attribute.symbols.end();
    case Attribute::Kind::kReference:
      return std::holds_alternative<Reference>(value);
  }
  return false;
}

}  // namespace protean::engine::evaluation
