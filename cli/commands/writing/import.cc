#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "cli/command.h"
#include "operations/answers/import.h"

namespace protean::cli {
namespace {

// `part = Item, quantity = Qty`
void PrintColumns(const answers::FileReport& file, Console& out) {
  std::vector<std::string> fields;
  for (const answers::ImportedColumn& column : file.columns) {
    const std::string& use = column.read_as;
    if (use.empty() || use.find(':') != std::string::npos || use == "attribute" ||
        use == "serial of a component")
      continue;
    fields.push_back(absl::StrCat(use, " = ", column.header));
  }
  if (!fields.empty()) out.Line(Dim("  columns: "), absl::StrJoin(fields, ", "));
}

void PrintDeclarations(const answers::FileReport& file, Console& out) {
  for (const answers::ImportedColumn& column : file.columns) {
    const std::string& use = column.read_as;
    if (use.find(':') != std::string::npos) out.Line(Dim("  declares: "), use);
  }
}

using PreviewRow = answers::ByName<answers::AnyJson>;

// Calls `visit` with each heading and cell of a row of the preview; `values` is spread out.
template <typename Visit>
void ForEachCell(const PreviewRow& row, Visit visit) {
  constexpr size_t kMostValues = 6;
  for (const auto& [key, cell] : row) {
    const Json& value = cell.json;
    const absl::StatusOr<Instant> time =
        ParseInstant(key == "from" || key == "until" ? value.text() : "");
    if (!value.is_object()) visit(key, time.ok() ? Piece(ShortTime(*time)) : Piece(value));
    for (size_t i = 0; i < value.members().size() && i < kMostValues; ++i) {
      visit(value.members()[i].first, Piece(value.members()[i].second));
    }
  }
}

void PrintPreview(const std::vector<PreviewRow>& rows, Console& out) {
  if (rows.empty()) return;
  std::vector<Table::Column> headings;
  ForEachCell(rows[0], [&](const std::string& key, const Piece&) {
    headings.emplace_back(key, key == "row" || key == "quantity" ? Align::kRight : Align::kLeft);
  });
  Table table(std::move(headings));
  for (const PreviewRow& row : rows) {
    std::vector<Piece> cells;
    ForEachCell(row, [&](const std::string&, Piece cell) { cells.push_back(std::move(cell)); });
    table.Add(std::move(cells));
  }
  out.Line();
  table.Print(out, 2);
  out.Line();
}

void PrintImport(const answers::ImportImpact& import, Invocation& invocation) {
  Console& out = invocation.out();
  for (const answers::FileReport& file : import.files) {
    out.Line(Bold(file.file), ": ", file.kind, ", ", file.summary);
    PrintColumns(file, out);
    if (import.impact.dry_run) PrintDeclarations(file, out);
    for (const std::string& text : file.assumed) out.Line(Dim("  assumed: "), text);
    for (const std::string& text : file.skipped) out.Line(Dim("  skipped: "), text);
    for (const std::string& text : file.warnings)
      out.Line(Styled(Style::kWarning, "  warning: "), text);
    if (import.impact.dry_run) PrintPreview(file.preview, out);
  }
  PrintImpact(import.impact, invocation);
}

}  // namespace

Command ImportCommand() {
  return {
      .name = "import",
      .topic = Topic::kExchange,
      .description =
          "Reads files as CAD, ERP systems and spreadsheets write them, and says what it assumed "
          "and skipped; --dry-run also shows the first rows as they were understood. Where a "
          "file is ambiguous it stops and offers the flags that settle it. A newer export "
          "becomes the next version of what changed, and the same file again changes nothing.",
      .examples = {"protean import BillOfMaterials.csv",
                   "protean import board.xlsx --as Board --at 2025-03-01 --dry-run",
                   "protean import parts.csv --as Board --column part=LibRef",
                   "protean import erp.csv --only Plant=1000 --save-reading weekly",
                   "protean import units.csv service.csv",
                   "protean import --tables --as Car engines.csv gearboxes.csv"},
      .print = PrintImport};
}

}  // namespace protean::cli
