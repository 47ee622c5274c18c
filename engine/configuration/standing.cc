#include "engine/configuration/standing.h"

#include <algorithm>
#include <set>

#include "engine/configuration/session.h"
#include "engine/evaluation/operators.h"

namespace protean::engine::configuration {

using evaluation::IsNone;

// No option's inclusion rests on its own removal, so each round settles one more removal for good.
Lits BringInIncluded(const Family& family, Valuation& valuation, absl::FunctionRef<bool(Lit)> given,
                     absl::FunctionRef<bool(Lit)> barred) {
  const auto is_active = [&](const Link& link) {
    return std::all_of(link.left.begin(), link.left.end(),
                       [&](Lit lit) { return valuation.IsTrue(lit) || given(lit); });
  };
  std::set<Lit> removed;
  Lits brought;
  for (size_t round = 0; round <= 2 * family.removals.size(); ++round) {
    for (const Lit lit : std::exchange(brought, {})) valuation.Set(~lit);
    for (bool grew = true; grew;) {
      const size_t known = brought.size();
      valuation.Recompute();
      for (const Link& link : family.inclusions) {
        if (!is_active(link)) continue;
        for (const Lit lit : link.right) {
          if (!valuation.IsTrue(lit) && !removed.contains(lit) && !barred(lit)) {
            valuation.Set(brought.emplace_back(lit));
          }
        }
      }
      grew = brought.size() > known;
    }
    std::set<Lit> next;
    for (const Link& link : family.removals) {
      if (is_active(link)) next.insert(link.right.begin(), link.right.end());
    }
    if (next == removed) break;
    removed = std::move(next);
  }
  return brought;
}

Standing::Standing(Family& family, const std::vector<BoundChoice>& choices, Session* session)
    : family_(family),
      session_(session),
      valuation_(family.formula()),
      entries_(family.properties.size()) {
  std::set<Lit> rejected;
  for (const BoundChoice& made : choices) {
    const bool is_option = made.property->kind == Property::Kind::kOption;
    if (is_option || made.gives_value()) chosen_.insert_or_assign(made.property, made);
  }
  for (const Property& property : family.properties) {
    if (property.decidable || property.kind != Property::Kind::kAttribute) Decide(property);
    if (property.kind == Property::Kind::kOption && Of(property).reason == Reason::kChosen) {
      rejected.insert(property.in_product());  // Or else it is in already.
    }
  }
  Lits brought = BringInIncluded(
      family, valuation_, [](Lit) { return false; },
      [&](Lit lit) { return rejected.contains(lit) || !CanHold(lit); });
  std::sort(brought.begin(), brought.end());
  for (const Property& property : family.properties) {
    if (property.kind == Property::Kind::kOption &&
        std::binary_search(brought.begin(), brought.end(), property.in_product())) {
      entries_[property.index] = {Reason::kIncluded, true};
    }
  }
}

bool Standing::CanHold(Lit watched) const {
  return session_ == nullptr || session_->solver().Possible(watched) != Answer::kNo;
}

const BoundChoice* Standing::ChoiceOn(const Property& property) const {
  const auto found = chosen_.find(property.first);
  return found == chosen_.end() ? nullptr : &found->second;
}

const Property::Default* Standing::DefaultOf(const Property& property) {
  for (const Property::Default& given : property.defaults) {
    if (valuation_.IsTrue(given.when)) return &given;
  }
  return nullptr;
}

void Standing::Decide(const Property& property) {
  const Symbolic& value = property.value;
  if (!valuation_.IsTrue(property.exists)) {
    if (!valuation_.IsFalse(property.exists)) return;
    if (property.kind == Property::Kind::kOption) return valuation_.Set(~property.in_product());
    for (const Symbolic::Case& c : value.cases) {
      if (c.when != property.exists) valuation_.Set(~c.when);
    }
    if (value.scalar != property.exists) valuation_.Set(~value.scalar);
    return;
  }
  Entry& entry = entries_[property.index];
  entry = property.kind == Property::Kind::kOption ? OptionEntry(property)
          : property.is_scalar()                   ? ScalarEntry(property)
                                                   : ListedEntry(property);
  for (const Symbolic::Case& c : value.cases) {
    if (!IsUnknown(entry.value)) {
      valuation_.Set(c.value == entry.value ? c.when : ~c.when);
    } else if (!property.is_scalar() && !CanHold(c.when)) {
      valuation_.Set(~c.when);
    }
  }
  if (!property.is_scalar() || IsUnknown(entry.value)) return;
  valuation_.Set(IsNone(entry.value) ? ~value.scalar : value.scalar);
  const Symbolic constant = family_.algebra.Constant(entry.value);
  if (constant.scalar == kTrue) valuation_.Fix(value.term, *valuation_.ValueOf(constant.term));
}

Standing::Entry Standing::OptionEntry(const Property& option) {
  if (const BoundChoice* made = ChoiceOn(option)) return {Reason::kChosen, !made->choice.rejected};
  if (!CanHold(option.value.cases[0].when)) return {Reason::kForced, true};
  const Property::Default* given = DefaultOf(option);
  if (given == nullptr || given->value != Value(true)) return {Reason::kImplicit, false};
  return CanHold(option.in_product()) ? Entry{Reason::kDefault, true}
                                      : Entry{Reason::kForced, false};
}

Standing::Entry Standing::ListedEntry(const Property& property) {
  std::vector<const Symbolic::Case*> possible;
  for (const Symbolic::Case& c : property.value.cases) {
    if (!property.decidable || CanHold(c.when)) possible.push_back(&c);
  }
  // The case that is spelled so, or else the only one that the value allows.
  const auto find = [&](const Value& value) -> const Symbolic::Case* {
    std::vector<const Symbolic::Case*> allowed;
    for (const Symbolic::Case* c : possible) {
      if (c->value == value) return c;
      if (c->component != nullptr && Matches(*c, value)) allowed.push_back(c);
    }
    return allowed.size() == 1 ? allowed[0] : nullptr;
  };
  const BoundChoice* made = ChoiceOn(property);
  if (made == nullptr && property.occupant != nullptr && property.occupant->vacant) {
    return {Reason::kOpen};
  }
  if (const Symbolic::Case* c = made == nullptr ? nullptr : find(made->value)) {
    return {c->value == made->value ? Reason::kChosen : Reason::kForced, c->value};
  }
  const Property::Default* given = DefaultOf(property);
  if (const Symbolic::Case* c = given == nullptr ? nullptr : find(given->value)) {
    return {given->assignment != nullptr ? Reason::kDefault : Reason::kImplicit, c->value};
  }
  if (property.optional && find(None{}) != nullptr) {
    return {given == nullptr ? Reason::kImplicit : Reason::kForced, None{}};
  }
  return possible.size() == 1 ? Entry{Reason::kForced, possible[0]->value} : Entry{Reason::kOpen};
}

Standing::Entry Standing::ScalarEntry(const Property& property) {
  if (const BoundChoice* made = ChoiceOn(property)) return {Reason::kChosen, made->value};
  const bool bound = session_ != nullptr && property.read;
  const auto allows = [&](const Value& value) {
    return !bound ||
           session_->solver().Allows(family_.algebra.Is(property.value, value)) != Answer::kNo;
  };
  const Property::Default* given = DefaultOf(property);
  if (given != nullptr && allows(given->value)) return {Reason::kDefault, given->value};
  if (property.optional && allows(None{})) {
    return {given == nullptr ? Reason::kImplicit : Reason::kForced, None{}};
  }
  if (!bound) return {Reason::kOpen};
  const std::optional<Range>& range = session_->RangeOf(*property.first);
  const auto reached = [](const Range::End& end) {
    return end.kind == Range::End::Kind::kInclusive;
  };
  if (!range || !reached(range->min) || !reached(range->max) ||
      range->min.value != range->max.value) {
    return {Reason::kOpen};
  }
  return {Reason::kForced, family_.algebra.Decode(range->min.value, property.value.scale)};
}

Value Standing::ValueOf(const Symbolic& value) {
  for (const Symbolic::Case& c : value.cases) {
    if (valuation_.IsTrue(c.when)) return c.value;
  }
  const std::optional<Number> number =
      valuation_.IsTrue(value.scalar) ? valuation_.ValueOf(value.term) : std::nullopt;
  return number ? family_.algebra.Decode(*number, value.scale) : Value();
}

const Variant* Standing::VariantAt(const ComponentSite& site) {
  for (const Variant& variant : site.variants) {
    if (valuation_.IsTrue(variant.when)) return &variant;
  }
  return nullptr;
}

}  // namespace protean::engine::configuration
