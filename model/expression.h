#ifndef PROTEAN_MODEL_EXPRESSION_H_
#define PROTEAN_MODEL_EXPRESSION_H_

#include <functional>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "model/errors/source.h"
#include "model/value.h"

namespace protean {

// Stored by number: append only.
enum class Operator {
  kNot,
  kAnd,  // Two or more operands. `a <= b <= c` is And(a <= b, b <= c).
  kOr,   // Two or more operands.
  kImplies,
  kEqual,  // On truth values, this is "if and only if".
  kNotEqual,
  kLess,
  kLessOrEqual,
  kGreater,
  kGreaterOrEqual,
  kNegate,
  kAdd,
  kSubtract,
  kMultiply,
  kDivide,
  kIf,  // Condition, then, else.
  kIn,  // The subject, then the members of the set.
  // Aggregates. Each operand counts once for every component present in the parts that it reads
  // without a position (`holes.mass`), or just once if it reads none (`min(a, b)`).
  kSum,
  kMin,
  kMax,
  kCount,  // Of true conditions, or of components.
  kAll,
  kAny,
  kNumberOf,  // The number that a value of an enumeration such as `{450, 630}` spells.
  kAbs,
  kFloor,
  kCeil,
  kRound,   // Halves go away from zero.
  kMod,     // The result has the sign of the divisor.
  kWithin,  // `x in 1..10`: the subject and the two ends. An open end is the literal `none`.
};

inline constexpr Operator kLastOperator = Operator::kWithin;

inline bool IsAggregate(Operator op) { return op >= Operator::kSum && op <= Operator::kAny; }
// `abs`, `floor`, `ceil` and `round`.
inline bool IsFunctionOfOneNumber(Operator op) {
  return op >= Operator::kAbs && op <= Operator::kRound;
}
inline bool IsComparison(Operator op) {
  return op >= Operator::kEqual && op <= Operator::kGreaterOrEqual;
}

class Expression;

struct Literal {
  Value value;
  std::string unit;  // `10 mm`
  friend bool operator==(const Literal&, const Literal&) = default;
};

// `door.width`, or `enclosing Hole.depth`: the path starts at the nearest whole that is a Hole.
struct Read {
  Path path;
  std::string enclosing;
  friend bool operator==(const Read&, const Read&) = default;
};

// `door is XYZDoor`. With an empty path, `self is Sedan`.
struct IsA {
  Read subject;
  std::string type;
  friend bool operator==(const IsA&, const IsA&) = default;
};

struct Operation {
  Operator op;
  std::vector<Expression> operands;
};

// An immutable expression tree, cheap to copy and compared by content. May be absent.
class Expression {
 public:
  using Node = std::variant<Literal, Read, IsA, Operation>;

  Expression() = default;
  explicit Expression(Node node, Place place = {});

  static Expression Of(Value value);
  static Expression Of(Path path);
  static Expression Of(Operator op, std::vector<Expression> operands);

  explicit operator bool() const { return data_ != nullptr; }

  // These need a present expression.
  const Node& node() const { return data_->node; }
  const Place& place() const { return data_->place; }
  // 1 for a leaf.
  size_t depth() const { return data_->depth; }
  template <typename Kind>
  const Kind* As() const {
    return std::get_if<Kind>(&data_->node);
  }

  // Visits this expression and all within it, outermost first.
  void ForEach(const std::function<void(const Expression&)>& visit) const;

  friend bool operator==(const Expression& a, const Expression& b);

 private:
  struct Data {
    Node node;
    Place place;
    size_t depth;
  };
  std::shared_ptr<const Data> data_;
};

// Whether this end of a kWithin is written `*`.
bool IsOpenEnd(const Expression& end);
// What a kWithin means: `1 <= x and x <= 10`. At least one of its ends must be closed.
Expression AsComparisons(const Operation& within);

}  // namespace protean

#endif  // PROTEAN_MODEL_EXPRESSION_H_
