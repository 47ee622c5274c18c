// The values of paths, expressions and checks.

#include <algorithm>
#include <utility>

#include "engine/evaluation/calculator.h"
#include "engine/evaluation/operators.h"
#include "model/errors/status.h"

namespace protean::engine::evaluation {
namespace {

Reading ReadingOf(const Component& component) {
  return {Fitted{{component.type_name()}}, &component};
}

// Whether an order or a unit is `name`, or had it as its parent on the way up to its present type.
bool StemsFrom(const Prototype& prototype, const std::string& name) {
  for (const Prototype* layer = &prototype;
       layer != nullptr && layer->heading().role != Role::kType; layer = layer->parent) {
    const std::vector<std::string>& lineage = layer->heading().lineage;
    if (layer->name == name || std::find(lineage.begin(), lineage.end(), name) != lineage.end()) {
      return true;
    }
  }
  return false;
}

}  // namespace

absl::StatusOr<Value> Calculator::Eval(const Expression& expression, const Scope& scope) {
  if (const auto* literal = expression.As<Literal>()) return literal->value;
  if (const auto* test = expression.As<IsA>()) return Test(*test, scope);
  if (const auto* read = expression.As<Read>()) {
    PROTEAN_ASSIGN_OR_RETURN(Reading reading, Follow(*read, scope));
    return std::move(reading.value);
  }
  ++depth_;
  absl::StatusOr<Value> value = Apply(*expression.As<Operation>(), scope);
  --depth_;
  return value;
}

absl::StatusOr<Value> Calculator::Apply(const Operation& operation, const Scope& scope) {
  const Operator op = operation.op;
  if (IsAggregate(op)) return Aggregate(operation, scope);
  if (op == Operator::kAnd || op == Operator::kOr) return Connect(operation, scope);
  if (op == Operator::kEqual || op == Operator::kIn) return EqualsAny(operation, scope);
  if (op == Operator::kWithin) return Eval(AsComparisons(operation), scope);
  if (op == Operator::kNotEqual) {
    PROTEAN_ASSIGN_OR_RETURN(const Value equal, EqualsAny(operation, scope));
    return Not(equal);
  }
  PROTEAN_ASSIGN_OR_RETURN(const Value first, Eval(operation.operands[0], scope));
  if (op == Operator::kNot) return Not(first);
  if (op == Operator::kNumberOf) return NumberOf(first);
  if (IsFunctionOfOneNumber(op)) return Function(op, first);
  if (op == Operator::kNegate) return Arithmetic(Operator::kSubtract, Number(0), first);
  if (op == Operator::kImplies && IsFalse(first)) return Value(true);
  if (op == Operator::kIf) {
    if (!std::holds_alternative<bool>(first)) return Value();
    return Eval(operation.operands[IsTrue(first) ? 1 : 2], scope);
  }
  PROTEAN_ASSIGN_OR_RETURN(const Value second, Eval(operation.operands[1], scope));
  if (op == Operator::kImplies) return Or(Not(first), second);
  return IsComparison(op) ? Order(op, first, second) : Arithmetic(op, first, second);
}

// Stops at the first operand that decides, so that `n != 0 and total / n > 1` is safe.
absl::StatusOr<Value> Calculator::Connect(const Operation& operation, const Scope& scope) {
  const bool is_and = operation.op == Operator::kAnd;
  Value result = is_and;
  for (const Expression& operand : operation.operands) {
    PROTEAN_ASSIGN_OR_RETURN(const Value value, Eval(operand, scope));
    result = is_and ? And(result, value) : Or(result, value);
    if (is_and ? IsFalse(result) : IsTrue(result)) break;
  }
  return result;
}

absl::StatusOr<Value> Calculator::EqualsAny(const Operation& operation, const Scope& scope) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading subject, Look(operation.operands[0], scope));
  Value result = false;
  for (size_t i = 1; i < operation.operands.size() && !IsTrue(result); ++i) {
    PROTEAN_ASSIGN_OR_RETURN(const Reading other, Look(operation.operands[i], scope));
    result = Or(result, Matches(subject, other));
  }
  return result;
}

// A component equals the name of its type. An abstract type stands for any of its subtypes.
Value Calculator::Matches(const Reading& a, const Reading& b) const {
  if (a.component == nullptr && b.component != nullptr) return Matches(b, a);
  const auto* named = std::get_if<Fitted>(&b.value);
  if (a.component == nullptr || b.component != nullptr || named == nullptr) {
    return Equal(a.value, b.value);
  }
  const Prototype& prototype = a.component->prototype();
  const std::string& name = named->of.name;
  if (a.component->type_name() == name || StemsFrom(prototype, name)) return true;
  for (const Prototype* layer : prototype.Layers()) {
    if (layer->name == name) return !layer->concrete();
  }
  return a.component->IsAbstract() ? Value() : Value(false);
}

absl::StatusOr<Value> Calculator::Test(const IsA& test, const Scope& scope) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading subject, Follow(test.subject, scope));
  if (const Component* component = subject.component) {
    if (component->prototype().Is(test.type)) return Value(true);
    return component->whole != nullptr && component->IsAbstract() ? Value() : Value(false);
  }
  if (subject.open != nullptr) {
    const Prototype* declared =
        product_.tree().Find(subject.open->part().type, *subject.open->entry->declaration->holder);
    return declared != nullptr && declared->Is(test.type) ? Value(true) : Value();
  }
  if (const auto* reference = std::get_if<Reference>(&subject.value)) {
    const Prototype* referent = product_.tree().Find(*reference, scope.component->prototype());
    return referent == nullptr ? Value() : Value(referent->Is(test.type));
  }
  return IsNone(subject.value) ? Value(false) : Value();
}

absl::StatusOr<Reading> Calculator::Look(const Expression& expression, const Scope& scope) {
  if (const auto* read = expression.As<Read>()) return Follow(*read, scope);
  PROTEAN_ASSIGN_OR_RETURN(Value value, Eval(expression, scope));
  return Reading{std::move(value)};
}

absl::StatusOr<Reading> Calculator::Follow(const Read& read, const Scope& scope) {
  const Component* start =
      read.enclosing.empty() ? scope.component : scope.component->Enclosing(read.enclosing);
  if (start != nullptr) return Follow(*start, read.path, scope);
  if (reader_) product_.cell(*reader_).loose = true;
  return Reading{};
}

absl::StatusOr<Reading> Calculator::Follow(const Component& from, absl::Span<const Step> path,
                                           const Scope& scope) {
  if (path.empty()) return ReadingOf(from);
  const Member member = from.shape->Find(path[0]);
  const bool last = path.size() == 1;
  if (member.kind == Member::Kind::kNothing) return Reading{};
  if (member.kind == Member::Kind::kPart) {
    const Slot& slot = from.slots[member.index];
    uint32_t index = slot.part().indexed ? path[0].index : 1;
    if (index == 0) index = scope.PickIn(slot);
    if (index == 0) return last ? Reading{Number(slot.count)} : Reading{};
    const Position position =
        index <= slot.positions.size() ? slot.positions[index - 1] : Position{};
    if (position.component != nullptr) return Follow(*position.component, path.subspan(1), scope);
    if (!last) return Reading{};
    return position.open ? Reading{.open = &slot} : Reading{None{}};
  }
  const CellId id = member.kind == Member::Kind::kItem ? from.ItemCell(member.index)
                                                       : from.AttributeCell(member.index);
  if (last) {
    PROTEAN_ASSIGN_OR_RETURN(Value value, ReadCell(id));
    return Reading{std::move(value)};
  }
  PROTEAN_ASSIGN_OR_RETURN(const Component* const referent, Referent(id));
  if (referent == nullptr) return Reading{};
  return Follow(*referent, path.subspan(1), scope);
}

absl::StatusOr<const Component*> Calculator::Referent(CellId id) {
  PROTEAN_ASSIGN_OR_RETURN(const Value value, ReadCell(id));
  const auto* reference = std::get_if<Reference>(&value);
  if (reference == nullptr) return nullptr;
  const Cell& cell = product_.cell(id);
  const Prototype* referent = product_.tree().Find(
      *reference, cell.element != nullptr ? *cell.element->holder : cell.component->prototype());
  if (referent == nullptr) return nullptr;
  return product_.Unfold(*referent);
}

absl::StatusOr<Value> Calculator::Holds(const Possessed& check, const Component& component) {
  if (const auto* rule = check.As<Rule>()) return Eval(rule->condition, {&component});
  if (const auto* table = check.As<Table>()) return TableHolds(*table, component);
  if (const auto* line = check.As<Line>()) {
    // A line decides no verdict, but a product whose quantities cannot be computed has none.
    PROTEAN_RETURN_IF_ERROR(Quantity(*line, component).status());
    return Value(true);
  }
  const Fixation& fixation = *check.As<Fixation>();
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, Follow(component, fixation.target, {&component}));
  return Matches(reading, {fixation.value});
}

absl::StatusOr<Value> Calculator::TableHolds(const Table& table, const Component& component) {
  enum Match : uint8_t { kNo, kMaybe, kYes };
  std::vector<std::vector<Match>> matches;
  for (const Table::Column& column : table.columns) {
    PROTEAN_ASSIGN_OR_RETURN(const Reading reading, Follow(component, column.path, {&component}));
    std::vector<Match>& of_column = matches.emplace_back();
    const auto equals = [&](const Value& value) { return Matches(reading, {value}); };
    for (uint32_t entry = 0; entry < column.values.size(); ++entry) {
      const Value match = Allows(column, entry, reading.value, equals);
      of_column.push_back(IsTrue(match) ? kYes : IsFalse(match) ? kNo : kMaybe);
    }
  }
  Match best = kNo;
  for (size_t row = 0, rows = table.rows(); row < rows && best != kYes; ++row) {
    Match match = kYes;
    for (size_t column = 0; column < matches.size() && match > best; ++column) {
      match = std::min(match, matches[column][table.cell(row, column)]);
    }
    best = std::max(best, match);
  }
  return best == kMaybe ? Value() : Value(best == kYes);
}

absl::StatusOr<Value> Calculator::Quantity(const Line& line, const Component& component) {
  if (line.condition) {
    PROTEAN_ASSIGN_OR_RETURN(const Value applies, Eval(line.condition, {&component}));
    if (!IsTrue(applies)) return IsFalse(applies) ? Value(Number(0)) : Value();
  }
  if (!line.formula) return Value(line.quantity);
  return Eval(line.formula, {&component});
}

}  // namespace protean::engine::evaluation
