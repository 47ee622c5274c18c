#ifndef PROTEAN_ENGINE_SOLVER_FORMULAS_VALUATION_H_
#define PROTEAN_ENGINE_SOLVER_FORMULAS_VALUATION_H_

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "engine/solver/formulas/formula.h"

namespace protean::engine {

// A formula's values when some of its inputs and variables are given, in three-valued logic.
class Valuation {
 public:
  explicit Valuation(const Formula& formula);

  // Does nothing unless `lit` is an input or its negation.
  void Set(Lit lit);
  void Fix(Term term, const Number& value) { fixed_[term] = value; }
  // Results are remembered, so this must follow a Set or a Fix that could change any of them.
  void Recompute();

  bool IsTrue(Lit lit) { return Truth(lit) > 0; }
  bool IsFalse(Lit lit) { return Truth(lit) < 0; }
  std::optional<Number> ValueOf(Term term);

 private:
  int Truth(Lit lit);  // 1, -1, or 0 if unknown.
  int Compute(const Formula::Input&) { return 0; }
  int Compute(const Formula::Conjunction& all);
  int Compute(const Formula::SumBound& sum);
  int Compute(const Tuples& tuples);
  int Compute(const Formula::Atom& atom);
  std::optional<Number> Compute(const Formula::Cases& cases);
  std::optional<Number> Compute(const Formula::Sum& sum);
  std::optional<Number> Compute(const Formula::Product& product);
  std::optional<Number> Compute(const Formula::WholePart& whole);

  const Formula& formula_;
  std::vector<int8_t> inputs_;
  std::vector<int8_t> truths_;
  std::map<Term, Number> fixed_;
  std::map<Term, std::optional<Number>> terms_;
};

}  // namespace protean::engine

#endif  // PROTEAN_ENGINE_SOLVER_FORMULAS_VALUATION_H_
