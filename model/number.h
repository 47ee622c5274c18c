#ifndef PROTEAN_MODEL_NUMBER_H_
#define PROTEAN_MODEL_NUMBER_H_

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace protean {

// An exact rational. Those that fit 64-bit terms need no allocation.
class Number {
 public:
  // The longest numerator or denominator. Arithmetic beyond it fails; it never rounds.
  static constexpr int kMaxBits = 4096;

  Number() = default;
  Number(int64_t integer) : numerator_(integer) {}  // NOLINT: integers are numbers.

  // Reads `-12`, `0.85`, `1.5e3` or `1/3`.
  static std::optional<Number> Parse(absl::string_view text);

  // These fail with BadInput on overflow or division by zero.
  absl::StatusOr<Number> Plus(const Number& other) const;
  absl::StatusOr<Number> Minus(const Number& other) const { return Plus(other.Negated()); }
  absl::StatusOr<Number> Times(const Number& other) const;
  absl::StatusOr<Number> Over(const Number& other) const;
  Number Negated() const;
  Number Floor() const;
  Number Ceil() const { return Negated().Floor().Negated(); }

  bool is_integer() const;
  std::optional<int64_t> ToInteger() const {
    return !big_ && denominator_ == 1 ? std::optional(numerator_) : std::nullopt;
  }
  // The numerator and the positive denominator, in lowest terms, if both fit.
  std::optional<std::pair<int64_t, int64_t>> ToFraction() const {
    return big_ ? std::nullopt : std::optional(std::pair(numerator_, denominator_));
  }
  double ToDouble() const;
  // Exact, and read back by Parse: a decimal if there is one, else `1/3`.
  std::string ToText() const;
  // Always a decimal: exact if there is one, else cut after some 20 significant digits.
  std::string ToDecimal() const;

  friend bool operator==(const Number& a, const Number& b) { return (a <=> b) == 0; }
  friend std::strong_ordering operator<=>(const Number& a, const Number& b);

 private:
  struct Big;

  static absl::StatusOr<Number> From(Big big);
  // The denominator must be positive.
  static Number FromSmall(int64_t numerator, int64_t denominator);
  // Whether both terms fit 31 bits, so that sums of their products fit 64.
  bool IsSmall() const;
  Big ToBig() const;

  // In lowest terms with a positive denominator; unused when `big_` is set.
  int64_t numerator_ = 0;
  int64_t denominator_ = 1;
  std::shared_ptr<const Big> big_;
};

// `0..10`, `120..*`: the numbers from one end to the other, both included.
struct NumberRange {
  std::optional<Number> min;
  std::optional<Number> max;

  bool is_bounded() const { return min || max; }
  bool Contains(const Number& number) const {
    return (!min || *min <= number) && (!max || number <= *max);
  }
  friend bool operator==(const NumberRange&, const NumberRange&) = default;
};

}  // namespace protean

#endif  // PROTEAN_MODEL_NUMBER_H_
