// The operators of expressions.

#include "engine/configuration/encoding/translator.h"

#include "engine/evaluation/operators.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::engine::configuration {
namespace {

bool GivesTruth(Operator op) {
  return op <= Operator::kGreaterOrEqual || op == Operator::kIn || op == Operator::kWithin;
}

}  // namespace

uint32_t Scope::PickIn(const Slot& slot) const {
  for (const auto& [picked, position] : picks) {
    if (picked == &slot) return position;
  }
  return 0;
}

Symbolic Translator::ValueOf(const Expression& expression, const Scope& scope) {
  if (const auto* literal = expression.As<Literal>()) return algebra_.Constant(literal->value);
  if (const auto* read = expression.As<Read>()) return Follow(*read, scope);
  const auto* operation = expression.As<Operation>();
  if (operation == nullptr || GivesTruth(operation->op)) {
    return algebra_.FromTruth(Test(expression, scope));
  }
  ++depth_;
  Symbolic value =
      IsAggregate(operation->op) ? Aggregate(*operation, scope) : Calculate(*operation, scope);
  --depth_;
  return value;
}

Truth Translator::Test(const Expression& expression, const Scope& scope) {
  if (const auto* test = expression.As<IsA>()) return TestType(*test, scope);
  // Feature models read little but options, hundreds of thousands of times.
  const auto* read = expression.As<Read>();
  if (read != nullptr && read->path.size() == 1 && read->enclosing.empty() &&
      read->path[0].origin.empty()) {
    const auto item = scope.site->items.find(read->path[0].name);
    if (item != scope.site->items.end()) return item->second;
  }
  const auto* operation = expression.As<Operation>();
  if (operation == nullptr || !GivesTruth(operation->op)) {
    return Algebra::ToTruth(ValueOf(expression, scope));
  }
  ++depth_;
  const Truth truth = Decide(*operation, scope);
  --depth_;
  return truth;
}

Lit Translator::Reached(Lit also) {
  Lits conditions = conditions_;
  conditions.push_back(also);
  return formula_.And(std::move(conditions));
}

Symbolic Translator::ValueWhere(Lit reached, const Expression& expression, const Scope& scope) {
  conditions_.push_back(reached);
  Symbolic value = ValueOf(expression, scope);
  conditions_.pop_back();
  return value;
}

Symbolic Translator::Calculate(const Operation& operation, const Scope& scope) {
  const std::vector<Expression>& operands = operation.operands;
  if (operation.op == Operator::kIf) {
    const Truth condition = Test(operands[0], scope);
    Symbolic then = ValueWhere(condition.yes, operands[1], scope);
    Symbolic otherwise = ValueWhere(condition.no, operands[2], scope);
    const bool always_known =
        then.known == kTrue && otherwise.known == kTrue && condition.no == ~condition.yes;
    return algebra_.Merge({algebra_.Restrict(std::move(then), condition.yes),
                           algebra_.Restrict(std::move(otherwise), condition.no)},
                          always_known ? std::optional(kTrue) : std::nullopt);
  }
  Symbolic first = ValueOf(operands[0], scope);
  if (operation.op == Operator::kNumberOf) {
    for (Symbolic::Case& c : first.cases) c.value = evaluation::NumberOf(c.value);
    return algebra_.AsScalar(first);
  }
  if (IsFunctionOfOneNumber(operation.op)) return algebra_.Function(operation.op, first);
  const Symbolic zero = algebra_.Constant(Number(0));
  if (operation.op == Operator::kNegate)
    return algebra_.Arithmetic(Operator::kSubtract, zero, first);
  const Symbolic second = ValueOf(operands[1], scope);
  if (operation.op == Operator::kDivide || operation.op == Operator::kMod) {
    const Lit by_zero = formula_.And(first.scalar, algebra_.Equal(second, zero).yes);
    trace_.fails = formula_.Or(trace_.fails, Reached(by_zero));
  }
  return algebra_.Arithmetic(operation.op, first, second);
}

Truth Translator::Decide(const Operation& operation, const Scope& scope) {
  const Operator op = operation.op;
  if (op == Operator::kNot) return !Test(operation.operands[0], scope);
  if (op == Operator::kWithin) return Test(AsComparisons(operation), scope);
  if (op <= Operator::kImplies) return Connect(operation, scope);
  if (op != Operator::kEqual && op != Operator::kNotEqual && op != Operator::kIn) {
    return Compare(operation, scope);
  }
  const Symbolic subject = ValueOf(operation.operands[0], scope);
  std::vector<Truth> matches;
  for (size_t i = 1; i < operation.operands.size(); ++i) {
    matches.push_back(algebra_.Equal(subject, ValueOf(operation.operands[i], scope)));
  }
  const Truth equal = algebra_.Any(std::move(matches));
  return op == Operator::kNotEqual ? !equal : equal;
}

// As a conjunction. An operand is only reached while the earlier ones leave the result open.
Truth Translator::Connect(const Operation& operation, const Scope& scope) {
  const size_t outer = conditions_.size();
  std::vector<Truth> truths;
  truths.reserve(operation.operands.size());
  for (const Expression& operand : operation.operands) {
    const Truth truth = Test(operand, scope);
    const bool as_it_is =
        operation.op == Operator::kAnd || (operation.op == Operator::kImplies && truths.empty());
    conditions_.push_back(~truths.emplace_back(as_it_is ? truth : !truth).no);
  }
  conditions_.resize(outer);
  return operation.op == Operator::kAnd ? algebra_.All(truths) : !algebra_.All(truths);
}

Truth Translator::Compare(const Operation& operation, const Scope& scope) {
  const Symbolic a = ValueOf(operation.operands[0], scope);
  const Symbolic b = ValueOf(operation.operands[1], scope);
  if (a.scale == Symbolic::Scale::kText) {
    failure_.Update(BadInput("the configurator cannot put texts in order, as `",
                             ToSource(Expression(operation)),
                             "` does\nhint: compare texts with == or `in`"));
  }
  switch (operation.op) {
    case Operator::kLess:
      return !algebra_.LessOrEqual(b, a);
    case Operator::kLessOrEqual:
      return algebra_.LessOrEqual(a, b);
    case Operator::kGreater:
      return !algebra_.LessOrEqual(a, b);
    default:
      return algebra_.LessOrEqual(b, a);
  }
}

}  // namespace protean::engine::configuration
