#include "engine/configuration/encoding/symbolic.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "engine/evaluation/operators.h"
#include "model/notation/notation.h"

namespace protean::engine::configuration {
namespace {

using Scale = Symbolic::Scale;

bool AreEqual(const Symbolic::Case& a, const Symbolic::Case& b) {
  if (a.component == nullptr && b.component != nullptr) return Matches(b, a.value);
  if (b.component == nullptr) return Matches(a, b.value);
  return TypeOf(*a.component).name == TypeOf(*b.component).name;
}

}  // namespace

Lit Symbolic::When(const Value& value) const {
  for (const Case& c : cases) {
    if (c.value == value) return c.when;
  }
  return kFalse;
}

const Prototype& TypeOf(const Prototype& prototype) {
  const bool is_type = prototype.heading().role == Role::kType;
  return is_type || prototype.parent == nullptr ? prototype : TypeOf(*prototype.parent);
}

bool Matches(const Symbolic::Case& c, const Value& written) {
  const auto* named = std::get_if<Fitted>(&written);
  if (c.component == nullptr || named == nullptr) {
    return evaluation::IsTrue(evaluation::Equal(c.value, written));
  }
  const Prototype& type = TypeOf(*c.component);
  if (type.name == named->of.name) return true;
  for (const Prototype* layer : type.Layers()) {
    if (layer->name == named->of.name) return !layer->concrete();
  }
  return c.component->Is(named->of.name) && !type.Is(named->of.name);
}

Symbolic Algebra::Constant(const Value& value) {
  if (const auto* number = std::get_if<Number>(&value)) {
    return Scalar(kTrue, formula_.Constant(*number));
  }
  if (const auto* instant = std::get_if<Instant>(&value)) {
    const Number days = Number(instant->micros).Over(kMicrosPerDay).value_or(0);
    return Scalar(kTrue, formula_.Constant(days), Scale::kDate);
  }
  if (const auto* text = std::get_if<Text>(&value)) {
    const auto [entry, is_new] = text_numbers_.try_emplace(text->text, texts_.size());
    if (is_new) texts_.push_back(text->text);
    return Scalar(kTrue, formula_.Constant(entry->second), Scale::kText);
  }
  return IsUnknown(value) ? Symbolic{} : Symbolic{.cases = {{value, kTrue}}, .known = kTrue};
}

Symbolic Algebra::AsScalar(const Symbolic& listed) {
  std::vector<Symbolic> numbers;
  for (const Symbolic::Case& c : listed.cases)
    numbers.push_back(Restrict(Constant(c.value), c.when));
  return Merge(std::move(numbers), listed.known);
}

Value Algebra::Decode(const Number& number, Scale scale) {
  if (scale == Scale::kNumber) return number;
  if (scale == Scale::kDate) {
    return Instant{number.Times(kMicrosPerDay).value_or(0).Floor().ToInteger().value_or(0)};
  }
  const int64_t index = number.ToInteger().value_or(-1);
  if (index >= 0 && index < static_cast<int64_t>(texts_.size())) return Text{texts_[index]};
  return Text{absl::StrCat("text ", texts_.size())};  // Any that no rule mentions will do.
}

Symbolic Algebra::FromTruth(Truth truth) {
  return {.cases = {{false, truth.no}, {true, truth.yes}},
          .known = formula_.Or(truth.yes, truth.no)};
}

Symbolic Algebra::Restrict(Symbolic value, Lit guard) {
  if (guard == kTrue) return value;
  for (Symbolic::Case& c : value.cases) c.when = formula_.And(c.when, guard);
  value.scalar = formula_.And(value.scalar, guard);
  value.known = formula_.And(value.known, guard);
  return value;
}

Symbolic Algebra::Merge(std::vector<Symbolic> parts, std::optional<Lit> known) {
  std::erase_if(parts, [](const Symbolic& part) { return part.known == kFalse; });
  if (parts.size() <= 1) return parts.empty() ? Symbolic{} : std::move(parts[0]);
  Symbolic merged;
  absl::flat_hash_map<std::string, size_t> positions;
  std::vector<Lits> whens;
  Formula::Cases terms;
  Lits scalars;
  Lits knowns;
  for (Symbolic& part : parts) {
    for (Symbolic::Case& c : part.cases) {
      const auto [entry, is_new] =
          positions.try_emplace(absl::StrCat(c.value.index(), ToText(c.value)), whens.size());
      if (is_new) whens.emplace_back();
      whens[entry->second].push_back(c.when);
      if (is_new) merged.cases.push_back(std::move(c));
    }
    knowns.push_back(part.known);
    if (part.scalar == kFalse) continue;
    terms.emplace_back(part.scalar, part.term);
    scalars.push_back(part.scalar);
    merged.scale = part.scale;
  }
  for (size_t i = 0; i < whens.size(); ++i) merged.cases[i].when = formula_.Or(whens[i]);
  merged.known = known ? *known : formula_.Or(std::move(knowns));
  if (terms.empty()) return merged;
  merged.scalar = merged.cases.empty() ? merged.known : formula_.Or(std::move(scalars));
  terms.emplace_back(~merged.scalar, terms[0].second);
  merged.term = formula_.Switch(terms);
  return merged;
}

Truth Algebra::All(const std::vector<Truth>& truths) {
  Lits yes;
  Lits no;
  bool two_valued = true;
  for (const Truth truth : truths) {
    yes.push_back(truth.yes);
    no.push_back(truth.no);
    two_valued = two_valued && truth.no == ~truth.yes;
  }
  const Lit all = formula_.And(std::move(yes));
  return {all, two_valued ? ~all : formula_.Or(std::move(no))};
}

Truth Algebra::Any(std::vector<Truth> truths) {
  for (Truth& truth : truths) truth = !truth;
  return !All(truths);
}

Truth Algebra::Decided(Lit known, Lit holds) {
  return {formula_.And(known, holds), formula_.And(known, ~holds)};
}

Truth Algebra::Equal(const Symbolic& a, const Symbolic& b) {
  const Lit known = formula_.And(a.known, b.known);
  if (known == kFalse) return {};
  const bool scalars = a.scalar != kFalse && b.scalar != kFalse && a.scale == b.scale;
  const Lit same_term = scalars ? formula_.Equal(a.term, b.term) : kFalse;
  if (a.cases.empty() && b.cases.empty()) return Decided(known, same_term);
  // "Each value of one needs its match in the other" comes out as clauses without gates.
  const bool by_support = a.cases.size() > 1 && b.cases.size() > 1;
  const Lit scalar_match = formula_.And(b.scalar, same_term);
  Lits parts = {by_support ? formula_.Implies(a.scalar, scalar_match)
                           : formula_.And(a.scalar, scalar_match)};
  for (const Symbolic::Case& c : a.cases) {
    Lits matches;
    for (const Symbolic::Case& other : b.cases) {
      if (AreEqual(c, other)) matches.push_back(other.when);
    }
    if (matches.empty() && !by_support) continue;
    const Lit match = formula_.Or(std::move(matches));
    parts.push_back(by_support ? formula_.Implies(c.when, match) : formula_.And(c.when, match));
  }
  if (by_support) return Decided(known, formula_.And(std::move(parts)));
  const Lit equal = formula_.Or(std::move(parts));
  return {equal, formula_.And(known, ~equal)};
}

Lit Algebra::Is(const Symbolic& a, const Value& value) {
  const Lit listed = a.When(value);
  return listed != kFalse ? listed : Equal(a, Constant(value)).yes;
}

Truth Algebra::LessOrEqual(const Symbolic& a, const Symbolic& b) {
  const Lit known = formula_.And(a.scalar, b.scalar);
  if (known == kFalse || a.scale != b.scale) return {};
  return Decided(known, formula_.LessOrEqual(a.term, b.term));
}

Symbolic Algebra::Arithmetic(Operator op, const Symbolic& a, const Symbolic& b) {
  const Lit known = formula_.And(a.scalar, b.scalar);
  if (known == kFalse) return {};
  if (op == Operator::kAdd) return Scalar(known, formula_.Total({a.term, b.term}));
  if (op == Operator::kSubtract) return Scalar(known, formula_.Minus(a.term, b.term));
  if (op == Operator::kMultiply) return Scalar(known, formula_.Times(a.term, b.term));
  const Term quotient = formula_.Over(a.term, b.term);
  if (op == Operator::kDivide) return Scalar(known, quotient);
  return Scalar(known, formula_.Minus(a.term, formula_.Times(b.term, formula_.Floor(quotient))));
}

Symbolic Algebra::Function(Operator op, const Symbolic& a) {
  if (a.scalar == kFalse) return {};
  const auto negated = [&](Term term) { return formula_.Scaled(-1, term); };
  if (op == Operator::kFloor) return Scalar(a.scalar, formula_.Floor(a.term));
  if (op == Operator::kCeil) return Scalar(a.scalar, negated(formula_.Floor(negated(a.term))));
  const auto of_positive = [&](Term term) {
    if (op == Operator::kAbs || formula_.node(term).integral) return term;
    return formula_.Floor(formula_.Total({term, formula_.Constant(*Number(1).Over(2))}));
  };
  const Term mirrored = of_positive(negated(a.term));
  return Scalar(a.scalar,
                formula_.If(formula_.LessOrEqual(formula_.Constant(0), a.term), of_positive(a.term),
                            op == Operator::kAbs ? mirrored : negated(mirrored)));
}

Lit Algebra::Within(const Symbolic& a, const NumberRange& range) {
  Lits conditions = {a.scalar};
  if (a.scalar == kFalse) return kFalse;
  if (range.min) conditions.push_back(formula_.LessOrEqual(formula_.Constant(*range.min), a.term));
  if (range.max) conditions.push_back(formula_.LessOrEqual(a.term, formula_.Constant(*range.max)));
  return formula_.And(std::move(conditions));
}

Symbolic Algebra::Extreme(Operator op, const Symbolic& a, const Symbolic& b) {
  const Lit known = formula_.And(a.known, b.known);
  const Truth in_order = op == Operator::kMin ? LessOrEqual(a, b) : LessOrEqual(b, a);
  Symbolic result = a.scalar == kFalse ? b : a;
  if (a.scalar != kFalse && b.scalar != kFalse) {
    result.term = formula_.If(formula_.Or(in_order.yes, ~b.scalar), a.term, b.term);
  }
  result.scalar = formula_.And(known, formula_.Or(a.scalar, b.scalar));
  result.known = known;
  const Lit none = formula_.And(a.When(None{}), b.When(None{}));
  result.cases.clear();
  if (none != kFalse) result.cases.push_back({None{}, none});
  return result;
}

}  // namespace protean::engine::configuration
