// ReadIndentation: structure from level numbers, `..2`, `1.2.3`, spaces or grouped rows.

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/strip.h"
#include "formats/tables/shapes/bill.h"
#include "formats/tables/values/date_spelling.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

using Above = std::vector<uint32_t>;

constexpr absl::string_view kLevelMarks = ".+*>-_|·… ";

// `1.2` for `1,2`, `1.2.` and `1.2.0`.
std::string ItemNumber(absl::string_view text) {
  const std::string number = absl::StrReplaceAll(text, {{",", "."}});
  absl::string_view rest = absl::StripSuffix(number, ".");
  while (absl::ConsumeSuffix(&rest, ".0") || absl::ConsumeSuffix(&rest, ".00")) continue;
  return std::string(rest);
}

// Dashes may also be in a part's number, so they count only in a list that starts with item 1.
std::string ItemNumberAt(const Sheet& sheet, size_t row, size_t column) {
  const absl::string_view text = sheet.text(row, column);
  const bool dashed = IsAmong(sheet.text(0, column), "0 1") &&
                      text.find_first_not_of("0123456789-") == absl::string_view::npos;
  return ItemNumber(dashed ? absl::StrReplaceAll(text, {{"-", "."}}) : std::string(text));
}

// `2`, `..2`, `2..`, `L2`, or just the marks, `++`.
std::optional<uint32_t> ParseLevel(absl::string_view text) {
  const size_t first = text.find_first_not_of(kLevelMarks);
  if (first == absl::string_view::npos)
    return text.size() - std::count(text.begin(), text.end(), ' ');
  const std::string number =
      ItemNumber(text.substr(first, text.find_last_not_of(kLevelMarks) + 1 - first));
  absl::string_view digits = absl::StripPrefix(number, "0.");
  if (!absl::ConsumePrefix(&digits, "Level")) absl::ConsumePrefix(&digits, "L");
  uint32_t level = 0;
  return absl::SimpleAtoi(digits, &level) ? std::optional(level) : std::nullopt;
}

absl::StatusOr<Above> ByLevels(const Sheet& sheet, size_t column) {
  Above above;
  std::vector<uint32_t> open;  // The latest row at each level.
  uint32_t top = 0;
  bool only_marks = true;
  for (size_t row = 0; row < sheet.rows(); ++row) {
    only_marks &= sheet.text(row, column).find_first_not_of(kLevelMarks) == absl::string_view::npos;
  }
  for (size_t row = 0; row < sheet.rows(); ++row) {
    const absl::string_view text = sheet.text(row, column);
    const std::optional<uint32_t> level = ParseLevel(text);
    if (!level || (text.empty() && row > 0 && !only_marks)) {
      return sheet.Doubt(row, column, absl::StrCat(Cited(text), " is not a level"),
                         {{"this column holds no levels", {ColumnArgument("level", kNoColumn)}}});
    }
    if (row == 0) top = *level;
    if (*level < top || *level - top > open.size()) {
      return sheet.Fault(
          row, column,
          *level < top ? absl::StrCat("level ", *level, " is above the first row's")
                       : absl::StrCat("level ", *level, " follows level ", top + open.size() - 1),
          "each row must come below its assembly; was the table sorted or filtered?");
    }
    open.resize(*level - top);
    above.push_back(open.empty() ? Bill::kNone : open.back());
    open.push_back(row);
  }
  return above;
}

// What a spreadsheet makes of the item number 1.2: a date, or `01. Feb`.
bool WasTakenForDate(const Cell& cell) {
  return cell.kind == Cell::Kind::kDate ||
         (std::any_of(cell.text.begin(), cell.text.end(), absl::ascii_isalpha) &&
          DateReadings(absl::StrCat(cell.text, " 2000")).is_date());
}

absl::StatusOr<Above> ByItemNumbers(Sheet& sheet, size_t column) {
  std::vector<std::string> numbers;
  absl::flat_hash_map<std::string, uint32_t> rows;  // The latest so far, else the first.
  for (size_t row = 0; row < sheet.rows(); ++row) {
    if (WasTakenForDate(sheet.at(row, column))) {
      return sheet.Fault(row, column, "a spreadsheet has turned this item number into a date",
                         "format the column as text and export it again");
    }
    const bool is_top = row == 0 && sheet.text(row, column).empty();
    rows.try_emplace(numbers.emplace_back(is_top ? "0" : ItemNumberAt(sheet, row, column)), row);
  }
  Above above(sheet.rows(), Bill::kNone);
  std::optional<size_t> orphan;
  bool nested = false;
  for (size_t row = 0; row < sheet.rows(); ++row) {
    const size_t dot = numbers[row].rfind('.');
    std::string whole = dot == std::string::npos ? "0" : numbers[row].substr(0, dot);
    // A spreadsheet turns 1.10 into 1.1, but leaves 1.10.1 alone.
    if (!rows.contains(whole) && absl::StrContains(whole, '.') && whole.back() == '0')
      whole.pop_back();
    if (rows.contains(whole) && numbers[row] != "0") above[row] = rows.at(whole);
    const bool lost = numbers[row].empty() || (dot != std::string::npos && !rows.contains(whole));
    if (lost && !orphan) orphan = row;
    nested |= !lost && dot != std::string::npos;
    rows[numbers[row]] = row;
  }
  if (!nested) {
    sheet.report().Assume(absl::StrCat("the numbers in column ", sheet.Name(column),
                                       " give no structure, since no row heads another"));
    return Above();
  }
  if (!orphan) return above;
  return sheet.Doubt(
      *orphan, column,
      numbers[*orphan].empty()
          ? "this row has no item number, so its assembly is not known"
          : absl::StrCat("no row is the assembly of item ", Cited(numbers[*orphan])),
      {{"these numbers give no structure", {ColumnArgument("position", kNoColumn)}}});
}

// Each row is under the latest that is less deep.
Above ByDepths(const std::vector<size_t>& depths) {
  Above above;
  std::vector<uint32_t> open;
  for (size_t row = 0; row < depths.size(); ++row) {
    while (!open.empty() && depths[open.back()] >= depths[row]) open.pop_back();
    above.push_back(open.empty() ? Bill::kNone : open.back());
    open.push_back(row);
  }
  return above;
}

Above BySpaces(const Sheet& sheet, size_t column) {
  std::vector<size_t> depths(sheet.rows());
  for (size_t row = 0; row < sheet.rows(); ++row) depths[row] = sheet.at(row, column).indent;
  return ByDepths(depths);
}

// Under `Level 1`, `Level 2` and so on, each row fills the one column of its level.
Above ByStaircase(const Sheet& sheet, Columns& columns) {
  std::vector<size_t> steps = columns.Unused();
  std::erase_if(steps, [&](size_t column) {
    const std::string header = Folded(sheet.headers()[column]);
    const size_t digits = header.find_last_not_of("0123456789") + 1;
    return digits == header.size() ||
           !IsAmong(header.substr(0, digits), "level lvl l ebene stufe niveau nivel livello");
  });
  if (steps.size() < 2) return {};
  std::vector<size_t> depths;
  for (size_t row = 0; row < sheet.rows(); ++row) {
    for (size_t step = 0; step < steps.size(); ++step) {
      if (!sheet.text(row, steps[step]).empty()) depths.push_back(step);
    }
    if (depths.size() != row + 1) return {};
  }
  for (size_t column : steps) columns.Use(column, "level");
  return ByDepths(depths);
}

// Whether the row that a group belongs to follows it. Many programs put it first and leave the
// workbook's setting as it was, which shows where the last group has no row after it.
bool IsSummaryBelow(const Sheet& sheet) {
  const std::vector<uint8_t>& levels = sheet.grid().outline;
  if (!sheet.options().outline.empty()) return sheet.options().outline == "below";
  const uint8_t first = levels[sheet.in_grid(0)];
  const uint8_t last = levels[sheet.in_grid(sheet.rows() - 1)];
  return first == last ? sheet.grid().summary_below : first > last;
}

// A workbook's groups of rows. One that belongs to a row that is no line, such as a heading, is
// under what that is under.
Above ByOutline(const Sheet& sheet) {
  const std::vector<uint8_t>& levels = sheet.grid().outline;
  if (levels.empty() || sheet.options().outline == "none") return {};
  const bool below = IsSummaryBelow(sheet);
  std::vector<uint32_t> rows(levels.size(), Bill::kNone);  // Of the sheet, for those of the grid.
  for (size_t row = 0; row < sheet.rows(); ++row) rows[sheet.in_grid(row)] = row;
  Above above(sheet.rows(), Bill::kNone);
  std::vector<size_t> open;
  for (size_t i = 0; i < levels.size(); ++i) {
    const size_t at = below ? levels.size() - 1 - i : i;
    while (!open.empty() && levels[open.back()] >= levels[at]) open.pop_back();
    if (rows[at] == Bill::kNone) continue;
    if (!open.empty()) above[rows[at]] = rows[open.back()];
    open.push_back(at);
  }
  if (std::count(above.begin(), above.end(), Bill::kNone) == std::ssize(above)) return {};
  if (sheet.options().outline.empty()) {
    const std::string other = below ? "above" : "below";
    sheet.report().Warn(absl::StrCat("each group of rows is taken for the parts of the row ",
                                     below ? "below" : "above", " it"),
                        {{"it belongs to the row " + other, {{"outline", other}}},
                         {"the groups are no assemblies", {{"outline", "none"}}}});
  }
  return above;
}

// Spaces before a part number may be structure or just padding, so the user must say.
absl::Status CheckNotIndented(const Sheet& sheet, size_t column) {
  const Cell first = sheet.at(0, column);
  std::optional<size_t> indented;
  bool right_aligned = true;
  for (size_t row = 0; row < sheet.rows() && !first.text.empty(); ++row) {
    const Cell cell = sheet.at(row, column);
    if (cell.text.empty()) continue;
    if (cell.indent < first.indent) return absl::OkStatus();
    right_aligned &= cell.indent + cell.text.size() == first.indent + first.text.size();
    if (!indented && cell.indent >= first.indent + 2) indented = row;
  }
  if (!indented || (right_aligned && first.indent > 0)) return absl::OkStatus();
  return sheet.Doubt(*indented, column, "this cell is indented, and no column gives levels",
                     {{"the indentation is the structure", {ColumnArgument("level", column)}},
                      {"it is not", {ColumnArgument("level", kNoColumn)}}});
}

}  // namespace

bool HasItemNumbers(const Sheet& sheet, size_t column) {
  bool nested = false;
  for (size_t row = 0; row < sheet.rows() && column != kNoColumn; ++row) {
    const Cell cell = sheet.at(row, column);
    // A spreadsheet turns the level `.1` into 0.1.
    if (absl::StartsWith(cell.text, ".")) return false;
    if (cell.text.empty() || !absl::ascii_isdigit(cell.text.front())) continue;
    const std::string number = ItemNumberAt(sheet, row, column);
    nested |= cell.kind == Cell::Kind::kDate ||
              (absl::StrContains(number, '.') && number.back() != '.' && number != "0.1");
  }
  return nested;
}

absl::StatusOr<Above> ReadIndentation(Sheet& sheet, Columns& columns) {
  const PartFields& f = Fields();
  const size_t level = columns[f.level];
  if (level != kNoColumn) {
    if (level == columns[f.part] || level == columns[f.name] || level == columns[f.description]) {
      Above above = BySpaces(sheet, level);
      const bool flat = std::count(above.begin(), above.end(), Bill::kNone) == std::ssize(above);
      return flat && sheet.rows() > 0 ? ByOutline(sheet) : above;
    }
    return HasItemNumbers(sheet, level) ? ByItemNumbers(sheet, level) : ByLevels(sheet, level);
  }
  if (HasItemNumbers(sheet, columns[f.position])) return ByItemNumbers(sheet, columns[f.position]);
  if (!columns.IsSettled(f.level) && !columns.Has(f.parent) && sheet.rows() > 0) {
    if (Above above = ByStaircase(sheet, columns); !above.empty()) return above;
    if (Above above = ByOutline(sheet); !above.empty()) return above;
    for (const Field* field : {&f.part, &f.name, &f.description}) {
      PROTEAN_RETURN_IF_ERROR(CheckNotIndented(sheet, columns[*field]));
    }
  }
  return Above();
}

}  // namespace protean::formats
