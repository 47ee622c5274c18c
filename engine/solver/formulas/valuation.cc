#include "engine/solver/formulas/valuation.h"

#include <algorithm>

#include "model/value.h"

namespace protean::engine {
namespace {

constexpr int8_t kNotComputed = 2;

std::optional<Number> Optional(const absl::StatusOr<Number>& number) {
  return number.ok() ? std::optional(*number) : std::nullopt;
}

}  // namespace

Valuation::Valuation(const Formula& formula) : formula_(formula), inputs_(formula.size()) {
  inputs_[kTrue.variable()] = 1;
}

void Valuation::Set(Lit lit) {
  if (lit.variable() != kTrue.variable() &&
      std::holds_alternative<Formula::Input>(formula_.node(lit))) {
    inputs_[lit.variable()] = lit.negated() ? -1 : 1;
  }
}

void Valuation::Recompute() {
  truths_.clear();
  terms_.clear();
}

int Valuation::Truth(Lit lit) {
  const uint32_t variable = lit.variable();
  const int sign = lit.negated() ? -1 : 1;
  if (variable < inputs_.size() && inputs_[variable] != 0) return sign * inputs_[variable];
  if (std::holds_alternative<Formula::Input>(formula_.node(lit))) return 0;
  if (variable >= truths_.size()) truths_.resize(formula_.size(), kNotComputed);
  if (truths_[variable] == kNotComputed) {
    const int truth =
        std::visit([&](const auto& node) { return Compute(node); }, formula_.node(lit));
    truths_[variable] = truth;
  }
  return sign * truths_[variable];
}

int Valuation::Compute(const Formula::Conjunction& all) {
  int truth = 1;
  for (auto operand = all.operands.begin(); operand != all.operands.end() && truth >= 0;
       ++operand) {
    truth = std::min(truth, Truth(*operand));
  }
  return truth;
}

int Valuation::Compute(const Formula::SumBound& sum) {
  int64_t least = 0;
  int64_t greatest = 0;
  const auto possible = [&](const WeightedCase& c) { return !IsFalse(c.when); };
  for (const Addend& addend : sum.addends) {
    const auto lightest = std::find_if(addend.begin(), addend.end(), possible);
    if (lightest == addend.end()) return 0;
    least += lightest->weight;
    greatest += std::find_if(addend.rbegin(), addend.rend(), possible)->weight;
  }
  return greatest <= sum.most ? 1 : least > sum.most ? -1 : 0;
}

int Valuation::Compute(const Tuples& tuples) {
  const size_t words = tuples.words();
  std::vector<uint64_t> live(words, ~uint64_t{0});
  bool all_known = true;
  for (const Tuples::Column& column : tuples.columns) {
    std::vector<uint64_t> allowed(words);
    for (size_t value = 0; value < column.values.size(); ++value) {
      const int truth = Truth(column.values[value]);
      all_known = all_known && truth != 0;
      for (size_t i = 0; i < words && truth >= 0; ++i)
        allowed[i] |= column.supports[value * words + i];
    }
    for (size_t i = 0; i < words; ++i) live[i] &= allowed[i];
  }
  if (std::all_of(live.begin(), live.end(), [](uint64_t rows) { return rows == 0; })) return -1;
  return all_known ? 1 : 0;
}

int Valuation::Compute(const Formula::Atom& atom) {
  const std::optional<Number> value = ValueOf(atom.term);
  if (!value) return 0;
  return (atom.equality ? *value == 0 : *value <= 0) ? 1 : -1;
}

std::optional<Number> Valuation::ValueOf(Term term) {
  if (const auto found = terms_.find(term); found != terms_.end()) return found->second;
  if (const auto found = fixed_.find(term); found != fixed_.end()) return found->second;
  const auto unknown = [](const Formula::Variable&) { return std::optional<Number>(); };
  return terms_[term] =
             std::visit(Overloaded{[](const Number& n) { return std::optional(n); }, unknown,
                                   [&](const auto& compound) { return Compute(compound); }},
                        formula_.node(term).body);
}

std::optional<Number> Valuation::Compute(const Formula::Cases& cases) {
  for (const auto& [when, term] : cases) {
    if (IsTrue(when)) return ValueOf(term);
  }
  return std::nullopt;
}

std::optional<Number> Valuation::Compute(const Formula::Sum& sum) {
  std::optional<Number> total = 0;
  for (const auto& [factor, term] : sum.parts) {
    std::optional<Number> part = ValueOf(term);
    if (part) part = Optional(part->Times(factor));
    if (!part || !(total = Optional(total->Plus(*part)))) return std::nullopt;
  }
  return total;
}

std::optional<Number> Valuation::Compute(const Formula::Product& product) {
  const std::optional<Number> left = ValueOf(product.left);
  const std::optional<Number> right = ValueOf(product.right);
  if (!left || !right) return std::nullopt;
  return Optional(product.divides ? left->Over(*right) : left->Times(*right));
}

std::optional<Number> Valuation::Compute(const Formula::WholePart& whole) {
  const std::optional<Number> value = ValueOf(whole.term);
  return value ? std::optional(value->Floor()) : std::nullopt;
}

}  // namespace protean::engine
