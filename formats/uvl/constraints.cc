#include "formats/uvl/constraints.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "formats/language/characters.h"
#include "model/errors/limits.h"
#include "model/errors/suggestion.h"

namespace protean::formats::uvl {
namespace {

using Kind = Attribute::Kind;

// Longer runs of + and - become sum(...), which is one level deep.
constexpr size_t kMaxWrittenOutTerms = 16;
// A guarded divisor is held three times, so divisors within divisors multiply.
constexpr size_t kMaxDivisorNesting = 4;
// Each sum(Price) stands for a term for every feature, so a short file could mean a huge model.
constexpr size_t kMaxFeaturesSummed = 2'000'000;
// Looking for a near name takes a pass over all features.
constexpr size_t kMaxSuggestions = 20;

Expression Named(std::string name) { return Expression::Of(Path{{std::move(name)}}); }
Expression Constant(int64_t integer) { return Expression::Of(Value(Number(integer))); }

const Number* NumberIn(const Expression& expression) {
  const auto* literal = expression.As<Literal>();
  return literal == nullptr ? nullptr : std::get_if<Number>(&literal->value);
}

// A number or a text. `kind` is kNumber or kText.
struct Term {
  Expression expression = Constant(0);
  Kind kind = Kind::kNumber;
};

Term IfSelected(const Node& node, Term term) {
  if (node.in_every_product) return term;
  Expression otherwise = term.kind == Kind::kText ? Expression::Of(Value(Text{})) : Constant(0);
  return {Expression::Of(Operator::kIf,
                         {Named(node.option), std::move(term.expression), std::move(otherwise)}),
          term.kind};
}

Expression Joined(Operator op, std::vector<Expression> operands) {
  return operands.size() == 1 ? operands[0] : Expression::Of(op, std::move(operands));
}

class Translator {
 public:
  Translator(const Model& model, const Composition& composition, Ledger& ledger)
      : model_(model), composition_(composition), ledger_(ledger) {}

  // `is_wanted` says that the constraint gains if this piece of it holds, as it does not under `!`.
  Expression Condition(const Formula& formula, bool is_wanted = true) {
    if (formula.kind == Formula::Kind::kReference) return Truth(formula);
    const bool logical = formula.op <= Operator::kImplies || formula.equivalence;
    if (formula.kind != Formula::Kind::kOperation || (!logical && !IsComparison(formula.op))) {
      Fail(formula, "expected a condition, found a value", "compare it: Price < 10");
      return Constant(0);
    }
    if (!logical) return Comparison(formula, is_wanted);
    std::vector<Expression> operands;
    operands.reserve(formula.operands.size());
    for (const Formula& operand : formula.operands) {
      const bool turns =
          formula.op == Operator::kNot || (formula.op == Operator::kImplies && operands.empty());
      operands.push_back(Condition(operand, !formula.equivalence && is_wanted != turns));
    }
    return Expression::Of(formula.op, std::move(operands));
  }

  void Fail(const Formula& formula, std::string message, std::string hint = "") {
    if (problem_) return;
    problem_ = {model_.document.PlaceOf(formula.position), std::move(message), std::move(hint)};
  }

  const std::optional<Diagnostic>& problem() const { return problem_; }

 private:
  // Its node is null after a failure.
  Target Resolve(const Formula& reference) {
    const Target target = Find(reference.text, model_);
    if (target.node == nullptr) {
      Suggestion suggestion(reference.text.substr(0, reference.text.find('.')));
      if (ledger_.problems.size() < kMaxSuggestions && !problem_) {
        for (const Node& node : composition_.nodes()) {
          if (node.model == &model_) suggestion.Consider(node.feature->name);
        }
      }
      std::string hint = suggestion.Hint();
      for (const auto& [alias, imported] : model_.imports) {
        if (!imported->features.contains(reference.text)) continue;
        hint = absl::StrCat("the file imported as ", alias, " has one: put ", alias, ". before it");
      }
      Fail(reference, absl::StrCat("there is no feature ", reference.text), std::move(hint));
    } else if (!target.key.empty() && NoteOf(*target.node, target.key) == nullptr) {
      Suggestion suggestion(target.key);
      for (const auto& note : target.node->feature->notes) suggestion.Consider(note.first);
      Fail(reference, absl::StrCat(target.node->option, " has no attribute ", target.key),
           suggestion.Hint());
      return {};
    }
    return target;
  }

  Expression Truth(const Formula& reference) {
    const bool constant = reference.text == "true" || reference.text == "false";
    if (constant && !model_.features.contains(reference.text)) {
      return Expression::Of(Value(reference.text == "true"));
    }
    const Target target = Resolve(reference);
    if (target.node == nullptr) return Constant(0);
    if (target.key.empty()) return Named(target.node->option);
    const bool* truth = std::get_if<bool>(NoteOf(*target.node, target.key));
    if (truth == nullptr) Fail(reference, absl::StrCat(reference.text, " is not true or false"));
    return truth != nullptr && *truth ? Named(target.node->option) : Expression::Of(Value(false));
  }

  // `len(Name) > 0` and its like only ask whether a text is empty. Null for any other comparison.
  Expression Emptiness(const Formula& formula) {
    const Formula& call = formula.operands[0];
    const Formula& bound = formula.operands[1];
    if (call.kind != Formula::Kind::kCall || call.text != "len" || call.operands.size() != 1 ||
        bound.kind != Formula::Kind::kNumber) {
      return {};
    }
    const auto is = [&](Operator op, absl::string_view number) {
      return formula.op == op && bound.text == number;
    };
    const bool filled = is(Operator::kGreater, "0") || is(Operator::kNotEqual, "0") ||
                        is(Operator::kGreaterOrEqual, "1");
    if (!filled && !is(Operator::kEqual, "0")) return {};
    const Term text = TermOf(call.operands[0]);
    if (text.kind != Kind::kText) Fail(call, "len needs a text");
    return Expression::Of(filled ? Operator::kNotEqual : Operator::kEqual,
                          {text.expression, Expression::Of(Value(Text{}))});
  }

  // An average of nothing must not force a feature in, so it compares as the constraint wants it.
  Expression Comparison(const Formula& formula, bool is_wanted) {
    if (Expression emptiness = Emptiness(formula)) return emptiness;
    const Term left = TermOf(formula.operands[0]);
    const Term right = TermOf(formula.operands[1]);
    if (left.kind != right.kind) Fail(formula, "this compares a number with a text");
    if (left.kind == Kind::kText && formula.op != Operator::kEqual &&
        formula.op != Operator::kNotEqual) {
      Fail(formula, "texts can only be compared with == and !=");
    }
    std::vector<Expression> conditions = std::exchange(guards_, {});
    conditions.push_back(Expression::Of(formula.op, {left.expression, right.expression}));
    std::vector<Expression> ways = std::exchange(empty_averages_, {});
    if (!is_wanted) ways.clear();
    ways.push_back(Joined(Operator::kAnd, std::move(conditions)));
    return Joined(Operator::kOr, std::move(ways));
  }

  Term TermOf(const Formula& formula) {
    switch (formula.kind) {
      case Formula::Kind::kString:
        return {Expression::Of(Value(Text{formula.text})), Kind::kText};
      case Formula::Kind::kNumber: {
        const std::optional<Number> number = Number::Parse(formula.text);
        if (!number) Fail(formula, "this number has too many digits");
        return {Expression::Of(Value(number.value_or(0)))};
      }
      case Formula::Kind::kReference: {
        const Target target = Resolve(formula);
        return target.node == nullptr ? Term{} : IfSelected(*target.node, ValueOf(target, formula));
      }
      case Formula::Kind::kCall:
        return {Call(formula)};
      case Formula::Kind::kOperation:
        break;
    }
    return {Arithmetic(formula)};
  }

  // In a product that has the feature.
  Term ValueOf(const Target& target, const Formula& where) {
    const Node& node = *target.node;
    if (!target.key.empty()) {
      const Value& value = *NoteOf(node, target.key);
      if (std::holds_alternative<bool>(value)) {
        Fail(where, absl::StrCat(node.option, ".", target.key, " is not a number or a text"));
      }
      return {Expression::Of(value),
              std::holds_alternative<Text>(value) ? Kind::kText : Kind::kNumber};
    }
    if (node.feature->kind == Kind::kBool) {
      Fail(where, absl::StrCat(node.option, " is a Boolean feature, and has no value to work with"),
           "declare it as Integer, Real or String, or name one of its attributes");
    }
    return {Named(absl::StrCat(node.option, kValueEnding)),
            node.feature->kind == Kind::kText ? Kind::kText : Kind::kNumber};
  }

  Expression Numeric(const Term& term, const Formula& where) {
    if (term.kind == Kind::kText) Fail(where, "expected a number, found a text");
    return term.expression;
  }

  Expression Numeric(const Formula& formula) { return Numeric(TermOf(formula), formula); }

  Expression Arithmetic(const Formula& formula) {
    if (formula.op == Operator::kSum) return Sum(formula.operands);
    if (formula.op < Operator::kNegate) {
      Fail(formula, "expected a value, found a condition");
      return Constant(0);
    }
    const Expression left = Numeric(formula.operands[0]);
    if (formula.op == Operator::kNegate) {
      const Number* number = NumberIn(left);
      return number != nullptr ? Expression::Of(Value(number->Negated()))
                               : Expression::Of(Operator::kNegate, {left});
    }
    if (formula.op == Operator::kMultiply) {
      return Expression::Of(formula.op, {left, Numeric(formula.operands[1])});
    }
    if (divisor_nesting_ == kMaxDivisorNesting) {
      Fail(formula, "divisors lie too deep within each other");
      return left;
    }
    ++divisor_nesting_;
    const Expression divisor = Numeric(formula.operands[1]);
    --divisor_nesting_;
    return Quotient(left, divisor);
  }

  Expression Sum(const std::vector<Formula>& terms) {
    if (terms.size() > kMaxWrittenOutTerms) {
      std::vector<Expression> operands;
      for (const Formula& term : terms) operands.push_back(Numeric(term));
      return Expression::Of(Operator::kSum, std::move(operands));
    }
    Expression sum;
    for (const Formula& term : terms) {
      const bool subtracted =
          sum && term.kind == Formula::Kind::kOperation && term.op == Operator::kNegate;
      Expression next = Numeric(subtracted ? term.operands[0] : term);
      sum = sum ? Expression::Of(subtracted ? Operator::kSubtract : Operator::kAdd, {sum, next})
                : next;
    }
    return sum;
  }

  // The comparison gets a guard, and the division itself never fails.
  Expression Quotient(const Expression& dividend, Expression divisor) {
    const auto* choice = divisor.As<Operation>();
    if (choice != nullptr && choice->op == Operator::kIf) {
      guards_.push_back(choice->operands[0]);
      if (NumberIn(choice->operands[1]) != nullptr) divisor = Expression(choice->operands[1]);
    }
    if (const Number* number = NumberIn(divisor); number == nullptr || *number == 0) {
      const Expression safe = Expression::Of(Operator::kNotEqual, {divisor, Constant(0)});
      guards_.push_back(safe);
      divisor = Expression::Of(Operator::kIf, {safe, divisor, Constant(1)});
    }
    return Expression::Of(Operator::kDivide, {dividend, divisor});
  }

  Expression Call(const Formula& call) {
    const bool aggregate = call.text == "sum" || call.text == "avg";
    if (!aggregate && call.text != "len" && call.text != "floor" && call.text != "ceil") {
      Fail(call, absl::StrCat("UVL has no function ", call.text),
           "its functions are sum, avg, len, floor and ceil");
    } else if (call.operands.size() > (aggregate ? 2 : 1)) {
      Fail(call, absl::StrCat(call.text, " is given too many names"));
    }
    if (aggregate && ledger_.features_summed > kMaxFeaturesSummed) {
      Fail(call,
           absl::StrCat("sum and avg go over more than ", kMaxFeaturesSummed, " features in all"));
    }
    if (problem_) return Constant(0);
    if (aggregate) return Aggregate(call);
    const Target target = Resolve(call.operands[0]);
    if (target.node == nullptr) return Constant(0);
    const Term term = ValueOf(target, call.operands[0]);
    const Expression value = call.text == "len" ? Length(term, call) : Rounded(term, target, call);
    return IfSelected(*target.node, {value}).expression;
  }

  Expression Length(const Term& term, const Formula& call) {
    if (term.kind != Kind::kText) {
      Fail(call, "len needs a text");
    } else if (const auto* literal = term.expression.As<Literal>()) {
      return Constant(CountCharacters(std::get<Text>(literal->value).text));
    }
    Fail(call, "Protean cannot constrain the length of a String feature (len)",
         "list the texts that are allowed, or take this constraint out");
    return Constant(0);
  }

  Expression Rounded(const Term& term, const Target& target, const Formula& call) {
    Expression value = Numeric(term, call);
    if (const Number* number = NumberIn(value)) {
      return Expression::Of(
          Value(call.text == "floor" ? number->Floor() : number->Negated().Floor().Negated()));
    }
    if (target.node->feature->kind != Kind::kInteger) {
      Fail(call, absl::StrCat("Protean cannot round a Real feature (", call.text, ")"),
           "compare the feature with its bounds instead");
    }
    return value;
  }

  // The attributes of that name at or below `top`.
  std::vector<Target> Holders(const Node* top, absl::string_view key) {
    std::vector<Target> holders;
    if (top == nullptr) return holders;
    ledger_.features_summed += top->end - top->index;
    for (size_t i = top->index; i < top->end; ++i) {
      const Node& node = composition_.nodes()[i];
      if (NoteOf(node, key) != nullptr) holders.push_back({&node, key});
    }
    std::sort(holders.begin(), holders.end(),
              [](const Target& a, const Target& b) { return a.node->option < b.node->option; });
    return holders;
  }

  // Files have both sum(Feature, Price) and sum(Price, Feature), and also sum over named values.
  std::vector<Target> Summands(const Formula& call) {
    const std::vector<Formula>& names = call.operands;
    const auto feature = [this](const Formula& name) {
      const Target target = Find(name.text, model_);
      return target.key.empty() ? target.node : nullptr;
    };
    const Node* top = names.size() == 1 ? &composition_.NodeOf(model_.document.root) : nullptr;
    std::vector<Target> found =
        Holders(top != nullptr ? top : feature(names[0]), names.back().text);
    if (found.empty() && top == nullptr) found = Holders(feature(names[1]), names[0].text);
    if (!found.empty()) return found;
    for (const Formula& name : names) {
      if (Find(name.text, model_).node == nullptr) {
        Fail(name, absl::StrCat("no feature ", top == nullptr ? "there " : "", "has an attribute ",
                                name.text));
      }
    }
    for (const Formula& name : names) found.push_back(Resolve(name));
    return problem_ ? std::vector<Target>{} : found;
  }

  Expression Aggregate(const Formula& call) {
    std::vector<Expression> values;
    std::vector<Expression> counts;
    for (const Target& target : Summands(call)) {
      const Node& node = *target.node;
      Expression value = Numeric(ValueOf(target, call), call);
      Expression count = Constant(1);
      if (node.repeated()) {
        count = Named(absl::StrCat(node.option, kCountEnding));
        value = Expression::Of(Operator::kMultiply, {value, count});
      }
      values.push_back(IfSelected(node, {value}).expression);
      counts.push_back(IfSelected(node, {count}).expression);
    }
    if (values.empty()) return Constant(0);
    Expression sum = Joined(Operator::kSum, std::move(values));
    if (call.text == "sum") return sum;
    const Expression count = Joined(Operator::kSum, std::move(counts));
    if (NumberIn(count) == nullptr)
      empty_averages_.push_back(Expression::Of(Operator::kEqual, {count, Constant(0)}));
    return Quotient(sum, count);
  }

  const Model& model_;
  const Composition& composition_;
  Ledger& ledger_;
  // What must hold for the divisions in the comparison being read.
  std::vector<Expression> guards_;
  std::vector<Expression> empty_averages_;  // For each in it, that it goes over no feature.
  size_t divisor_nesting_ = 0;
  std::optional<Diagnostic> problem_;
};

}  // namespace

Expression Translate(const Formula& constraint, const Model& model, const Composition& composition,
                     Ledger& ledger) {
  Translator translator(model, composition, ledger);
  Expression condition = translator.Condition(constraint);
  if (condition.depth() > kMaxExpressionDepth) {
    translator.Fail(constraint, absl::StrCat("this constraint is more than ", kMaxExpressionDepth,
                                             " levels deep"));
  }
  if (!translator.problem()) return condition;
  ledger.problems.push_back(*translator.problem());
  return {};
}

Expression CardinalityRule(const std::string& option, const Step& count, Bounds bounds) {
  const Expression read = Expression::Of(Path{count});
  std::vector<Expression> within = {
      Expression::Of(Operator::kLessOrEqual, {Constant(bounds.min), read})};
  if (bounds.max)
    within.push_back(Expression::Of(Operator::kLessOrEqual, {read, Constant(*bounds.max)}));
  return Expression::Of(Operator::kIf, {Named(option), Joined(Operator::kAnd, std::move(within)),
                                        Expression::Of(Operator::kEqual, {read, Constant(0)})});
}

}  // namespace protean::formats::uvl
