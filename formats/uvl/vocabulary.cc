#include "formats/uvl/vocabulary.h"

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::formats::uvl {
namespace {

using Id = Vocabulary::Id;

// How tightly each form binds, loosest first.
enum Binding { kImplication, kOr, kAnd, kComparison, kSum, kProduct, kAtom };

struct Piece {
  std::string text;
  Binding binding = kAtom;

  std::string AtLeast(int needed) const { return binding < needed ? "(" + text + ")" : text; }
};

// Tools disagree on how `=>` groups, so operands that are as loose as the operator get brackets.
Piece Join(const std::vector<Piece>& pieces, absl::string_view sign, Binding binding) {
  if (pieces.size() == 1) return pieces[0];
  Piece joined{"", binding};
  for (const Piece& piece : pieces) {
    const bool leads = joined.text.empty();
    absl::StrAppend(&joined.text, leads ? "" : sign,
                    piece.AtLeast(leads && binding >= kSum ? binding : binding + 1));
  }
  return joined;
}

Piece Not(const Piece& piece) { return {"!" + piece.AtLeast(kAtom)}; }

const Value* ValueIn(const Expression& expression) {
  const auto* literal = expression.As<Literal>();
  return literal == nullptr ? nullptr : &literal->value;
}

bool Is(const Expression& expression, const Value& value) {
  return ValueIn(expression) != nullptr && *ValueIn(expression) == value;
}

// Null unless it reads one of the object's own options or attributes.
const Step* StepIn(const Expression& expression) {
  const auto* read = expression.As<Read>();
  return read != nullptr && read->enclosing.empty() && read->path.size() == 1 ? &read->path[0]
                                                                              : nullptr;
}

class Writer {
 public:
  Writer(const Prototype& prototype, Vocabulary& vocabulary)
      : prototype_(prototype), words_(vocabulary) {}

  Piece Condition(const Expression& expression) {
    if (const auto* operation = expression.As<Operation>()) return Logic(*operation, expression);
    if (const Value* value = ValueIn(expression); value && std::holds_alternative<bool>(*value)) {
      return {words_.Constant(std::get<bool>(*value))};
    }
    if (const auto* test = expression.As<IsA>(); test != nullptr && test->subject == Read{}) {
      return {words_.Constant(prototype_.Is(test->type))};
    }
    if (EnumerationIn(expression) != nullptr)
      return Equality(expression, Expression::Of(Value(true)));
    return IsItem(expression) ? Piece{words_.Presence(StepIn(expression)->name)} : Fail(expression);
  }

  const absl::Status& status() const { return status_; }

 private:
  Piece Fail(const Expression& expression) {
    status_.Update(Refused("UVL has nothing for ", ToSource(expression)));
    return {"?"};
  }

  bool IsItem(const Expression& expression) const {
    const Step* step = StepIn(expression);
    return step != nullptr && step->origin.empty() &&
           (words_.features.contains(step->name) || words_.groups.contains(step->name));
  }

  const std::map<std::string, Id>* EnumerationIn(const Expression& expression) const {
    const Step* step = StepIn(expression);
    const auto found = step ? words_.enumerations.find(*step) : words_.enumerations.end();
    return found == words_.enumerations.end() ? nullptr : &found->second;
  }

  bool IsTruth(const Expression& expression) const {
    if (const auto* operation = expression.As<Operation>()) {
      if (operation->op == Operator::kIf) return IsTruth(operation->operands[1]);
      return operation->op < Operator::kNegate || operation->op == Operator::kIn ||
             operation->op == Operator::kWithin || operation->op == Operator::kAll ||
             operation->op == Operator::kAny;
    }
    return IsItem(expression) || Is(expression, true) || Is(expression, false) ||
           expression.As<IsA>() != nullptr;
  }

  Piece Name(Id id) const { return {words_.tree.at(id).name}; }

  Piece Disjunction(const std::vector<Piece>& pieces) const {
    return pieces.empty() ? Piece{words_.Constant(false)} : Join(pieces, " | ", kOr);
  }

  // Each operand may count on those before it, if `guarding`.
  std::vector<Piece> Conditions(const std::vector<Expression>& operands, bool guarding) {
    const size_t outer = guards_.size();
    std::vector<Piece> pieces;
    for (const Expression& operand : operands) {
      pieces.push_back(Condition(operand));
      if (guarding) guards_.push_back(operand);
    }
    guards_.resize(outer);
    return pieces;
  }

  Piece Logic(const Operation& operation, const Expression& whole) {
    const std::vector<Expression>& operands = operation.operands;
    switch (operation.op) {
      case Operator::kNot:
        return Not(Condition(operands[0]));
      case Operator::kAnd:
      case Operator::kAll:
        return Join(Conditions(operands, true), " & ", kAnd);
      case Operator::kOr:
      case Operator::kAny:
        return Disjunction(Conditions(operands, false));
      case Operator::kImplies:
        return Join(Conditions(operands, true), " => ", kImplication);
      case Operator::kIf: {
        const std::vector<Piece> parts = Conditions(operands, false);
        return Disjunction({Join({parts[0], parts[1]}, " & ", kAnd),
                            Join({Not(parts[0]), parts[2]}, " & ", kAnd)});
      }
      case Operator::kWithin:
        return Condition(AsComparisons(operation));
      case Operator::kIn: {
        std::vector<Piece> cases;
        for (size_t i = 1; i < operands.size(); ++i) {
          cases.push_back(Equality(operands[0], operands[i]));
        }
        return Disjunction(cases);
      }
      case Operator::kEqual:
        return Equality(operands[0], operands[1]);
      case Operator::kNotEqual:
        return Not(Equality(operands[0], operands[1]));
      default:
        break;
    }
    if (!IsComparison(operation.op)) return Fail(whole);
    constexpr absl::string_view kSigns[] = {" < ", " <= ", " > ", " >= "};
    return Join({Term(operands[0]), Term(operands[1])},
                kSigns[static_cast<int>(operation.op) - static_cast<int>(Operator::kLess)],
                kComparison);
  }

  Piece Equality(const Expression& left, const Expression& right) {
    const std::map<std::string, Id>* values = EnumerationIn(left);
    if (values == nullptr && EnumerationIn(right) != nullptr) return Equality(right, left);
    if (values != nullptr && ValueIn(right) != nullptr) {
      const auto found = values->find(ToText(*ValueIn(right)));
      return found == values->end() ? Piece{words_.Constant(false)} : Name(found->second);
    }
    if (const auto* others = EnumerationIn(right)) {
      std::vector<Piece> cases;
      for (const auto& [text, id] : *values) {
        if (!others->contains(text)) continue;
        cases.push_back(Join({Name(id), Name(others->at(text))}, " & ", kAnd));
      }
      return Disjunction(cases);
    }
    // UVL has no empty text.
    if (Is(left, Text{}) && Is(right, Text{})) return {words_.Constant(true)};
    if (Is(left, Text{})) return Equality(right, left);
    if (Is(right, Text{}) && ValueIn(left) != nullptr) return {words_.Constant(false)};
    if (Is(right, Text{})) return {absl::StrCat("len(", Term(left).text, ") == 0"), kComparison};
    if (!IsTruth(left) && !IsTruth(right))
      return Join({Term(left), Term(right)}, " == ", kComparison);
    if (Is(right, true)) return Condition(left);
    if (Is(right, false)) return Not(Condition(left));
    return Join({Condition(left), Condition(right)}, " <=> ", kImplication);
  }

  std::optional<Id> FeatureIn(const Expression& expression) const {
    if (!IsItem(expression)) return std::nullopt;
    const auto found = words_.features.find(StepIn(expression)->name);
    return found == words_.features.end() ? std::nullopt : std::optional(found->second);
  }

  // UVL reads a feature that is left out as 0, so it must be known to be there.
  bool IsThere(Id id) const {
    const FeatureTree::Feature& feature = words_.tree.at(id);
    return words_.tree.InEveryProduct(id) ||
           std::any_of(guards_.begin(), guards_.end(), [&](const Expression& guard) {
             const std::optional<Id> given = FeatureIn(guard);
             return given && (given == id || (feature.mandatory && given == feature.parent));
           });
  }

  std::optional<Id> TypedIn(const Expression& expression) const {
    const Step* step = StepIn(expression);
    const auto found = step ? words_.typed.find(*step) : words_.typed.end();
    return found == words_.typed.end() ? std::nullopt : std::optional(found->second);
  }

  Piece Term(const Expression& expression) {
    if (const auto* operation = expression.As<Operation>())
      return Arithmetic(*operation, expression);
    if (const std::optional<Id> id = TypedIn(expression); id && IsThere(*id)) return Name(*id);
    const Value* value = ValueIn(expression);
    if (value == nullptr || std::holds_alternative<bool>(*value)) return Fail(expression);
    if (std::optional<std::string> spelling = SpellValue(*value)) return {*std::move(spelling)};
    return std::holds_alternative<Number>(*value) ? Piece{ToText(*value), kProduct}
                                                  : Fail(expression);
  }

  Piece Arithmetic(const Operation& operation, const Expression& whole) {
    const std::vector<Expression>& operands = operation.operands;
    std::vector<Piece> terms;
    switch (operation.op) {
      case Operator::kNegate:
        return Join({{"0"}, Term(operands[0])}, " - ", kSum);
      case Operator::kSubtract:
        return Join({Term(operands[0]), Term(operands[1])}, " - ", kSum);
      case Operator::kMultiply:
        return Join({Term(operands[0]), Term(operands[1])}, " * ", kProduct);
      case Operator::kDivide:
        return Join({Term(operands[0]), Divisor(operands[1], whole)}, " / ", kProduct);
      case Operator::kIf:
        return Conditional(operands, whole);
      case Operator::kAdd:
      case Operator::kSum:
        for (const Expression& operand : operands) terms.push_back(Term(operand));
        return Join(terms, " + ", kSum);
      case Operator::kCount:
        for (const Expression& operand : operands) {
          const std::optional<Id> id = FeatureIn(operand);
          terms.push_back(id ? Piece{words_.tree.AttributeWith(*id, "1")} : Fail(whole));
        }
        return Join(terms, " + ", kSum);
      default:
        return Fail(whole);
    }
  }

  // UVL does not say what dividing by zero means, so the divisor must be known not to be.
  Piece Divisor(Expression divisor, const Expression& whole) {
    if (ValueIn(divisor) != nullptr && !Is(divisor, Number(0))) return Term(divisor);
    const auto guarded = [this](const Expression& guard) {
      return std::find(guards_.begin(), guards_.end(), guard) != guards_.end();
    };
    if (const auto* choice = divisor.As<Operation>();
        choice != nullptr && choice->op == Operator::kIf && guarded(choice->operands[0])) {
      divisor = Expression(choice->operands[1]);
    }
    const Expression zero = Expression::Of(Value(Number(0)));
    return guarded(Expression::Of(Operator::kNotEqual, {divisor, zero})) ? Term(divisor)
                                                                         : Fail(whole);
  }

  // `if Feature then 3 else 0` is how a feature's attribute reads.
  Piece Conditional(const std::vector<Expression>& operands, const Expression& whole) {
    const std::optional<Id> id = FeatureIn(operands[0]);
    if (!id) return Fail(whole);
    const bool else_nothing = Is(operands[2], Number(0)) || Is(operands[2], Text{});
    if (else_nothing && TypedIn(operands[1]) == id) return Name(*id);
    if (const Value* value = ValueIn(operands[1]); else_nothing && value && SpellValue(*value)) {
      return {words_.tree.AttributeWith(*id, *SpellValue(*value))};
    }
    if (IsText(operands[1]) || IsText(operands[2])) return Fail(whole);
    const Piece one{words_.tree.AttributeWith(*id, "1")};
    guards_.push_back(operands[0]);
    Piece chosen = Join({one, Term(operands[1])}, " * ", kProduct);
    guards_.pop_back();
    if (else_nothing) return chosen;
    const Piece other = Join({Join({{"1"}, one}, " - ", kSum), Term(operands[2])}, " * ", kProduct);
    return Join({chosen, other}, " + ", kSum);
  }

  bool IsText(const Expression& expression) const {
    if (const auto* operation = expression.As<Operation>()) {
      return operation->op == Operator::kIf && IsText(operation->operands[1]);
    }
    if (const std::optional<Id> id = TypedIn(expression))
      return words_.tree.at(*id).type == "String";
    return ValueIn(expression) != nullptr && std::holds_alternative<Text>(*ValueIn(expression));
  }

  const Prototype& prototype_;
  Vocabulary& words_;
  // What holds wherever the piece being written matters.
  std::vector<Expression> guards_;
  absl::Status status_;
};

}  // namespace

std::vector<std::string> Vocabulary::OptionsWithin(const std::vector<std::string>& names) const {
  std::vector<std::string> options;
  std::vector<std::string> pending = names;
  absl::flat_hash_set<std::string> seen;
  for (size_t next = 0; next < pending.size(); ++next) {
    if (!seen.insert(pending[next]).second) continue;
    if (const auto group = groups.find(pending[next]); group != groups.end()) {
      pending.insert(pending.end(), group->second->members.begin(), group->second->members.end());
    } else if (features.contains(pending[next])) {
      options.push_back(pending[next]);
    }
  }
  return options;
}

std::string Vocabulary::Presence(const std::string& name) const {
  if (const auto own = features.find(name); own != features.end()) return tree.at(own->second).name;
  std::vector<Piece> members;
  for (const std::string& option : OptionsWithin({name})) members.push_back({Presence(option)});
  return members.empty() ? Constant(false) : Join(members, " | ", kOr).AtLeast(kAtom);
}

std::string Vocabulary::Constant(bool truth) const {
  return (truth ? "" : "!") + tree.at(root).name;
}

absl::StatusOr<std::string> WriteConstraint(const Expression& condition, const Prototype& prototype,
                                            Vocabulary& vocabulary) {
  Writer writer(prototype, vocabulary);
  Piece piece = writer.Condition(condition);
  PROTEAN_RETURN_IF_ERROR(writer.status());
  return std::move(piece.text);
}

}  // namespace protean::formats::uvl
