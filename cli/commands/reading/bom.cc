#include <algorithm>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "cli/command.h"
#include "cli/commands/reading/query_text.h"
#include "operations/reading/bom_text.h"

namespace protean::cli {
namespace {

using answers::BomLine;
using answers::PartTotal;
using operations::BomHeading;

Table TableUnder(const std::vector<BomHeading>& headings) {
  return Table(answers::ListOf(headings, [](const BomHeading& heading) {
    return Table::Column(heading.text, heading.numeric ? Align::kRight : Align::kLeft);
  }));
}

std::vector<Piece> PiecesOf(std::vector<std::string> cells) {
  return {std::make_move_iterator(cells.begin()), std::make_move_iterator(cells.end())};
}

void PrintTree(const std::vector<BomLine>& lines, Invocation& invocation) {
  if (lines.empty()) return invocation.err().Line("No parts to show.");
  const Request& request = invocation.request();
  Table table = TableUnder(operations::HeadingsOf(lines.front(), request.Get("sum")));
  table.Add({Bold(request.Get(request.Has("under") ? "under" : "object"))});
  const bool deep =
      std::any_of(lines.begin(), lines.end(), [](const BomLine& line) { return line.level > 1; });
  for (const BomLine& line : lines) {
    std::vector<Piece> cells = PiecesOf(operations::CellsOf(line, deep));
    if (line.open || !line.quantity) cells.back().style = Style::kWarning;
    table.AddNested(line.level, std::move(cells));
  }
  table.Print(invocation.out());
}

void PrintTotals(const std::vector<PartTotal>& totals, Invocation& invocation) {
  if (totals.empty()) return invocation.err().Line("No parts to show.");
  Table table = TableUnder(operations::HeadingsOf(totals.front(), invocation.request().Get("sum")));
  for (const PartTotal& total : totals) table.Add(PiecesOf(operations::CellsOf(total)));
  table.Print(invocation.out());
}

void PrintSum(const answers::Sum& sum, Console& out) {
  constexpr size_t kMostNames = 50;
  const size_t lacking = sum.lacking.size();
  const std::string total = operations::ToText(sum.totals);
  out.Line();
  out.Line("Total ", sum.attribute, ": ", Bold(total.empty() ? "unknown" : total),
           sum.complete ? "" : " (incomplete)");
  for (const std::string& doubt : sum.doubts) PrintWrapped(out, doubt, 2);
  if (lacking == 0) return;
  PrintWrapped(out,
               absl::StrCat(Counted(lacking, "part lacks", "parts lack"),
                            " the value: ", FirstFew(sum.lacking, kMostNames, lacking)),
               2);
}

void PrintSummedTree(const answers::SummedTree& tree, Invocation& invocation) {
  PrintTree(tree.lines, invocation);
  PrintSum(tree.sum, invocation.out());
}

void PrintSummedTotals(const answers::SummedTotals& totals, Invocation& invocation) {
  PrintTotals(totals.lines, invocation);
  PrintSum(totals.sum, invocation.out());
}

}  // namespace

Command BomCommand() {
  return {.name = "bom",
          .description =
              "A type is read at --at. An order or a unit is read at its basis, at every depth, so "
              "later revisions do not change it. Quantities are exact, and totals convert units of "
              "one dimension. Totals leave out positions that are not chosen and lines "
              "that are not decided yet.",
          .examples = {"protean bom L-1701", "protean bom Brake --flat --at 2020-01-01",
                       "protean bom L-1701 --versions --column price",
                       "protean bom Residential --select floors=6 --select mirror",
                       "protean bom L-1902 --depth 2 -o lift.xlsx"},
          .print = {PrintTree, PrintTotals, PrintSummedTree, PrintSummedTotals}};
}

}  // namespace protean::cli
