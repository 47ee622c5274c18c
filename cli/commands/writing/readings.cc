#include <string>
#include <vector>

#include "cli/command.h"
#include "formats/import_report.h"
#include "operations/answers/import.h"

namespace protean::cli {
namespace {

void PrintReadings(const std::vector<answers::SavedReading>& readings, Invocation& invocation) {
  Table table({"Reading", "Stands for"});
  for (const answers::SavedReading& reading : readings) {
    formats::ImportChoice choice;
    for (const auto& [name, value] : reading.arguments) choice.arguments.emplace_back(name, value);
    table.Add({reading.name, formats::FlagsOf(choice)});
  }
  table.Print(invocation.out());
  if (table.empty()) invocation.out().Line("No readings are saved.");
}

}  // namespace

Command ReadingsCommand() {
  return {.name = "readings",
          .topic = Topic::kExchange,
          .description =
              "`import --save-reading NAME` keeps the flags with which a file was read, and "
              "`import --reading NAME` uses them again for the next export of its kind.",
          .examples = {"protean readings", "protean readings --forget weekly"},
          .operations = {"list-readings", "forget-reading"},
          .print = PrintReadings};
}

}  // namespace protean::cli
