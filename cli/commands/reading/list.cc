#include <string>
#include <utility>
#include <vector>

#include "cli/command.h"
#include "cli/commands/reading/query_text.h"
#include "operations/answers/listing.h"
#include "operations/reading/bom_text.h"

namespace protean::cli {
namespace {

void PrintCounts(const std::vector<answers::ValueCount>& counts, Invocation& invocation) {
  Table table({{invocation.request().Get("count-by"), Align::kLeft}, {"Count", Align::kRight}});
  for (const answers::ValueCount& each : counts) {
    table.Add({each.value.is_null() ? Dim("no value")
                                    : Piece(operations::WithUnit(each.value, each.unit)),
               each.count});
  }
  table.Print(invocation.out());
  if (table.empty()) invocation.err().Line("No objects found.");
}

void PrintList(const std::vector<answers::ListedObject>& objects, Invocation& invocation) {
  std::vector<Table::Column> columns = {
      "Name", "Description", "Rev", "Role", "Of", {"Version", Align::kRight}, "From", "Until"};
  if (!objects.empty()) {
    for (const auto& [attribute, value] : objects.front().values)
      columns.emplace_back(attribute, Align::kRight);
  }
  Table table(std::move(columns));
  for (const auto& [object, nameplate, values, units] : objects) {
    std::vector<Piece> cells = {Styled(Style::kName, object.name),
                                nameplate.description,
                                nameplate.revision,
                                RoleInWords(object),
                                object.parent.empty() ? object.instance_of : object.parent,
                                object.version,
                                ShortTime(object.from),
                                ShortTime(object.until)};
    for (size_t i = 0; i < values.size() && i < units.size(); ++i) {
      cells.emplace_back(operations::WithUnit(values[i].second, units[i].second.text()));
    }
    table.Add(std::move(cells));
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
                       "protean list --text 'door rol'",
                       "protean list --ancestor Drive --role type --column price",
                       "protean list --role individual --count-by floors",
                       "protean list --role individual --where 'floors > 5 and car is Car630'"},
          .print = {PrintList, PrintCounts}};
}

}  // namespace protean::cli
