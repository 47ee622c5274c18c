#include "formats/step/measures.h"

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <string>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "formats/tables/sheet.h"
#include "formats/tables/values/units.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

// Of units that are defined by others, which bounds a definition that goes in a circle.
constexpr size_t kMaxUnitDepth = 4;
constexpr size_t kMaxUnitElements = 8;
constexpr int64_t kMaxExponent = 4;

// The symbol for each of some names.
constexpr std::pair<absl::string_view, absl::string_view> kSymbols[] = {
    {"M", "mega"},
    {"k", "kilo"},
    {"h", "hecto hour hours"},
    {"d", "deci"},
    {"c", "centi"},
    {"m", "milli metre meter"},
    {"µ", "micro"},
    {"n", "nano"},
    {"g", "gram"},
    {"s", "second"},
    {"N", "newton"},
    {"min", "minute"},
    {"mm", "millimetre millimeter"},
    {"cm", "centimetre centimeter"},
    {"kg", "kilogram"},
    {"in", "inch inches"},
    {"ft", "foot feet"},
    {"yd", "yard"},
    {"lb", "pound"},
    {"oz", "ounce"},
    {"l", "litre liter"},
    {"ml", "millilitre milliliter"},
};

// Empty if the name is not known.
std::string SymbolOf(absl::string_view name) {
  for (const auto& [symbol, names] : kSymbols) {
    if (IsAmong(name, names)) return std::string(symbol);
  }
  return "";
}

std::string SiSymbol(const StepValue& record) {
  std::string unit;
  for (const StepValue& word : record.items) {
    const std::string name = absl::AsciiStrToLower(absl::StrReplaceAll(word.text, {{".", ""}}));
    unit += SymbolOf(name).empty() ? name : SymbolOf(name);
  }
  return unit;
}

// A unit is read as a quantity too: a dozen is 12, and the inch is 1 in.
class MeasureReader {
 public:
  explicit MeasureReader(const SchemaAccess& file) : file_(file) {}

  absl::StatusOr<Quantity> Measure(const StepInstance& from, const StepValue& reference,
                                   size_t depth) {
    const StepInstance* instance = file_.Follow(reference);
    if (instance == nullptr) return file_.Dangling(from, reference, "a quantity");
    const StepValue* measure = instance->Find({"MEASURE_WITH_UNIT"});
    const StepValue& record = measure != nullptr ? *measure : instance->records[0];
    const StepValue& value = record[0].kind == StepValue::Kind::kList ? record[0][0] : record[0];
    const std::optional<Number> number = Number::Parse(value.text);
    if (!number && value.kind == StepValue::Kind::kString && depth == 0) {
      PROTEAN_ASSIGN_OR_RETURN(const std::string words, file_.TextOf(value));
      file_.report.Warn(absl::StrCat("a quantity of ", Cited(words), " counts as 0"));
      return Quantity();
    }
    if (!number || *number < 0)
      return file_.exchange.Fault(instance->offset, "this is not a quantity");
    const bool is_converted = file_.Follow(record[1], {"CONVERSION_BASED_UNIT"}) != nullptr;
    if (record[0].text == "COUNT_MEASURE" && !is_converted) return Quantity{*number};
    PROTEAN_ASSIGN_OR_RETURN(Quantity unit, Unit(*instance, record[1], depth + 1));
    PROTEAN_ASSIGN_OR_RETURN(unit.number, unit.number.Times(*number));
    return unit;
  }

 private:
  // In a simple instance, a unit's own parameters follow those that it inherits.
  absl::StatusOr<Quantity> Unit(const StepInstance& from, const StepValue& reference,
                                size_t depth) {
    const StepInstance* unit = file_.Follow(reference);
    if (unit == nullptr) return file_.Dangling(from, reference, "a unit");
    if (depth > kMaxUnitDepth)
      return file_.exchange.Fault(unit->offset, "this unit is defined by too many others");
    if (const StepValue* si = unit->Find({"SI_UNIT"})) return Quantity{1, SiSymbol(*si)};
    if (const StepValue* named = unit->Find({"CONVERSION_BASED_UNIT", "CONTEXT_DEPENDENT_UNIT"})) {
      const size_t first = (*named)[0].kind == StepValue::Kind::kString ? 0 : 1;
      PROTEAN_ASSIGN_OR_RETURN(const std::string name, file_.TextOf((*named)[first]));
      if (IsPieces(name)) return Quantity{1};
      if (!SymbolOf(name).empty()) return Quantity{1, SymbolOf(name)};
      if (IsKnownUnit(name)) return Quantity{1, absl::AsciiStrToLower(name)};
      if (file_.Follow((*named)[first + 1]) == nullptr) return Quantity{1, name};
      return Measure(*unit, (*named)[first + 1], depth);
    }
    for (const StepValue& record : unit->records) {
      if (record[0].kind == StepValue::Kind::kList && !record[0].items.empty())
        return Derived(*unit, record[0], depth);
    }
    if (unit->Find({"NAMED_UNIT", "RATIO_UNIT"}) != nullptr) return Quantity{1};
    return file_.Dangling(from, reference, "a unit");
  }

  // `m2`, `kg/m`
  absl::StatusOr<Quantity> Derived(const StepInstance& unit, const StepValue& elements,
                                   size_t depth) {
    Quantity derived{1};
    std::string divisors;
    for (const StepValue& reference : elements.items) {
      const StepValue* element = file_.Follow(reference, {"DERIVED_UNIT_ELEMENT"});
      if (element == nullptr) return file_.Dangling(unit, reference, "an element of a unit");
      const int64_t exponent =
          Number::Parse((*element)[1].text).value_or(0).ToInteger().value_or(0);
      if (exponent == 0 || exponent > kMaxExponent || exponent < -kMaxExponent ||
          elements.items.size() > kMaxUnitElements) {
        return file_.exchange.Fault(unit.offset, "this is not a unit of a quantity");
      }
      PROTEAN_ASSIGN_OR_RETURN(const Quantity base, Unit(unit, (*element)[0], depth + 1));
      for (int64_t i = 0; i < std::abs(exponent); ++i) {
        PROTEAN_ASSIGN_OR_RETURN(derived.number, exponent > 0 ? derived.number.Times(base.number)
                                                              : derived.number.Over(base.number));
      }
      absl::StrAppend(exponent > 0 ? &derived.unit : &divisors, exponent > 0 ? "" : "/", base.unit,
                      std::abs(exponent) == 1 ? "" : absl::StrCat(std::abs(exponent)));
    }
    derived.unit += divisors;
    return derived;
  }

  const SchemaAccess& file_;
};

}  // namespace

absl::StatusOr<Quantity> ReadMeasure(const SchemaAccess& file, const StepInstance& usage,
                                     const StepValue& reference) {
  return MeasureReader(file).Measure(usage, reference, 0);
}

}  // namespace protean::formats
