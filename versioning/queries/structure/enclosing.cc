#include "versioning/queries/structure/enclosing.h"

#include <utility>

#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "repo/snapshot.h"

namespace protean {
namespace {

// Where the reads in an expression start: a whole's name, or "" for the line's own object.
std::set<std::string> StartsOfReads(const Expression& expression) {
  std::set<std::string> starts;
  if (!expression) return starts;
  expression.ForEach([&](const Expression& inner) {
    const auto* test = inner.As<IsA>();
    const Read* read = test != nullptr ? &test->subject : inner.As<Read>();
    if (read != nullptr) starts.insert(read->enclosing);
  });
  return starts;
}

// The same expression as the whole itself would write it.
Expression WithoutEnclosing(const Expression& expression) {
  if (const auto* read = expression.As<Read>()) return Expression::Of(read->path);
  if (const auto* test = expression.As<IsA>()) {
    return Expression(IsA{{test->subject.path}, test->type});
  }
  const auto* operation = expression.As<Operation>();
  if (operation == nullptr) return expression;
  std::vector<Expression> operands;
  for (const Expression& operand : operation->operands) {
    operands.push_back(WithoutEnclosing(operand));
  }
  return Expression::Of(operation->op, std::move(operands));
}

// These look at components and not only at values, so the whole has to evaluate them itself.
bool NeedsComponents(Operator op) {
  return IsAggregate(op) || op == Operator::kEqual || op == Operator::kNotEqual ||
         op == Operator::kIn;
}

// The expression with values in place of what it reads from `wholes`.
absl::StatusOr<Expression> WithValues(const Expression& expression, const Wholes& wholes) {
  const auto* operation = expression.As<Operation>();
  if (operation == nullptr || NeedsComponents(operation->op)) {
    const std::set<std::string> starts = StartsOfReads(expression);
    const auto whole = starts.size() == 1 ? wholes.find(*starts.begin()) : wholes.end();
    if (whole != wholes.end()) {
      const auto& [evaluation, path] = whole->second;
      PROTEAN_ASSIGN_OR_RETURN(Value value,
                               evaluation->Evaluate(WithoutEnclosing(expression), path));
      return Expression::Of(std::move(value));
    }
  }
  if (operation == nullptr) return expression;
  std::vector<Expression> operands;
  for (const Expression& operand : operation->operands) {
    PROTEAN_ASSIGN_OR_RETURN(operands.emplace_back(), WithValues(operand, wholes));
  }
  return Expression::Of(operation->op, std::move(operands));
}

absl::StatusOr<Value> ValueWithin(const Expression& expression, const EvaluatedAt& where,
                                  const Wholes& wholes) {
  PROTEAN_ASSIGN_OR_RETURN(const Expression local, WithValues(expression, wholes));
  return where.evaluation->Evaluate(local, where.path);
}

absl::StatusOr<Value> QuantityOrUnknown(const Line& line, const EvaluatedAt& where,
                                        const Wholes& wholes) {
  if (line.condition) {
    PROTEAN_ASSIGN_OR_RETURN(const Value applies, ValueWithin(line.condition, where, wholes));
    if (applies == Value(false)) return Value(Number(0));
    if (applies != Value(true)) return Value();
  }
  if (!line.formula) return Value(line.quantity);
  return ValueWithin(line.formula, where, wholes);
}

}  // namespace

absl::StatusOr<Enclosures> Enclosures::Of(const View& view) {
  Enclosures enclosures;
  PROTEAN_ASSIGN_OR_RETURN(enclosures.read_, view.snapshot().WholesReadByLines());
  for (const std::string& name : enclosures.read_) {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<std::string> made_from_it,
                             view.snapshot().Referrers(name, LinkKind::kLineage));
    enclosures.readable_.insert(name);
    enclosures.readable_.insert(made_from_it.begin(), made_from_it.end());
  }
  return enclosures;
}

const Wholes* Enclosures::Within(const Wholes* outer, const Prototype& prototype,
                                 const EvaluatedAt& where) {
  std::optional<Wholes> inner;
  for (const std::string& name : read_) {
    if (!prototype.Is(name)) continue;
    if (!inner) inner = *outer;
    inner->insert_or_assign(name, where);
    referred_.insert(where.evaluation);
  }
  return inner ? &*sets_.insert(*std::move(inner)).first : outer;
}

bool LacksWhole(const Line& line, const Wholes& wholes) {
  for (const Expression* expression : {&line.condition, &line.formula}) {
    for (const std::string& start : StartsOfReads(*expression)) {
      if (!start.empty() && !wholes.contains(start)) return true;
    }
  }
  return false;
}

absl::StatusOr<std::optional<Number>> QuantityWithin(const Line& line, const EvaluatedAt& where,
                                                     const Wholes& wholes) {
  const absl::StatusOr<Value> value = QuantityOrUnknown(line, where, wholes);
  if (!value.ok()) return BadInput("`", ToSource(line), "`: ", value.status().message());
  const auto* quantity = std::get_if<Number>(&*value);
  if (quantity == nullptr) return std::optional<Number>();
  if (*quantity < 0) {
    return BadInput("`", ToSource(line), "`: the quantity is ", quantity->ToText(),
                    "\nhint: give the line a condition with `if`");
  }
  return std::optional(*quantity);
}

}  // namespace protean
