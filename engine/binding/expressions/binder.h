#ifndef PROTEAN_ENGINE_BINDING_EXPRESSIONS_BINDER_H_
#define PROTEAN_ENGINE_BINDING_EXPRESSIONS_BINDER_H_

#include <optional>
#include <vector>

#include "absl/strings/string_view.h"
#include "engine/binding/expressions/sort.h"
#include "engine/binding/paths.h"

namespace protean::engine::binding {

// Binds the expressions of one element and checks their sorts and units. A wrong name is reported
// and becomes an unknown literal, so that it causes no further problems.
class ExpressionBinder {
 public:
  // `place` is for expressions that have none of their own.
  ExpressionBinder(const ElementSite& site, Place place);

  Expression BindAny(const Expression& expression);
  Expression BindCondition(const Expression& condition);
  // A formula for something of sort `wanted`, which messages call `target`.
  Expression BindFormula(const Expression& formula, const Sort& wanted, absl::string_view target);

 private:
  // A bound expression.
  struct Term {
    Expression expression;
    Sort sort;
  };

  // Bare names are values of `peer`, the sort that the expression is compared with or given to.
  Term Bind(const Expression& expression, const Sort* peer = nullptr);
  Term BindAs(const Expression& expression, Sort::Kind kind);
  // The term itself, unless it is a value of an enumeration of numbers.
  static Term AsNumber(Term term);

  // Leaves, in operands.cc.
  Term BindLiteral(const Expression& expression, const Sort* peer);
  Term BindRead(const Expression& expression, const Sort* peer);
  Term BindTest(const Expression& expression);
  Term BindConstant(const Expression& expression, const Value& value, const Sort& peer);
  bool IsValueOf(const Read& read, const Sort& peer) const;
  bool NeedsPeer(const Expression& expression) const;
  bool CheckSpread(const BoundPath& bound, const Place& place);
  bool CheckCanBe(const Possessed& declaration, const Prototype& type, const Place& place);

  // Operations, in binder.cc.
  Term BindLogic(const Expression& expression);
  Term BindComparison(const Expression& expression);
  Term BindArithmetic(const Expression& expression);
  Term BindChoice(const Expression& expression, const Sort* peer);
  Term BindMembership(const Expression& expression);
  Term BindWithin(const Expression& expression);
  Term BindNumberOf(const Expression& expression);
  Term BindAggregate(const Expression& expression);
  Term BindExtreme(const Expression& expression);
  // Whether the two can be compared or added. `b` is converted to the unit of `a`.
  bool MakeAlike(const Term& a, Term& b, const Place& place);
  // Converts the term, if it is in another unit of the same dimension.
  static void Convert(Term& term, const Unit& unit);
  void ReportSort(const Term& term, absl::string_view needed);

  const Place& PlaceOf(const Expression& expression) const;

  const ElementSite& site_;
  Context& context_;
  Place place_;
  bool in_aggregate_ = false;
  bool in_formula_ = false;
};

// Adds the `is` tests within `expression` to `tests`.
void CollectTests(const Expression& expression, std::vector<IsA>& tests);

}  // namespace protean::engine::binding

#endif  // PROTEAN_ENGINE_BINDING_EXPRESSIONS_BINDER_H_
