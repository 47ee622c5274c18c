#include "engine/configuration/preferences.h"

#include <algorithm>
#include <array>
#include <limits>
#include <tuple>
#include <utility>

#include "engine/evaluation/operators.h"

namespace protean::engine::configuration {
namespace {

// The least or the greatest value of `term` where `condition` holds, if there is one.
std::optional<Number> Extreme(Solver& solver, Lit condition, Term term, bool greatest) {
  const size_t depth = solver.assumptions().size();
  if (!solver.Grant(condition)) return std::nullopt;
  const Infimum infimum = solver.Extreme(term, greatest ? End::kUpper : End::kLower);
  solver.PopTo(depth);
  if (infimum.kind != Infimum::Kind::kReached) return std::nullopt;
  return greatest ? infimum.value.Negated() : infimum.value;
}

// Each option's place among the members of its group, as they were written.
std::map<Lit, size_t> PlacesInGroups(const Family& family) {
  std::map<Lit, size_t> places;
  for (const ComponentSite& site : family.sites) {
    for (const Variant& variant : site.variants) {
      for (const auto& item : variant.shape->options.items()) {
        const Group* group = item.declaration->As<Group>();
        for (size_t i = 0; group != nullptr && i < group->members.size(); ++i) {
          const auto member = variant.shape->options.Find(group->members[i]);
          if (member) places.emplace(variant.items[*member], i);
        }
      }
    }
  }
  return places;
}

Value BlankOf(const Attribute& attribute) {
  if (attribute.kind == Attribute::Kind::kText) return Text{};
  return attribute.kind == Attribute::Kind::kDate ? Value(Instant{}) : Value(Number(0));
}

}  // namespace

std::vector<Value> CandidatesAfter(const Application& application, const Value& present) {
  const std::vector<Value>& all = application.candidates;
  const auto found = std::find(all.begin(), all.end(), present);
  if (application.procedure().fixes.empty() || found == all.end()) return all;
  return {found + 1, all.end()};
}

Value NextNumber(Session& session, const Application& application, const Value& present) {
  Family& family = session.family();
  const Symbolic& value = application.target->value;
  const bool descending = application.procedure().descending;
  const Symbolic from = family.algebra.Constant(present);
  Lit beyond = value.scalar;
  if (!application.procedure().fixes.empty() && from.scalar == kTrue) {
    beyond = (descending ? family.algebra.LessOrEqual(from, value)
                         : family.algebra.LessOrEqual(value, from))
                 .no;
  }
  const std::optional<Number> next = Extreme(session.solver(), beyond, value.term, descending);
  return next ? family.algebra.Decode(*next, value.scale) : Value();
}

Preferences::Preferences(Session& session, std::map<std::string, Value> former)
    : session_(session),
      family_(session.family()),
      formula_(family_.formula()),
      solver_(session.solver()),
      former_(std::move(former)) {}

void Preferences::Apply(absl::string_view component) {
  for (const Application& application : family_.applications) {
    if (!IsWithin(application.target->name, component)) continue;
    (application.procedure().fixes.empty() ? generators_ : fixes_)[application.target].push_back(
        &application);
  }
  // Wholes go before their components. Among the others, a formula goes before a search through
  // candidates, which can make way for it.
  using Rank = std::tuple<int64_t, size_t, int, int32_t, size_t>;
  std::map<Rank, const Property*> order;
  constexpr int64_t kNotFixed = std::numeric_limits<int64_t>::min();
  for (const Property& property : family_.properties) {
    const auto generators = generators_.find(&property);
    const auto fixes = fixes_.find(&property);
    const Procedure* generator =
        generators == generators_.end() ? nullptr : &generators->second[0]->procedure();
    const bool fixed = fixes != fixes_.end();
    if (!generator && !fixed && property.defaults.empty() && !former_.contains(property.name))
      continue;
    order[{fixed ? -int64_t{fixes->second[0]->procedure().priority} : kNotFixed,
           property.site->path.size(),
           !generator           ? 0
           : generator->formula ? 1
                                : 2,
           generator ? generator->priority : 0, property.index}] = &property;
  }
  auto next = order.begin();
  for (; next != order.end() && std::get<0>(next->first) == kNotFixed; ++next)
    Prefer(*next->second);
  LeaveOut();
  for (; next != order.end(); ++next) Prefer(*next->second);
}

void Preferences::Prefer(const Property& property) {
  const Applications& generators = generators_[&property];
  const Applications& fixes = fixes_[&property];
  bool refused = false;
  Lit open = ~WishDefaults(property, !generators.empty(), refused);
  Value from = refused ? UsualValue(property) : Value();
  // A default that breaks a rule is for the fixes to move on from, if there are any.
  for (const Application* generator : refused && !fixes.empty() ? Applications() : generators) {
    const Lit where = formula_.And(open, generator->when);
    if (Try(*generator, where, {}, !fixes.empty())) {
      open = formula_.And(open, ~generator->when);
    } else if (!std::exchange(refused, true) && !generator->candidates.empty()) {
      from = generator->candidates[0];
    }
  }
  if (!refused && !fixes.empty() && property.defaults.empty() &&
      (property.optional || property.kind == Property::Kind::kOption)) {
    from = property.optional ? Value(None{}) : Value(false);
    refused = !Wish(formula_.And(open, property.exists), property.value.When(from));
  }
  if (!refused) return;
  for (const Applications* procedures : {&fixes, &generators}) {
    for (const Application* application : *procedures) {
      if (!Try(*application, formula_.And(open, application->when), from, false)) continue;
      open = formula_.And(open, ~application->when);
    }
  }
}

Lit Preferences::WishDefaults(const Property& property, bool generated, bool& refused) {
  std::vector<Property::Default> defaults = property.defaults;
  if (const auto former = former_.find(property.name); former != former_.end()) {
    defaults = {{kTrue, former->second}};
  } else if (generated) {
    std::erase_if(defaults, [](const auto& given) { return given.assignment == nullptr; });
  }
  Lits wishes;
  Lits covered;
  for (const Property::Default& given : defaults) {
    if (property.kind == Property::Kind::kOption && given.value != Value(true)) continue;
    const bool is_free = property.is_scalar() && !property.read && !evaluation::IsNone(given.value);
    const Lit is =
        is_free ? property.value.scalar : family_.algebra.Is(property.value, given.value);
    wishes.push_back(formula_.Implies(formula_.And(given.when, property.exists), is));
    covered.push_back(given.when);
  }
  refused = !solver_.Grant(formula_.And(std::move(wishes)));
  return refused ? kFalse : formula_.Or(std::move(covered));
}

bool Preferences::Try(const Application& application, Lit where, const Value& from,
                      bool only_first) {
  if (solver_.Allows(where) == Answer::kNo) return true;
  const Property& target = *application.target;
  bool granted = false;
  if (application.procedure().formula) {
    granted = Wish(where, application.satisfied);
  } else {
    for (const Value& candidate : target.is_scalar()
                                      ? std::vector{NextNumber(session_, application, from)}
                                      : CandidatesAfter(application, from)) {
      // Granted for want of a target, the wish would keep out the component that has it.
      const Lit is = family_.algebra.Is(target.value, candidate);
      granted = solver_.Allows(formula_.And(where, is)) == Answer::kYes && Wish(where, is);
      if (granted || only_first) break;
    }
  }
  if (granted) given_by_.emplace(&target, &application);
  return granted;
}

// What removes goes first, so that nothing is added to be rid of an included option; and what is
// included goes last.
void Preferences::LeaveOut() {
  std::vector<bool> seen;
  Lits inputs;
  for (const Link& removal : family_.removals) {
    for (const Lit lit : removal.left) formula_.CollectInputs(lit, seen, inputs);
  }
  std::map<uint32_t, int> turns;
  for (const Link& inclusion : family_.inclusions) {
    for (const Lit lit : inclusion.right) turns[lit.variable()] = 2;
  }
  for (const Lit input : inputs) turns.try_emplace(input.variable(), 0);
  std::array<Lits, 3> left_out;
  for (const Property& property : family_.properties) {
    const auto fixes = fixes_.find(&property);
    if (!property.decidable || (fixes != fixes_.end() && !fixes->second.empty())) continue;
    if (property.kind == Property::Kind::kOption) {
      const auto turn = turns.find(property.in_product().variable());
      left_out[turn == turns.end() ? 1 : turn->second].push_back(~property.in_product());
    } else if (property.optional) {
      left_out[1].push_back(formula_.Implies(property.exists, property.value.When(None{})));
    }
  }
  // Where a group needs a member, the one that is left out last stays.
  const std::map<Lit, size_t> places = PlacesInGroups(family_);
  const auto place = [&](Lit out) { return places.contains(~out) ? places.at(~out) : 0; };
  for (Lits& turn : left_out) {
    std::stable_sort(turn.begin(), turn.end(), [&](Lit a, Lit b) { return place(a) > place(b); });
    for (const Lit lit : turn) {
      if (!solver_.Implies(lit)) solver_.Grant(lit);
    }
  }
}

const Application* Preferences::GivenBy(const Property& property) const {
  const auto found = given_by_.find(&property);
  return found == given_by_.end() ? nullptr : found->second;
}

bool Preferences::Holds(Lit lit) {
  return solver_.Implies(lit) || solver_.Allows(~lit) == Answer::kNo;
}

Value Preferences::OnlyValue(const Property& property) {
  const Symbolic& value = property.value;
  for (const Symbolic::Case& c : value.cases) {
    if (Holds(c.when)) return c.value;
  }
  if (!property.is_scalar() || !Holds(value.scalar)) return {};
  const std::optional<Number> sample = solver_.Sample(value.term);
  if (!sample || !Holds(formula_.Equal(value.term, formula_.Constant(*sample)))) return {};
  return family_.algebra.Decode(*sample, value.scale);
}

// Its former value, or a default that may apply.
Value Preferences::UsualValue(const Property& property) {
  if (const auto former = former_.find(property.name); former != former_.end())
    return former->second;
  for (const Property::Default& given : property.defaults) {
    if (solver_.Allows(given.when) == Answer::kYes) return given.value;
  }
  return {};
}

Value Preferences::Decide(const Property& property) {
  const Symbolic& value = property.value;
  for (const Symbolic::Case& c : value.cases) {
    if (solver_.Implies(c.when) || solver_.Grant(c.when)) return c.value;
  }
  if (!property.is_scalar() || !solver_.Grant(value.scalar)) return {};
  Value near = UsualValue(property);
  if (!evaluation::Fits(*property.attribute(), near)) near = BlankOf(*property.attribute());
  if (!property.read || solver_.Grant(family_.algebra.Is(value, near))) return near;
  if (const Value only = OnlyValue(property); !IsUnknown(only) || GrantNear(property, near)) {
    return IsUnknown(only) ? OnlyValue(property) : only;
  }
  const std::optional<Number> sample = solver_.Sample(value.term);
  const Value any = sample ? family_.algebra.Decode(*sample, value.scale) : Value();
  return solver_.Grant(family_.algebra.Is(value, any)) ? any : Value();
}

// Takes the nearest value on either side of `near`, where there is a nearest.
bool Preferences::GrantNear(const Property& property, const Value& near) {
  if (property.value.scale == Symbolic::Scale::kText) return false;
  const Term term = property.value.term;
  const Term pivot = family_.algebra.Constant(near).term;
  const Number middle = std::get<Number>(formula_.node(pivot).body);
  const auto above = Extreme(solver_, formula_.LessOrEqual(pivot, term), term, false);
  const auto below = Extreme(solver_, formula_.LessOrEqual(term, pivot), term, true);
  if (!above && !below) return false;
  const bool upward =
      !below || (above && above->Minus(middle).value_or(0) <= middle.Minus(*below).value_or(0));
  return solver_.Grant(formula_.Equal(term, formula_.Constant(upward ? *above : *below)));
}

}  // namespace protean::engine::configuration
