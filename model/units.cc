#include "model/units.h"

#include <algorithm>
#include <cstdlib>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "model/errors/status.h"

namespace protean {
namespace {

struct KnownUnit {
  absl::string_view spellings;  // In lower case.
  absl::string_view size;       // In `base` to that power. All are exact by definition.
  absl::string_view base;       // Empty for pieces.
  int power = 1;
};

constexpr KnownUnit kKnownUnits[] = {
    {"1 ea each pc pcs pce piece pieces", "1", ""},
    {"µm μm um", "0.000001", "m"},
    {"mm millimetre millimetres millimeter millimeters", "0.001", "m"},
    {"cm centimetre centimetres centimeter centimeters", "0.01", "m"},
    {"dm", "0.1", "m"},
    {"m mtr metre metres meter meters", "1", "m"},
    {"km", "1000", "m"},
    {"in inch inches \"", "0.0254", "m"},
    {"ft foot feet", "0.3048", "m"},
    {"yd yard yards", "0.9144", "m"},
    {"mi mile miles", "1609.344", "m"},
    {"sqm", "1", "m", 2},
    {"ha", "10000", "m", 2},
    {"sqin", "0.00064516", "m", 2},
    {"sqft sqf", "0.09290304", "m", 2},
    {"ml cc", "0.000001", "m", 3},
    {"cl", "0.00001", "m", 3},
    {"dl", "0.0001", "m", 3},
    {"l ltr litre litres liter liters", "0.001", "m", 3},
    {"hl", "0.1", "m", 3},
    {"floz", "0.0000295735295625", "m", 3},
    {"pt pint pints", "0.000473176473", "m", 3},
    {"qt quart quarts", "0.000946352946", "m", 3},
    {"gal gallon gallons", "0.003785411784", "m", 3},
    {"impgal", "0.00454609", "m", 3},
    {"mg", "0.000001", "kg"},
    {"g gram grams", "0.001", "kg"},
    {"kg kilogram kilograms", "1", "kg"},
    {"t tonne tonnes", "1000", "kg"},
    {"oz ounce ounces", "0.028349523125", "kg"},
    {"lb lbs pound pounds", "0.45359237", "kg"},
    {"ms", "0.001", "s"},
    {"s sec second seconds", "1", "s"},
    {"min minute minutes", "60", "s"},
    {"h hr hrs hour hours", "3600", "s"},
    {"d day days", "86400", "s"},
    {"wk week weeks", "604800", "s"},
};

// Spelled like this, they are or may be other units: mega-, siemens, the molar and the picotesla.
constexpr absl::string_view kAmbiguous[] = {"Mm", "Mg", "Ml", "Ms", "mS", "S", "mM", "uM", "pT"};

const KnownUnit* FindKnown(absl::string_view symbol) {
  static const auto& by_spelling = *[] {
    auto* map = new std::map<std::string, const KnownUnit*>();
    for (const KnownUnit& unit : kKnownUnits) {
      for (const absl::string_view spelling : absl::StrSplit(unit.spellings, ' ')) {
        map->emplace(spelling, &unit);
      }
    }
    return map;
  }();
  if (std::find(std::begin(kAmbiguous), std::end(kAmbiguous), symbol) != std::end(kAmbiguous)) {
    return nullptr;
  }
  const auto found = by_spelling.find(absl::AsciiStrToLower(symbol));
  return found == by_spelling.end() ? nullptr : found->second;
}

// One of the things that a unit multiplies or divides by, as written: `m2` in `kg/m2`.
struct Factor {
  std::string text;
  bool divides = false;
};

std::vector<Factor> FactorsOf(absl::string_view unit) {
  const std::string plain = absl::StrReplaceAll(unit, {{"·", "*"}, {" ", ""}});
  std::vector<Factor> factors;
  bool divides = false;
  for (absl::string_view rest = plain; !rest.empty();) {
    const size_t end = std::min(rest.find_first_of("*/"), rest.size());
    factors.push_back({std::string(rest.substr(0, end)), divides});
    divides = end < rest.size() && rest[end] == '/';
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  return factors;
}

// Splits `s^2`, `m^-1`, `m²` or `m3`.
std::pair<std::string, int> SymbolAndPower(const std::string& factor) {
  const std::string text = absl::StrReplaceAll(factor, {{"²", "^2"}, {"³", "^3"}});
  if (text.size() < 2 || !absl::ascii_isdigit(text.back())) return {text, 1};
  const int digit = text.back() - '0';
  absl::string_view symbol = absl::string_view(text).substr(0, text.size() - 1);
  if (absl::ConsumeSuffix(&symbol, "^-")) return {std::string(symbol), -digit};
  const KnownUnit* known = FindKnown(symbol);
  const bool is_power = absl::ConsumeSuffix(&symbol, "^") || (known && !known->base.empty());
  return is_power ? std::pair(std::string(symbol), digit) : std::pair(text, 1);
}

// A unit as a multiple of base units.
struct Reduced {
  Number size = 1;
  std::map<std::string, int> powers;
  bool all_known = true;
};

// Absent if its size is beyond exact numbers.
std::optional<Reduced> Reduce(absl::string_view unit) {
  Reduced reduced;
  for (const Factor& factor : FactorsOf(unit)) {
    auto [symbol, power] = SymbolAndPower(factor.text);
    if (factor.divides) power = -power;
    const KnownUnit* known = FindKnown(symbol);
    if (known == nullptr) {
      // `eur` is EUR, but mW is not MW.
      const bool is_code = symbol.size() == 3 && absl::AsciiStrToLower(symbol) == symbol;
      reduced.powers[is_code ? absl::AsciiStrToUpper(symbol) : symbol] += power;
      reduced.all_known = false;
      continue;
    }
    if (!known->base.empty()) reduced.powers[std::string(known->base)] += power * known->power;
    const Number size = Number::Parse(known->size).value_or(1);
    for (int i = 0; i < std::abs(power); ++i) {
      const absl::StatusOr<Number> next =
          power > 0 ? reduced.size.Times(size) : reduced.size.Over(size);
      if (!next.ok()) return std::nullopt;
      reduced.size = *next;
    }
  }
  std::erase_if(reduced.powers, [](const auto& entry) { return entry.second == 0; });
  return reduced;
}

// The sum of `terms`, which all convert into each other.
absl::StatusOr<std::pair<std::string, Number>> SumOf(const Amount& terms) {
  std::vector<std::pair<std::string, Number>> sums;
  for (const auto& [unit, ignored] : terms) {
    Number sum;
    for (const auto& [from, number] : terms) {
      PROTEAN_ASSIGN_OR_RETURN(const Number term,
                               number.Times(ConversionFactor(from, unit).value_or(1)));
      PROTEAN_ASSIGN_OR_RETURN(sum, sum.Plus(term));
    }
    sums.emplace_back(unit, std::move(sum));
  }
  return *std::min_element(sums.begin(), sums.end(), [](const auto& a, const auto& b) {
    const bool is_finite = IsFiniteDecimal(a.second);
    if (is_finite != IsFiniteDecimal(b.second)) return is_finite;
    return ConversionFactor(a.first, b.first).value_or(1) > 1;
  });
}

}  // namespace

std::optional<Number> ConversionFactor(absl::string_view from, absl::string_view to) {
  if (from == to) return Number(1);
  const std::optional<Reduced> a = Reduce(from);
  const std::optional<Reduced> b = Reduce(to);
  if (!a || !b || a->powers != b->powers) return std::nullopt;
  const absl::StatusOr<Number> factor = a->size.Over(b->size);
  return factor.ok() ? std::optional(*factor) : std::nullopt;
}

bool IsMeasure(absl::string_view unit) {
  const std::optional<Reduced> reduced = Reduce(unit);
  return reduced && reduced->all_known && !reduced->powers.empty();
}

std::optional<Yield> YieldOf(absl::string_view rate, absl::string_view unit) {
  if (!absl::StrContains(rate, '/')) return std::nullopt;
  const std::vector<Factor> factors = FactorsOf(rate);
  for (const Factor& per : factors) {
    const std::optional<Number> factor =
        per.divides ? ConversionFactor(unit, per.text) : std::nullopt;
    if (!factor) continue;
    std::string rest;
    for (const Factor& other : factors) {
      if (&other == &per) continue;
      absl::StrAppend(&rest, other.divides ? "/" : rest.empty() ? "" : "*", other.text);
    }
    return Yield{*factor, rest == "1" ? "" : rest};
  }
  return std::nullopt;
}

bool IsRate(absl::string_view unit) {
  const std::vector<Factor> factors = FactorsOf(unit);
  return std::any_of(factors.begin(), factors.end(),
                     [](const Factor& factor) { return factor.divides && IsMeasure(factor.text); });
}

absl::StatusOr<Amount> Consolidated(Amount amount) {
  if (amount.size() < 2) return amount;
  Amount sums;
  while (!amount.empty()) {
    const std::string first = amount.begin()->first;
    Amount alike;
    for (auto term = amount.begin(); term != amount.end();) {
      const auto here = term++;
      if (ConversionFactor(here->first, first)) alike.insert(amount.extract(here));
    }
    PROTEAN_ASSIGN_OR_RETURN(auto sum, SumOf(alike));
    sums.insert(std::move(sum));
  }
  return sums;
}

bool IsFiniteDecimal(const Number& number) { return !absl::StrContains(number.ToText(), '/'); }

}  // namespace protean
