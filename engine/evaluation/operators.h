#ifndef PROTEAN_ENGINE_EVALUATION_OPERATORS_H_
#define PROTEAN_ENGINE_EVALUATION_OPERATORS_H_

// The operators on values, in Kleene's logic. An operand of the wrong kind, which only a changed
// declaration can bring about, counts as unknown.

#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "model/element.h"

namespace protean::engine::evaluation {

inline bool IsTrue(const Value& value) {
  return std::holds_alternative<bool>(value) && std::get<bool>(value);
}
inline bool IsFalse(const Value& value) {
  return std::holds_alternative<bool>(value) && !std::get<bool>(value);
}
inline bool IsNone(const Value& value) { return std::holds_alternative<None>(value); }

Value Not(const Value& value);
Value And(const Value& a, const Value& b);
Value Or(const Value& a, const Value& b);
Value Equal(const Value& a, const Value& b);
// A symbol that spells no number is unknown.
Value NumberOf(const Value& value);
// For `<`, `<=`, `>` and `>=`.
Value Order(Operator op, const Value& a, const Value& b);
// For `abs`, `floor`, `ceil` and `round`.
Value Function(Operator op, const Value& value);
// Whether the entry at `position` of a table's column allows `value`. `equals` compares the value
// with one that the entry names.
Value Allows(const Table::Column& column, uint32_t position, const Value& value,
             absl::FunctionRef<Value(const Value&)> equals);
// For `+`, `-`, `*`, `/` and `mod`. Fails on overflow and on division by zero.
absl::StatusOr<Value> Arithmetic(Operator op, const Value& a, const Value& b);

// The value of an aggregate over nothing; None for `min` and `max`.
Value EmptyAggregate(Operator op);
// Joins two shares of an aggregate. None adds nothing.
absl::StatusOr<Value> Combine(Operator op, const Value& a, const Value& b);

// Within an aggregate, `max(holes.depth, 3)` is about one hole, and `max(holes.depth)` about all.
bool IsPairwise(const Operation& operation);
// Adds the reads that decide what an aggregate with the operand `expression` ranges over.
void CollectReads(const Expression& expression, std::vector<const Read*>& reads);

// Whether an attribute so declared can hold `value`, which is neither Unknown nor None.
bool Fits(const Attribute& attribute, const Value& value);

}  // namespace protean::engine::evaluation

#endif  // PROTEAN_ENGINE_EVALUATION_OPERATORS_H_
