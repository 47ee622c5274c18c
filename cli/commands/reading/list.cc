#include <string>

#include "cli/command.h"

namespace protean::cli {
namespace {

void PrintList(const Json& body, Invocation& invocation) {
  Table table({"Name", "Role", "Of", {"Version", Align::kRight}, "From", "Until"});
  for (const Json& object : body.items()) {
    std::string role = object["role"].text();
    if (object["abstract"].truth()) role = object["mixin"].truth() ? "mixin" : "abstract type";
    table.Add({Styled(Style::kName, object["name"]), role,
               object[object["parent"].is_null() ? "instance_of" : "parent"], object["version"],
               ShortTime(object["from"]), ShortTime(object["until"])});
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
