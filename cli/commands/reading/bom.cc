#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "cli/command.h"
#include "cli/commands/reading/query_text.h"

namespace protean::cli {
namespace {

std::string SumText(const Json& terms) {
  std::string text;
  for (const Json& term : terms.items()) {
    absl::StrAppend(&text, text.empty() ? "" : " + ", WithUnit(term["value"], term["unit"]));
  }
  return text;
}

Piece Remark(const Json& line) {
  if (line["open"].truth()) return Styled(Style::kWarning, "not chosen yet");
  if (line["quantity"].is_null()) return Styled(Style::kWarning, "not decided yet");
  if (!line["replaces"].is_null()) return "in place of " + line["replaces"].text();
  return {};
}

std::vector<Piece> TreeCells(const Json& line, bool deep) {
  const bool is_static = line["static"].truth();
  return {is_static ? absl::StrCat(line["part"].text(), "@", line["version"].text())
                    : line["part"].text(),
          line["quantity"].is_null() ? "?" : WithUnit(line["quantity"], line["unit"]),
          deep ? WithUnit(line["total"], line["unit"]) : "",
          line["position"],
          line["serial"],
          is_static ? Json() : line["version"]};
}

void PrintLines(const Json& lines, const Json& sum, Invocation& invocation) {
  const Request& request = invocation.request();
  const bool flat = request.Has("flat");
  std::vector<Table::Column> columns = {"Part", {"Quantity", Align::kRight}};
  if (!flat) columns.insert(columns.end(), {{"Total", Align::kRight}, "Position", "Serial"});
  columns.emplace_back("Version", Align::kRight);
  for (const auto& [attribute, value] : lines.items().front()["values"].members()) {
    columns.emplace_back(attribute, Align::kRight);
  }
  columns.emplace_back("Sum of " + sum["attribute"].text(), Align::kRight);
  columns.emplace_back("");
  Table table(std::move(columns));
  if (!flat) table.Add({Bold(request.Get(request.Has("under") ? "under" : "object"))});
  bool deep = false;
  for (const Json& line : lines.items()) deep = deep || CountOf(line["level"]) > 1;
  for (const Json& line : lines.items()) {
    std::vector<Piece> cells =
        flat ? std::vector<Piece>{line["part"], WithUnit(line["quantity"], line["unit"]),
                                  line["versions"]}
             : TreeCells(line, deep);
    for (const auto& [attribute, value] : line["values"].members()) {
      cells.emplace_back(WithUnit(value, line["units"][attribute]));
    }
    cells.insert(cells.end(), {SumText(line["sum"]), Remark(line)});
    table.AddNested(CountOf(line["level"]), std::move(cells));
  }
  table.Print(invocation.out());
}

void PrintSum(const Json& sum, Console& out) {
  constexpr size_t kMostNames = 50;
  const size_t lacking = sum["lacking"].items().size();
  const std::string total = SumText(sum["totals"]);
  out.Line();
  out.Line("Total ", sum["attribute"], ": ", Bold(total.empty() ? "unknown" : total),
           sum["complete"].truth() ? "" : " (incomplete)");
  if (lacking == 0) return;
  PrintWrapped(out,
               absl::StrCat(Counted(lacking, "part lacks", "parts lack"),
                            " the value: ", FirstFew(sum["lacking"], kMostNames, lacking)),
               2);
}

void PrintBom(const Json& body, Invocation& invocation) {
  const Json& lines = body.is_array() ? body : body["lines"];
  if (lines.items().empty()) {
    invocation.err().Line("No parts to show.");
  } else {
    PrintLines(lines, body["sum"], invocation);
  }
  if (body.is_object()) PrintSum(body["sum"], invocation.out());
}

}  // namespace

Command BomCommand() {
  return {.name = "bom",
          .description =
              "A type is read at --at. An order or a unit is read at its basis, at every depth, so "
              "later revisions do not change it. Quantities are exact, and those in different "
              "units are never added up. Totals leave out positions that are not chosen and lines "
              "that are not decided yet.",
          .examples = {"protean bom L-1701", "protean bom Brake --flat --at 2020-01-01",
                       "protean bom L-1701 --versions --column price",
                       "protean bom L-1902 --depth 2 -o lift.xlsx"},
          .print = PrintBom};
}

}  // namespace protean::cli
