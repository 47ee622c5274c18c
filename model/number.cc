#include "model/number.h"

#include <algorithm>
#include <array>
#include <boost/multiprecision/cpp_int.hpp>
#include <charconv>
#include <cstdlib>
#include <limits>
#include <numeric>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/strip.h"
#include "model/errors/status.h"

namespace protean {
namespace {

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

constexpr int64_t kLargest = std::numeric_limits<int64_t>::max();
constexpr int kMaxDigits = Number::kMaxBits;  // Enough for the longest exact decimal.
constexpr int kDigitsInInt64 = 18;
constexpr int kSignificantDigits = 20;

bool AllDigits(absl::string_view text) {
  return std::all_of(text.begin(), text.end(), absl::ascii_isdigit);
}

Integer PowerOfTen(size_t exponent) { return pow(Integer(10), static_cast<unsigned>(exponent)); }

// Boost would read a leading zero as octal.
Integer ReadDigits(const std::string& digits) {
  const size_t first = digits.find_first_not_of('0');
  return first == std::string::npos ? Integer(0) : Integer(digits.substr(first));
}

// How many decimal places 1/denominator has, if it ends.
std::optional<size_t> DecimalPlaces(Integer denominator) {
  const size_t twos = lsb(denominator);
  denominator >>= twos;
  size_t fives = 0;
  for (; denominator % 5 == 0; denominator /= 5) ++fives;
  return denominator == 1 ? std::optional(std::max(twos, fives)) : std::nullopt;
}

std::string WriteDecimal(const Integer& numerator, const Integer& denominator, size_t places) {
  std::string digits = Integer(abs(numerator) * PowerOfTen(places) / denominator).str();
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  if (places > 0) digits.insert(digits.size() - places, ".");
  return numerator < 0 ? "-" + digits : digits;
}

constexpr int64_t kBillion = 1'000'000'000;

// Prices and masses have few places, and need no big integers. `billionths` is no whole number.
std::string WriteBillionths(int64_t billionths) {
  std::array<char, 2 * kDigitsInInt64> text;
  char* end = text.data();
  if (billionths < 0) *end++ = '-';
  billionths = std::abs(billionths);
  char* const point = std::to_chars(end, text.end(), billionths / kBillion).ptr;
  // The point takes the place of the leading 1, which keeps the zeros that follow it.
  end = std::to_chars(point, text.end(), kBillion + billionths % kBillion).ptr;
  *point = '.';
  while (end[-1] == '0') --end;
  return {text.data(), end};
}

}  // namespace

struct Number::Big {
  Integer numerator;
  Integer denominator;
};

absl::StatusOr<Number> Number::From(Big big) {
  const Integer common = gcd(big.numerator, big.denominator) * big.denominator.sign();
  big.numerator /= common;
  big.denominator /= common;
  const Integer largest = std::max(abs(big.numerator), big.denominator);
  if (msb(largest) >= kMaxBits) {
    return BadInput("overflow: a number needs more than ", kMaxBits, " bits");
  }
  Number number;
  if (largest <= kLargest) {
    number.numerator_ = static_cast<int64_t>(big.numerator);
    number.denominator_ = static_cast<int64_t>(big.denominator);
  } else {
    number.big_ = std::make_shared<const Big>(std::move(big));
  }
  return number;
}

Number Number::FromSmall(int64_t numerator, int64_t denominator) {
  const int64_t common = std::gcd(numerator, denominator);
  Number number(numerator / common);
  number.denominator_ = denominator / common;
  return number;
}

bool Number::IsSmall() const {
  constexpr int64_t kLimit = std::numeric_limits<int32_t>::max();
  return !big_ && numerator_ >= -kLimit && numerator_ <= kLimit && denominator_ <= kLimit;
}

Number::Big Number::ToBig() const { return big_ ? *big_ : Big{numerator_, denominator_}; }

std::optional<Number> Number::Parse(absl::string_view text) {
  if (text.size() > 2 * kMaxDigits) return std::nullopt;
  if (const size_t slash = text.find('/'); slash != absl::string_view::npos) {
    if (!AllDigits(text.substr(slash + 1))) return std::nullopt;
    const std::optional<Number> above = Parse(text.substr(0, slash));
    const std::optional<Number> below = Parse(text.substr(slash + 1));
    if (!above || !below) return std::nullopt;
    absl::StatusOr<Number> quotient = above->Over(*below);
    return quotient.ok() ? std::optional(*quotient) : std::nullopt;
  }
  const bool negative = absl::ConsumePrefix(&text, "-");
  if (!negative) absl::ConsumePrefix(&text, "+");
  int exponent = 0;
  if (const size_t e = text.find_first_of("eE"); e != absl::string_view::npos) {
    const absl::string_view power = text.substr(e + 1);
    if (power != absl::StripAsciiWhitespace(power) || !absl::SimpleAtoi(power, &exponent) ||
        exponent < -kMaxDigits || exponent > kMaxDigits) {
      return std::nullopt;
    }
    text = text.substr(0, e);
  }
  std::string digits(text);
  if (const size_t point = digits.find('.'); point != std::string::npos) {
    exponent -= static_cast<int>(digits.size() - point - 1);
    digits.erase(point, 1);
  }
  if (digits.empty() || !AllDigits(digits)) return std::nullopt;

  if (digits.size() <= kDigitsInInt64 && exponent <= 0 && exponent >= -kDigitsInInt64) {
    Number number;
    for (char digit : digits) number.numerator_ = number.numerator_ * 10 + (digit - '0');
    for (; exponent < 0; ++exponent) number.denominator_ *= 10;
    const int64_t common = std::gcd(number.numerator_, number.denominator_);
    number.numerator_ /= negative ? -common : common;
    number.denominator_ /= common;
    return number;
  }
  absl::StatusOr<Number> number =
      From({ReadDigits(digits) * PowerOfTen(std::max(exponent, 0)) * (negative ? -1 : 1),
            PowerOfTen(std::max(-exponent, 0))});
  return number.ok() ? std::optional(*number) : std::nullopt;
}

absl::StatusOr<Number> Number::Plus(const Number& other) const {
  if (int64_t sum = 0; ToInteger() && other.ToInteger() &&
                       !__builtin_add_overflow(numerator_, other.numerator_, &sum)) {
    return Number(sum);
  }
  if (IsSmall() && other.IsSmall()) {
    return FromSmall(numerator_ * other.denominator_ + other.numerator_ * denominator_,
                     denominator_ * other.denominator_);
  }
  const Big a = ToBig();
  const Big b = other.ToBig();
  return From(
      {a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator});
}

absl::StatusOr<Number> Number::Times(const Number& other) const {
  if (int64_t product = 0; ToInteger() && other.ToInteger() &&
                           !__builtin_mul_overflow(numerator_, other.numerator_, &product)) {
    return Number(product);
  }
  if (IsSmall() && other.IsSmall()) {
    return FromSmall(numerator_ * other.numerator_, denominator_ * other.denominator_);
  }
  const Big a = ToBig();
  const Big b = other.ToBig();
  return From({a.numerator * b.numerator, a.denominator * b.denominator});
}

absl::StatusOr<Number> Number::Over(const Number& other) const {
  if (other == 0) return BadInput("division by zero");
  if (IsSmall() && other.IsSmall()) {
    const int64_t sign = other.numerator_ < 0 ? -1 : 1;
    return FromSmall(sign * numerator_ * other.denominator_,
                     sign * denominator_ * other.numerator_);
  }
  const Big a = ToBig();
  const Big b = other.ToBig();
  return From({a.numerator * b.denominator, a.denominator * b.numerator});
}

Number Number::Negated() const {
  if (!big_ && numerator_ >= -kLargest) {
    Number negated = *this;
    negated.numerator_ = -numerator_;
    return negated;
  }
  const Big big = ToBig();
  return *From({-big.numerator, big.denominator});
}

Number Number::Floor() const {
  if (is_integer()) return *this;
  if (!big_) return numerator_ / denominator_ - (numerator_ < 0 ? 1 : 0);
  const Big big = ToBig();
  return *From({big.numerator / big.denominator - (big.numerator < 0 ? 1 : 0), 1});
}

bool Number::is_integer() const { return big_ ? big_->denominator == 1 : denominator_ == 1; }

double Number::ToDouble() const {
  double result = 0;
  return absl::SimpleAtod(ToDecimal(), &result) ? result : 0;
}

std::string Number::ToText() const {
  if (ToInteger()) return absl::StrCat(numerator_);
  if (IsSmall() && kBillion % denominator_ == 0)
    return WriteBillionths(numerator_ * (kBillion / denominator_));
  const Big big = ToBig();
  if (const std::optional<size_t> places = DecimalPlaces(big.denominator)) {
    return WriteDecimal(big.numerator, big.denominator, *places);
  }
  return big.numerator.str() + "/" + big.denominator.str();
}

std::string Number::ToDecimal() const {
  if (ToInteger() || (IsSmall() && kBillion % denominator_ == 0)) return ToText();
  const Big big = ToBig();
  const int magnitude = static_cast<int>(Integer(abs(big.numerator)).str().size()) -
                        static_cast<int>(big.denominator.str().size());
  return WriteDecimal(
      big.numerator, big.denominator,
      DecimalPlaces(big.denominator).value_or(std::max(1, kSignificantDigits - magnitude)));
}

std::strong_ordering operator<=>(const Number& a, const Number& b) {
  if (!a.big_ && !b.big_) {
    __extension__ using Wide = __int128;
    return Wide{a.numerator_} * b.denominator_ <=> Wide{b.numerator_} * a.denominator_;
  }
  const Number::Big x = a.ToBig();
  const Number::Big y = b.ToBig();
  return (x.numerator * y.denominator).compare(y.numerator * x.denominator) <=> 0;
}

}  // namespace protean
