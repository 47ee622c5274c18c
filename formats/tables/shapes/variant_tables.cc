// ReadVariantTables: tables of allowed combinations.

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "formats/tables/columns/columns.h"
#include "formats/tables/sheet.h"
#include "formats/tables/table_reader.h"
#include "formats/tables/values/lists.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean::formats {
namespace {

// `fits` for `tables/fits.csv`.
std::string StemOf(absl::string_view path) {
  const absl::string_view name = path.substr(path.find_last_of("/\\") + 1);
  return std::string(name.substr(0, name.rfind('.')));
}

// `0..30`, `120..*` or `*..5`.
std::optional<NumberRange> ParseRange(absl::string_view text) {
  const size_t dots = text.find("..");
  if (dots == absl::string_view::npos) return std::nullopt;
  const absl::string_view low = Trimmed(text.substr(0, dots));
  const absl::string_view high = Trimmed(text.substr(dots + 2));
  const auto end = [](absl::string_view number) {
    return Number::Parse(absl::StrReplaceAll(number, {{",", "."}}));
  };
  const NumberRange range{end(low), end(high)};
  const bool is_range =
      (range.min || low == "*") && (range.max || high == "*") && range.is_bounded();
  return is_range ? std::optional(range) : std::nullopt;
}

// Nothing if the cell names a single value.
absl::StatusOr<std::optional<Table::Pattern>> ReadPattern(const Sheet& sheet, size_t row,
                                                          size_t column, absl::string_view text) {
  if (text == "*") return Table::AnyValue();
  if (const std::optional<NumberRange> range = ParseRange(text)) {
    if (range->min && range->max && *range->max < *range->min)
      return sheet.Fault(row, column, "this range is empty");
    return *range;
  }
  if (absl::StrContains(text, "..") && absl::ascii_isdigit(text.front())) {
    return sheet.Fault(row, column, "this is not a range",
                       "write two numbers without a unit, as in 0..30 or 120..*");
  }
  if (!absl::StartsWith(text, "{")) return std::nullopt;
  std::vector<Value> members;
  for (std::string& member : SplitList(text.substr(1, text.size() - 2))) {
    if (!CheckName(member).ok() || member == "*" || ParseRange(member))
      return sheet.Fault(row, column, "a set holds single values");
    members.emplace_back(Symbol{std::move(member)});
  }
  if (absl::EndsWith(text, "}") && !members.empty()) return members;
  return sheet.Fault(row, column, "this is not a set",
                     "write it as {a, b}, in quotes if the comma is the separator");
}

// Fills in column `position` of `table` from the sheet's `column`.
absl::Status ReadColumn(const Sheet& sheet, size_t column, size_t position, Table& table) {
  const DistinctCells cells = sheet.Distinct(column);
  std::vector<Value>& values = table.columns[position].values;
  // A workbook may hold 8 as a number in one row and as a text in another.
  absl::flat_hash_map<std::string, uint32_t> by_name;
  std::vector<uint32_t> value_of_cell;
  for (uint32_t row : cells.first_rows) {
    PROTEAN_ASSIGN_OR_RETURN(const std::string name, ReadName(sheet, row, column));
    if (name.empty())
      return sheet.Fault(row, column, "this cell is empty", "for any value, write *");
    PROTEAN_ASSIGN_OR_RETURN(std::optional<Table::Pattern> pattern,
                             ReadPattern(sheet, row, column, name));
    const auto [found, added] = by_name.try_emplace(name, values.size());
    if (added) values.push_back(pattern ? Value() : Symbol{name});
    if (added && pattern)
      table.columns[position].patterns.emplace(found->second, *std::move(pattern));
    value_of_cell.push_back(found->second);
  }
  for (size_t row = 0; row < sheet.rows(); ++row) {
    table.cells[row * table.columns.size() + position] = value_of_cell[cells.of_row[row]];
  }
  return absl::OkStatus();
}

absl::StatusOr<Table> ReadCombinations(Sheet& sheet) {
  PROTEAN_ASSIGN_OR_RETURN(Columns columns, Columns::Of(sheet, {}));
  const std::vector<size_t> used = columns.Unused();
  if (used.empty()) return sheet.HeaderFault(kNoColumn, "no column is left");
  Table table{StemOf(sheet.grid().file), std::vector<Table::Column>(used.size())};
  table.cells.resize(sheet.rows() * used.size());
  absl::flat_hash_set<absl::string_view> names;
  for (size_t position = 0; position < used.size(); ++position) {
    const size_t column = used[position];
    const std::string& name = sheet.headers()[column];
    if (const absl::Status status = CheckName(name); !status.ok()) {
      return sheet.HeaderFault(column, status.message());
    }
    if (!names.insert(name).second) return sheet.HeaderFault(column, "this header comes twice");
    table.columns[position].path = {{name}};
    columns.Use(column, "attribute");
    PROTEAN_RETURN_IF_ERROR(ReadColumn(sheet, column, position, table));
  }
  columns.Report();
  return table;
}

void AddPreview(const Sheet& sheet, const Table& table, ImportReport& report) {
  for (size_t row = 0; row < std::min(table.rows(), ImportReport::kPreviewRows); ++row) {
    Json values = Json::Object();
    for (size_t i = 0; i < table.columns.size(); ++i) {
      const Table::Column& column = table.columns[i];
      const uint32_t cell = table.cell(row, i);
      values.Add(column.path[0].name, column.PatternAt(cell) != nullptr
                                          ? Json(ToSource(column, cell))
                                          : Json::Of(column.values[cell]));
    }
    report.preview.push_back(
        Json::Object({{"row", sheet.number(row)}, {"values", std::move(values)}}));
  }
}

}  // namespace

absl::StatusOr<std::vector<VariantTable>> ReadVariantTables(absl::Span<const InputFile> files,
                                                            const TableOptions& options,
                                                            ImportReport& report) {
  std::vector<VariantTable> tables;
  absl::flat_hash_map<std::string, std::string> files_by_name;
  size_t rows = 0;
  for (const InputFile& file : files) {
    ImportReport own_report;
    PROTEAN_ASSIGN_OR_RETURN(Sheet sheet, Sheet::Open(file, options, {}, own_report));
    PROTEAN_ASSIGN_OR_RETURN(Table table, ReadCombinations(sheet));
    PROTEAN_RETURN_IF_ERROR(CheckName(table.name));
    if (const auto [other, added] = files_by_name.try_emplace(table.name, file.name()); !added) {
      return BadInput(other->second, " and ", file.name(), " would both be the table ", table.name,
                      "\nhint: rename one of the files");
    }
    if (tables.empty()) {
      report.columns = sheet.report().columns;
      AddPreview(sheet, table, report);
    }
    for (const std::string& text : sheet.report().assumed) report.Assume(text);
    for (const std::string& text : sheet.report().warnings) report.Warn(text);
    for (const std::string& text : sheet.report().skipped) {
      report.skipped.push_back(files.size() == 1 ? text : absl::StrCat(file.name(), ": ", text));
    }
    rows += table.rows();
    tables.push_back({file.name(), std::move(table)});
  }
  if (!files.empty()) report.file = files[0].name();
  if (files.size() > 1) absl::StrAppend(&report.file, " and ", files.size() - 1, " more");
  report.kind = "variant tables";
  report.summary = absl::StrCat(NumberOf(rows, "row"), " in ", NumberOf(tables.size(), "table"));
  return tables;
}

}  // namespace protean::formats
