#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "cli/command.h"
#include "operations/answers/where_used.h"
#include "operations/reading/bom_text.h"

namespace protean::cli {
namespace {

// `Wheel > Spoke@2`
std::string Way(const answers::Occurrence& occurrence) {
  std::string way = absl::StrJoin(occurrence.through, " > ");
  if (way.empty()) way = occurrence.part;
  if (occurrence.version != 0) absl::StrAppend(&way, "@", occurrence.version);
  return way;
}

Piece QuantityHeld(const answers::Occurrence& occurrence) {
  if (occurrence.through.empty()) return {};
  if (!occurrence.quantity) return Dim("varies");
  return operations::WithUnit(*occurrence.quantity, occurrence.unit);
}

void PrintWhereUsed(const std::vector<answers::Holder>& holders, Invocation& invocation) {
  const bool units = invocation.request().Has("individuals");
  const bool dated = units || invocation.request().Has("ever");
  Table table({units ? "Unit" : "Whole",
               "Description",
               "Rev",
               "Position",
               "Serial",
               "Holds",
               "Lot",
               {"Quantity", Align::kRight},
               "From",
               "Until",
               ""});
  for (const answers::Holder& holder : holders) {
    for (const answers::Occurrence& occurrence : holder.occurrences) {
      const bool first = &occurrence == &holder.occurrences.front();
      const bool is_component = !occurrence.path.empty();
      table.Add({first ? Styled(Style::kName, holder.name) : Piece(),
                 first ? holder.nameplate.description : "", first ? holder.nameplate.revision : "",
                 occurrence.path, units && is_component ? occurrence.serial : "", Way(occurrence),
                 occurrence.lot, QuantityHeld(occurrence),
                 dated || is_component ? ShortTime(occurrence.from) : "",
                 dated || is_component ? ShortTime(occurrence.until) : "",
                 Dim(holder.loose           ? "in no unit"
                     : occurrence.alternate ? "alternate"
                                            : "")});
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
              "the quantity for each assembly that holds it directly. Inherited and conditional "
              "lines count. --individuals is for "
              "recalls: it lists the delivered units that hold the part as a component or, at any "
              "depth, in the bill of materials that they were built to.",
          .examples = {"protean where-used Bolt --at 2020-01-01",
                       "protean where-used Drive4@1 --individuals --ever",
                       "protean where-used D-0412 --individuals --ever -o recall.xlsx",
                       "protean where-used Drive --individuals --serials D-0400..D-0999"},
          .print = PrintWhereUsed};
}

}  // namespace protean::cli
