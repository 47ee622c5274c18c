#include "operations/configuring/answers.h"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "model/errors/status.h"
#include "operations/finding_json.h"

namespace protean::operations {
namespace {

using engine::OptionState;
using End = engine::Range::End;

constexpr int kDefaultSeconds = 10;
constexpr int kMaxSeconds = 600;

std::vector<std::string> SortedNames(const std::vector<engine::Choice>& choices,
                                     bool only_rejected = false) {
  std::set<std::string> names;
  for (const engine::Choice& choice : choices) {
    if (choice.rejected || !only_rejected) names.insert(choice.name);
  }
  return {names.begin(), names.end()};
}

answers::NumberRange RangeAnswer(const engine::Range& range) {
  const auto value = [](const End& end) {
    const bool bounded = end.kind == End::Kind::kInclusive || end.kind == End::Kind::kExclusive;
    return bounded ? std::optional(end.value) : std::nullopt;
  };
  return {.min = value(range.min),
          .max = value(range.max),
          .value = range.value,
          .min_exclusive = range.min.kind == End::Kind::kExclusive,
          .max_exclusive = range.max.kind == End::Kind::kExclusive,
          .min_undecided = range.min.kind == End::Kind::kUndecided,
          .max_undecided = range.max.kind == End::Kind::kUndecided,
          .unit = range.unit,
          .integer = range.integer,
          .derived = range.derived};
}

}  // namespace

Parameter TimeLimitParameter() {
  return {"time-limit", Kind::kNumber, "SECONDS",
          absl::StrCat("How long one question may take before it counts as undecided (default: ",
                       kDefaultSeconds, ")")};
}

absl::StatusOr<std::chrono::milliseconds> GetTimeLimit(const Request& request) {
  if (!request.Has("time-limit")) return std::chrono::seconds(kDefaultSeconds);
  const std::optional<Number> seconds = Number::Parse(request.Get("time-limit"));
  if (!seconds || *seconds < 0 || *seconds > kMaxSeconds) {
    return BadInput(Remedy::Flag("time-limit"), " takes a number of seconds up to ", kMaxSeconds,
                    ", not ", request.Get("time-limit"));
  }
  return std::chrono::milliseconds(static_cast<int64_t>(seconds->ToDouble() * 1000));
}

bool IsClick(absl::string_view action) {
  return action == "select" || action == "reject" || action == "unselect";
}

absl::StatusOr<std::optional<answers::Conflict>> Click(ConfiguringSession& session,
                                                       absl::string_view action,
                                                       const std::string& option) {
  std::optional<answers::Conflict> refusal;
  if (action == "unselect") {
    PROTEAN_RETURN_IF_ERROR(session.configurator().Unselect(option));
    return refusal;
  }
  const engine::Choice wanted{option, action == "reject"};
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<engine::Conflict> conflict, session.Choose(wanted));
  if (conflict) refusal = answers::Conflict{CausesOf(*conflict), ChoiceOf(wanted)};
  return refusal;
}

std::optional<answers::Conflict> ConflictIn(engine::Configurator& configurator) {
  const std::optional<engine::Conflict> conflict = configurator.FindConflict();
  if (!conflict) return std::nullopt;
  return answers::Conflict{CausesOf(*conflict)};
}

answers::Causes CausesOf(const engine::Conflict& conflict) {
  std::set<std::string> rules;
  for (const engine::Finding& reason : conflict.rules) rules.insert(reason.rule);
  return {
      .choices = SortedNames(conflict.choices),
      .rejected = SortedNames(conflict.choices, /*only_rejected=*/true),
      .rules = {rules.begin(), rules.end()},
      .reasons = ListOf(conflict.rules, ReasonOf),
      .unselect = conflict.unselect ? std::optional(SortedNames(*conflict.unselect)) : std::nullopt,
      .minimal = conflict.minimal};
}

answers::Choice ChoiceOf(const engine::Choice& choice) {
  return {choice.rejected ? "reject" : "select", choice.name};
}

answers::Decision DecisionOf(const engine::Decision& decision) {
  answers::Decision answer{.name = decision.name,
                           .kind = std::string(ToText(decision.kind)),
                           .component = decision.component,
                           .parent = decision.parent,
                           .options = decision.options,
                           .value = Json::Of(decision.value),
                           .chosen = decision.chosen,
                           .applies = decision.applies};
  if (decision.kind == engine::Decision::Kind::kGroup) {
    answer.min = decision.bounds.min;
    answer.max.emplace(decision.bounds.max);
  } else if (decision.kind != engine::Decision::Kind::kOption) {
    answer.optional = decision.optional;
    answer.unit.emplace(decision.unit.empty() ? std::nullopt : std::optional(decision.unit));
  }
  return answer;
}

answers::ByName<answers::NumberRange> RangesIn(engine::Configurator& configurator) {
  return ListOf(configurator.Ranges(), [](const engine::Range& range) {
    return std::pair(range.path, RangeAnswer(range));
  });
}

void FillState(engine::Configurator& configurator, answers::Standing& standing) {
  const std::vector<OptionState>& states = configurator.States();
  for (size_t i = 0; i < states.size(); ++i) {
    (standing.*answers::kOptionLists[static_cast<size_t>(states[i])])
        .push_back(configurator.options()[i]);
  }
  standing.ranges = RangesIn(configurator);
  for (const engine::OpenChoice& open : configurator.OpenChoices()) {
    standing.open.push_back(open.name);
    standing.open_choices.push_back(
        {open.name, std::string(ToText(open.kind)), open.needed, open.members});
  }
  standing.complete = standing.open.empty();
  standing.choices = ListOf(configurator.choices(), ChoiceOf);
  standing.filled = SortedNames(configurator.filled());
}

}  // namespace protean::operations
