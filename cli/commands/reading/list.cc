#include <string>
#include <vector>

#include "cli/command.h"
#include "cli/commands/reading/query_text.h"

namespace protean::cli {
namespace {

void PrintList(const std::vector<answers::ObjectRecord>& objects, Invocation& invocation) {
  Table table({"Name", "Role", "Of", {"Version", Align::kRight}, "From", "Until"});
  for (const answers::ObjectRecord& object : objects) {
    table.Add({Styled(Style::kName, object.name), RoleInWords(object),
               object.parent.empty() ? object.instance_of : object.parent, object.version,
               ShortTime(object.from), ShortTime(object.until)});
  }
  table.Print(invocation.out());
  if (table.empty()) invocation.err().Line("No objects found.");
}

}  // namespace

Command ListCommand() {
  return {.name = "list",
          .description =
              "Lists the objects that are effective and pass every filter, by name. --where takes "
              "a condition in the modelling language; an object for which it is unknown, or which "
              "lacks an attribute that it reads, is left out.",
          .examples = {"protean list --role type --ancestor Lift", "protean list 'L-17*'",
                       "protean list --role individual --where 'floors > 5 and car is Car630'"},
          .print = PrintList};
}

}  // namespace protean::cli
