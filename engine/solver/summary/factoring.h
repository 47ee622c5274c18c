#ifndef PROTEAN_ENGINE_SOLVER_SUMMARY_FACTORING_H_
#define PROTEAN_ENGINE_SOLVER_SUMMARY_FACTORING_H_

// From a formula to factors.
//
// Each decision is a variable. A gate or a term that reads few of them is just a function of them.
// One that reads many becomes a sum: a conjunction counts its false operands, and a comparison adds
// up its terms. So `count(bags) <= 2` over three positions is one small factor, while
// `sum(bikes.price) <= budget` is a factor for each wheel and bag, a sum, and a test that narrows
// the region of `budget`.

#include <map>
#include <optional>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/node_hash_map.h"
#include "engine/solver/problem.h"
#include "engine/solver/summary/factors.h"
#include "engine/solver/summary/number_roles.h"

namespace protean::engine::summary {

// A term as a sum of small functions and of multiples of free numbers.
struct Measure {
  std::vector<Function> pieces;
  std::map<ColumnId, std::vector<Slope>> slopes;  // By group.
};

// Whatever it cannot express, or not within its limits, comes out as null, nothing or false.
class Factoring {
 public:
  Factoring(const Problem& problem, const NumberRoles& roles);

  // Adds what the variables mean to each other. It must come first.
  bool Start();
  bool Require(Lit lit);
  // Makes sure that some factor shows the literal, or each piece of the term.
  bool Expose(Lit lit);
  void Expose(Term term);
  // From here on, only what needs no new column or factor can be expressed.
  Factors& Finish();

  std::optional<Function> TruthOf(Lit lit);
  const Measure* MeasureOf(Term term);
  // A factor that has all these axes.
  std::optional<size_t> FactorWith(const Axes& axes) const;

 private:
  struct Linear {
    std::vector<Function> pieces;
    std::map<Term, Function> slopes;  // By free number.
  };
  struct FreeNumber {
    ColumnId group;
    uint32_t position;
  };
  // A variable that tells the values of a function apart.
  struct Named {
    Axis axis;
    Function function;  // The same values, by that variable alone.
  };
  // Whether a test's outcome is wanted as a function, or is demanded.
  enum class Want { kTruth, kHolds, kFails };

  // factoring.cc
  ColumnId AddColumn(Column column);
  Axis NewVariable(uint32_t size);
  Factor& FactorOn(const Axes& axes);
  void AddOutput(ColumnId column, const Function& function);
  void Need(ColumnId column, Axis variable);
  bool Demand(const std::optional<Function>& truth);
  bool Afford(size_t cells);
  void DeclareOneOf(const Problem::OneOf& one_of);
  void DeclareLadder(const Problem::OneOf& one_of);
  bool TieToExistence(const Problem::OneOf& one_of);
  std::optional<Function> Express(Lit lit, Want want);
  std::optional<Function> Express(const Formula::Conjunction& all, Want want);
  std::optional<Function> Express(const Formula::SumBound& sum, Want want);
  std::optional<Function> Express(const Tuples& tuples);
  std::optional<Function> Compare(Linear linear, bool equality, Want want);
  std::optional<Function> AddTest(const Linear& linear, bool equality, Want want);

  // factoring_terms.cc
  const Linear* LinearOf(Term term);
  std::optional<Linear> Express(const Formula::Cases& cases);
  std::optional<Linear> Express(const Formula::Sum& sum);
  std::optional<Linear> Express(const Formula::Product& product);
  bool AddMultiple(const Linear& linear, const Function& factor, Linear& total);
  std::optional<Function> Multiply(Function a, Function b);
  bool Merge(std::vector<Function>& pieces);
  std::optional<Function> SumIfSmall(const std::vector<Function>& pieces);
  std::optional<Function> AsFunction(Term term);
  std::optional<Named> Name(const Function& function);
  std::optional<std::map<ColumnId, std::vector<Slope>>> SlopesOf(const Linear& linear);

  const Problem& problem_;
  const Formula& formula_;
  std::vector<NumberRoles::Listed> listed_;
  Factors factors_;
  bool finished_ = false;
  size_t cells_ = 0;  // Written so far.
  int depth_ = 0;

  absl::flat_hash_map<Lit, Function> truths_;  // By the literal that is not negated.
  absl::flat_hash_map<const Problem::OneOf*, Axis> axis_of_;
  absl::flat_hash_map<Term, FreeNumber> free_;
  absl::node_hash_map<Term, Linear> linears_;
  absl::node_hash_map<Term, Measure> measures_;
  absl::flat_hash_map<Axes, size_t> factor_by_axes_;
  std::vector<std::vector<size_t>> factors_on_;  // By column.
};

// Whether a function over `axes` is worth writing out, when its largest part has `largest` cells.
bool IsSmall(const Axes& axes, size_t largest);

}  // namespace protean::engine::summary

#endif  // PROTEAN_ENGINE_SOLVER_SUMMARY_FACTORING_H_
