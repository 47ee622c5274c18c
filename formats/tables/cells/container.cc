#include "formats/tables/cells/container.h"

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/strip.h"
#include "formats/json.h"
#include "formats/tables/cells/csv_reader.h"
#include "formats/tables/cells/sheet_choice.h"
#include "formats/tables/cells/workbook.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

// Likelier ones first: a comma may be inside a number or a text, a tab hardly ever.
constexpr std::pair<char, absl::string_view> kSeparators[] = {
    {'\t', "tab"}, {';', "semicolon"}, {'|', "bar"}, {',', "comma"}};

// The most rows that split into the same number of cells, two or more.
size_t CountRegularRows(const Grid& grid) {
  std::map<size_t, size_t> rows_by_width;
  size_t most = 0;
  for (size_t row = 0; row < grid.rows(); ++row) {
    if (grid.width(row) > 1) most = std::max(most, ++rows_by_width[grid.width(row)]);
  }
  return most;
}

char DetectSeparator(absl::string_view text, Judge judge) {
  text = text.substr(0, 4 * kMaxCellBytes);
  std::vector<Grid> splits;
  for (const auto& [separator, name] : kSeparators) {
    if (!absl::StrContains(text, separator)) continue;
    Grid grid;
    grid.separator = separator;
    // The rows before a fault still count, and the full reading reports it.
    ReadCsv(text, grid, kHeaderSearchRows).IgnoreError();
    if (CountRegularRows(grid) > 0) splits.push_back(std::move(grid));
  }
  char best = ',';
  std::tuple<size_t, size_t> best_score;
  for (const Grid& grid : splits) {
    const std::tuple score(splits.size() > 1 ? judge(grid).score : 0, CountRegularRows(grid));
    if (score > best_score) std::tie(best, best_score) = std::pair(grid.separator, score);
  }
  return best;
}

absl::StatusOr<char> ParseSeparator(absl::string_view text) {
  for (const auto& [separator, name] : kSeparators) {
    if (text == name) return separator;
  }
  if (text == "\\t") return '\t';
  if (text.size() == 1 && text[0] != '"' && text[0] != '\n' && absl::ascii_isascii(text[0])) {
    return text[0];
  }
  return BadInput(Cited(text), " is not a separator\n",
                  "hint: give one character, or tab, comma, semicolon or bar");
}

absl::StatusOr<Grid> ReadDelimited(const SourceFile& source, const TableOptions& options,
                                   Judge judge, ImportReport& report) {
  absl::string_view text = source.text;
  absl::string_view separator = options.separator;
  // Excel's own way of naming the separator. Its line end stays, so that lines keep their numbers.
  if (absl::StartsWithIgnoreCase(text, "sep=") && text.size() > 5 && text[5] == '\n') {
    if (separator.empty()) separator = text.substr(4, 1);
    text.remove_prefix(5);
  }
  Grid grid;
  grid.file = source.name;
  PROTEAN_ASSIGN_OR_RETURN(
      grid.separator, separator.empty() ? DetectSeparator(text, judge) : ParseSeparator(separator));
  for (const auto& [known, name] : kSeparators) {
    if (known == grid.separator) report.Assume(absl::StrCat("the separator is a ", name));
  }
  PROTEAN_RETURN_IF_ERROR(ReadCsv(text, grid));
  return grid;
}

bool IsFlatRecord(const Json& item) {
  return item.is_object() &&
         std::none_of(item.members().begin(), item.members().end(), [](const auto& member) {
           return member.second.is_object() || !member.second.items().empty();
         });
}

// The keys are the header, and the items are rows 1, 2 and so on.
absl::StatusOr<Grid> ReadRecords(const SourceFile& source) {
  const absl::StatusOr<Json> list = Json::Parse(source.text);
  if (!list.ok()) return Within(source.name + ": ", list.status());
  if (!list->is_array() || !std::all_of(list->items().begin(), list->items().end(), IsFlatRecord)) {
    return BadInput(source.name,
                    " is not a list of flat records\nhint: ", Remedy::Command("export"),
                    " writes JSON that can be imported");
  }
  Grid grid;
  grid.file = source.name;
  absl::flat_hash_map<absl::string_view, size_t> columns;
  for (const Json& item : list->items()) {
    for (const auto& [key, value] : item.members()) {
      if (columns.try_emplace(key, columns.size()).second) grid.Add({key});
    }
  }
  PROTEAN_RETURN_IF_ERROR(grid.EndRow(0));
  uint32_t number = 0;
  for (const Json& item : list->items()) {
    std::map<size_t, const Json*> values;
    for (const auto& [key, value] : item.members()) values[columns.at(key)] = &value;
    size_t width = 0;
    for (const auto& [column, value] : values) {
      for (; width < column; ++width) grid.Add({});
      grid.Add({value->text(), value->is_number() ? Cell::Kind::kNumber : Cell::Kind::kText});
      ++width;
    }
    PROTEAN_RETURN_IF_ERROR(grid.EndRow(++number));
  }
  return grid;
}

}  // namespace

absl::StatusOr<Grid> ReadGrid(const InputFile& file, const TableOptions& options, Judge judge,
                              ImportReport& report) {
  if (absl::StartsWith(file.bytes(), "\xD0\xCF\x11\xE0")) {
    return BadInput(file.name(), " is an old .xls workbook, or one with a password\n",
                    "hint: save it from a spreadsheet as .xlsx or .csv, without a password");
  }
  if (absl::StartsWith(file.bytes(), "PK\3\4")) {
    PROTEAN_ASSIGN_OR_RETURN(Workbook workbook, Workbook::Open(file));
    return options.sheet.empty() ? ReadLikeliestSheet(workbook, judge, report)
                                 : ReadNamedSheet(workbook, options.sheet, report);
  }
  if (!options.sheet.empty()) report.skipped.emplace_back("--sheet, since this is no workbook");
  PROTEAN_ASSIGN_OR_RETURN(const DecodedText decoded, DecodeText(file, options.encoding));
  report.AssumeEncoding(decoded);
  absl::string_view start = absl::StripLeadingAsciiWhitespace(decoded.source->text);
  for (absl::string_view markup : {"<?xml", "<html", "<!doctype", "<table"}) {
    if (!absl::StartsWithIgnoreCase(start, markup)) continue;
    return BadInput(file.name(), " is XML or HTML of a kind that cannot be imported\n",
                    "hint: save a table as .xlsx or .csv, and a feature model as UVL, FeatureIDE "
                    "XML or DIMACS");
  }
  absl::ConsumePrefix(&start, "[");
  if (EndingOf(file.name()) == "json" ||
      absl::StartsWith(absl::StripLeadingAsciiWhitespace(start), "{")) {
    return ReadRecords(*decoded.source);
  }
  return ReadDelimited(*decoded.source, options, judge, report);
}

}  // namespace protean::formats
