#ifndef PROTEAN_ENGINE_SOLVER_CLAUSE_SOLVER_H_
#define PROTEAN_ENGINE_SOLVER_CLAUSE_SOLVER_H_

#include <memory>
#include <optional>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "engine/solver/network.h"
#include "engine/solver/oracle.h"
#include "engine/solver/search.h"
#include "engine/solver/witnesses.h"

namespace protean::engine {

// Answers the questions of Solver by search. Each goes first to propagation, then to local repair,
// and only then to an oracle.
class ClauseSolver {
 public:
  // The formula may go on growing; the rest of `problem` must stay as it is.
  explicit ClauseSolver(Problem& problem);

  // Holds for all questions until it is set again. Those that outlast it are undecided.
  void set_deadline(Deadline deadline) { deadline_ = deadline; }
  Deadline deadline() const { return deadline_; }
  // Set if Z3 was needed and is not installed.
  const absl::Status& failure() const { return failure_; }

  const Lits& assumptions() const { return assumptions_; }
  // Makes the stack `assumptions`, reusing what it can. After a no, it holds only some of them.
  Answer Assume(LitSpan assumptions);
  // Whether the first `depth` assumptions are known to have a solution.
  bool HasModelFor(size_t depth) const { return depth < modelled_levels_; }
  // Is there a solution with `lit` as well? Unless the answer is no, `lit` is pushed.
  Answer Push(Lit lit);
  // The same question, leaving the stack as it is.
  Answer Allows(Lit lit);
  void PopTo(size_t depth);
  // Whether `lit` is already known to follow; false proves nothing.
  bool Implies(Lit lit) const { return network_.Knows(~lit) && search_.IsTrue(lit); }

  // Works out Possible for all watched literals.
  void DecideWatched();
  Answer Possible(Lit watched) const {
    if (search_.IsFalse(watched)) return Answer::kNo;
    const absl::flat_hash_set<Lit>& undecided = levels_.back().undecided;
    const bool decided = has_model() && (undecided.empty() || !undecided.contains(watched));
    return decided ? Answer::kYes : Answer::kUndecided;
  }
  // Makes DecideWatched try again what it once had no time for.
  void ForgetUndecided();

  // clause_solver_optimum.cc. The stack must have a solution. If the least value is reached,
  // assuming `optimal` leaves exactly the solutions that reach it.
  Infimum Extreme(Term term, End end, Lits* optimal = nullptr);
  // A rational value that `term` can take.
  std::optional<Number> Sample(Term term);
  // Literals that leave the solutions in which the fewest of `wishes` fail; none if time runs out.
  Lits FewestFailures(LitSpan wishes);

  // Null, with failure() set, if there is none to be had.
  Oracle* oracle(bool for_arithmetic = false);
  std::unique_ptr<Oracle> NewOracle(bool for_arithmetic = false);

 private:
  // What came with one assumption; the first is for none.
  struct Level {
    size_t trail_size = 0;
    size_t oracle_only_size = 0;
    bool decided = false;  // The trail holds every watched literal that is known to follow.
    absl::flat_hash_set<Lit> undecided;
  };

  bool has_model() const { return modelled_levels_ == levels_.size(); }
  Answer Start();
  // Looks for a solution with the stack and `lit`, as changes to the model.
  Answer Find(Lit lit, Lits& flips);
  Answer Repair(Lit lit, Lits& flips);
  Answer AskOracle(Lit lit, Deadline deadline, Lits& flips);
  void DecideByOracle(Lits open);
  void Adopt(LitSpan flips);
  void LeaveToOracle(LitSpan lits);
  bool TouchesOracleOnly(LitSpan flips) const;
  void DoubtOracleOnly();
  Infimum MinimizeSum(const Formula::Weighted& sum, Lits* optimal);

  Problem& problem_;
  const Network network_;
  Search search_;
  Witnesses witnesses_;
  Lits targets_;  // The watched variables, in the order in which they are best tried.
  bool contradictory_ = false;

  Lits assumptions_;
  std::vector<Level> levels_;
  size_t modelled_levels_ = 0;  // How many levels the model is known to satisfy.
  // The variables under atoms and under assumptions that the network does not know. Only an oracle
  // can say whether they may change.
  Lits oracle_only_;
  std::vector<bool> is_oracle_only_;

  std::unique_ptr<Oracle> oracle_;
  bool oracle_does_arithmetic_ = false;
  Deadline deadline_;
  absl::Status failure_;
};

}  // namespace protean::engine

#endif  // PROTEAN_ENGINE_SOLVER_CLAUSE_SOLVER_H_
