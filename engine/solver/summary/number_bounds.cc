// Interval reasoning over the rules, a few times round. From `floors >= 2` and
// `controller.stops >= floors`, where a controller has 8 or 24 stops, follows 2..24. A conjunction
// allows what all its parts do, and a disjunction whatever lies between what its parts allow.

#include "engine/solver/summary/number_bounds.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "model/value.h"

namespace protean::engine::summary {
namespace {

constexpr int kMaxRounds = 8;
constexpr int kMaxDepth = 200;
constexpr size_t kMaxSteps = 2'000'000;
constexpr size_t kMaxSiblings = 16;

using Limit = std::optional<Number>;
// Nothing stands for no value at all.
using Allowed = std::optional<NumberRange>;

Limit Known(const absl::StatusOr<Number>& number) {
  return number.ok() ? Limit(*number) : std::nullopt;
}

NumberRange Plus(const NumberRange& a, const NumberRange& b) {
  return {a.min && b.min ? Known(a.min->Plus(*b.min)) : std::nullopt,
          a.max && b.max ? Known(a.max->Plus(*b.max)) : std::nullopt};
}

NumberRange Scaled(const NumberRange& range, const Number& factor) {
  NumberRange scaled{range.min ? Known(range.min->Times(factor)) : std::nullopt,
                     range.max ? Known(range.max->Times(factor)) : std::nullopt};
  if (factor < 0) std::swap(scaled.min, scaled.max);
  return scaled;
}

Allowed Hull(const Allowed& a, const Allowed& b) {
  if (!a || !b) return a ? a : b;
  return NumberRange{a->min && b->min ? std::min(a->min, b->min) : std::nullopt,
                     a->max && b->max ? std::max(a->max, b->max) : std::nullopt};
}

Allowed Overlap(const Allowed& a, const Allowed& b) {
  if (!a || !b) return std::nullopt;
  const NumberRange both{std::max(a->min, b->min),
                         a->max && b->max ? std::min(a->max, b->max) : std::max(a->max, b->max)};
  return both.min && both.max && *both.max < *both.min ? std::nullopt : Allowed(both);
}

class Inference {
 public:
  explicit Inference(const Problem& problem) : problem_(problem), formula_(problem.formula) {
    for (const Problem::OneOf& one_of : problem.one_ofs) {
      for (const Lit member : one_of.members) one_of_by_member_[member] = &one_of;
    }
    for (const Problem::Unknown& number : problem.numbers) bounds_[number.variable];
  }

  absl::flat_hash_map<Term, NumberRange> Run(LitSpan rules) && {
    for (const Lit rule : rules) {
      absl::flat_hash_set<uint32_t> seen;
      Index(rule, rule, seen, 0);
    }
    bool narrowed = true;
    for (int round = 0; round < kMaxRounds && std::exchange(narrowed, false); ++round) {
      ranges_.clear();
      for (const Problem::Unknown& number : problem_.numbers) narrowed |= Narrow(number);
    }
    return std::move(bounds_);
  }

 private:
  // Notes `rule` for each number that is a term of a comparison within `lit`.
  void Index(Lit rule, Lit lit, absl::flat_hash_set<uint32_t>& seen, int depth) {
    const Formula::Node& node = formula_.node(lit);
    if (std::holds_alternative<Formula::Input>(node) || depth > kMaxDepth) return;
    if (!seen.insert(lit.variable()).second) return;
    if (const auto* all = std::get_if<Formula::Conjunction>(&node)) {
      for (const Lit operand : all->operands) Index(rule, operand, seen, depth + 1);
    } else if (const auto* tuples = std::get_if<Tuples>(&node)) {
      for (const Tuples::Column& column : tuples->columns) {
        for (const Lit value : column.values) Index(rule, value, seen, depth + 1);
      }
    } else if (const auto* atom = std::get_if<Formula::Atom>(&node)) {
      for (const auto& [factor, part] : PartsOf(atom->term)) {
        if (!bounds_.contains(part)) continue;
        Lits& rules = rules_on_[part];
        if (rules.empty() || rules.back() != rule) rules.push_back(rule);
      }
    }
  }

  std::vector<std::pair<Number, Term>> PartsOf(Term term) const {
    const auto* sum = std::get_if<Formula::Sum>(&formula_.node(term).body);
    return sum != nullptr ? sum->parts : std::vector<std::pair<Number, Term>>{{1, term}};
  }

  bool Narrow(const Problem::Unknown& number) {
    const auto rules = rules_on_.find(number.variable);
    if (rules == rules_on_.end()) return false;
    subject_ = number.variable;
    given_ = {kTrue};
    Give(number.exists, 0);
    Allowed allowed = bounds_[subject_];
    for (const Lit rule : rules->second) allowed = Overlap(allowed, AllowedBy(rule, 0));
    if (allowed && formula_.node(subject_).integral) {
      if (allowed->min) allowed->min = allowed->min->Ceil();
      if (allowed->max) allowed->max = allowed->max->Floor();
      allowed = Overlap(allowed, allowed);
    }
    // One that cannot exist may have any value, so long as it has one.
    if (!allowed) rules_on_.erase(subject_);
    const NumberRange narrowed = allowed.value_or(NumberRange{0, 0});
    return std::exchange(bounds_[subject_], narrowed) != narrowed;
  }

  // Takes `lit` as true, with what plainly follows from it.
  void Give(Lit lit, int depth) {
    if (depth > kMaxDepth || !given_.insert(lit).second) return;
    const auto* all = std::get_if<Formula::Conjunction>(&formula_.node(lit));
    if (all != nullptr && !lit.negated()) {
      for (const Lit operand : all->operands) Give(operand, depth + 1);
    }
    const auto one_of = one_of_by_member_.find(lit);
    if (one_of == one_of_by_member_.end()) return;
    Give(one_of->second->exists, depth + 1);
    if (one_of->second->members.size() > kMaxSiblings) return;
    for (const Lit member : one_of->second->members) {
      if (member != lit) given_.insert(~member);
    }
  }

  // The values of the subject for which `lit` may hold.
  Allowed AllowedBy(Lit lit, int depth) {
    if (given_.contains(~lit)) return std::nullopt;
    if (given_.contains(lit) || depth > kMaxDepth || ++steps_ > kMaxSteps) return NumberRange{};
    const Formula::Node& node = formula_.node(lit);
    if (const auto* atom = std::get_if<Formula::Atom>(&node))
      return AllowedBy(*atom, lit.negated());
    if (const auto* tuples = std::get_if<Tuples>(&node); tuples != nullptr && !lit.negated()) {
      return AllowedBy(*tuples, depth);
    }
    const auto* all = std::get_if<Formula::Conjunction>(&node);
    if (all == nullptr) return NumberRange{};
    Allowed allowed = lit.negated() ? Allowed() : NumberRange{};
    for (const Lit operand : all->operands) {
      allowed = lit.negated() ? Hull(allowed, AllowedBy(~operand, depth + 1))
                              : Overlap(allowed, AllowedBy(operand, depth + 1));
      if (lit.negated() ? allowed && !allowed->is_bounded() : !allowed) break;
    }
    return allowed;
  }

  Allowed AllowedBy(const Tuples& tuples, int depth) {
    Allowed allowed = NumberRange{};
    for (const Tuples::Column& column : tuples.columns) {
      Allowed in_column;
      for (size_t value = 0; value < column.values.size(); ++value) {
        const auto rows = column.supports.begin() + static_cast<ptrdiff_t>(value * tuples.words());
        const auto end = rows + static_cast<ptrdiff_t>(tuples.words());
        if (std::all_of(rows, end, [](uint64_t word) { return word == 0; })) continue;
        in_column = Hull(in_column, AllowedBy(column.values[value], depth + 1));
      }
      allowed = Overlap(allowed, in_column);
    }
    return allowed;
  }

  Allowed AllowedBy(const Formula::Atom& atom, bool negated) {
    const std::vector<std::pair<Number, Term>> parts = PartsOf(atom.term);
    steps_ += parts.size();
    const auto own = std::find_if(parts.begin(), parts.end(),
                                  [&](const auto& part) { return part.second == subject_; });
    if (own == parts.end() || (negated && atom.equality)) return NumberRange{};
    NumberRange share{negated || atom.equality ? Limit(0) : std::nullopt,
                      negated ? std::nullopt : Limit(0)};
    for (const auto& [factor, part] : parts) {
      if (part != subject_) share = Plus(share, Scaled(RangeOf(part, 0), factor.Negated()));
    }
    const Limit inverse = Known(Number(1).Over(own->first));
    return inverse ? Scaled(share, *inverse) : NumberRange{};
  }

  NumberRange RangeOf(Term term, int depth) {
    if (const auto found = bounds_.find(term); found != bounds_.end()) return found->second;
    if (const auto found = ranges_.find(term); found != ranges_.end()) return found->second;
    if (depth > kMaxDepth) return {};
    const auto inner = [&](Term part) { return RangeOf(part, depth + 1); };
    const NumberRange range =
        std::visit(Overloaded{[](const Number& number) {
                                return NumberRange{number, number};
                              },
                              [](const Formula::Variable&) { return NumberRange{}; },
                              [&](const Formula::Cases& cases) {
                                Allowed hull;
                                for (const auto& c : cases) hull = Hull(hull, inner(c.second));
                                return hull.value_or(NumberRange{});
                              },
                              [&](const Formula::Sum& sum) {
                                NumberRange total{0, 0};
                                for (const auto& [factor, part] : sum.parts) {
                                  total = Plus(total, Scaled(inner(part), factor));
                                }
                                return total;
                              },
                              [&](const Formula::Product& product) {
                                const NumberRange left = inner(product.left);
                                const NumberRange right = inner(product.right);
                                if (product.divides || !right.min || !right.max)
                                  return NumberRange{};
                                return Hull(Scaled(left, *right.min), Scaled(left, *right.max))
                                    .value_or(NumberRange{});
                              },
                              [&](const Formula::WholePart& whole) {
                                return Plus(inner(whole.term), NumberRange{-1, 0});
                              }},
                   formula_.node(term).body);
    return ranges_[term] = range;
  }

  const Problem& problem_;
  const Formula& formula_;
  absl::flat_hash_map<Lit, const Problem::OneOf*> one_of_by_member_;
  absl::flat_hash_map<Term, Lits> rules_on_;
  absl::flat_hash_map<Term, NumberRange> bounds_;
  absl::flat_hash_map<Term, NumberRange> ranges_;  // Of other terms, as of this round.
  Term subject_{};
  absl::flat_hash_set<Lit> given_;  // Where the subject exists.
  size_t steps_ = 0;
};

}  // namespace

absl::flat_hash_map<Term, NumberRange> InferBounds(const Problem& problem, LitSpan rules) {
  return Inference(problem).Run(rules);
}

}  // namespace protean::engine::summary
