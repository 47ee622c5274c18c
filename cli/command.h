#ifndef PROTEAN_CLI_COMMAND_H_
#define PROTEAN_CLI_COMMAND_H_

// A command takes its flags from an operation and prints that operation's answer as text:
//
//   void Print(const std::vector<answers::PartTotal>& totals, Invocation& invocation) {
//     Table table({"Part", {"Quantity", Align::kRight}});
//     for (const auto& total : totals) table.Add({total.part, total.quantity});
//     table.Print(invocation.out());
//   }
//
//   Command BomCommand() {
//     return {.name = "bom", .topic = Topic::kRead,
//             .examples = {"protean bom Deluxe --flat --at 1999-01-01"}, .print = Print};
//   }
//
// --repo, --format, --output, --help, errors and exit codes are the same for all and come free.

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/invocation.h"
#include "cli/printers.h"
#include "cli/terminal/table.h"
#include "operations/answers/impact.h"
#include "operations/operation.h"

namespace protean::cli {

using operations::Kind;
using operations::Parameter;

// The headings of `protean --help`, in order.
enum class Topic { kStart, kRead, kChange, kConfigure, kAfterSales, kExchange, kAdminister };

struct Command {
  std::string name;
  Topic topic = Topic::kRead;
  // One line. Without it, that of its first operation.
  std::string summary;
  // A paragraph or two for its --help, which wraps them.
  std::string description;
  // Whole command lines; at least one.
  std::vector<std::string> examples;
  // Without them, the operation of the same name, if there is one. The command takes the
  // parameters of all, and calls the first that takes every argument given.
  std::vector<std::string> operations;
  // Those that only the command line has. Operations never see their arguments.
  std::vector<Parameter> parameters;
  // For each type of answer, the function that prints it. For a write, PrintImpact usually does.
  Printers print;
  // Runs in place of Invocation::RunOperation.
  absl::StatusOr<Answer> (*run)(Invocation& invocation) = nullptr;
};

// As they are defined, in no order.
std::vector<Command> ListCommands();
// By topic and name, with `summary` and `operations` filled in.
const std::vector<Command>& AllCommands();
// Null if there is none of that name.
const Command* FindCommand(absl::string_view name);
// Its operations', its own, and then those that every command has.
std::vector<Parameter> ParametersOf(const Command& command);

// A few lines, or everything for a dry run.
void PrintImpact(const answers::Impact& impact, Invocation& invocation);

// Runs `protean WORDS...` in this process, prints any error to `err`, and returns the exit code.
int RunCommandLine(const std::vector<std::string>& words, Console& out, Console& err);

}  // namespace protean::cli

#endif  // PROTEAN_CLI_COMMAND_H_
