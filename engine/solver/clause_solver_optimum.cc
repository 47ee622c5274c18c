// Least values. Sums of catalogue numbers are minimised by cores (the OLL method of MaxSAT), which
// stays fast when the parts are chosen nearly independently, as they are in products.

#include <algorithm>
#include <map>

#include "engine/solver/clause_solver.h"

namespace protean::engine {
namespace {

class CoreSearch {
 public:
  CoreSearch(Formula& formula, Oracle& oracle, LitSpan assumptions, Deadline deadline)
      : formula_(formula), oracle_(oracle), assumptions_(assumptions), deadline_(deadline) {}

  // Each step up from one weight to the next is a cost that it would like to avoid.
  void Add(Addend addend) {
    std::sort(addend.begin(), addend.end(),
              [](const auto& a, const auto& b) { return a.weight > b.weight; });
    least_ += addend.back().weight;
    Lit avoided = kTrue;
    for (size_t i = 0; i + 1 < addend.size(); ++i) {
      avoided = formula_.And(avoided, ~addend[i].when);
      const int64_t step = addend[i].weight - addend[i + 1].weight;
      if (step > 0) wishes_[avoided].weight += step;
    }
  }

  // Heavy wishes are tried first, so that cores raise the bound in large steps.
  std::optional<int64_t> Run() {
    for (int64_t threshold = Heaviest();;) {
      const Lits wished = Wished(threshold);
      const Answer answer = Solve(wished);
      if (answer == Answer::kUndecided) return std::nullopt;
      if (answer == Answer::kYes) {
        if (wished.size() == Wished(1).size()) return least_;
        threshold = std::max<int64_t>(threshold / 4, 1);
        continue;
      }
      const Lits core = Shrink(Blamed(wished));
      if (core.empty()) return std::nullopt;
      Relax(core);
    }
  }

  Lits Wished(int64_t threshold) const {
    Lits wished;
    for (const auto& [lit, wish] : wishes_) {
      if (wish.weight >= threshold) wished.push_back(lit);
    }
    return wished;
  }

 private:
  // A wish that came from a core: at most `allowed` of `failures` hold.
  struct Count {
    Lits failures;
    int64_t allowed;
    int64_t weight;
  };
  struct Wish {
    int64_t weight = 0;
    std::vector<Count> counts;
  };

  int64_t Heaviest() const {
    int64_t heaviest = 1;
    for (const auto& [lit, wish] : wishes_) heaviest = std::max(heaviest, wish.weight);
    return heaviest;
  }

  Answer Solve(const Lits& wished) {
    Lits assumed(assumptions_.begin(), assumptions_.end());
    assumed.insert(assumed.end(), wished.begin(), wished.end());
    return oracle_.Solve(assumed, deadline_);
  }

  Lits Blamed(Lits wished) const {
    std::erase_if(wished, [&](Lit lit) { return !oracle_.Blames(lit); });
    return wished;
  }

  // Asking again in the other order often drops much of a core.
  Lits Shrink(Lits core) {
    for (size_t before = 0; core.size() > 1 && core.size() != before;) {
      before = core.size();
      std::reverse(core.begin(), core.end());
      if (Solve(core) == Answer::kNo) core = Blamed(std::move(core));
    }
    return core;
  }

  // One of the core must fail, which is paid for now; each further failure costs as much again.
  void Relax(const Lits& core) {
    int64_t price = wishes_[core[0]].weight;
    for (const Lit lit : core) price = std::min(price, wishes_[lit].weight);
    least_ += price;
    std::vector<Count> counts = {{{}, 0, price}};
    for (const Lit lit : core) {
      counts[0].failures.push_back(~lit);
      Wish& wish = wishes_[lit];
      wish.weight -= price;
      for (Count& count : std::exchange(wish.counts, {})) counts.push_back(std::move(count));
    }
    for (Count& count : counts) {
      const Lit within = formula_.AtMost(count.failures, ++count.allowed);
      if (within == kTrue) continue;
      wishes_[within].weight += count.weight;
      wishes_[within].counts.push_back(std::move(count));
    }
  }

  Formula& formula_;
  Oracle& oracle_;
  LitSpan assumptions_;
  Deadline deadline_;
  std::map<Lit, Wish> wishes_;
  int64_t least_ = 0;
};

}  // namespace

Infimum ClauseSolver::Extreme(Term term, End end, Lits* optimal) {
  Formula& formula = problem_.formula;
  if (end == End::kUpper) term = formula.Scaled(-1, term);
  if (const auto sum = formula.Weigh(term)) return MinimizeSum(*sum, optimal);
  Oracle* const asked = oracle(true);
  if (asked == nullptr) return {};
  Infimum infimum = asked->Minimize(term, assumptions_, deadline_);
  if (optimal != nullptr && infimum.kind == Infimum::Kind::kReached) {
    *optimal = {formula.LessOrEqual(term, formula.Constant(infimum.value))};
  }
  return infimum;
}

Infimum ClauseSolver::MinimizeSum(const Formula::Weighted& sum, Lits* optimal) {
  Oracle* const asked = oracle();
  if (asked == nullptr) return {};
  CoreSearch search(problem_.formula, *asked, assumptions_, deadline_);
  for (Addend addend : sum.addends) {
    std::erase_if(addend, [&](const WeightedCase& c) { return Implies(~c.when); });
    if (addend.empty()) return {};
    search.Add(std::move(addend));
  }
  const std::optional<int64_t> least = search.Run();
  if (!least) return {};
  const absl::StatusOr<Number> scaled = Number(*least).Over(sum.scale);
  const absl::StatusOr<Number> value = scaled.ok() ? scaled->Plus(sum.offset) : scaled;
  if (!value.ok()) return {};
  if (optimal != nullptr) *optimal = search.Wished(1);
  return {Infimum::Kind::kReached, *value};
}

std::optional<Number> ClauseSolver::Sample(Term term) {
  Oracle* const asked = oracle(true);
  return asked == nullptr ? std::nullopt : asked->Sample(term, assumptions_, deadline_);
}

Lits ClauseSolver::FewestFailures(LitSpan wishes) {
  Formula::Weighted failures;
  for (const Lit wish : wishes) failures.addends.push_back({{wish, 0}, {~wish, 1}});
  Lits optimal;
  MinimizeSum(failures, &optimal);
  return optimal;
}

}  // namespace protean::engine
