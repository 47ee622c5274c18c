#include <algorithm>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "cli/command.h"
#include "cli/commands/changes/change_text.h"
#include "model/errors/status.h"
#include "operations/parameters.h"

namespace protean::cli {
namespace {

struct ChangeAction {
  const char* word;
  const char* operation;
};

// In the order in which the help lists their flags.
constexpr ChangeAction kChangeActions[] = {{"open", "open-change"},
                                           {"plan", "plan-change"},
                                           {"withdraw", "withdraw-from-change"},
                                           {"approve", "approve-change"},
                                           {"reject", "reject-change"},
                                           {"release", "release-change"},
                                           {"cancel", "cancel-change"},
                                           {"show", "show-change"},
                                           {"list", "list-changes"}};

// Those of all actions. Which are required is for the action's own operation to say.
std::vector<Parameter> ParametersOfActions() {
  std::vector<Parameter> all = {
      {"action", Kind::kOptionalOperand, "ACTION", "What to do (default: list)"}};
  for (const ChangeAction& action : kChangeActions) {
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

absl::StatusOr<Answer> RunChangeAction(Invocation& invocation) {
  const Request& request = invocation.request();
  const std::string word = request.Has("action") ? request.Get("action") : "list";
  const ChangeAction& action =
      *std::find_if(std::begin(kChangeActions), std::end(kChangeActions),
                    [&](const ChangeAction& each) { return word == each.word; });
  const std::vector<Parameter>& taken = operations::FindOperation(action.operation)->parameters;
  for (const Parameter& parameter : ParametersOfActions()) {
    if (parameter.name != "action" && request.Has(parameter.name) &&
        operations::FindParameter(taken, parameter.name) == nullptr) {
      return BadInput("`protean change ", word, "` takes no ", operations::ToText(parameter));
    }
  }
  PROTEAN_ASSIGN_OR_RETURN(const Reply reply, invocation.Call(action.operation, request));
  return invocation.Present(reply);
}

}  // namespace

Command ChangeCommand() {
  return {
      .name = "change",
      .topic = Topic::kChange,
      .summary = "Hold edits to types for review, and approve and release them",
      .description =
          "Open a change, and add to it by giving --change NAME to any write. Until it is "
          "released it alters no answer, but any read with --change NAME answers as if it were. "
          "`show` gives the redline and the impact. A later edit or a new date voids the "
          "approvals, and nobody who wrote to a change can approve it. `protean policy` says who "
          "must approve.",
      .examples = {"protean change open ECO-7 --at 2040-03-01 -m \"New list prices\"",
                   "protean edit Drive4 price=4400 power=5 --change ECO-7",
                   "protean change withdraw ECO-7 Drive4 power", "protean change show ECO-7",
                   "protean change approve ECO-7 --party quality --author qa",
                   "protean change release ECO-7", "protean change list --state open"},
      .parameters = ParametersOfActions(),
      .print = {PrintChanges, PrintChangeReview, PrintChangeStep},
      .run = RunChangeAction};
}

}  // namespace protean::cli
