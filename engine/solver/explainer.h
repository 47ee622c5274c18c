#ifndef PROTEAN_ENGINE_SOLVER_EXPLAINER_H_
#define PROTEAN_ENGINE_SOLVER_EXPLAINER_H_

#include <memory>
#include <vector>

#include "engine/solver/solver.h"

namespace protean::engine {

// Assumptions and rules that cannot hold together, by their positions.
struct Core {
  std::vector<size_t> assumptions;
  std::vector<size_t> rules;
  // Leaving out any one of them lets the rest hold. False only if time ran out.
  bool minimal = true;
};

// Finds out why a problem has no solution.
class Explainer {
 public:
  Explainer(Problem& problem, Solver& solver) : problem_(problem), solver_(solver) {}

  // `given` and `assumptions` together must have no solution. `given` is always part of the reason.
  Core Explain(Lit given, LitSpan assumptions);

 private:
  // These drop from `rules` what the refutation can do without, and say whether that is all.
  bool ShrinkBySummaries(const Lits& given, Deadline deadline, std::vector<size_t>& rules);
  bool ShrinkByOracle(const Lits& given, Deadline deadline, std::vector<size_t>& rules);

  Problem& problem_;
  Solver& solver_;
  // The problem with a switch on each rule.
  std::unique_ptr<Oracle> switchable_;
  bool has_atoms_ = false;
  Lits switches_;
};

}  // namespace protean::engine

#endif  // PROTEAN_ENGINE_SOLVER_EXPLAINER_H_
