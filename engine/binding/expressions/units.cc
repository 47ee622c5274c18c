#include "engine/binding/expressions/units.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/strip.h"

namespace protean::engine::binding {
namespace {

// Units that no product of others equals, with what they measure. Any other, such as W, may be a
// name for a product, such as V*A.
constexpr std::pair<absl::string_view, absl::string_view> kBaseUnits[] = {
    {"mm", "length"}, {"cm", "length"},   {"dm", "length"}, {"m", "length"},  {"km", "length"},
    {"ft", "length"}, {"inch", "length"}, {"in", "length"}, {"mg", "mass"},   {"g", "mass"},
    {"kg", "mass"},   {"t", "mass"},      {"lb", "mass"},   {"ms", "time"},   {"s", "time"},
    {"min", "time"},  {"h", "time"},      {"EUR", "money"}, {"USD", "money"}, {"GBP", "money"}};

// Empty if `symbol` is not a base unit.
absl::string_view DimensionOf(absl::string_view symbol) {
  for (const auto& [unit, dimension] : kBaseUnits) {
    if (unit == symbol) return dimension;
  }
  return {};
}

// Splits `s^2` or `m3`.
std::pair<absl::string_view, int> SymbolAndPower(absl::string_view factor) {
  if (factor.size() < 2 || !absl::ascii_isdigit(factor.back())) return {factor, 1};
  absl::string_view symbol = factor.substr(0, factor.size() - 1);
  const bool power = absl::ConsumeSuffix(&symbol, "^") || !DimensionOf(symbol).empty();
  return power ? std::pair(symbol, factor.back() - '0') : std::pair(factor, 1);
}

template <typename Powers>
void DropCancelled(Powers& powers) {
  std::erase_if(powers, [](const auto& entry) { return entry.second == 0; });
}

}  // namespace

Unit Unit::Parse(absl::string_view text) {
  const std::string plain = absl::StrReplaceAll(text, {{"²", "^2"}, {"³", "^3"}, {"·", "*"}});
  Unit unit;
  int sign = 1;
  for (absl::string_view rest = plain; !rest.empty();) {
    const size_t end = std::min(rest.find_first_of("*/"), rest.size());
    const auto [symbol, power] = SymbolAndPower(rest.substr(0, end));
    if (symbol != "1") unit.powers_[std::string(symbol)] += sign * power;
    sign = end < rest.size() && rest[end] == '/' ? -1 : 1;
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  DropCancelled(unit.powers_);
  return unit;
}

Unit Unit::OfCount() {
  Unit unit;
  unit.count_ = true;
  return unit;
}

bool Unit::IsTemperature() const {
  if (powers_.size() != 1) return false;
  const auto& [symbol, power] = *powers_.begin();
  return power == 1 && (symbol == "K" || symbol == "C" || symbol == "°C" || symbol == "degC");
}

Unit Unit::Combine(const Unit& other, int sign) const {
  if ((!known() && !count_) || (!other.known() && !other.count_)) return {};
  Unit result = *this;
  for (const auto& [symbol, power] : other.powers_) result.powers_[symbol] += sign * power;
  DropCancelled(result.powers_);
  result.count_ = count_ || other.count_;
  result.compound_ = compound_ || other.compound_ || (other.known() && (known() || sign < 0));
  return result;
}

Unit Unit::Times(const Unit& other) const { return Combine(other, 1); }

Unit Unit::Over(const Unit& other) const { return Combine(other, -1); }

Unit Unit::ConvertedTo(const Unit& other) const {
  Unit converted = *this;
  converted.powers_ = other.powers_;
  return converted;
}

Unit Unit::Plus(const Unit& other) const {
  if (known() && other.known()) return count_ || compound_ ? other : *this;
  if (known() || other.known()) return known() ? *this : other;
  return count_ ? other : *this;
}

bool Unit::Clashes(const Unit& other, bool rates) const {
  if (!known() || !other.known() || powers_ == other.powers_) return false;
  const Powers difference = Over(other).powers_;
  std::map<absl::string_view, int> dimensions;
  for (const auto& [symbol, power] : difference) dimensions[DimensionOf(symbol)] += power;
  const bool only_base_units = !dimensions.contains("");
  DropCancelled(dimensions);
  if (rates && (count_ || other.count_)) return only_base_units && dimensions.empty();
  return only_base_units || difference.size() == 1 || !(compound_ || other.compound_);
}

std::string Unit::ToText() const {
  std::vector<std::string> above;
  std::string below;
  for (const auto& [symbol, power] : powers_) {
    const std::string factor =
        power == 1 || power == -1 ? symbol : absl::StrCat(symbol, "^", std::max(power, -power));
    if (power > 0) {
      above.push_back(factor);
    } else {
      absl::StrAppend(&below, "/", factor);
    }
  }
  return (above.empty() ? "1" : absl::StrJoin(above, "*")) + below;
}

}  // namespace protean::engine::binding
