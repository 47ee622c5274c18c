// The numbers of a Formula. Whatever depends only on truth values is kept out of atoms, so that a
// model whose numbers all come from catalogues needs no arithmetic solver.

#include <algorithm>
#include <utility>

#include "engine/solver/formulas/formula.h"
#include "model/value.h"

namespace protean::engine {
namespace {

using Values = std::vector<std::pair<Lit, Number>>;

// How many pairs of values are worked out one by one.
constexpr size_t kMaxComparedPairs = 20'000;
constexpr size_t kMaxAddedPairs = 200'000;
// Leaves room to add and subtract whole sums in 64 bits.
constexpr int64_t kMaxTotalWeight = int64_t{1} << 60;

// The least whole number that makes `number` whole, by its continued fraction.
std::optional<Number> Denominator(Number number) {
  Number before = 0;
  Number denominator = 1;
  while (!number.is_integer()) {
    const auto rest = number.Minus(number.Floor());
    const auto inverse = rest.ok() ? Number(1).Over(*rest) : rest;
    const auto product = inverse.ok() ? denominator.Times(inverse->Floor()) : inverse;
    const auto next = product.ok() ? product->Plus(before) : product;
    if (!next.ok()) return std::nullopt;
    before = std::exchange(denominator, *next);
    number = *inverse;
  }
  return denominator;
}

}  // namespace

Term Formula::Add(TermNode node) {
  const auto take_in = [&](Term part) {
    node.degree = std::max(node.degree, this->node(part).degree);
  };
  std::visit(Overloaded{[](const Number&) {}, [&](const Variable&) { node.degree = 1; },
                        [&](const Cases& cases) {
                          for (const auto& c : cases) take_in(c.second);
                        },
                        [&](const Sum& sum) {
                          for (const auto& part : sum.parts) take_in(part.second);
                        },
                        [&](const Product& product) {
                          node.degree = std::min(kMaxDegree, this->node(product.left).degree +
                                                                 this->node(product.right).degree);
                        },
                        [&](const WholePart& whole) { take_in(whole.term); }},
             node.body);
  terms_.push_back(std::move(node));
  return static_cast<Term>(terms_.size() - 1);
}

Number Formula::Checked(absl::StatusOr<Number> number) {
  failure_.Update(number.status());
  return std::move(number).value_or(0);
}

Term Formula::Constant(const Number& number) {
  const auto [entry, is_new] = constants_.try_emplace(number);
  if (is_new) entry->second = Add(TermNode{number, number.is_integer()});
  return entry->second;
}

Term Formula::Switch(const Cases& cases) {
  std::map<Term, Lits> by_value;
  for (const auto& [when, term] : cases) {
    if (when == kTrue) return term;
    if (when == kFalse) continue;
    if (const auto* inner = std::get_if<Cases>(&node(term).body)) {
      for (const auto& [also, value] : *inner) by_value[value].push_back(And(when, also));
    } else {
      by_value[term].push_back(when);
    }
  }
  Cases merged;
  bool integral = true;
  for (auto& [term, whens] : by_value) {
    const Lit when = Or(std::move(whens));
    if (when == kFalse) continue;
    merged.emplace_back(when, term);
    integral = integral && node(term).integral;
  }
  if (merged.empty()) return Constant(0);
  return merged.size() == 1 ? merged[0].second : Add(TermNode{std::move(merged), integral});
}

Term Formula::If(Lit condition, Term then, Term otherwise) {
  return Switch({{condition, then}, {~condition, otherwise}});
}

Term Formula::Total(const std::vector<Term>& terms) {
  Number constant = 0;
  std::map<Term, Number> factors;
  const auto add = [&](const Number& factor, Term term) {
    if (const auto* number = std::get_if<Number>(&node(term).body)) {
      constant = Checked(constant.Plus(Checked(factor.Times(*number))));
    } else {
      factors[term] = Checked(factors[term].Plus(factor));
    }
  };
  for (const Term term : terms) {
    if (const auto* sum = std::get_if<Sum>(&node(term).body)) {
      for (const auto& [factor, part] : sum->parts) add(factor, part);
    } else {
      add(1, term);
    }
  }
  Sum sum;
  bool integral = constant.is_integer();
  for (const auto& [term, factor] : factors) {
    if (factor == 0) continue;
    sum.parts.emplace_back(factor, term);
    integral = integral && factor.is_integer() && node(term).integral;
  }
  if (sum.parts.empty()) return Constant(constant);
  if (sum.parts.size() == 1) {
    const auto [factor, term] = sum.parts[0];
    if (factor == 1 && constant == 0) return term;
    if (const std::optional<Values> values = Listed(term)) {
      Cases cases;
      for (const auto& [when, value] : *values) {
        cases.emplace_back(when, Constant(Checked(constant.Plus(Checked(factor.Times(value))))));
      }
      return Switch(cases);
    }
  }
  if (constant != 0) sum.parts.emplace_back(constant, Constant(1));
  return Add(TermNode{std::move(sum), integral});
}

Term Formula::Scaled(const Number& factor, Term term) {
  Sum scaled{{{1, term}}};
  if (const auto* sum = std::get_if<Sum>(&node(term).body)) scaled = *sum;
  for (auto& part : scaled.parts) part.first = Checked(part.first.Times(factor));
  return Total({Add(TermNode{std::move(scaled)})});
}

Term Formula::Times(Term a, Term b) {
  std::optional<Values> values = Listed(a);
  if (const auto other = Listed(b); other && (!values || other->size() < values->size())) {
    std::swap(a, b);
    values = other;
  }
  if (!values) values = Enumerate(a);
  if (!values && (values = Enumerate(b))) std::swap(a, b);
  if (!values) return Add(TermNode{Product{a, b, false}, node(a).integral && node(b).integral});
  Cases cases;
  for (const auto& [when, value] : *values) cases.emplace_back(when, Scaled(value, b));
  return Switch(cases);
}

Term Formula::Over(Term a, Term b) {
  const std::optional<Values> values = Enumerate(b);
  if (!values) return Add(TermNode{Product{a, b, true}});
  Cases cases;
  for (const auto& [when, value] : *values) {
    cases.emplace_back(when, Scaled(value == 0 ? value : Checked(Number(1).Over(value)), a));
  }
  return Switch(cases);
}

Term Formula::Floor(Term term) {
  if (node(term).integral) return term;
  const auto* cases = std::get_if<Cases>(&node(term).body);
  if (const auto* number = std::get_if<Number>(&node(term).body)) return Constant(number->Floor());
  if (cases == nullptr) return Add(TermNode{WholePart{term}, true});
  Cases floors;
  for (const auto& [when, value] : *cases) floors.emplace_back(when, Floor(value));
  return Switch(floors);
}

std::optional<Values> Formula::Listed(Term term) const {
  if (const auto* number = std::get_if<Number>(&node(term).body)) return Values{{kTrue, *number}};
  const auto* cases = std::get_if<Cases>(&node(term).body);
  if (cases == nullptr) return std::nullopt;
  Values values;
  for (const auto& [when, value] : *cases) {
    const auto* number = std::get_if<Number>(&node(value).body);
    if (number == nullptr) return std::nullopt;
    values.emplace_back(when, *number);
  }
  std::sort(values.begin(), values.end(),
            [](const auto& a, const auto& b) { return a.second < b.second; });
  return values;
}

std::optional<Values> Formula::Enumerate(Term term) {
  if (std::optional<Values> values = Listed(term)) return values;
  std::vector<Values> addends;
  if (!Spread(term, 1, kTrue, addends)) return std::nullopt;
  Values totals = {{kTrue, 0}};
  size_t pairs = 0;
  for (const Values& addend : addends) {
    pairs += totals.size() * addend.size();
    if (pairs > kMaxAddedPairs) return std::nullopt;
    std::map<Number, Lits> ways;
    for (const auto& [when, total] : totals) {
      for (const auto& [also, value] : addend) {
        ways[Checked(total.Plus(value))].push_back(And(when, also));
      }
    }
    totals.clear();
    for (auto& [total, whens] : ways) totals.emplace_back(Or(std::move(whens)), total);
  }
  return totals;
}

// Writes `factor * term` where `when` holds, and 0 elsewhere, as addends.
bool Formula::Spread(Term term, const Number& factor, Lit when, std::vector<Values>& addends) {
  if (const auto* sum = std::get_if<Sum>(&node(term).body)) {
    return std::all_of(sum->parts.begin(), sum->parts.end(), [&](const auto& part) {
      return Spread(part.second, Checked(factor.Times(part.first)), when, addends);
    });
  }
  if (const std::optional<Values> values = Listed(term)) {
    Values& addend = addends.emplace_back();
    if (when != kTrue) addend.emplace_back(~when, 0);
    for (const auto& [also, value] : *values) {
      const Lit both = And(when, also);
      if (both != kFalse) addend.emplace_back(both, Checked(factor.Times(value)));
    }
    return true;
  }
  const auto* cases = std::get_if<Cases>(&node(term).body);
  return cases != nullptr && std::all_of(cases->begin(), cases->end(), [&](const auto& c) {
           return Spread(c.second, factor, And(when, c.first), addends);
         });
}

std::optional<Formula::Weighted> Formula::Weigh(Term term) {
  std::vector<Values> addends;
  if (!Spread(term, 1, kTrue, addends)) return std::nullopt;
  Weighted weighted;
  std::erase_if(addends, [&](const Values& addend) {
    if (addend.size() == 1) weighted.offset = Checked(weighted.offset.Plus(addend[0].second));
    return addend.size() <= 1;
  });
  for (const Values& addend : addends) {
    for (const auto& [when, value] : addend) {
      const std::optional<Number> more = Denominator(Checked(value.Times(weighted.scale)));
      if (!more || *more > kMaxTotalWeight) return std::nullopt;
      weighted.scale = Checked(weighted.scale.Times(*more));
      if (weighted.scale > kMaxTotalWeight) return std::nullopt;
    }
  }
  const int64_t limit = kMaxTotalWeight / static_cast<int64_t>(addends.size() + 1);
  for (const Values& values : addends) {
    Addend& addend = weighted.addends.emplace_back();
    for (const auto& [when, value] : values) {
      const std::optional<int64_t> weight = Checked(value.Times(weighted.scale)).ToInteger();
      if (!weight || *weight > limit || *weight < -limit) return std::nullopt;
      addend.push_back({when, *weight});
    }
  }
  return weighted;
}

Lit Formula::CompareWithZero(const Weighted& weighted, bool equality) {
  const Number bound = Checked(weighted.offset.Negated().Times(weighted.scale));
  if (equality && !bound.is_integer()) return kFalse;
  const int64_t most =
      *std::clamp<Number>(bound.Floor(), -2 * kMaxTotalWeight, 2 * kMaxTotalWeight).ToInteger();
  const Lit at_most = SumAtMost(weighted.addends, most);
  return equality ? And(at_most, ~SumAtMost(weighted.addends, most - 1)) : at_most;
}

Lit Formula::Compare(Term a, Term b, bool equality) {
  const auto [entry, is_new] = comparisons_.try_emplace({a, b, equality});
  if (!is_new) return entry->second;
  const std::optional<Values> left = Listed(a);
  const std::optional<Values> right = Listed(b);
  if (left && right && left->size() * right->size() <= kMaxComparedPairs) {
    Lits supported;
    for (const auto& [when, value] : *left) {
      Lits supports;
      for (const auto& [also, other] : *right) {
        if (equality ? value == other : value <= other) supports.push_back(also);
      }
      if (supports.size() < right->size()) supported.push_back(Implies(when, Or(supports)));
    }
    return entry->second = And(std::move(supported));
  }
  const Term difference = Minus(a, b);
  const std::optional<Weighted> weighted = Weigh(difference);
  (weighted ? compares_sums_ : has_atoms_) = true;
  return entry->second =
             weighted ? CompareWithZero(*weighted, equality) : Add(Atom{difference, equality});
}

}  // namespace protean::engine
