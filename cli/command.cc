#include "cli/command.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "cli/arguments.h"
#include "operations/parameters.h"

namespace protean::cli {
namespace {

std::vector<Command> CompleteCommands() {
  std::vector<Command> commands = ListCommands();
  for (Command& command : commands) {
    if (command.operations.empty() && operations::FindOperation(command.name) != nullptr) {
      command.operations = {command.name};
    }
    if (command.summary.empty() && !command.operations.empty()) {
      command.summary = operations::FindOperation(command.operations.front())->summary;
    }
  }
  std::sort(commands.begin(), commands.end(), [](const Command& a, const Command& b) {
    return std::tie(a.topic, a.name) < std::tie(b.topic, b.name);
  });
  return commands;
}

// What only some of a command's operations need is not required of the user.
void RelaxIfNotAlwaysTaken(Parameter& parameter, const Command& command) {
  const bool always =
      std::all_of(command.operations.begin(), command.operations.end(), [&](const auto& name) {
        return operations::FindParameter(operations::FindOperation(name)->parameters,
                                         parameter.name);
      });
  if (always) return;
  if (parameter.kind == Kind::kRequiredOption) parameter.kind = Kind::kOption;
  if (parameter.kind == Kind::kOperand) parameter.kind = Kind::kOptionalOperand;
}

}  // namespace

const std::vector<Command>& AllCommands() {
  static const auto& commands = *new std::vector<Command>(CompleteCommands());
  return commands;
}

const Command* FindCommand(absl::string_view name) {
  for (const Command& command : AllCommands()) {
    if (command.name == name) return &command;
  }
  return nullptr;
}

std::vector<Parameter> ParametersOf(const Command& command) {
  std::vector<Parameter> parameters;
  std::vector<Parameter> common = CommonParameters();
  const auto format = std::find_if(common.begin(), common.end(),
                                   [](const Parameter& each) { return each.name == "format"; });
  for (const std::string& name : command.operations) {
    const operations::Operation& operation = *operations::FindOperation(name);
    parameters = operations::Merged(std::move(parameters), operation.parameters);
    format->choices.insert(format->choices.end(), operation.formats.begin(),
                           operation.formats.end());
  }
  for (Parameter& parameter : parameters) RelaxIfNotAlwaysTaken(parameter, command);
  return operations::Merged(operations::Merged(std::move(parameters), command.parameters), common);
}

}  // namespace protean::cli
