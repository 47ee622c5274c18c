#include "engine/solver/solver.h"

#include <algorithm>
#include <utility>

#include "engine/solver/summary/summary.h"

namespace protean::engine {
namespace {

using summary::Summary;

// With more options, a summary for each click would cost more than it could save.
constexpr size_t kMaxWatchedToNarrow = 6'000;

bool ComparesNumbers(const Formula& formula) {
  return formula.has_atoms() || formula.compares_sums();
}

Answer YesIf(bool holds) { return holds ? Answer::kYes : Answer::kNo; }

}  // namespace

ClauseSolver& Solver::clauses() {
  if (clauses_ == nullptr) clauses_ = std::make_unique<ClauseSolver>(problem_);
  clauses_->set_deadline(deadline_);
  return *clauses_;
}

ClauseSolver& Solver::CurrentClauses() {
  if (!std::exchange(clauses_are_current_, true)) {
    clauses().Assume(assumptions_);
    assumptions_ = clauses_->assumptions();
  }
  return clauses();
}

Summary* Solver::SummaryUnder(LitSpan assumptions) {
  if (!ComparesNumbers(problem_.formula)) return nullptr;
  Summary* summary = summariser_.Under(assumptions, deadline_);
  return summary == nullptr && narrowed_ ? narrowed_->Under(assumptions, deadline_) : summary;
}

Summary* Solver::SummaryJustFor(LitSpan assumptions) {
  Summary* summary = SummaryUnder(assumptions);
  if (summary != nullptr || assumptions.empty() || !ComparesNumbers(problem_.formula) ||
      problem_.watched.size() > kMaxWatchedToNarrow ||
      (narrowed_ && LitSpan(narrowed_->base()) == assumptions)) {
    return summary;
  }
  narrowed_.emplace(problem_, Lits(assumptions.begin(), assumptions.end()));
  return narrowed_->Under(assumptions, deadline_);
}

std::optional<Infimum> Solver::ExtremeBySummary(Term term, End end, Lit where) {
  std::optional<Infimum> found = summariser_.Extreme(assumptions_, term, end, where, deadline_);
  return !found && narrowed_ ? narrowed_->Extreme(assumptions_, term, end, where, deadline_)
                             : found;
}

Answer Solver::Assume(LitSpan assumptions) {
  if (Summary* summary = SummaryJustFor(assumptions)) {
    assumptions_ = Lits(assumptions.begin(), assumptions.end());
    clauses_are_current_ = false;
    return YesIf(summary->HasSolution());
  }
  const Answer answer = clauses().Assume(assumptions);
  assumptions_ = clauses_->assumptions();
  clauses_are_current_ = true;
  return answer;
}

Answer Solver::Admits(LitSpan assumptions) {
  if (assumptions.size() <= assumptions_.size() &&
      std::equal(assumptions.begin(), assumptions.end(), assumptions_.begin())) {
    Summary* summary = SummaryUnder(assumptions_);
    if (summary != nullptr ? summary->HasSolution()
                           : CurrentClauses().HasModelFor(assumptions.size())) {
      return Answer::kYes;
    }
  }
  return Assume(assumptions);
}

std::optional<bool> Solver::AllowedBySummary(Lit lit) {
  Summary* summary = SummaryUnder(assumptions_);
  if (summary == nullptr) return std::nullopt;
  if (const std::optional<bool> shown = summary->Shows(lit)) return shown;
  Lits with = assumptions_;
  with.push_back(lit);
  summary = SummaryUnder(with);
  return summary == nullptr ? std::nullopt : std::optional(summary->HasSolution());
}

Answer Solver::Allows(Lit lit) {
  const std::optional<bool> allowed = AllowedBySummary(lit);
  return allowed ? YesIf(*allowed) : CurrentClauses().Allows(lit);
}

Answer Solver::Push(Lit lit) {
  const std::optional<bool> allowed = AllowedBySummary(lit);
  const Answer answer = allowed ? YesIf(*allowed) : CurrentClauses().Push(lit);
  if (answer == Answer::kNo) return answer;
  assumptions_.push_back(lit);
  clauses_are_current_ = !allowed;
  return answer;
}

bool Solver::Grant(Lit lit) {
  const size_t depth = assumptions_.size();
  if (Push(lit) == Answer::kYes) return true;
  PopTo(depth);
  return false;
}

void Solver::PopTo(size_t depth) {
  if (depth >= assumptions_.size()) return;
  assumptions_.resize(depth);
  if (clauses_are_current_) clauses_->PopTo(depth);
}

bool Solver::Implies(Lit lit) {
  Summary* summary = SummaryUnder(assumptions_);
  return summary != nullptr ? summary->Shows(~lit) == false : CurrentClauses().Implies(lit);
}

void Solver::DecideWatched() {
  watched_in_summary_ = SummaryUnder(assumptions_) != nullptr;
  if (!watched_in_summary_) CurrentClauses().DecideWatched();
}

void Solver::ForgetUndecided() {
  summariser_.ForgetTimeouts();
  if (narrowed_) narrowed_->ForgetTimeouts();
  if (clauses_ != nullptr) clauses_->ForgetUndecided();
}

Infimum Solver::ExtremeOfListed(const std::vector<std::pair<Lit, Number>>& values, End end,
                                Lit& optimal) {
  for (size_t i = 0; i < values.size(); ++i) {
    const auto& [when, value] = values[end == End::kLower ? i : values.size() - 1 - i];
    const Answer answer = Allows(when);
    if (answer == Answer::kUndecided) break;
    if (answer == Answer::kNo) continue;
    optimal = when;
    return {Infimum::Kind::kReached, end == End::kLower ? value : value.Negated()};
  }
  return {};
}

Infimum Solver::Extreme(Term term, End end, Lit where) {
  const auto values = problem_.formula.Listed(term);
  if (!values) {
    if (auto found = ExtremeBySummary(term, end, where)) return *found;
  }
  const size_t depth = assumptions_.size();
  Infimum found;
  if (where == kTrue || Push(where) == Answer::kYes) {
    Lit optimal;
    found = values ? ExtremeOfListed(*values, end, optimal) : CurrentClauses().Extreme(term, end);
  }
  PopTo(depth);
  return found;
}

Infimum Solver::Optimise(Term term, End end, Lit& optimal) {
  if (const auto values = problem_.formula.Listed(term))
    return ExtremeOfListed(*values, end, optimal);
  if (const auto found = ExtremeBySummary(term, end, kTrue)) {
    if (found->kind == Infimum::Kind::kReached) optimal = AtOptimum(term, end, found->value);
    return *found;
  }
  Lits conditions;
  Infimum found = CurrentClauses().Extreme(term, end, &conditions);
  optimal = problem_.formula.And(std::move(conditions));
  return found;
}

Lit Solver::AtOptimum(Term term, End end, const Number& infimum) {
  Formula& formula = problem_.formula;
  const Lit lit = end == End::kLower
                      ? formula.LessOrEqual(term, formula.Constant(infimum))
                      : formula.LessOrEqual(formula.Constant(infimum.Negated()), term);
  summariser_.Note({lit, term, end, infimum});
  if (narrowed_) narrowed_->Note({lit, term, end, infimum});
  return lit;
}

std::optional<Number> Solver::Sample(Term term) {
  Summary* summary = SummaryUnder(assumptions_);
  std::optional<Number> sample = summary == nullptr ? std::nullopt : summary->Sample(term);
  return sample ? sample : CurrentClauses().Sample(term);
}

std::vector<size_t> Solver::KeepMost(LitSpan wishes) {
  Formula& formula = problem_.formula;
  const size_t depth = assumptions_.size();
  const Deadline whole = std::exchange(deadline_, deadline_.Share(2));
  Lit optimal = kTrue;
  if (SummaryUnder(assumptions_) != nullptr) {
    std::vector<Term> failures;
    for (const Lit wish : wishes)
      failures.push_back(formula.If(wish, formula.Constant(0), formula.Constant(1)));
    Optimise(formula.Total(failures), End::kLower, optimal);
  } else {
    optimal = formula.And(CurrentClauses().FewestFailures(wishes));
  }
  deadline_ = whole;
  Grant(optimal);
  Lits kept(assumptions_.begin(), assumptions_.begin() + static_cast<ptrdiff_t>(depth));
  std::vector<size_t> left_out;
  for (size_t i = 0; i < wishes.size(); ++i) {
    if (Grant(wishes[i])) {
      kept.push_back(wishes[i]);
    } else {
      left_out.push_back(i);
    }
  }
  Assume(kept);
  return left_out;
}

}  // namespace protean::engine
