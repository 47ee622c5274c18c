#include "engine/solver/summary/function.h"

#include <algorithm>
#include <cstdlib>
#include <iterator>
#include <numeric>

namespace protean::engine::summary {
namespace {

// Thousands of such values can be added up in 64 bits.
constexpr int64_t kLargestValue = int64_t{1} << 50;
constexpr size_t kManyCells = size_t{1} << 40;

bool IsInRange(int64_t value) { return value <= kLargestValue && value >= -kLargestValue; }

Function InLowestTerms(Function function) {
  int64_t common = function.denominator;
  for (size_t i = 0; i < function.values.size() && common != 1; ++i) {
    common = std::gcd(common, function.values[i]);
  }
  if (common == 1) return function;
  for (int64_t& value : function.values) value /= common;
  function.denominator /= common;
  return function;
}

}  // namespace

Axes Union(const Axes& a, const Axes& b) {
  Axes both;
  std::set_union(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(both));
  return both;
}

bool Covers(const Axes& all, const Axes& some) {
  return std::includes(all.begin(), all.end(), some.begin(), some.end());
}

size_t CellCount(const Axes& axes) {
  size_t count = 1;
  for (const Axis& axis : axes) {
    if (count > kManyCells / axis.size) return kManyCells;
    count *= axis.size;
  }
  return count;
}

std::optional<Function> Function::Of(const Number& number) {
  const auto fraction = number.ToFraction();
  if (!fraction || !IsInRange(fraction->first) || !IsInRange(fraction->second)) return std::nullopt;
  return Function{{}, {fraction->first}, fraction->second};
}

std::vector<int64_t> Function::Over(const Axes& all) const {
  if (all.size() == axes.size()) return values;
  // How far a step along each of `all` moves in `values`.
  absl::InlinedVector<size_t, 8> strides(all.size(), 0);
  size_t stride = 1;
  for (size_t i = all.size(), own = axes.size(); i-- > 0 && own > 0;) {
    if (all[i] != axes[own - 1]) continue;
    strides[i] = stride;
    stride *= axes[--own].size;
  }
  std::vector<int64_t> spread(CellCount(all));
  absl::InlinedVector<uint32_t, 8> at(all.size(), 0);
  size_t source = 0;
  for (int64_t& value : spread) {
    value = values[source];
    for (size_t i = all.size(); i-- > 0;) {
      source += strides[i];
      if (++at[i] < all[i].size) break;
      source -= strides[i] * all[i].size;
      at[i] = 0;
    }
  }
  return spread;
}

Function Function::Simplified() && {
  const auto is_first = [&](int64_t value) { return value == values[0]; };
  if (!std::all_of(values.begin(), values.end(), is_first)) return std::move(*this);
  return {{}, {values[0]}, denominator};
}

std::optional<int64_t> Multiplied(int64_t a, int64_t b) {
  int64_t product = 0;
  if (__builtin_mul_overflow(a, b, &product) || !IsInRange(product)) return std::nullopt;
  return product;
}

std::optional<int64_t> CommonMultiple(int64_t a, int64_t b) {
  return Multiplied(a / std::gcd(a, b), b);
}

std::optional<Function> WithDenominator(Function function, int64_t denominator) {
  if (denominator == function.denominator) return function;
  const int64_t factor = denominator / std::exchange(function.denominator, denominator);
  for (int64_t& value : function.values) {
    const std::optional<int64_t> scaled = Multiplied(value, factor);
    if (!scaled) return std::nullopt;
    value = *scaled;
  }
  return function;
}

std::optional<Function> Plus(const Function& a, const Function& b) {
  if (a.denominator != b.denominator) {
    const std::optional<int64_t> common = CommonMultiple(a.denominator, b.denominator);
    if (!common) return std::nullopt;
    const std::optional<Function> left = WithDenominator(a, *common);
    const std::optional<Function> right = WithDenominator(b, *common);
    return left && right ? Plus(*left, *right) : std::nullopt;
  }
  Function sum{Union(a.axes, b.axes), {}, a.denominator};
  sum.values = a.Over(sum.axes);
  const std::vector<int64_t> addends = b.Over(sum.axes);
  for (size_t i = 0; i < addends.size(); ++i) {
    sum.values[i] += addends[i];
    if (!IsInRange(sum.values[i])) return std::nullopt;
  }
  return sum;
}

std::optional<Function> Times(const Function& a, const Function& b) {
  const std::optional<int64_t> denominator = Multiplied(a.denominator, b.denominator);
  if (!denominator) return std::nullopt;
  Function product{Union(a.axes, b.axes), {}, *denominator};
  product.values = a.Over(product.axes);
  const std::vector<int64_t> factors = b.Over(product.axes);
  for (size_t i = 0; i < factors.size(); ++i) {
    const std::optional<int64_t> value = Multiplied(product.values[i], factors[i]);
    if (!value) return std::nullopt;
    product.values[i] = *value;
  }
  return InLowestTerms(std::move(product)).Simplified();
}

std::optional<Function> Reciprocal(Function function) {
  int64_t common = 1;
  for (const int64_t value : function.values) {
    const std::optional<int64_t> next =
        value == 0 ? common : CommonMultiple(common, std::abs(value));
    if (!next) return std::nullopt;
    common = *next;
  }
  for (int64_t& value : function.values) {
    const std::optional<int64_t> next =
        value == 0 ? 0 : Multiplied(common / value, function.denominator);
    if (!next) return std::nullopt;
    value = *next;
  }
  function.denominator = common;
  return InLowestTerms(std::move(function));
}

int64_t FloorOfQuotient(int64_t dividend, int64_t positive_divisor) {
  return dividend / positive_divisor - (dividend % positive_divisor < 0 ? 1 : 0);
}

Function Floor(Function function) {
  for (int64_t& value : function.values) value = FloorOfQuotient(value, function.denominator);
  function.denominator = 1;
  return std::move(function).Simplified();
}

Function Not(Function truth) {
  for (int64_t& value : truth.values) value = 1 - value;
  return truth;
}

}  // namespace protean::engine::summary
