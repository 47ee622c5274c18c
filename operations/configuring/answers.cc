#include "operations/configuring/answers.h"

#include <algorithm>
#include <array>
#include <set>
#include <string>
#include <utility>

#include "model/errors/status.h"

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

Json RangeToJson(const engine::Range& range) {
  const auto value = [](const End& end) {
    return end.kind == End::Kind::kInclusive || end.kind == End::Kind::kExclusive ? Json(end.value)
                                                                                  : Json();
  };
  return Json::Object({{"min", value(range.min)},
                       {"max", value(range.max)},
                       {"value", range.value},
                       {"min_exclusive", range.min.kind == End::Kind::kExclusive},
                       {"max_exclusive", range.max.kind == End::Kind::kExclusive},
                       {"min_undecided", range.min.kind == End::Kind::kUndecided},
                       {"max_undecided", range.max.kind == End::Kind::kUndecided},
                       {"unit", Json::TextOrNull(range.unit)},
                       {"integer", range.integer},
                       {"derived", range.derived}});
}

Json OpenChoiceToJson(const engine::OpenChoice& open) {
  return Json::Object({{"name", open.name},
                       {"kind", ToText(open.kind)},
                       {"needed", open.needed},
                       {"members", open.members}});
}

}  // namespace

Parameter TimeLimitParameter() {
  return {"time-limit", Kind::kOption, "SECONDS",
          absl::StrCat("How long one question may take before it counts as undecided (default: ",
                       kDefaultSeconds, ")")};
}

absl::StatusOr<std::chrono::milliseconds> GetTimeLimit(const Request& request) {
  if (!request.Has("time-limit")) return std::chrono::seconds(kDefaultSeconds);
  const std::optional<Number> seconds = Number::Parse(request.Get("time-limit"));
  if (!seconds || *seconds < 0 || *seconds > kMaxSeconds) {
    return BadInput("--time-limit takes a number of seconds up to ", kMaxSeconds, ", not ",
                    request.Get("time-limit"));
  }
  return std::chrono::milliseconds(static_cast<int64_t>(seconds->ToDouble() * 1000));
}

Json ReasonsToJson(const std::vector<engine::Finding>& reasons) {
  return Json::ArrayOf(reasons, [](const engine::Finding& reason) {
    return Json::Object({{"rule", reason.rule},
                         {"path", reason.path},
                         {"origin", reason.origin},
                         {"source", reason.source},
                         {"message", Json::TextOrNull(reason.message)}});
  });
}

Json ToJson(const engine::Conflict& conflict) {
  std::set<std::string> rules;
  for (const engine::Finding& reason : conflict.rules) rules.insert(reason.rule);
  return Json::Object(
      {{"choices", SortedNames(conflict.choices)},
       {"rejected", SortedNames(conflict.choices, /*only_rejected=*/true)},
       {"rules", std::vector(rules.begin(), rules.end())},
       {"reasons", ReasonsToJson(conflict.rules)},
       {"unselect", conflict.unselect ? Json(SortedNames(*conflict.unselect)) : Json()},
       {"minimal", conflict.minimal}});
}

Json ToJson(const engine::Choice& choice) {
  return Json::Object({{"action", choice.rejected ? "reject" : "select"}, {"option", choice.name}});
}

void AddState(engine::Configurator& configurator, Json& body) {
  const std::vector<OptionState>& states = configurator.States();
  std::array<Json::Items, 4> lists;
  for (size_t i = 0; i < states.size(); ++i) {
    lists[static_cast<size_t>(states[i])].emplace_back(configurator.options()[i]);
  }
  for (size_t state = 0; state < lists.size(); ++state) {
    body.Add(ToText(static_cast<OptionState>(state)), std::move(lists[state]));
  }
  Json ranges = Json::Object();
  for (const engine::Range& range : configurator.Ranges())
    ranges.Add(range.path, RangeToJson(range));
  const std::vector<engine::OpenChoice> open = configurator.OpenChoices();
  body.Add("open",
           Json::ArrayOf(open, [](const engine::OpenChoice& choice) { return choice.name; }));
  body.Add("open_choices", Json::ArrayOf(open, OpenChoiceToJson));
  body.Add("complete", open.empty());
  body.Add("ranges", std::move(ranges));
  body.Add("choices", Json::ArrayOf(configurator.choices(),
                                    [](const auto& choice) { return ToJson(choice); }));
}

Json DecisionsToJson(engine::Configurator& configurator) {
  return Json::ArrayOf(configurator.Decisions(), [](const engine::Decision& decision) {
    Json json = Json::Object({{"name", decision.name},
                              {"kind", ToText(decision.kind)},
                              {"component", decision.component},
                              {"parent", Json::TextOrNull(decision.parent)},
                              {"options", decision.options},
                              {"value", Json::Of(decision.value)},
                              {"chosen", decision.chosen},
                              {"applies", decision.applies}});
    if (decision.kind == engine::Decision::Kind::kGroup) {
      json.Add("min", decision.bounds.min).Add("max", decision.bounds.max);
    } else if (decision.kind != engine::Decision::Kind::kOption) {
      json.Add("optional", decision.optional).Add("unit", Json::TextOrNull(decision.unit));
    }
    return json;
  });
}

}  // namespace protean::operations
