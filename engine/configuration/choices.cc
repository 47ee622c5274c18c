#include "engine/configuration/choices.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "absl/strings/strip.h"
#include "engine/evaluation/operators.h"
#include "model/errors/status.h"
#include "model/errors/suggestion.h"
#include "model/notation/notation.h"

namespace protean::engine::configuration {
namespace {

constexpr size_t kMaxValuesInHint = 12;

std::string ValuesHint(Family& family, const Property& property, absl::string_view typed) {
  const Symbolic& value = family.ValueOf(property);
  if (value.scalar != kFalse)
    return absl::StrCat("\nhint: give it a value, as in ", property.name, "=…");
  std::vector<std::string> names;
  Suggestion suggestion(typed);
  for (const Symbolic::Case& c : value.cases)
    suggestion.Consider(names.emplace_back(ToText(c.value)));
  if (!typed.empty() && !suggestion.Hint().empty()) return suggestion.HintLine();
  if (names.size() > kMaxValuesInHint) {
    names.resize(kMaxValuesInHint);
    names.emplace_back("…");
  }
  return absl::StrCat("\nhint: ", property.name, " can be ", absl::StrJoin(names, ", "));
}

absl::StatusOr<Value> ParseScalar(const Property& property, absl::string_view text) {
  const Attribute& attribute = *property.attribute();
  if (attribute.kind == Attribute::Kind::kText) return Value(Text{std::string(text)});
  if (attribute.kind == Attribute::Kind::kDate) {
    PROTEAN_ASSIGN_OR_RETURN(const Instant instant, ParseInstant(text));
    if (instant.micros % kMicrosPerDay == 0) return Value(instant);
    return BadInput(property.name, " is a date, without a time of day");
  }
  const std::optional<Number> number =
      Number::Parse(absl::StripAsciiWhitespace(absl::StripSuffix(text, attribute.unit)));
  const bool whole = attribute.kind == Attribute::Kind::kInteger;
  if (number && (!whole || number->is_integer())) return Value(*number);
  return BadInput(property.name, " takes ", whole ? "a whole number" : "a number",
                  attribute.unit.empty() ? "" : " of ", attribute.unit, ", not `", text, "`");
}

absl::StatusOr<Value> ParseValue(Family& family, const Property& property, absl::string_view text) {
  const Symbolic& value = family.ValueOf(property);
  for (const Symbolic::Case& c : value.cases) {
    if (ToText(c.value) == text) return c.value;
  }
  const Attribute* attribute = property.attribute();
  if (attribute != nullptr && attribute->kind > Attribute::Kind::kBool &&
      attribute->kind < Attribute::Kind::kEnumeration) {
    return ParseScalar(property, text);
  }
  // No product has these values, but they are no mistakes either.
  if (attribute != nullptr) {
    const Value symbol = Symbol{std::string(text)};
    if (evaluation::Fits(*attribute, symbol)) return symbol;
    if (attribute->kind == Attribute::Kind::kBool && (text == "true" || text == "false")) {
      return Value(text == "true");
    }
  }
  const Value type = Fitted{{std::string(text)}};
  if (family.algebra.Is(value, type) != kFalse) return type;
  return UnknownName(property.name, " cannot be ", text, ValuesHint(family, property, text));
}

// The members of the group of that name, if there is one.
std::vector<std::string> MembersOf(const Family& family, absl::string_view name) {
  for (const ComponentSite& site : family.sites) {
    for (const Variant& variant : site.variants) {
      for (const auto& item : variant.shape->options.items()) {
        const Group* group = item.declaration->As<Group>();
        if (group != nullptr && site.Spell(group->name) == name) return group->members;
      }
    }
  }
  return {};
}

absl::Status NoSuchOption(Family& family, absl::string_view name) {
  if (const Property* property = name.empty() ? nullptr : family.Find(name)) {
    return BadInput(name, " needs a value", ValuesHint(family, *property, ""));
  }
  if (std::vector<std::string> members = MembersOf(family, name); !members.empty()) {
    members.resize(std::min(members.size(), kMaxValuesInHint));
    return BadInput(name,
                    " is a group\nhint: name one of its members: ", absl::StrJoin(members, ", "));
  }
  const size_t equals = name.find('=');
  if (equals != absl::string_view::npos)
    return BindProperty(family, name.substr(0, equals)).status();
  Suggestion suggestion(name);
  for (const std::string& option : family.option_names) {
    suggestion.Consider(option);
    if (absl::EndsWith(option, absl::StrCat("=", name))) {
      return UnknownName(family.root.name, " has no option ", name, "\nhint: did you mean ", option,
                         "?");
    }
  }
  return UnknownName(family.root.name, " has no option ", name, suggestion.HintLine());
}

// The value of `first` or of a namesake, without those of another kind than `value`: a number and
// a date of one name are both terms, but neither compares with the other.
Symbolic ComparableWith(Family& family, const Property& first, const Value& value) {
  if (first.namesake == nullptr) return first.value;
  const Symbolic constant = family.algebra.Constant(value);
  std::vector<Symbolic> values;
  bool mixed = false;
  for (const Property* next = &first; next != nullptr; next = next->namesake) {
    if (constant.scalar == kTrue && next->is_scalar() && next->value.scale != constant.scale) {
      mixed = true;
    } else {
      values.push_back(next->value);
    }
  }
  return mixed ? family.algebra.Merge(std::move(values)) : family.ValueOf(first);
}

bool HasScalarNamesake(Family& family, const Property& first) {
  return first.namesake != nullptr && family.ValueOf(first).scalar != kFalse;
}

// Where any property of that name has `value`, as one that it lists or as its term.
Lit AnyNamesakeIs(Family& family, const Property& first, const Value& value) {
  const Symbolic symbolic = ComparableWith(family, first, value);
  const Symbolic constant = family.algebra.Constant(value);
  const bool is_free = constant.scalar == kTrue && Family::IsLoose(first);
  return family.formula().Or(
      symbolic.When(value),
      is_free ? symbolic.scalar : family.algebra.Equal(symbolic, constant).yes);
}

// `x>=3`
struct WrittenBound {
  absl::string_view path;
  absl::string_view sign;
  absl::string_view limit;
};

std::optional<WrittenBound> SplitBound(absl::string_view name) {
  const size_t sign = name.find_last_of("<>");
  if (sign == absl::string_view::npos || sign == 0) return std::nullopt;
  const size_t length = name.substr(sign + 1, 1) == "=" ? 2 : 1;
  return WrittenBound{absl::StripAsciiWhitespace(name.substr(0, sign)), name.substr(sign, length),
                      absl::StripAsciiWhitespace(name.substr(sign + length))};
}

absl::StatusOr<Value> ParseLimit(Family& family, const Property& property, absl::string_view text) {
  const Attribute* attribute = property.attribute();
  const Symbolic& value = family.ValueOf(property);
  if (attribute != nullptr && attribute->kind == Attribute::Kind::kDate) {
    return ParseScalar(property, text);
  }
  const auto is_number = [](const Symbolic::Case& c) {
    return std::holds_alternative<Number>(evaluation::NumberOf(c.value));
  };
  if (!(attribute != nullptr && (attribute->kind == Attribute::Kind::kInteger ||
                                 attribute->kind == Attribute::Kind::kNumber)) &&
      std::none_of(value.cases.begin(), value.cases.end(), is_number)) {
    return BadInput(property.name, " is not a number or a date, so it cannot be given a bound");
  }
  const std::string unit = attribute != nullptr ? attribute->unit : "";
  const auto number = Number::Parse(absl::StripAsciiWhitespace(absl::StripSuffix(text, unit)));
  if (number) return Value(*number);
  return BadInput("a bound on ", property.name, " is a number", unit.empty() ? "" : " of ", unit,
                  ", not `", text, "`");
}

absl::StatusOr<BoundChoice> BindBound(Family& family, const WrittenBound& written) {
  PROTEAN_ASSIGN_OR_RETURN(Property* const property, BindProperty(family, written.path));
  PROTEAN_ASSIGN_OR_RETURN(const Value limit, ParseLimit(family, *property, written.limit));
  const bool below = written.sign[0] == '<';
  const bool strict = written.sign.size() == 1;
  const Operator op = below ? (strict ? Operator::kLess : Operator::kLessOrEqual)
                            : (strict ? Operator::kGreater : Operator::kGreaterOrEqual);
  const Symbolic value = ComparableWith(family, *property, limit);
  const Symbolic constant = family.algebra.Constant(limit);
  const Truth at_most = below != strict ? family.algebra.LessOrEqual(value, constant)
                                        : family.algebra.LessOrEqual(constant, value);
  Lits ways = {strict ? at_most.no : at_most.yes};
  for (const Symbolic::Case& c : value.cases) {
    if (evaluation::IsTrue(evaluation::Order(op, evaluation::NumberOf(c.value), limit))) {
      ways.push_back(c.when);
    }
  }
  return BoundChoice{{absl::StrCat(property->name, written.sign, ToText(limit))},
                     property,
                     limit,
                     family.formula().Or(std::move(ways)),
                     op};
}

absl::StatusOr<BoundChoice> BindSelection(Family& family, absl::string_view name) {
  if (const Family::Listing* option = family.FindOption(name)) {
    const Property& listed = *option->property;
    if (listed.kind != Property::Kind::kOption && HasScalarNamesake(family, *listed.first)) {
      return ChoiceOf(family, listed, listed.value.cases[option->position].value);
    }
    return BoundChoice{{std::string(name)},
                       option->property->first,
                       option->property->value.cases[option->position].value,
                       option->lit};
  }
  for (size_t equals = name.find('='); equals != absl::string_view::npos;
       equals = name.find('=', equals + 1)) {
    const absl::string_view path = absl::StripAsciiWhitespace(name.substr(0, equals));
    const Property* property = path.empty() ? nullptr : family.Find(path);
    if (property == nullptr) continue;
    absl::string_view text = name.substr(equals + 1);
    if (path.size() < equals) text = absl::StripAsciiWhitespace(text);
    PROTEAN_ASSIGN_OR_RETURN(const Value value, ParseValue(family, *property, text));
    return ChoiceOf(family, *property, value);
  }
  if (const std::optional<WrittenBound> bound = SplitBound(name)) return BindBound(family, *bound);
  return NoSuchOption(family, name);
}

}  // namespace

BoundChoice ChoiceOf(Family& family, const Property& property, const Value& value) {
  Property* first = property.first;
  const std::string name = ChoiceName(property, value);
  if (property.kind == Property::Kind::kOption) {
    return {{name, value != Value(true)}, first, true, family.FindOption(name)->lit};
  }
  if (HasScalarNamesake(family, *first)) {
    return {{name}, first, value, AnyNamesakeIs(family, *first, value)};
  }
  if (const Family::Listing* option = family.FindOption(name))
    return {{name}, first, value, option->lit};
  const Attribute* attribute = first->attribute();
  const bool is_none = evaluation::IsNone(value);
  if (attribute != nullptr && first->namesake == nullptr && !is_none &&
      !evaluation::Fits(*attribute, value)) {
    return {{name}, first, value, kFalse};
  }
  const Symbolic& symbolic = family.ValueOf(*first);
  const bool is_free = symbolic.scalar != kFalse && !is_none && Family::IsLoose(*first);
  return {{name}, first, value, is_free ? symbolic.scalar : family.algebra.Is(symbolic, value)};
}

absl::StatusOr<BoundChoice> BindChoice(Family& family, const Choice& choice) {
  PROTEAN_ASSIGN_OR_RETURN(BoundChoice bound, BindSelection(family, choice.name));
  bound.choice.rejected = bound.choice.rejected != choice.rejected;
  if (choice.rejected && !bound.bound && Family::IsLoose(*bound.property) &&
      bound.selects == ComparableWith(family, *bound.property, bound.value).scalar) {
    return BadInput("one value of ", bound.property->name,
                    " cannot be rejected\nhint: select the value that it should have");
  }
  return bound;
}

absl::StatusOr<Property*> BindProperty(const Family& family, absl::string_view path) {
  if (Property* property = path.empty() ? nullptr : family.Find(path)) return property;
  Suggestion suggestion(path);
  for (const Property& property : family.properties) suggestion.Consider(property.name);
  return UnknownName(family.root.name, " has no attribute or part ", path, suggestion.HintLine());
}

Lits LiteralsOf(const std::vector<BoundChoice>& choices) {
  Lits lits;
  absl::flat_hash_map<const Property*, const BoundChoice*> valued;
  for (const BoundChoice& choice : choices) {
    lits.push_back(choice.lit());
    // The literal of a value that nothing reads only says that there is one; so a second differs.
    if (!choice.property->is_scalar() || !choice.gives_value() ||
        !Family::IsLoose(*choice.property))
      continue;
    const auto [first, is_new] = valued.try_emplace(choice.property, &choice);
    if (!is_new && first->second->choice != choice.choice) lits.back() = ~first->second->lit();
  }
  return lits;
}

}  // namespace protean::engine::configuration
