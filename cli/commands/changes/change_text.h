#ifndef PROTEAN_CLI_COMMANDS_CHANGES_CHANGE_TEXT_H_
#define PROTEAN_CLI_COMMANDS_CHANGES_CHANGE_TEXT_H_

// The answers about changes as text.

#include <vector>

#include "cli/invocation.h"
#include "operations/answers/changes.h"

namespace protean::cli {

void PrintChanges(const std::vector<answers::ChangeSummary>& changes, Invocation& invocation);
void PrintChangeReview(const answers::ChangeReview& review, Invocation& invocation);
void PrintChangeStep(const answers::ChangeStepTaken& step, Invocation& invocation);

}  // namespace protean::cli

#endif  // PROTEAN_CLI_COMMANDS_CHANGES_CHANGE_TEXT_H_
