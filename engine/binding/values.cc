#include "engine/binding/values.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "engine/binding/names.h"
#include "model/errors/suggestion.h"
#include "model/notation/notation.h"
#include "model/units.h"

namespace protean::engine::binding {
namespace {

using Kind = Attribute::Kind;

std::nullopt_t Mismatch(Context& context, const Destination& to, absl::string_view expected,
                        const Value& value, std::string hint = {}) {
  context.Report(
      to.place, absl::StrCat(ToText(Path{to.step}), " takes ", expected, ", not ", ToSource(value)),
      std::move(hint));
  return std::nullopt;
}

bool HasSymbol(const Attribute& attribute, absl::string_view name) {
  return std::find(attribute.symbols.begin(), attribute.symbols.end(), name) !=
         attribute.symbols.end();
}

bool IsCount(const Destination& to) {
  const auto* part = to.named.As<Part>();
  return part != nullptr && part->indexed && to.step.index == 0;
}

std::optional<Reference> AsReference(const Value& value) {
  if (const auto* symbol = std::get_if<Symbol>(&value)) return Reference{symbol->name};
  if (const auto* reference = std::get_if<Reference>(&value)) return *reference;
  if (const auto* fitted = std::get_if<Fitted>(&value)) return fitted->of;
  // Part numbers are names too.
  if (const auto* number = std::get_if<Number>(&value)) return Reference{number->ToText()};
  return std::nullopt;
}

std::string ChoicesHint(const Context& context, const Prototype& declared, const Value& value) {
  if (context.has_problems_enough()) return "";
  const std::vector<std::string> choices = ConcreteNames(context, declared);
  Suggestion suggestion(ToText(value));
  for (const std::string& choice : choices) suggestion.Consider(choice);
  if (choices.empty()) return "";
  return suggestion.Hint().empty() ? "choose " + ListOf(choices, "or") : suggestion.Hint();
}

// The object that `value` names, if it is of the type that the destination is declared with.
const Prototype* FindOfDeclaredType(Context& context, const Destination& to, const Value& value) {
  const Prototype* declared = context.DeclaredType(to.named);
  if (declared == nullptr) return nullptr;  // Reported at the declaration.
  const std::optional<Reference> reference = AsReference(value);
  const Prototype* found = reference ? context.Require(*reference, to.writer, to.place) : nullptr;
  if (reference && found == nullptr) return nullptr;
  if (found != nullptr && found->Is(declared->name)) return found;
  Mismatch(context, to, "a kind of " + declared->name, value,
           ChoicesHint(context, *declared, value));
  return nullptr;
}

std::optional<Value> BindCount(Context& context, const Destination& to, const Value& value) {
  const Part& part = *to.named.As<Part>();
  const auto* count = std::get_if<Number>(&value);
  if (count != nullptr && count->is_integer() && *count >= part.min && *count <= part.max) {
    return value;
  }
  return Mismatch(context, to,
                  part.min == part.max ? absl::StrCat("the count ", part.min)
                                       : absl::StrCat("a count from ", part.min, " to ", part.max),
                  value,
                  count != nullptr ? ""
                                   : absl::StrCat("to fill one position, name it: ", part.name,
                                                  "[1] = ", ToSource(value)));
}

std::optional<Value> BindComponent(Context& context, const Destination& to, const Value& value) {
  const std::string position = ToText(Path{to.step});
  const Role writer = to.writer.heading().role;
  if (std::holds_alternative<None>(value)) {
    // Parts do come out of real units.
    const bool optional = std::max<uint32_t>(to.step.index, 1) > to.named.As<Part>()->min;
    if (optional || writer == Role::kIndividual) return value;
    context.Report(to.place, absl::StrCat(position, " is mandatory, so it cannot be none"));
    return std::nullopt;
  }
  const Prototype* found = FindOfDeclaredType(context, to, value);
  if (found == nullptr) return std::nullopt;
  if (!found->concrete()) {
    context.Report(to.place,
                   absl::StrCat(found->name, " is abstract, so it cannot be chosen for ", position),
                   ChoicesHint(context, *found, Symbol{}));
  } else if (found->heading().role > writer) {
    context.Report(to.place, absl::StrCat("the ", ToText(found->heading().role), " ", found->name,
                                          " cannot be a component of the ", ToText(writer), " ",
                                          to.writer.name));
  } else if (found->name == to.writer.name) {
    context.Refuse(to.place,
                   absl::StrCat("has-part cycle: ", found->name, " would be its own component"));
  } else {
    return Fitted{*AsReference(value)};
  }
  return std::nullopt;
}

std::optional<Value> BindAttributeValue(Context& context, const Destination& to,
                                        const Value& value) {
  const Attribute& attribute = *to.named.As<Attribute>();
  if (std::holds_alternative<None>(value) && !HasSymbol(attribute, "none")) {
    if (attribute.optional) return value;
    context.Report(to.place, absl::StrCat(attribute.name, " is mandatory, so it cannot be none"));
    return std::nullopt;
  }
  const auto* number = std::get_if<Number>(&value);
  if (number != nullptr && !attribute.range.Contains(*number)) {
    return Mismatch(context, to, "a number in " + ToSource(attribute.range), value);
  }
  switch (attribute.kind) {
    case Kind::kBool:
      if (std::holds_alternative<bool>(value)) return value;
      return Mismatch(context, to, "true or false", value);
    case Kind::kInteger:
      if (number != nullptr && number->is_integer()) return value;
      return Mismatch(context, to, "a whole number", value);
    case Kind::kNumber:
      if (number != nullptr) return value;
      return Mismatch(context, to, "a number", value);
    case Kind::kText:
      if (std::holds_alternative<Text>(value)) return value;
      return Mismatch(context, to, "a text", value, "write " + QuoteText(ToText(value)));
    case Kind::kDate:
      if (std::holds_alternative<Instant>(value)) return value;
      if (const auto instant = ParseInstant(ToText(value)); instant.ok()) return *instant;
      return Mismatch(context, to, "a date", value, "a date looks like 2019-12-31");
    case Kind::kEnumeration:
      return BindSymbol(context, attribute, value, to.place);
    case Kind::kReference:
      if (FindOfDeclaredType(context, to, value) == nullptr) return std::nullopt;
      return *AsReference(value);
  }
  return std::nullopt;
}

std::optional<Value> BindTypedNumber(Context& context, const Destination& to,
                                     absl::string_view unit, absl::string_view text) {
  absl::string_view digits = text;
  if (!unit.empty()) absl::ConsumeSuffix(&digits, unit);
  if (const auto number = Number::Parse(absl::StripAsciiWhitespace(digits))) {
    return BindValue(context, to, *number);
  }
  const size_t end = std::min(text.find_first_not_of("+-.0123456789"), text.size());
  const std::optional<Number> leading = Number::Parse(text.substr(0, end));
  const absl::string_view written = absl::StripAsciiWhitespace(text.substr(end));
  if (leading && !unit.empty() && ConversionFactor(written, unit)) {
    const std::optional<Value> converted = InOwnUnit(context, to, *leading, written);
    return converted ? BindValue(context, to, *converted) : std::nullopt;
  }
  std::string hint;
  if (absl::StrContains(text, ',')) {
    hint = "write decimals with a point, and thousands without separators";
  } else if (leading && !unit.empty()) {
    hint = absl::StrCat(written, " does not convert to ", unit);
  }
  return Mismatch(context, to, unit.empty() ? "a number" : absl::StrCat("a number in ", unit),
                  Text{std::string(text)}, std::move(hint));
}

Value TypedTruth(absl::string_view text) {
  const std::string word = absl::AsciiStrToLower(text);
  if (word == "true" || word == "yes") return true;
  if (word == "false" || word == "no") return false;
  return Symbol{std::string(text)};
}

// An object that is really named `Motor@3` wins over version 3 of Motor.
Reference TypedReference(const Context& context, const Prototype& from, absl::string_view text) {
  const Reference whole{std::string(text)};
  return context.Find(whole, from) != nullptr ? whole : ParseReference(text);
}

}  // namespace

std::optional<Value> BindSymbol(Context& context, const Attribute& enumeration, const Value& value,
                                const Place& place) {
  const std::string name = ToText(value);
  if (HasSymbol(enumeration, name)) return Symbol{name};
  // A number has lost its spelling: `1.0` has become 1.
  if (const auto* number = std::get_if<Number>(&value)) {
    for (const std::string& symbol : enumeration.symbols) {
      if (Number::Parse(symbol) == *number) return Symbol{symbol};
    }
  }
  Suggestion suggestion(name);
  for (const std::string& symbol : enumeration.symbols) suggestion.Consider(symbol);
  context.Report(place, absl::StrCat(ToSource(value), " is not a value of ", enumeration.name),
                 suggestion.Hint().empty() ? "choose " + ListOf(enumeration.symbols, "or")
                                           : suggestion.Hint());
  return std::nullopt;
}

std::optional<Value> BindValue(Context& context, const Destination& to, const Value& value) {
  const auto* attribute = to.named.As<Attribute>();
  const bool spells_unknown = value == Value(Symbol{"unknown"}) &&
                              (attribute == nullptr || !HasSymbol(*attribute, "unknown"));
  if (IsUnknown(value) || spells_unknown) return Unknown{};
  if (attribute != nullptr) return BindAttributeValue(context, to, value);
  if (IsCount(to)) return BindCount(context, to, value);
  if (to.named.As<Part>() != nullptr) return BindComponent(context, to, value);
  if (std::holds_alternative<bool>(value)) return value;
  return Mismatch(context, to, "true or false", value);
}

std::optional<Value> BindTypedValue(Context& context, const Destination& to,
                                    absl::string_view text) {
  const auto* attribute = to.named.As<Attribute>();
  const Kind kind = attribute != nullptr             ? attribute->kind
                    : IsCount(to)                    ? Kind::kInteger
                    : to.named.As<Part>() != nullptr ? Kind::kReference
                                                     : Kind::kBool;
  if (kind == Kind::kText) {
    if (attribute->optional && text == "none") return None{};
    return Text{std::string(text)};
  }
  text = absl::StripAsciiWhitespace(text);
  if (text.empty()) {
    context.Report(to.place, absl::StrCat("no value is given for ", ToText(Path{to.step})),
                   "to take a value away, use --unset");
    return std::nullopt;
  }
  if (text == "none") return BindValue(context, to, None{});
  if (kind == Kind::kBool) return BindValue(context, to, TypedTruth(text));
  if (kind == Kind::kReference) {
    return BindValue(context, to, TypedReference(context, to.writer, text));
  }
  if (IsCount(to) && !Number::Parse(text)) return BindCount(context, to, Symbol{std::string(text)});
  if (kind == Kind::kInteger || kind == Kind::kNumber) {
    return BindTypedNumber(context, to, attribute != nullptr ? attribute->unit : "", text);
  }
  return BindValue(context, to, Symbol{std::string(text)});
}

std::optional<Value> InOwnUnit(Context& context, const Destination& to, const Value& value,
                               absl::string_view unit) {
  const auto* attribute = to.named.As<Attribute>();
  const std::string declared = attribute != nullptr ? attribute->unit : "";
  const auto* number = std::get_if<Number>(&value);
  if (unit.empty() || unit == declared || number == nullptr) return value;
  if (const std::optional<Number> factor = ConversionFactor(unit, declared)) {
    if (const absl::StatusOr<Number> converted = number->Times(*factor); converted.ok()) {
      return *converted;
    }
  }
  context.Report(to.place,
                 absl::StrCat("mismatched units: ", ToText(Path{to.step}),
                              declared.empty() ? " has no unit" : " is in ", declared,
                              ", but its value is in ", unit),
                 declared.empty() ? "leave the unit out" : "these units do not convert");
  return std::nullopt;
}

bool CheckAssignable(Context& context, const Destination& to) {
  if (const auto* group = to.named.As<Group>()) {
    context.Report(to.place, absl::StrCat(group->name, " is a group, which takes no value"),
                   absl::StrCat("set one of its members to true: ", ListOf(group->members, "or")));
    return false;
  }
  const auto* attribute = to.named.As<Attribute>();
  if (attribute == nullptr) return true;
  if (attribute->level == Attribute::Level::kDerived) {
    context.Refuse(to.place, absl::StrCat(attribute->name, " is derived, so it cannot be assigned"),
                   "change the values that its definition reads");
    return false;
  }
  const Role role = to.writer.heading().role;
  if (attribute->level == Attribute::Level::kCatalogue && role != Role::kType &&
      to.named.origin() != to.writer.name) {
    context.Refuse(
        to.place,
        absl::StrCat(attribute->name, " is a catalogue attribute of ", to.named.origin(),
                     ", so the ", ToText(role), " ", to.writer.name, " cannot change it"),
        "choose a type that has the value you need, or add one");
    return false;
  }
  return true;
}

}  // namespace protean::engine::binding
