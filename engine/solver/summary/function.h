#ifndef PROTEAN_ENGINE_SOLVER_SUMMARY_FUNCTION_H_
#define PROTEAN_ENGINE_SOLVER_SUMMARY_FUNCTION_H_

// Functions of a few variables with few values, written out in full.

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "model/number.h"

namespace protean::engine::summary {

// A variable, a running sum or a group of free numbers: what a table can have a column for.
using ColumnId = uint32_t;

// A variable with the values 0 to `size` - 1.
struct Axis {
  ColumnId variable;
  uint32_t size;

  friend auto operator<=>(const Axis&, const Axis&) = default;
  template <typename Hash>
  friend Hash AbslHashValue(Hash hash, const Axis& axis) {
    return Hash::combine(std::move(hash), axis.variable);
  }
};
// Sorted. The last one runs fastest.
using Axes = absl::InlinedVector<Axis, 4>;

Axes Union(const Axes& a, const Axes& b);
bool Covers(const Axes& all, const Axes& some);
// The number of combinations of values, or 2^40 if there are more.
size_t CellCount(const Axes& axes);

// A truth value is 0 or 1.
struct Function {
  static Function Constant(int64_t value) { return {{}, {value}}; }
  // Nothing if its terms are too large.
  static std::optional<Function> Of(const Number& number);

  bool is_constant() const { return axes.empty(); }
  Number At(size_t cell) const { return Number(values[cell]).Over(denominator).value_or(0); }
  // Its values over `all`, which must cover its own axes.
  std::vector<int64_t> Over(const Axes& all) const;
  // Drops the axes if all its values are alike.
  Function Simplified() &&;

  Axes axes;
  std::vector<int64_t> values;
  int64_t denominator = 1;
};

// These give nothing where a number would outgrow some 50 bits.
std::optional<int64_t> Multiplied(int64_t a, int64_t b);
std::optional<int64_t> CommonMultiple(int64_t a, int64_t b);
std::optional<Function> WithDenominator(Function function, int64_t denominator);
std::optional<Function> Plus(const Function& a, const Function& b);
std::optional<Function> Times(const Function& a, const Function& b);
// 0 where the function is 0.
std::optional<Function> Reciprocal(Function function);

int64_t FloorOfQuotient(int64_t dividend, int64_t positive_divisor);
Function Floor(Function function);
Function Not(Function truth);

}  // namespace protean::engine::summary

#endif  // PROTEAN_ENGINE_SOLVER_SUMMARY_FUNCTION_H_
