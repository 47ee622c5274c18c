#ifndef PROTEAN_ENGINE_SOLVER_SOLVER_H_
#define PROTEAN_ENGINE_SOLVER_SOLVER_H_

#include <memory>
#include <optional>
#include <vector>

#include "engine/solver/clause_solver.h"
#include "engine/solver/summariser.h"

namespace protean::engine {

// Exact answers about a problem under a stack of assumptions. Questions about numbers go to a
// summary of all solutions, if one can be made; all others go to the clause solver.
class Solver {
 public:
  // The formula may go on growing; the rest of `problem` must stay as it is.
  explicit Solver(Problem& problem) : problem_(problem), summariser_(problem) {}

  // Holds for all questions until it is set again. Those that outlast it are undecided.
  void set_deadline(Deadline deadline) { deadline_ = deadline; }
  Deadline deadline() const { return deadline_; }
  // Set if Z3 was needed and is not installed.
  absl::Status failure() const { return clauses_ ? clauses_->failure() : absl::OkStatus(); }

  const Lits& assumptions() const { return assumptions_; }
  // Makes the stack `assumptions`, reusing what it can. After a no, it may hold only some of them.
  Answer Assume(LitSpan assumptions);
  // As Assume, but leaves alone a stack that starts with them.
  Answer Admits(LitSpan assumptions);
  // Is there a solution with `lit` as well? Unless the answer is no, `lit` is pushed.
  Answer Push(Lit lit);
  // Pushes `lit` only if the answer is yes.
  bool Grant(Lit lit);
  // The same question, leaving the stack as it is.
  Answer Allows(Lit lit);
  void PopTo(size_t depth);
  // Whether `lit` is already known to follow; false proves nothing.
  bool Implies(Lit lit);

  // Works out Possible for all watched literals.
  void DecideWatched();
  Answer Possible(Lit watched) {
    return watched_in_summary_ ? Allows(watched) : clauses_->Possible(watched);
  }
  // Makes it try again what it once had no time for.
  void ForgetUndecided();

  // The infimum of `term`, or for the upper end of its negation, over the solutions that have
  // `where`. There must be one.
  Infimum Extreme(Term term, End end, Lit where = kTrue);
  // The same. If the value is reached, assuming `optimal` leaves exactly the solutions that have
  // it.
  Infimum Optimise(Term term, End end, Lit& optimal);
  // A rational value that `term` can take.
  std::optional<Number> Sample(Term term);
  // Pushes as many of `wishes` as can hold together, preferring the earlier, and returns the
  // positions of the others. Out of time, it still leaves out none needlessly.
  std::vector<size_t> KeepMost(LitSpan wishes);

  // For explanations. Whether a summary answers questions under these assumptions.
  bool IsSummarised(LitSpan assumptions) { return SummaryJustFor(assumptions) != nullptr; }
  const Summariser& summariser() const { return summariser_; }
  // With whatever stack it had last.
  ClauseSolver& clauses();

 private:
  // Null where the clause solver is the better one, or the only one.
  summary::Summary* SummaryUnder(LitSpan assumptions);
  // The same, but if the whole problem has none, it tries one of what `assumptions` leave.
  summary::Summary* SummaryJustFor(LitSpan assumptions);
  std::optional<Infimum> ExtremeBySummary(Term term, End end, Lit where);
  std::optional<bool> AllowedBySummary(Lit lit);
  // The clause solver, with this stack.
  ClauseSolver& CurrentClauses();
  Infimum ExtremeOfListed(const std::vector<std::pair<Lit, Number>>& values, End end, Lit& optimal);
  Lit AtOptimum(Term term, End end, const Number& infimum);

  Problem& problem_;
  Summariser summariser_;
  std::optional<Summariser> narrowed_;  // For the latest assumptions that needed one.
  std::unique_ptr<ClauseSolver> clauses_;
  Lits assumptions_;
  bool clauses_are_current_ = true;  // Their stack is `assumptions_`.
  bool watched_in_summary_ = false;
  Deadline deadline_;
};

}  // namespace protean::engine

#endif  // PROTEAN_ENGINE_SOLVER_SOLVER_H_
