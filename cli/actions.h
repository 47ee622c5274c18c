#ifndef PROTEAN_CLI_ACTIONS_H_
#define PROTEAN_CLI_ACTIONS_H_

// Commands whose first operand picks the operation, as in `protean change open`.

#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "absl/types/span.h"
#include "cli/command.h"

namespace protean::cli {

struct Action {
  const char* word;
  const char* operation;
};

// The operand `action`, then the parameters of all actions in their order. Which are required is
// for the action's own operation to say. One action is `list`, the default.
std::vector<Parameter> ParametersOfActions(absl::Span<const Action> actions);

absl::StatusOr<Answer> RunAction(absl::string_view command, absl::Span<const Action> actions,
                                 Invocation& invocation);

}  // namespace protean::cli

#endif  // PROTEAN_CLI_ACTIONS_H_
