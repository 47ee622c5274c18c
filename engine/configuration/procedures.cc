#include "engine/configuration/procedures.h"

#include <algorithm>
#include <map>
#include <utility>

#include "engine/configuration/completion.h"
#include "engine/configuration/preferences.h"
#include "engine/configuration/standing.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::engine::configuration {
namespace {

using Reason = Standing::Reason;

std::string SourceOf(const Application& application) {
  return ToSource((*application.element->element)->body);
}

absl::Status CheckComponent(Session& session, absl::string_view component) {
  return component.empty() ? absl::OkStatus() : BindProperty(session.family(), component).status();
}

// A fix looks at the values as they were given, since a default that the choices rule out is just
// what it is there to mend. A generator looks at what follows from them too.
std::vector<const Application*> FindEligible(Session& session, absl::string_view component) {
  std::vector<const Application*> eligible;
  if (session.family().applications.empty()) return eligible;
  Standing given(session.family(), session.choices());
  const bool consistent = session.Assume() != Answer::kNo;
  for (const Application& application : session.family().applications) {
    const bool fixes = !application.procedure().fixes.empty();
    if (!IsWithin(application.target->name, component) || (!fixes && !consistent)) continue;
    Standing& standing = fixes ? given : session.standing();
    const Reason reason = standing.Of(*application.target).reason;
    const bool needed = fixes ? standing.valuation().IsTrue(application.broken)
                              : reason == Reason::kOpen || reason == Reason::kImplicit;
    if (needed && standing.valuation().IsTrue(application.when) &&
        (!application.procedure().formula || !IsUnknown(standing.ValueOf(application.formula)))) {
      eligible.push_back(&application);
    }
  }
  return eligible;
}

std::vector<BoundChoice> ChoicesBesides(Session& session, const Property& target) {
  std::vector<BoundChoice> choices = session.choices();
  std::erase_if(choices, [&](const BoundChoice& made) {
    return made.property == target.first &&
           (made.gives_value() || target.kind == Property::Kind::kOption);
  });
  return choices;
}

absl::StatusOr<Addition> Run(Session& session, const Application& application) {
  Family& family = session.family();
  const Property& target = *application.target;
  const bool fixes = !application.procedure().fixes.empty();
  Standing given(family, session.choices());
  const Value present = given.Of(target).value;
  std::vector<Value> candidates = CandidatesAfter(application, present);
  if (application.procedure().formula) {
    candidates = {(fixes ? given : session.standing()).ValueOf(application.formula)};
  }
  std::vector<BoundChoice> choices = ChoicesBesides(session, target);
  // Other conflicts may be left for other fixes.
  const bool consistent = session.solver().Assume(LiteralsOf(choices)) != Answer::kNo;
  if (consistent && !application.procedure().formula && target.is_scalar()) {
    candidates = {NextNumber(session, application, present)};
  }
  for (const Value& candidate : candidates) {
    if (IsUnknown(candidate)) continue;
    choices.push_back(ChoiceOf(family, target, candidate));
    if ((!consistent || session.solver().Allows(choices.back().lit()) == Answer::kYes) &&
        (!fixes || !Standing(family, choices).valuation().IsTrue(application.broken))) {
      const Addition addition{choices.back().choice, SourceOf(application)};
      session.SetChoices(std::move(choices));
      return addition;
    }
    choices.pop_back();
  }
  if (!application.procedure().formula) {
    return Refused("`", SourceOf(application), "` finds no ", target.name,
                   " that fits the other choices");
  }
  const std::string result = ChoiceName(target, candidates[0]);
  return Refused("`", SourceOf(application), "` gives ", result,
                 ", which does not fit the other choices\nhint: see ", Remedy::Flag("why", result));
}

// The most urgent fix of a rule that stands in the way now, if its target can still be withdrawn.
const Application* FindNextFix(Session& session, absl::string_view component) {
  const Conflict conflict = session.Explain(kTrue, session.choices());
  for (const Application& fix : session.family().applications) {
    const auto is_fixed = [&](const Finding& rule) { return rule.rule == fix.procedure().fixes; };
    const auto is_target = [&](const BoundChoice& made) {
      return made.property == fix.target->first &&
             std::count(conflict.choices.begin(), conflict.choices.end(), made.choice) > 0;
    };
    if (IsWithin(fix.target->name, component) &&
        std::any_of(conflict.rules.begin(), conflict.rules.end(), is_fixed) &&
        std::any_of(session.choices().begin(), session.choices().end(), is_target)) {
      return &fix;
    }
  }
  return nullptr;
}

// Withdraws the choices that fixes may change, the most urgent first, until the rest fit.
std::map<std::string, Value> MakeRoomForFixes(Session& session, absl::string_view component) {
  std::map<std::string, Value> former;
  const Standing given(session.family(), session.choices());
  const auto withdraw = [&](const Property& target) {
    const Standing::Entry& entry = given.Of(target);
    if (entry.reason != Reason::kChosen || !former.emplace(target.name, entry.value).second) {
      return false;
    }
    session.SetChoices(ChoicesBesides(session, target));
    return true;
  };
  for (const Application* fix : FindEligible(session, component)) {
    if (session.Assume() == Answer::kNo) withdraw(*fix->target);
  }
  // Mending one rule may break another, which has a fix of its own.
  while (!former.empty() && session.Assume() == Answer::kNo) {
    const Application* fix = FindNextFix(session, component);
    if (fix == nullptr || !withdraw(*fix->target)) break;
  }
  return former;
}

}  // namespace

absl::StatusOr<std::vector<EligibleProcedure>> ListProcedures(Session& session,
                                                              absl::string_view component) {
  PROTEAN_RETURN_IF_ERROR(CheckComponent(session, component));
  std::vector<EligibleProcedure> listed;
  for (const Application* application : FindEligible(session, component)) {
    const Procedure& procedure = application->procedure();
    listed.push_back({application->target->name, procedure.fixes, procedure.priority,
                      application->element->origin(), SourceOf(*application)});
  }
  return listed;
}

absl::StatusOr<Addition> RunProcedure(Session& session, absl::string_view name) {
  const auto is_named = [&](const Application& application) {
    const std::string& rule = application.procedure().fixes;
    return name == application.target->name || (!rule.empty() && name == rule);
  };
  const std::vector<const Application*> eligible = FindEligible(session, {});
  for (size_t i = 0; i < eligible.size(); ++i) {
    if (is_named(*eligible[i]) || name == absl::StrCat(i + 1)) return Run(session, *eligible[i]);
  }
  const std::vector<Application>& all = session.family().applications;
  constexpr char kHint[] = "\nhint: --procedures lists those that can run";
  if (std::none_of(all.begin(), all.end(), is_named)) {
    return UnknownName("no procedure has the target, rule or number ", name, kHint);
  }
  return Refused("no procedure for ", name,
                 " is eligible: its target has a value, its formula lacks "
                 "one, or its rule is not broken",
                 kHint);
}

absl::StatusOr<std::vector<Addition>> RunProcedures(Session& session, absl::string_view component) {
  PROTEAN_RETURN_IF_ERROR(CheckComponent(session, component));
  const std::vector<BoundChoice> before = session.choices();
  const std::map<std::string, Value> former = MakeRoomForFixes(session, component);
  if (absl::Status status = AssumeChoices(session); !status.ok()) {
    session.SetChoices(before);
    return status;
  }
  std::vector<BoundChoice> choices = session.choices();
  Preferences preferences(session, former);
  preferences.Apply(component);
  std::vector<Addition> additions;
  for (const Property& property : session.family().properties) {
    const Application* by = preferences.GivenBy(property);
    const bool withdrawn = former.contains(property.name);
    const auto on_it = [&](const BoundChoice& made) {
      return made.property == property.first &&
             (made.gives_value() || property.kind == Property::Kind::kOption);
    };
    if ((by == nullptr && !withdrawn) || std::any_of(choices.begin(), choices.end(), on_it))
      continue;
    const Value value = preferences.OnlyValue(property);
    if (IsUnknown(value) || (by == nullptr && value != former.at(property.name))) {
      if (!withdrawn || !preferences.Holds(property.exists)) continue;
      session.SetChoices(before);
      return Refused("no fixing procedure finds a ", property.name, " that fits the other choices");
    }
    choices.push_back(ChoiceOf(session.family(), property, value));
    if (by != nullptr) additions.push_back({choices.back().choice, SourceOf(*by)});
  }
  session.SetChoices(std::move(choices));
  return additions;
}

}  // namespace protean::engine::configuration
