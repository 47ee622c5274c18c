#ifndef PROTEAN_OPERATIONS_CONFIGURING_ANSWERS_H_
#define PROTEAN_OPERATIONS_CONFIGURING_ANSWERS_H_

// The configurator's answers as JSON; docs/configuring.md lists the keys.

#include <chrono>
#include <vector>

#include "engine/configurator.h"
#include "operations/operation.h"

namespace protean::operations {

Parameter TimeLimitParameter();
absl::StatusOr<std::chrono::milliseconds> GetTimeLimit(const Request& request);

// `[{rule, path, origin, source, message}]`
Json ReasonsToJson(const std::vector<engine::Finding>& reasons);
// `{choices, rejected, rules, reasons, unselect, minimal}`
Json ToJson(const engine::Conflict& conflict);
// `{action, option}`, as the argument that would make it.
Json ToJson(const engine::Choice& choice);

// Adds the lists of options, `open`, `open_choices`, `complete`, `ranges` and `choices`.
void AddState(engine::Configurator& configurator, Json& body);
Json DecisionsToJson(engine::Configurator& configurator);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_CONFIGURING_ANSWERS_H_
