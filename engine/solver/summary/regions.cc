#include "engine/solver/summary/regions.h"

#include <algorithm>
#include <utility>

namespace protean::engine::summary {
namespace {

constexpr size_t kMaxInequalities = 400;

Form Negated(Form form) {
  for (Number& factor : form) factor = factor.Negated();
  return form;
}

bool HoldsOfZero(const Number& most, bool strict) { return strict ? most > 0 : most >= 0; }

}  // namespace

Regions::Regions(size_t numbers, bool whole) : numbers_(numbers), whole_(whole) { Enter({}); }

Number Regions::Checked(absl::StatusOr<Number> number) {
  failed_ = failed_ || !number.ok();
  return std::move(number).value_or(0);
}

RegionId Regions::Where(const Form& form, const Number& constant, Comparison comparison) {
  if (comparison == Comparison::kAbove) return HalfSpace(Negated(form), constant, true);
  const RegionId below = HalfSpace(form, constant.Negated(), comparison == Comparison::kBelow);
  if (comparison != Comparison::kEqual) return below;
  return Intersection(below, HalfSpace(Negated(form), constant, false));
}

RegionId Regions::HalfSpace(Form form, const Number& most, bool strict) {
  const auto first = std::find_if(form.begin(), form.end(), [](const Number& n) { return n != 0; });
  if (first == form.end()) return HoldsOfZero(most, strict) ? kEverywhere : kNowhere;
  const Number scale = *first < 0 ? first->Negated() : *first;
  for (Number& factor : form) factor = Checked(factor.Over(scale));
  const auto [direction, is_new] = direction_numbers_.try_emplace(form, directions_.size());
  if (is_new) directions_.push_back(std::move(form));
  Limit limit{direction->second, Checked(most.Over(scale)), strict};
  if (whole_) {
    limit.most = strict ? Checked(limit.most.Ceil().Minus(1)) : limit.most.Floor();
    limit.strict = false;
  }
  return Enter({std::move(limit)});
}

RegionId Regions::Intersection(RegionId a, RegionId b) {
  if (a > b) std::swap(a, b);
  if (a == kNowhere || a == b) return a;
  if (a == kEverywhere) return b;
  if (const auto found = intersections_.find({a, b}); found != intersections_.end()) {
    return found->second;
  }
  Region both = regions_[a];
  for (const Limit& limit : regions_[b]) {
    const auto place = std::find_if(both.begin(), both.end(), [&](const Limit& other) {
      return other.direction >= limit.direction;
    });
    if (place == both.end() || place->direction != limit.direction) {
      both.insert(place, limit);
    } else if (limit.most < place->most || (limit.most == place->most && limit.strict)) {
      *place = limit;
    }
  }
  return intersections_[{a, b}] = Enter(both);
}

RegionId Regions::Enter(const Region& region) {
  const auto [entry, is_new] = region_numbers_.try_emplace(region, kNowhere);
  if (!is_new) return entry->second;
  if (region.size() > 1) {
    for (const Inequality& left : Eliminate(InequalitiesOf(region, numbers_))) {
      if (!HoldsOfZero(left.most, left.strict)) return kNowhere;
    }
  }
  regions_.push_back(region);
  return entry->second = static_cast<RegionId>(regions_.size()) - 1;
}

Regions::Inequalities Regions::InequalitiesOf(const Region& region, size_t width) const {
  Inequalities inequalities;
  for (const Limit& limit : region) {
    inequalities.push_back({directions_[limit.direction], limit.most, limit.strict});
    inequalities.back().form.resize(width);
  }
  return inequalities;
}

// The sum of multiples of the two in which the number at `position` drops out.
Regions::Inequality Regions::Cancel(const Inequality& upper, const Inequality& lower,
                                    size_t position) {
  const Number factor = Checked(upper.form[position].Over(lower.form[position].Negated()));
  const auto add = [&](const Number& a, const Number& b) {
    return Checked(a.Plus(Checked(b.Times(factor))));
  };
  Inequality sum{upper.form, add(upper.most, lower.most), upper.strict || lower.strict};
  for (size_t i = 0; i < sum.form.size(); ++i) sum.form[i] = add(upper.form[i], lower.form[i]);
  return sum;
}

Regions::Inequalities Regions::Eliminate(Inequalities inequalities) {
  for (size_t position = 0; position < numbers_ && !failed_; ++position) {
    Inequalities next;
    for (const Inequality& upper : inequalities) {
      if (upper.form[position] == 0) next.push_back(upper);
      if (upper.form[position] <= 0) continue;
      for (const Inequality& lower : inequalities) {
        if (lower.form[position] < 0) next.push_back(Cancel(upper, lower, position));
      }
    }
    failed_ = failed_ || next.size() > kMaxInequalities;
    inequalities = std::move(next);
  }
  return inequalities;
}

// One more number is put above the form; what is left after the others are gone bounds it below.
Infimum Regions::Least(RegionId region, const Form& form) {
  Infimum least{Infimum::Kind::kUnbounded};
  const auto raise = [&](const Number& value, bool strict) {
    least = std::max(least, {strict ? Infimum::Kind::kApproached : Infimum::Kind::kReached, value},
                     IsLower);
  };
  if (numbers_ == 1 && form[0] != 0) {
    for (const Limit& limit : regions_[region]) {
      const Number along = Checked(form[0].Times(directions_[limit.direction][0]));
      if (along < 0) raise(Checked(along.Times(limit.most)), limit.strict);
    }
    return least;
  }
  Inequalities inequalities = InequalitiesOf(regions_[region], numbers_ + 1);
  inequalities.push_back({form, 0, false});
  inequalities.back().form.emplace_back(-1);
  for (const Inequality& left : Eliminate(std::move(inequalities))) {
    if (left.form.back() < 0) raise(Checked(left.most.Over(left.form.back())), left.strict);
  }
  return least;
}

}  // namespace protean::engine::summary
