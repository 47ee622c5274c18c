#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "cli/command.h"
#include "cli/commands/reading/query_text.h"

namespace protean::cli {
namespace {

// `Wheel > Spoke@2`
std::string Way(const Json& occurrence) {
  std::string way =
      absl::StrJoin(occurrence["through"].items(), " > ",
                    [](std::string* text, const Json& step) { *text += step.text(); });
  if (way.empty()) way = occurrence["part"].text();
  if (!occurrence["version"].is_null()) absl::StrAppend(&way, "@", occurrence["version"].text());
  return way;
}

void PrintWhereUsed(const Json& body, Invocation& invocation) {
  const bool units = invocation.request().Has("individuals");
  const bool dated = units || invocation.request().Has("ever");
  Table table({units ? "Unit" : "Whole",
               "Position",
               "Serial",
               "Holds",
               {"Quantity", Align::kRight},
               "From",
               "Until",
               ""});
  for (const Json& holder : body.items()) {
    for (const Json& occurrence : holder["occurrences"].items()) {
      const bool first = &occurrence == &holder["occurrences"].items().front();
      const bool is_component = !occurrence["path"].text().empty();
      const bool counted = !occurrence["through"].items().empty();
      const std::string quantity = WithUnit(occurrence["quantity"], occurrence["unit"]);
      table.Add({first ? Styled(Style::kName, holder["name"]) : Piece(), occurrence["path"],
                 units && is_component ? occurrence["serial"] : Json(), Way(occurrence),
                 counted && quantity.empty() ? Dim("varies") : Piece(counted ? quantity : ""),
                 dated || is_component ? ShortTime(occurrence["from"]) : "",
                 dated || is_component ? ShortTime(occurrence["until"]) : "",
                 Dim(holder["loose"].truth() ? "in no unit" : "")});
    }
  }
  table.Print(invocation.out());
  if (!table.empty()) return;
  invocation.err().Line(units ? "No delivered unit holds " : "Nothing uses ",
                        invocation.request().Get("object"), ".");
}

}  // namespace

Command WhereUsedCommand() {
  return {.name = "where-used",
          .description =
              "For a type, lists the types above it at all levels, with the shortest way down and "
              "the total quantity. Inherited and conditional lines count. --individuals is for "
              "recalls: it lists the delivered units that hold the part as a component or, at any "
              "depth, in the bill of materials that they were built to.",
          .examples = {"protean where-used Bolt --at 2020-01-01",
                       "protean where-used Drive4@1 --individuals --ever",
                       "protean where-used D-0412 --individuals --ever -o recall.xlsx"},
          .print = PrintWhereUsed};
}

}  // namespace protean::cli
