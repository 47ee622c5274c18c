#include "model/expression.h"

#include <algorithm>

namespace protean {

Expression::Expression(Node node, Place place) {
  size_t below = 0;
  if (const auto* operation = std::get_if<Operation>(&node)) {
    for (const Expression& operand : operation->operands) below = std::max(below, operand.depth());
  }
  data_ = std::make_shared<const Data>(Data{std::move(node), std::move(place), below + 1});
}

Expression Expression::Of(Value value) { return Expression(Literal{std::move(value)}); }

Expression Expression::Of(Path path) { return Expression(Read{std::move(path)}); }

Expression Expression::Of(Operator op, std::vector<Expression> operands) {
  return Expression(Operation{op, std::move(operands)});
}

void Expression::ForEach(const std::function<void(const Expression&)>& visit) const {
  if (!data_) return;
  visit(*this);
  if (const auto* operation = As<Operation>()) {
    for (const Expression& operand : operation->operands) operand.ForEach(visit);
  }
}

bool operator==(const Expression& a, const Expression& b) {
  if (a.data_ == b.data_) return true;
  if (!a || !b || a.node().index() != b.node().index()) return false;
  if (const auto* literal = a.As<Literal>()) return *literal == *b.As<Literal>();
  if (const auto* read = a.As<Read>()) return *read == *b.As<Read>();
  if (const auto* test = a.As<IsA>()) return *test == *b.As<IsA>();
  return a.As<Operation>()->op == b.As<Operation>()->op &&
         a.As<Operation>()->operands == b.As<Operation>()->operands;
}

bool IsOpenEnd(const Expression& end) {
  const auto* literal = end.As<Literal>();
  return literal != nullptr && std::holds_alternative<None>(literal->value);
}

Expression AsComparisons(const Operation& within) {
  const std::vector<Expression>& operands = within.operands;
  Expression above = Expression::Of(Operator::kLessOrEqual, {operands[1], operands[0]});
  Expression below = Expression::Of(Operator::kLessOrEqual, {operands[0], operands[2]});
  if (IsOpenEnd(operands[1])) return below;
  if (IsOpenEnd(operands[2])) return above;
  return Expression::Of(Operator::kAnd, {std::move(above), std::move(below)});
}

}  // namespace protean
