// The states of options and the ranges of numbers.

#include <algorithm>

#include "engine/configuration/session.h"
#include "engine/configuration/standing.h"

namespace protean::engine::configuration {
namespace {

// A derived number's range is for information, and must not hold a click up.
constexpr int kDerivedShare = 5;
constexpr int kChosenShare = 3;

OptionState StateOf(Solver& solver, Lit option) {
  const Answer in = solver.Possible(option);
  if (in != Answer::kYes)
    return in == Answer::kNo ? OptionState::kNotSelectable : OptionState::kUndecided;
  const Answer out = solver.Possible(~option);
  if (out == Answer::kNo) return OptionState::kSelected;
  return out == Answer::kYes ? OptionState::kSelectable : OptionState::kUndecided;
}

Range::End EndOf(const Infimum& infimum, bool negated) {
  // The two enumerations list their kinds in one order.
  return {static_cast<Range::End::Kind>(infimum.kind),
          negated ? infimum.value.Negated() : infimum.value};
}

}  // namespace

const std::vector<OptionState>& Session::States() {
  if (states_) return *states_;
  const std::vector<Family::Listing>& options = family_->options;
  std::vector<OptionState>& states = states_.emplace(options.size(), OptionState::kNotSelectable);
  if (DecideOptions() == Answer::kNo) return states;
  Solver& decided = solver();
  for (size_t i = 0; i < options.size(); ++i) states[i] = StateOf(decided, options[i].lit);
  if (!family_->removals.empty()) SelectIncluded(states);
  return states;
}

Valuation& Session::ForcedValues() {
  if (certain_) return *certain_;
  Valuation& certain = certain_.emplace(family_->formula());
  for (const Lit watched : family_->problem.watched) {
    if (solver().Implies(watched)) certain.Set(watched);
    if (solver().Implies(~watched)) certain.Set(~watched);
  }
  for (const BoundChoice& made : choices_) {
    const Symbolic chosen = family_->algebra.Constant(made.value);
    if (!made.gives_value() || chosen.scalar != kTrue || !made.property->is_scalar()) continue;
    certain.Fix(family_->ValueOf(*made.property).term, *certain.ValueOf(chosen.term));
  }
  return certain;
}

// An option that something could still remove is not in every product, yet it shows as selected.
void Session::SelectIncluded(std::vector<OptionState>& states) {
  const std::vector<Family::Listing>& options = family_->options;
  Valuation selected = ForcedValues();
  BringInIncluded(
      *family_, selected, [&](Lit lit) { return solver().Possible(~lit) == Answer::kNo; },
      [&](Lit lit) { return solver().Possible(lit) != Answer::kYes; });
  for (size_t i = 0; i < options.size(); ++i) {
    if (states[i] == OptionState::kSelectable && selected.IsTrue(options[i].lit)) {
      states[i] = OptionState::kSelected;
    }
  }
}

const std::vector<Range>& Session::Ranges() {
  if (ranges_) return *ranges_;
  std::vector<Range>& ranges = ranges_.emplace();
  // What components derive is a step towards the numbers of the whole, and there is much of it.
  const auto is_worth_bounding = [&](const Property& first) {
    if (first.decidable || first.site->whole == nullptr) return true;
    const Symbolic& value = family_->ValueOf(first);
    if (value.scalar == kFalse || DecideOptions() == Answer::kNo) return false;
    const Formula& formula = family_->formula();
    return (!formula.has_atoms() && formula.Listed(value.term)) ||
           ForcedValues().ValueOf(value.term);
  };
  for (const bool derived : {false, true}) {
    for (const Property& property : family_->properties) {
      const Attribute* attribute = property.attribute();
      if (attribute == nullptr || property.first != &property) continue;
      const bool listed =
          derived ? attribute->level == Attribute::Level::kDerived : property.decidable;
      const bool is_number = attribute->kind == Attribute::Kind::kInteger ||
                             attribute->kind == Attribute::Kind::kNumber;
      if (!listed || !is_number || !is_worth_bounding(property) || !RangeOf(property)) continue;
      const Value value = standing().ValueOf(family_->ValueOf(property));
      Range& range = ranges.emplace_back(*RangeOf(property));
      if (const auto* number = std::get_if<Number>(&value)) range.value = *number;
    }
  }
  std::sort(ranges.begin(), ranges.end(),
            [](const Range& a, const Range& b) { return a.path < b.path; });
  return ranges;
}

const std::optional<Range>& Session::RangeOf(const Property& first) {
  const auto [entry, is_new] = range_of_.try_emplace(&first);
  if (is_new) entry->second = FindRange(first);
  return entry->second;
}

std::optional<Range> Session::FindRange(const Property& first) {
  const Symbolic& value = family_->ValueOf(first);
  const Answer feasible = DecideOptions();
  if (feasible == Answer::kNo) return std::nullopt;
  Valuation& certain = ForcedValues();
  if (certain.IsFalse(value.scalar)) return std::nullopt;
  const Lit where = certain.IsTrue(value.scalar) ? kTrue : value.scalar;
  const Answer present = where == kTrue ? feasible : solver().Allows(where);
  if (present == Answer::kNo) return std::nullopt;

  const Attribute& attribute = *first.attribute();
  Range range{first.name, attribute.unit, attribute.kind == Attribute::Kind::kInteger,
              !first.decidable};
  if (const std::optional<Number> only = certain.ValueOf(value.term)) {
    range.min = range.max = {Range::End::Kind::kInclusive, *only};
  } else if (present == Answer::kUndecided) {
    range.min = range.max = {Range::End::Kind::kUndecided};
  } else if (!Family::IsLoose(first)) {
    const Deadline whole = solver().deadline();
    for (const bool upper : {false, true}) {
      solver().set_deadline(whole.Share(first.decidable ? kChosenShare : kDerivedShare));
      (upper ? range.max : range.min) =
          EndOf(solver().Extreme(value.term, upper ? End::kUpper : End::kLower, where), upper);
    }
    solver().set_deadline(whole);
  }
  return range;
}

Standing& Session::standing() {
  if (standing_ == nullptr) {
    standing_ = DecideOptions() == Answer::kNo
                    ? std::make_unique<Standing>(*family_, choices_)
                    : std::make_unique<Standing>(*family_, choices_, this);
  }
  return *standing_;
}

}  // namespace protean::engine::configuration
