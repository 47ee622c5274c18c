#include "engine/solver/clause_solver.h"

#include <algorithm>
#include <utility>

namespace protean::engine {
namespace {

// The values of large table columns come first, since each of their witnesses shows many others.
Lits OrderTargets(const Network& network, Lits watched) {
  const auto reach = [&](Lit lit) {
    size_t largest = 0;
    for (const Network::Membership membership : network.memberships[lit.code]) {
      if (network.relations_on[membership.domain].empty()) continue;
      largest = std::max(largest, network.domains[membership.domain].size());
    }
    return largest;
  };
  if (network.relations.empty()) return watched;
  std::stable_sort(watched.begin(), watched.end(),
                   [&](Lit a, Lit b) { return reach(a) > reach(b); });
  return watched;
}

}  // namespace

ClauseSolver::ClauseSolver(Problem& problem)
    : problem_(problem),
      network_(problem),
      search_(network_),
      witnesses_(network_),
      targets_(OrderTargets(network_, problem.watched)),
      levels_(1),
      is_oracle_only_(network_.variables) {
  contradictory_ = !search_.Assert(network_.units);
  LeaveToOracle(network_.atoms);
}

std::unique_ptr<Oracle> ClauseSolver::NewOracle(bool for_arithmetic) {
  if (!for_arithmetic && !problem_.formula.has_atoms()) return NewDiscreteOracle(problem_.formula);
  absl::StatusOr<std::unique_ptr<Oracle>> made = NewArithmeticOracle(problem_.formula);
  failure_.Update(made.status());
  return made.ok() ? *std::move(made) : nullptr;
}

Oracle* ClauseSolver::oracle(bool for_arithmetic) {
  for_arithmetic = for_arithmetic || problem_.formula.has_atoms();
  if (oracle_ == nullptr || (for_arithmetic && !oracle_does_arithmetic_)) {
    oracle_ = NewOracle(for_arithmetic);
    oracle_does_arithmetic_ = for_arithmetic;
    if (oracle_ != nullptr) oracle_->clausifier().Load(problem_);
  }
  return oracle_.get();
}

Answer ClauseSolver::Assume(LitSpan assumptions) {
  const auto differs = std::mismatch(assumptions.begin(), assumptions.end(), assumptions_.begin(),
                                     assumptions_.end());
  PopTo(differs.first - assumptions.begin());
  if (Start() == Answer::kNo) return Answer::kNo;
  for (const Lit lit : assumptions.subspan(assumptions_.size())) {
    if (Push(lit) == Answer::kNo) return Answer::kNo;
  }
  return has_model() ? Answer::kYes : Answer::kUndecided;
}

// Finds a model for the stack as it is, if it has none yet.
Answer ClauseSolver::Start() {
  if (contradictory_) return Answer::kNo;
  if (has_model()) return Answer::kYes;
  Lits flips;
  Answer answer = assumptions_.empty() ? search_.Construct(flips) : Answer::kUndecided;
  if (answer == Answer::kYes) search_.Adopt(flips);
  if (answer == Answer::kUndecided || (answer == Answer::kYes && !oracle_only_.empty())) {
    answer = AskOracle(kTrue, deadline_.Share(2), flips);
    if (answer == Answer::kYes) Adopt(flips);
  }
  if (answer == Answer::kYes) modelled_levels_ = levels_.size();
  contradictory_ = answer == Answer::kNo && assumptions_.empty();
  return answer;
}

Answer ClauseSolver::Push(Lit lit) {
  Lits flips;
  const Answer answer = Find(lit, flips);
  if (answer == Answer::kNo) return answer;
  assumptions_.push_back(lit);
  levels_.push_back({search_.trail_size(), oracle_only_.size()});
  if (answer == Answer::kYes) {
    Adopt(flips);
    modelled_levels_ = levels_.size();
  }
  if (!network_.Knows(lit)) {
    LeaveToOracle({lit});
    DoubtOracleOnly();
  } else if (!search_.Assert({lit})) {
    PopTo(assumptions_.size() - 1);
    return Answer::kNo;
  }
  return answer;
}

Answer ClauseSolver::Allows(Lit lit) {
  Lits flips;
  return Find(lit, flips);
}

void ClauseSolver::PopTo(size_t depth) {
  if (depth >= assumptions_.size()) return;
  const Level& first = levels_[depth + 1];
  search_.Undo(first.trail_size);
  for (size_t i = first.oracle_only_size; i < oracle_only_.size(); ++i) {
    is_oracle_only_[oracle_only_[i].variable()] = false;
  }
  oracle_only_.resize(first.oracle_only_size);
  assumptions_.resize(depth);
  levels_.resize(depth + 1);
  modelled_levels_ = std::min(modelled_levels_, levels_.size());
}

Answer ClauseSolver::Find(Lit lit, Lits& flips) {
  if (contradictory_ || (network_.Knows(lit) && search_.IsFalse(lit))) return Answer::kNo;
  const Answer answer =
      has_model() && network_.Knows(lit) ? Repair(lit, flips) : Answer::kUndecided;
  return answer == Answer::kUndecided ? AskOracle(lit, deadline_.Share(2), flips) : answer;
}

Answer ClauseSolver::Repair(Lit lit, Lits& flips) {
  flips.clear();
  if (search_.InModel(lit)) return Answer::kYes;
  const Answer answer = search_.Repair(lit, flips);
  return answer == Answer::kYes && TouchesOracleOnly(flips) ? Answer::kUndecided : answer;
}

Answer ClauseSolver::AskOracle(Lit lit, Deadline deadline, Lits& flips) {
  Oracle* const asked = deadline.passed() ? nullptr : oracle();
  if (asked == nullptr) return Answer::kUndecided;
  const auto in_model = [&](uint32_t variable) {
    return search_.InModel(Lit::Of(variable)) ? Lit::Of(variable) : ~Lit::Of(variable);
  };
  for (uint32_t variable = 0; variable < network_.variables; ++variable) {
    asked->Prefer(in_model(variable));
  }
  Lits assumed = assumptions_;
  assumed.push_back(lit);
  const Answer answer = asked->Solve(assumed, deadline);
  flips.clear();
  for (uint32_t variable = 0; answer == Answer::kYes && variable < network_.variables; ++variable) {
    if (!asked->Holds(in_model(variable)).value_or(true)) flips.push_back(~in_model(variable));
  }
  return answer;
}

void ClauseSolver::Adopt(LitSpan flips) {
  if (flips.empty()) return;
  search_.Adopt(flips);
  witnesses_.NoteChange(search_, flips);
  if (TouchesOracleOnly(flips)) DoubtOracleOnly();
}

void ClauseSolver::LeaveToOracle(LitSpan lits) {
  std::vector<bool> seen;
  Lits inputs;
  for (const Lit lit : lits) problem_.formula.CollectInputs(lit, seen, inputs);
  for (const Lit input : inputs) {
    if (input.variable() >= network_.variables || is_oracle_only_[input.variable()]) continue;
    is_oracle_only_[input.variable()] = true;
    oracle_only_.push_back(input);
  }
}

bool ClauseSolver::TouchesOracleOnly(LitSpan flips) const {
  return !oracle_only_.empty() && std::any_of(flips.begin(), flips.end(), [&](Lit lit) {
    return is_oracle_only_[lit.variable()];
  });
}

void ClauseSolver::DoubtOracleOnly() {
  for (const Lit lit : oracle_only_) {
    witnesses_.Doubt(lit);
    witnesses_.Doubt(~lit);
  }
}

void ClauseSolver::ForgetUndecided() {
  for (Level& level : levels_) {
    level.decided = level.decided && level.undecided.empty();
    level.undecided.clear();
  }
}

void ClauseSolver::DecideWatched() {
  if (levels_.back().decided || !has_model()) return;
  witnesses_.Sweep(search_);
  Lits open;
  Lits flips;
  // Bringing options in comes first, as it throws others out along the way.
  for (const bool positive : {true, false}) {
    for (const Lit watched : targets_) {
      const Lit target = positive ? watched : ~watched;
      if (witnesses_.Show(target) || search_.InModel(target) || !search_.IsOpen(target)) continue;
      const Answer answer = Repair(target, flips);
      if (answer == Answer::kYes) witnesses_.Add(flips);
      if (answer == Answer::kNo) search_.Assert({~target});
      if (answer == Answer::kUndecided) open.push_back(target);
    }
  }
  DecideByOracle(std::move(open));
  levels_.back().decided = true;
}

// Asks for any of them at once, so that one refutation settles all that are left. If that is too
// hard, each gets a share of the remaining time.
void ClauseSolver::DecideByOracle(Lits open) {
  Lits flips;
  for (bool together = true;;) {
    std::erase_if(open, [&](Lit lit) { return witnesses_.Show(lit) || !search_.IsOpen(lit); });
    if (open.empty()) return;
    Lits asked = together ? open : Lits{open.back()};
    const int share = together ? 3 : std::min<int>(open.size() + 1, 10);
    const Answer answer = AskOracle(problem_.formula.Or(asked), deadline_.Share(share), flips);
    if (answer == Answer::kYes) {
      witnesses_.Add(flips);
    } else if (answer == Answer::kNo) {
      for (Lit& lit : asked) lit = ~lit;
      search_.Assert(asked);
    } else if (asked.size() > 1) {
      together = false;
    } else {
      levels_.back().undecided.insert(open.back());
      open.pop_back();
    }
  }
}

}  // namespace protean::engine
