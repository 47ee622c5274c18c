#ifndef PROTEAN_OPERATIONS_CONFIGURING_ANSWERS_H_
#define PROTEAN_OPERATIONS_CONFIGURING_ANSWERS_H_

// From the configurator to its answers.

#include <chrono>
#include <optional>
#include <string>

#include "engine/configurator.h"
#include "operations/answers/configuration.h"
#include "operations/operation.h"
#include "versioning/configuring/sessions.h"

namespace protean::operations {

Parameter TimeLimitParameter();
absl::StatusOr<std::chrono::milliseconds> GetTimeLimit(const Request& request);

// Whether `action` is `select`, `reject` or `unselect`.
bool IsClick(absl::string_view action);
// Does one of those. If it cannot be had, nothing changes and the conflict says why.
absl::StatusOr<std::optional<answers::Conflict>> Click(ConfiguringSession& session,
                                                       absl::string_view action,
                                                       const std::string& option);
// The conflict among the choices in force, if they have one.
std::optional<answers::Conflict> ConflictIn(engine::Configurator& configurator);

answers::Causes CausesOf(const engine::Conflict& conflict);
answers::Choice ChoiceOf(const engine::Choice& choice);
answers::Decision DecisionOf(const engine::Decision& decision);
answers::ByName<answers::NumberRange> RangesIn(engine::Configurator& configurator);

// Fills in the lists of options, the open choices, the ranges and the choices.
void FillState(engine::Configurator& configurator, answers::Standing& standing);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_CONFIGURING_ANSWERS_H_
