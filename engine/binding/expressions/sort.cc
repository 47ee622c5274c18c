#include "engine/binding/expressions/sort.h"

#include <algorithm>
#include <vector>

#include "absl/strings/str_cat.h"
#include "engine/binding/scope.h"
#include "model/type_facts.h"

namespace protean::engine::binding {
namespace {

using Kind = Sort::Kind;

// A whole number up to this, as a factor, counts things. Others may convert units.
constexpr int kLargestCount = 9;

Unit UnitOf(const Attribute& attribute) {
  const bool counts = attribute.kind == Attribute::Kind::kInteger && attribute.unit.empty();
  return counts ? Unit::OfCount() : Unit::Parse(attribute.unit);
}

Unit UnitOf(const Number& number, const std::string& unit) {
  const bool counts = number.is_integer() && number >= -kLargestCount && number <= kLargestCount;
  return counts && unit.empty() ? Unit::OfCount() : Unit::Parse(unit);
}

const std::vector<std::string>* SymbolsOf(const Sort& sort) {
  return sort.declaration == nullptr ? nullptr : &sort.declaration->As<Attribute>()->symbols;
}

}  // namespace

Sort Sort::Of(const Possessed& named) {
  if (named.As<Part>() != nullptr) return {Kind::kComponent, {}, &named};
  const auto* attribute = named.As<Attribute>();
  if (attribute == nullptr) return {Kind::kTruth};
  // In the order of Attribute::Kind.
  constexpr Kind kKinds[] = {Kind::kTruth, Kind::kNumber, Kind::kNumber, Kind::kText,
                             Kind::kDate,  Kind::kSymbol, Kind::kObject};
  return {kKinds[static_cast<size_t>(attribute->kind)], UnitOf(*attribute), &named};
}

Sort Sort::Of(const Literal& literal) {
  if (const auto* number = std::get_if<Number>(&literal.value)) {
    return {Kind::kNumber, UnitOf(*number, literal.unit)};
  }
  // In the order of Value.
  constexpr Kind kKinds[] = {Kind::kAny,    Kind::kNone,   Kind::kTruth,
                             Kind::kNumber, Kind::kText,   Kind::kDate,
                             Kind::kSymbol, Kind::kObject, Kind::kComponent};
  return {kKinds[literal.value.index()]};
}

bool IsListOfNumbers(const Sort& sort) {
  return sort.kind == Kind::kSymbol && sort.declaration != nullptr &&
         IsListOfNumbers(*sort.declaration->As<Attribute>());
}

std::string Describe(const Sort& sort) {
  switch (sort.kind) {
    case Kind::kAny:
      return "unknown";
    case Kind::kNone:
      return "none";
    case Kind::kTruth:
      return "true or false";
    case Kind::kNumber:
      return sort.unit.known() ? "a number in " + sort.unit.ToText() : "a number";
    case Kind::kText:
      return "a text";
    case Kind::kDate:
      return "a date";
    case Kind::kSymbol:
      return SymbolsOf(sort) == nullptr ? "a name" : ListOf(*SymbolsOf(sort), "or");
    case Kind::kObject:
      return "a reference";
    case Kind::kComponent:
      return "a component";
  }
  return "";
}

bool Comparable(const Sort& a, const Sort& b) {
  const auto either = [&](Kind kind) { return a.kind == kind || b.kind == kind; };
  if (either(Kind::kAny) || either(Kind::kNone)) return true;
  if (a.kind != b.kind) return false;
  if (a.kind != Kind::kSymbol || SymbolsOf(a) == nullptr || SymbolsOf(b) == nullptr) return true;
  return std::find_first_of(SymbolsOf(a)->begin(), SymbolsOf(a)->end(), SymbolsOf(b)->begin(),
                            SymbolsOf(b)->end()) != SymbolsOf(a)->end();
}

}  // namespace protean::engine::binding
