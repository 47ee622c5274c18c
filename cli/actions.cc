#include "cli/actions.h"

#include <algorithm>
#include <string>
#include <utility>

#include "model/errors/status.h"
#include "operations/parameters.h"

namespace protean::cli {

std::vector<Parameter> ParametersOfActions(absl::Span<const Action> actions) {
  std::vector<Parameter> all = {
      {"action", Kind::kOptionalOperand, "ACTION", "What to do (default: list)"}};
  for (const Action& action : actions) {
    all.front().choices.emplace_back(action.word);
    all =
        operations::Merged(std::move(all), operations::FindOperation(action.operation)->parameters);
  }
  for (Parameter& parameter : all) {
    if (parameter.kind == Kind::kRequiredOption) parameter.kind = Kind::kOption;
    if (parameter.kind == Kind::kOperand) parameter.kind = Kind::kOptionalOperand;
  }
  return all;
}

absl::StatusOr<Answer> RunAction(absl::string_view command, absl::Span<const Action> actions,
                                 Invocation& invocation) {
  const Request& request = invocation.request();
  const std::string word = request.Has("action") ? request.Get("action") : "list";
  const Action& action = *std::find_if(actions.begin(), actions.end(),
                                       [&](const Action& each) { return word == each.word; });
  const std::vector<Parameter>& taken = operations::FindOperation(action.operation)->parameters;
  for (const Parameter& parameter : ParametersOfActions(actions)) {
    if (parameter.name != "action" && request.Has(parameter.name) &&
        operations::FindParameter(taken, parameter.name) == nullptr) {
      return BadInput("`protean ", command, " ", word, "` takes no ",
                      operations::ToText(parameter));
    }
  }
  PROTEAN_ASSIGN_OR_RETURN(const Reply reply, invocation.Call(action.operation, request));
  return invocation.Present(reply);
}

}  // namespace protean::cli
