#include "engine/binding/expressions/binder.h"

#include <algorithm>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "engine/binding/expressions/conversion.h"
#include "model/errors/limits.h"
#include "model/notation/notation.h"

namespace protean::engine::binding {
namespace {

using Kind = Sort::Kind;

std::string UnitHint(const Sort& a, const Sort& b) {
  return "these units do not convert; use one unit, or a factor in " + a.unit.Over(b.unit).ToText();
}

Operator OperatorOf(const Expression& expression) { return expression.As<Operation>()->op; }

const std::vector<Expression>& OperandsOf(const Expression& expression) {
  return expression.As<Operation>()->operands;
}

Expression WithOperands(const Expression& operation, std::vector<Expression> operands) {
  return Expression(Operation{OperatorOf(operation), std::move(operands)}, operation.place());
}

bool IsOrdered(const Sort& sort) {
  return sort.kind == Kind::kAny || sort.kind == Kind::kNumber || sort.kind == Kind::kDate;
}

// `door == XYZDoor` means `door is XYZDoor`, which also holds for a special kind of XYZDoor.
std::optional<Expression> AsTest(const Expression& subject, const Expression& type) {
  const auto* read = subject.As<Read>();
  const auto* literal = type.As<Literal>();
  const auto* fitted = literal == nullptr ? nullptr : std::get_if<Fitted>(&literal->value);
  if (read == nullptr || fitted == nullptr) return std::nullopt;
  return Expression(IsA{*read, fitted->of.name}, subject.place());
}

Expression Equality(const Expression& a, const Expression& b) {
  return AsTest(a, b).value_or(Expression::Of(Operator::kEqual, {a, b}));
}

// What is known of a value that is one or the other.
Sort Either(const Sort& a, const Sort& b) {
  if (a.kind == Kind::kAny || a.kind == Kind::kNone) return b;
  return {a.kind, b.kind == Kind::kNumber ? a.unit.Plus(b.unit) : a.unit, a.declaration};
}

}  // namespace

ExpressionBinder::ExpressionBinder(const ElementSite& site, Place place)
    : site_(site), context_(site.context), place_(std::move(place)) {}

const Place& ExpressionBinder::PlaceOf(const Expression& expression) const {
  return expression.place().file ? expression.place() : place_;
}

Expression ExpressionBinder::BindAny(const Expression& expression) {
  return Bind(expression).expression;
}

Expression ExpressionBinder::BindCondition(const Expression& condition) {
  return BindAs(condition, Kind::kTruth).expression;
}

Expression ExpressionBinder::BindFormula(const Expression& formula, const Sort& wanted,
                                         absl::string_view target) {
  in_formula_ = true;
  Term term = Bind(formula, &wanted);
  if (wanted.kind == Kind::kNumber) term = AsNumber(std::move(term));
  in_formula_ = false;
  Convert(term, wanted.unit);
  const bool comparable = Comparable(wanted, term.sort);
  if (!comparable || wanted.unit.Clashes(term.sort.unit, /*rates=*/true)) {
    context_.Report(PlaceOf(formula),
                    absl::StrCat(comparable ? "mismatched units: " : "", target, " is ",
                                 Describe(wanted), ", but its formula gives ", Describe(term.sort)),
                    comparable ? UnitHint(wanted, term.sort) : "");
    return Expression::Of(Value(Unknown{}));
  }
  return term.expression;
}

ExpressionBinder::Term ExpressionBinder::Bind(const Expression& expression, const Sort* peer) {
  if (expression.depth() > kMaxExpressionDepth) {
    context_.Report(PlaceOf(expression), absl::StrCat("an expression is nested more than ",
                                                      kMaxExpressionDepth, " levels deep"));
    return {Expression::Of(Value(Unknown{}))};
  }
  if (expression.As<Literal>() != nullptr) return BindLiteral(expression, peer);
  if (expression.As<Read>() != nullptr) return BindRead(expression, peer);
  if (expression.As<IsA>() != nullptr) return BindTest(expression);
  const Operator op = OperatorOf(expression);
  if (op <= Operator::kImplies) return BindLogic(expression);
  if (IsComparison(op)) return BindComparison(expression);
  if (op == Operator::kIf) return BindChoice(expression, peer);
  if (op == Operator::kIn) return BindMembership(expression);
  if (op == Operator::kWithin) return BindWithin(expression);
  if (op == Operator::kNumberOf) return BindNumberOf(expression);
  if (!IsAggregate(op)) return BindArithmetic(expression);
  const bool outer = std::exchange(in_aggregate_, true);
  Term term = BindAggregate(expression);
  in_aggregate_ = outer;
  return term;
}

ExpressionBinder::Term ExpressionBinder::BindAs(const Expression& expression, Kind kind) {
  Term term = kind == Kind::kNumber ? AsNumber(Bind(expression)) : Bind(expression);
  if (term.sort.kind == kind || term.sort.kind == Kind::kAny) return term;
  ReportSort(term, kind == Kind::kTruth ? "a condition" : Describe({kind}));
  return {Expression::Of(Value(Unknown{}))};
}

ExpressionBinder::Term ExpressionBinder::AsNumber(Term term) {
  if (!IsListOfNumbers(term.sort)) return term;
  return {Expression::Of(Operator::kNumberOf, {term.expression}), {Kind::kNumber, term.sort.unit}};
}

ExpressionBinder::Term ExpressionBinder::BindNumberOf(const Expression& expression) {
  return BindAs(OperandsOf(expression)[0], Kind::kNumber);
}

void ExpressionBinder::ReportSort(const Term& term, absl::string_view needed) {
  const std::string text = ToSource(term.expression);
  context_.Report(PlaceOf(term.expression),
                  absl::StrCat(needed, " is needed here, but ", text, " is ", Describe(term.sort)),
                  term.sort.kind == Kind::kComponent && needed == "a condition"
                      ? absl::StrCat("to ask whether it is there, write ", text, " != none")
                      : "");
}

void ExpressionBinder::Convert(Term& term, const Unit& unit) {
  if (term.sort.kind != Kind::kNumber) return;
  if (std::optional<Expression> converted = Converted(term.expression, term.sort.unit, unit)) {
    term = {*std::move(converted), {Kind::kNumber, term.sort.unit.ConvertedTo(unit)}};
  }
}

bool ExpressionBinder::MakeAlike(const Term& a, Term& b, const Place& place) {
  if (a.sort.kind == Kind::kNumber) Convert(b, a.sort.unit);
  const bool comparable = Comparable(a.sort, b.sort);
  if (comparable && !a.sort.unit.Clashes(b.sort.unit, in_formula_)) return true;
  context_.Report(place,
                  absl::StrCat(comparable ? "mismatched units: " : "mismatched types: ",
                               ToSource(a.expression), " is ", Describe(a.sort), ", but ",
                               ToSource(b.expression), " is ", Describe(b.sort)),
                  comparable ? UnitHint(a.sort, b.sort) : "");
  return false;
}

ExpressionBinder::Term ExpressionBinder::BindLogic(const Expression& expression) {
  std::vector<Expression> operands;
  for (const Expression& operand : OperandsOf(expression)) {
    operands.push_back(BindCondition(operand));
  }
  return {WithOperands(expression, std::move(operands)), {Kind::kTruth}};
}

ExpressionBinder::Term ExpressionBinder::BindComparison(const Expression& expression) {
  const std::vector<Expression>& operands = OperandsOf(expression);
  const Operator op = OperatorOf(expression);
  const bool ordering = op != Operator::kEqual && op != Operator::kNotEqual;
  const size_t first = NeedsPeer(operands[0]) && !NeedsPeer(operands[1]) ? 1 : 0;
  Term terms[2];
  terms[first] = Bind(operands[first]);
  if (ordering) terms[first] = AsNumber(std::move(terms[first]));
  const bool has_peer = !ordering || terms[first].sort.kind == Kind::kSymbol;
  terms[1 - first] = Bind(operands[1 - first], has_peer ? &terms[first].sort : nullptr);
  const auto is_number = [](const Term& term) { return term.sort.kind == Kind::kNumber; };
  // `load == 451` is more likely a slip than a comparison that never holds.
  if (ordering || (std::any_of(std::begin(terms), std::end(terms), is_number) &&
                   !NeedsPeer(operands[1 - first]))) {
    for (Term& term : terms) term = AsNumber(std::move(term));
  }

  const Term unknown = {Expression::Of(Value(Unknown{})), {Kind::kTruth}};
  // A literal is converted rather than what it is compared with.
  if (first == 1 && is_number(terms[1])) Convert(terms[0], terms[1].sort.unit);
  if (!MakeAlike(terms[0], terms[1], PlaceOf(expression))) return unknown;
  for (const Term& term : terms) {
    if (!ordering || IsOrdered(term.sort)) continue;
    ReportSort(term, "a number or a date");
    return unknown;
  }
  if (const auto test = AsTest(terms[first].expression, terms[1 - first].expression)) {
    return {op == Operator::kEqual ? *test : Expression::Of(Operator::kNot, {*test}),
            {Kind::kTruth}};
  }
  return {WithOperands(expression, {terms[0].expression, terms[1].expression}), {Kind::kTruth}};
}

ExpressionBinder::Term ExpressionBinder::BindArithmetic(const Expression& expression) {
  const std::vector<Expression>& operands = OperandsOf(expression);
  const Operator op = OperatorOf(expression);
  const Term a = BindAs(operands[0], Kind::kNumber);
  if (op == Operator::kNegate || IsFunctionOfOneNumber(op)) {
    return {WithOperands(expression, {a.expression}), {Kind::kNumber, a.sort.unit}};
  }
  Term b = BindAs(operands[1], Kind::kNumber);
  Unit unit;
  if (op == Operator::kMultiply) {
    unit = a.sort.unit.Times(b.sort.unit);
  } else if (op == Operator::kDivide) {
    unit = a.sort.unit.Over(b.sort.unit);
  } else if (a.sort.unit.IsTemperature() && b.sort.unit.IsTemperature()) {
    // It may be a temperature or a difference of two, in either unit.
  } else if (MakeAlike(a, b, PlaceOf(expression))) {
    unit = a.sort.unit.Plus(b.sort.unit);
  }
  return {WithOperands(expression, {a.expression, b.expression}), {Kind::kNumber, unit}};
}

ExpressionBinder::Term ExpressionBinder::BindChoice(const Expression& expression,
                                                    const Sort* peer) {
  const std::vector<Expression>& operands = OperandsOf(expression);
  const Expression condition = BindCondition(operands[0]);
  Term yes = Bind(operands[1], peer);
  Term no = Bind(operands[2], peer != nullptr ? peer : &yes.sort);
  if (no.sort.kind == Kind::kNumber) yes = AsNumber(std::move(yes));
  if (yes.sort.kind == Kind::kNumber) no = AsNumber(std::move(no));
  if (!MakeAlike(yes, no, PlaceOf(expression))) return {Expression::Of(Value(Unknown{}))};
  return {WithOperands(expression, {condition, yes.expression, no.expression}),
          Either(yes.sort, no.sort)};
}

ExpressionBinder::Term ExpressionBinder::BindMembership(const Expression& expression) {
  const std::vector<Expression>& operands = OperandsOf(expression);
  const Term subject = Bind(operands[0]);
  std::vector<Expression> bound = {subject.expression};
  for (size_t i = 1; i < operands.size(); ++i) {
    Term member = Bind(operands[i], &subject.sort);
    if (MakeAlike(subject, member, PlaceOf(operands[i]))) bound.push_back(member.expression);
  }
  if (subject.sort.kind != Kind::kComponent || bound.size() == 1) {
    return {WithOperands(expression, std::move(bound)), {Kind::kTruth}};
  }
  std::vector<Expression> tests;
  for (size_t i = 1; i < bound.size(); ++i) tests.push_back(Equality(bound[0], bound[i]));
  return {tests.size() == 1 ? tests[0] : Expression::Of(Operator::kOr, std::move(tests)),
          {Kind::kTruth}};
}

ExpressionBinder::Term ExpressionBinder::BindWithin(const Expression& expression) {
  std::vector<Expression> operands = OperandsOf(expression);
  const Term subject = AsNumber(Bind(operands[0]));
  bool fits = IsOrdered(subject.sort);
  if (!fits) ReportSort(subject, "a number or a date");
  operands[0] = subject.expression;
  // In `1..10 mm` the unit is that of both ends.
  const auto* low = operands[1].As<Literal>();
  const auto* high = operands[2].As<Literal>();
  if (low != nullptr && high != nullptr && low->unit.empty() && !IsOpenEnd(operands[1])) {
    operands[1] = Expression(Literal{low->value, high->unit}, operands[1].place());
  }
  for (size_t i = 1; i < operands.size() && fits; ++i) {
    if (IsOpenEnd(operands[i])) continue;
    Term end = AsNumber(Bind(operands[i]));
    fits = MakeAlike(subject, end, PlaceOf(operands[i]));
    operands[i] = end.expression;
  }
  return {fits ? WithOperands(expression, std::move(operands)) : Expression::Of(Value(Unknown{})),
          {Kind::kTruth}};
}

ExpressionBinder::Term ExpressionBinder::BindAggregate(const Expression& expression) {
  const Operator op = OperatorOf(expression);
  if (op == Operator::kAll || op == Operator::kAny) return BindLogic(expression);
  if (op != Operator::kCount) return BindExtreme(expression);
  std::vector<Expression> operands;
  for (const Expression& operand : OperandsOf(expression)) {
    const Term term = Bind(operand);
    const Kind kind = term.sort.kind;
    if (kind != Kind::kAny && kind != Kind::kTruth && kind != Kind::kComponent) {
      ReportSort(term, "a part or a condition");
    }
    operands.push_back(term.expression);
  }
  return {WithOperands(expression, std::move(operands)), {Kind::kNumber, Unit::OfCount()}};
}

// `sum`, `min` or `max`.
ExpressionBinder::Term ExpressionBinder::BindExtreme(const Expression& expression) {
  const bool sum = OperatorOf(expression) == Operator::kSum;
  std::vector<Expression> operands;
  Term so_far;
  for (const Expression& operand : OperandsOf(expression)) {
    Term term = sum ? BindAs(operand, Kind::kNumber) : AsNumber(Bind(operand));
    if (!IsOrdered(term.sort)) {
      ReportSort(term, "a number or a date");
    } else if (MakeAlike(so_far, term, PlaceOf(operand))) {
      const Sort sort = Either(so_far.sort, term.sort);
      so_far = {so_far.sort.unit.known() ? so_far.expression : term.expression, sort};
    }
    operands.push_back(term.expression);
  }
  return {WithOperands(expression, std::move(operands)), {so_far.sort.kind, so_far.sort.unit}};
}

}  // namespace protean::engine::binding
