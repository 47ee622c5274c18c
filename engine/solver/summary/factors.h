#ifndef PROTEAN_ENGINE_SOLVER_SUMMARY_FACTORS_H_
#define PROTEAN_ENGINE_SOLVER_SUMMARY_FACTORS_H_

// A problem as many small tables, the factors, that are tied together by their columns.
//
// Factors that share a variable must agree on it. Those that share a sum each add to it, and its
// test judges the total. Those that share a group of free numbers each narrow its region.

#include <optional>
#include <vector>

#include "engine/solver/summary/function.h"
#include "engine/solver/summary/regions.h"

namespace protean::engine::summary {

// The factor of a free number in a comparison or in a measured term.
struct Slope {
  uint32_t position;                 // Of the number in its group.
  std::optional<ColumnId> variable;  // That says which of the values it has.
  std::vector<Number> values;
};

// What the total of a sum must be.
struct SumTest {
  // `(total * step + offset) / denominator`, plus the free numbers, is compared with 0.
  struct FreePart {
    ColumnId group;
    std::vector<Slope> slopes;
    int64_t step;
    int64_t offset;
    int64_t denominator;
    // If not 0, numerators between the same two multiples of this leave a whole number one region.
    int64_t period = 0;
  };
  // The outcomes, as values of a variable. Only an equality with free numbers has the third.
  static constexpr int64_t kFails = 0;
  static constexpr int64_t kHolds = 1;
  static constexpr int64_t kFailsBelow = 2;

  int64_t greatest = 0;  // Of the totals; no factor adds less than 0.
  bool equality = false;
  int64_t limit = 0;  // Without free numbers: the total is at most, or just, this.
  std::optional<FreePart> free;
  std::optional<ColumnId> outcome;
  int64_t required = kHolds;  // The outcome, if no variable has it.
};

struct Column {
  enum class Kind { kVariable, kSum, kGroup };

  Kind kind;
  uint32_t size = 0;   // Of a variable.
  uint32_t index = 0;  // Of a sum's test, or of a group's regions.
  // The variables that must stay at hand until this sum is tested, or this group is whole.
  std::vector<ColumnId> needs;
};

struct Factor {
  // A column whose value follows from the axes.
  struct Output {
    ColumnId column;
    std::vector<int64_t> values;
  };

  Axes axes;
  std::vector<int64_t> allowed;  // By cell; empty if all are.
  std::vector<Output> outputs;
};

struct Factors {
  std::vector<Column> columns;
  std::vector<SumTest> tests;
  std::vector<Regions> regions;
  std::vector<Factor> factors;
};

}  // namespace protean::engine::summary

#endif  // PROTEAN_ENGINE_SOLVER_SUMMARY_FACTORS_H_
