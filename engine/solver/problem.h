#ifndef PROTEAN_ENGINE_SOLVER_PROBLEM_H_
#define PROTEAN_ENGINE_SOLVER_PROBLEM_H_

#include <vector>

#include "engine/solver/formulas/formula.h"

namespace protean::engine {

// What a valid product is, in terms that say nothing of products.
struct Problem {
  // Inputs of which exactly one holds where `exists` does, and none elsewhere.
  struct OneOf {
    Lit exists;
    Lits members;
    Lits axioms;  // Those that say so.
    // If the members are counts in order: where it is beyond the first, the second, and so on.
    Lits at_least;
  };
  // A variable of the formula. Where it does not exist, nothing depends on its value.
  struct Unknown {
    Term variable;
    Lit exists;
  };

  Formula formula;
  // What holds by the very meaning of the variables, such as "one colour at a time".
  Lits axioms;
  // What the modeller wrote. Explanations name these by their position.
  Lits rules;
  // The literals that Solver::DecideWatched finds possible or impossible, either way round.
  Lits watched;
  // Further literals that will often be assumed. Any other can be too, but more slowly.
  Lits exposed;
  // Terms whose bounds will be asked for. Those of any other can be too, but more slowly.
  std::vector<Term> measured;
  std::vector<OneOf> one_ofs;  // Each after those that its existence depends on.
  std::vector<Unknown> numbers;
};

}  // namespace protean::engine

#endif  // PROTEAN_ENGINE_SOLVER_PROBLEM_H_
