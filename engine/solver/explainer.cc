#include "engine/solver/explainer.h"

#include <algorithm>
#include <chrono>
#include <numeric>
#include <utility>

#include "absl/functional/function_ref.h"

namespace protean::engine {
namespace {

// For one way of shrinking, while another is still to be tried.
constexpr std::chrono::milliseconds kPatience(500);
constexpr size_t kFewRules = 32;

// The positions of a minimal set of `candidates` that has no solution together with `given`. Each
// is left out in turn, and a refutation also drops all that it did not use.
std::vector<size_t> Shrink(Oracle* oracle, const Lits& given, LitSpan candidates, Deadline deadline,
                           bool& minimal) {
  std::vector<size_t> needed;
  std::vector<size_t> doubtful(candidates.size());
  std::iota(doubtful.begin(), doubtful.end(), 0);
  const auto refutes = [&] {
    Lits assumed = given;
    for (const size_t i : needed) assumed.push_back(candidates[i]);
    for (const size_t i : doubtful) assumed.push_back(candidates[i]);
    const Answer answer =
        oracle == nullptr ? Answer::kUndecided : oracle->Solve(assumed, deadline.Share(2));
    minimal = minimal && answer != Answer::kUndecided;
    if (answer != Answer::kNo) return false;
    std::erase_if(doubtful, [&](size_t i) { return !oracle->Blames(candidates[i]); });
    return true;
  };
  if (!refutes()) return doubtful;
  while (!doubtful.empty()) {
    const size_t tried = doubtful.back();
    doubtful.pop_back();
    if (!refutes()) needed.push_back(tried);
  }
  std::sort(needed.begin(), needed.end());
  return needed;
}

// The same by halving (Junker's QuickXplain), for a judge that cannot say what a refutation used.
// All of `candidates` together with `given` must have no solution.
class Halving {
 public:
  using Judge = absl::FunctionRef<Answer(const Lits&)>;

  Halving(LitSpan candidates, Judge judge, bool& minimal)
      : candidates_(candidates), judge_(judge), minimal_(minimal) {}

  std::vector<size_t> Run(const Lits& given, absl::Span<const size_t> doubtful, bool ask = true) {
    const Answer answer = ask ? judge_(given) : Answer::kYes;
    minimal_ = minimal_ && answer != Answer::kUndecided;
    if (answer == Answer::kNo) return {};
    if (doubtful.size() <= 1) return {doubtful.begin(), doubtful.end()};
    const auto earlier = doubtful.first(doubtful.size() / 2);
    const std::vector<size_t> later = Run(With(given, earlier), doubtful.subspan(earlier.size()));
    std::vector<size_t> needed = Run(With(given, later), earlier, !later.empty());
    needed.insert(needed.end(), later.begin(), later.end());
    return needed;
  }

 private:
  Lits With(Lits given, absl::Span<const size_t> more) const {
    for (const size_t i : more) given.push_back(candidates_[i]);
    return given;
  }

  LitSpan candidates_;
  Judge judge_;
  bool& minimal_;
};

}  // namespace

Core Explainer::Explain(Lit given, LitSpan assumptions) {
  Core core;
  Lits assumed = {given};
  Lits all = assumed;
  all.insert(all.end(), assumptions.begin(), assumptions.end());
  const bool summarised = solver_.IsSummarised(all);
  if (summarised) {
    std::vector<size_t> positions(assumptions.size());
    std::iota(positions.begin(), positions.end(), 0);
    const auto judge = [&](const Lits& lits) { return solver_.Assume(lits); };
    core.assumptions = Halving(assumptions, judge, core.minimal).Run(assumed, positions);
  } else if (!assumptions.empty()) {
    core.assumptions =
        Shrink(solver_.clauses().oracle(), assumed, assumptions, solver_.deadline(), core.minimal);
  }
  for (const size_t i : core.assumptions) assumed.push_back(assumptions[i]);

  // Each set of rules needs a summary of its own, so with many rules the oracle goes first.
  const Deadline deadline = solver_.deadline();
  const auto patience = [&] {
    return Deadline(std::min<Deadline::Clock::duration>(deadline.left() / 4, kPatience));
  };
  const bool summaries_first = summarised && problem_.rules.size() <= kFewRules;
  core.rules.resize(problem_.rules.size());
  std::iota(core.rules.begin(), core.rules.end(), 0);
  const bool minimal = (summaries_first && ShrinkBySummaries(assumed, patience(), core.rules)) ||
                       ShrinkByOracle(assumed, summarised ? patience() : deadline, core.rules) ||
                       (summarised && ShrinkBySummaries(assumed, deadline, core.rules));
  core.minimal = core.minimal && minimal;
  return core;
}

bool Explainer::ShrinkBySummaries(const Lits& given, Deadline deadline,
                                  std::vector<size_t>& rules) {
  bool minimal = true;
  const auto judge = [&](const Lits& lits) { return solver_.summariser().Admits(lits, deadline); };
  rules = Halving(problem_.rules, judge, minimal).Run(given, rules);
  return minimal;
}

bool Explainer::ShrinkByOracle(const Lits& given, Deadline deadline, std::vector<size_t>& rules) {
  if (switchable_ == nullptr || has_atoms_ != problem_.formula.has_atoms()) {
    has_atoms_ = problem_.formula.has_atoms();
    switchable_ = solver_.clauses().NewOracle();
    if (switchable_ == nullptr) return false;
    switches_.clear();
    for (const Lit axiom : problem_.axioms) switchable_->clausifier().Require(axiom);
    for (const Lit rule : problem_.rules) {
      switchable_->clausifier().Require(rule, switches_.emplace_back(problem_.formula.NewInput()));
    }
  }
  Lits switches;
  for (const size_t rule : rules) switches.push_back(switches_[rule]);
  bool minimal = true;
  std::vector<size_t> needed = Shrink(switchable_.get(), given, switches, deadline, minimal);
  for (size_t& position : needed) position = rules[position];
  rules = std::move(needed);
  return minimal;
}

}  // namespace protean::engine
