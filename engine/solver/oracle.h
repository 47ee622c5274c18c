#ifndef PROTEAN_ENGINE_SOLVER_ORACLE_H_
#define PROTEAN_ENGINE_SOLVER_ORACLE_H_

#include <memory>
#include <optional>

#include "absl/status/statusor.h"
#include "engine/solver/deadline.h"
#include "engine/solver/formulas/clause_sink.h"
#include "engine/solver/infimum.h"

namespace protean::engine {

// A complete solver, for what local repair cannot settle: CaDiCaL, or Z3 where there are atoms.
class Oracle : public ClauseSink {
 public:
  explicit Oracle(Formula& formula) : ClauseSink(formula), clausifier_(formula, *this) {}

  Clausifier& clausifier() { return clausifier_; }

  // Is there a solution in which all of `assumptions` hold? They can be any literals.
  Answer Solve(LitSpan assumptions, Deadline deadline) {
    for (const Lit lit : assumptions) clausifier_.Define(lit);
    return deadline.passed() ? Answer::kUndecided : SolveDefined(assumptions, deadline);
  }
  // After a yes. Nothing if no constraint mentions `lit`.
  virtual std::optional<bool> Holds(Lit lit) = 0;
  // After a no: whether that assumption played a part.
  virtual bool Blames(Lit assumption) = 0;
  // Where it is free to, the next solution will have `lit`.
  virtual void Prefer(Lit /*lit*/) {}

  // These need an oracle for arithmetic, and assumptions that have a solution.
  virtual Infimum Minimize(Term /*term*/, LitSpan /*assumptions*/, Deadline /*deadline*/) {
    return {};
  }
  // A rational value that `term` can take.
  virtual std::optional<Number> Sample(Term /*term*/, LitSpan /*assumptions*/,
                                       Deadline /*deadline*/) {
    return std::nullopt;
  }

 private:
  virtual Answer SolveDefined(LitSpan assumptions, Deadline deadline) = 0;

  Clausifier clausifier_;
};

// It cannot take atoms.
std::unique_ptr<Oracle> NewDiscreteOracle(Formula& formula);
// Loads Z3 on first use, and fails if it is not installed.
absl::StatusOr<std::unique_ptr<Oracle>> NewArithmeticOracle(Formula& formula);

}  // namespace protean::engine

#endif  // PROTEAN_ENGINE_SOLVER_ORACLE_H_
