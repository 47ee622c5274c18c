#include "formats/tables/sheet.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "formats/encoding.h"
#include "formats/tables/cells/container.h"
#include "formats/tables/layout.h"
#include "formats/tables/row_filter.h"
#include "formats/tables/values/units.h"
#include "model/errors/status.h"
#include "model/errors/suggestion.h"
#include "model/notation/notation.h"

namespace protean::formats {
namespace {

// The row, from a little before `column`, with a caret under that cell.
std::string Excerpt(const Grid& grid, size_t row, size_t column) {
  constexpr size_t kCellsAround = 5;
  const size_t marked = column == kNoColumn ? 0 : column;
  const size_t first = marked - std::min(marked, kCellsAround);
  const size_t end = std::min(std::max(grid.width(row), marked + 1), first + 2 * kCellsAround);
  std::string shown = first > 0 ? "… | " : "";
  std::string caret;
  for (size_t i = first; i < end; ++i) {
    if (i == column) {
      const auto starts_character = [](char byte) { return (byte & 0xC0) != 0x80; };
      caret = std::string(std::count_if(shown.begin(), shown.end(), starts_character), ' ') + "^";
    }
    const std::string cited = Cited(grid.at(row, i).text);
    absl::StrAppend(&shown, cited.substr(1, cited.size() - 2), i + 1 < end ? " | " : "");
  }
  return absl::StrCat("\n    ", absl::StripTrailingAsciiWhitespace(shown),
                      end < grid.width(row) ? " | …" : "", caret.empty() ? "" : "\n    ", caret);
}

// Whether the row holds nothing but units, such as `[kg]`, as the second row of a header may.
bool IsUnitsRow(const Grid& grid, size_t row) {
  bool sure = grid.at(row, 0).text.empty();
  for (size_t column = 0; column < grid.width(row); ++column) {
    const absl::string_view text = grid.at(row, column).text;
    if (!text.empty() && !IsKnownUnit(WithoutBrackets(text))) return false;
    sure |= WithoutBrackets(text) != text;
  }
  return sure;
}

// Whether a column of components follows, or one marked as `Item (Items)` or `Lines/Product`.
bool HasPartsAfter(const Sheet& sheet, size_t column) {
  while (++column < sheet.headers().size()) {
    const bool marked = sheet.headers()[column].find_first_of("/(") != std::string::npos;
    if (sheet.Means(column, marked ? Meaning::kProductLike : Meaning::kMentionsChild)) return true;
  }
  return false;
}

}  // namespace

absl::StatusOr<Sheet> Sheet::Open(const InputFile& file, const TableOptions& options,
                                  const FieldList& fields, ImportReport& report) {
  Sheet sheet;
  sheet.options_ = options;
  sheet.report_ = &report;
  report.file = file.name();
  const auto judge = [&](const Grid& grid) { return FindHeader(grid, fields, options).fit; };
  PROTEAN_ASSIGN_OR_RETURN(sheet.grid_, ReadGrid(file, options, judge, report));
  if (sheet.grid_.rows() == 0) return BadInput(file.name(), " is empty");
  if (!options.no_header) sheet.header_row_ = FindHeader(sheet.grid_, fields, options).row;
  sheet.rows_.resize(sheet.grid_.rows());
  std::iota(sheet.rows_.begin(), sheet.rows_.end(), 0);
  sheet.TakeHeader();
  for (const std::string& header : sheet.headers_) sheet.meanings_.emplace_back(header);
  sheet.SkipRemarks();
  if (sheet.rows() == 0) return sheet.HeaderFault(kNoColumn, "there are no rows below this header");
  if (sheet.rows() * sheet.headers_.size() > kMaxCells) {
    return BadInput(file.name(), " is larger than the limit of ", kMaxCells, " cells");
  }
  PROTEAN_RETURN_IF_ERROR(sheet.CheckWidths());
  sheet.NoteSwallowedRows();
  PROTEAN_RETURN_IF_ERROR(KeepChosenRows(sheet));
  return sheet;
}

void Sheet::TakeHeader() {
  if (!options_.no_header && IsUpsideDown(grid_, header_row_)) {
    std::reverse(rows_.begin(), rows_.end());
    report_->Assume("the table reads upwards from its header, as on a drawing");
  } else {
    SkipRows("above the header", [&](size_t row) { return row < header_row_; });
  }
  size_t width = grid_.width(header_row_);
  if (grid_.separator == 0) {
    for (uint32_t row : rows_) width = std::max(width, grid_.width(row));
  }
  headers_.resize(width);
  if (options_.no_header) return;
  rows_.erase(rows_.begin());
  const bool has_units = rows() > 1 && IsUnitsRow(grid_, rows_.front());
  for (size_t column = 0; column < width; ++column) {
    headers_[column] = absl::StrJoin(absl::StrSplit(grid_.at(header_row_, column).text,
                                                    absl::ByAnyChar(" \t\r\n"), absl::SkipEmpty()),
                                     " ");
    if (has_units && !text(0, column).empty()) {
      absl::StrAppend(&headers_[column], " (", WithoutBrackets(text(0, column)), ")");
    }
  }
  if (has_units) rows_.erase(rows_.begin());
}

void Sheet::SkipRemarks() {
  if (!options_.no_header && !IsUpsideDown(grid_, header_row_)) {
    SkipRows("the header or a title again",
             [&](size_t row) { return RepeatsHeading(grid_, rows_[row], header_row_); });
  }
  size_t footer = rows();
  while (footer > 0 && filled(footer - 1) == 1) --footer;
  if (grid_.filled(header_row_) > 1) {
    SkipRows("a remark, a rule or a total",
             [&](size_t row) { return IsRemark(grid_, rows_[row], row >= footer); });
  }
  if (grid_.blank_rows() > 0 && grid_.separator != 0) {
    report_->skipped.push_back(NumberOf(grid_.blank_rows(), "blank row"));
  }
}

// One separator too many shifts the cells after it, even if the last of them is empty. Only where
// every row ends in separators do they mean nothing.
absl::Status Sheet::CheckWidths() {
  if (grid_.separator == 0) return absl::OkStatus();
  size_t narrowest = kMaxColumns;
  for (size_t row = 0; row < rows(); ++row) {
    if (filled(row) > 1) narrowest = std::min(narrowest, width(row));
  }
  std::vector<uint32_t> short_rows;
  for (size_t row = 0; row < rows(); ++row) {
    if (width(row) < headers_.size() && !headers_.back().empty()) short_rows.push_back(number(row));
    bool shifted = width(row) > std::max(narrowest, headers_.size());
    for (size_t i = headers_.size(); i < width(row); ++i) shifted |= !text(row, i).empty();
    if (!shifted) continue;
    return Fault(row, kNoColumn,
                 absl::StrCat("this row has ", NumberOf(width(row), "cell"),
                              ", but the header has ", headers_.size()),
                 "put quotes around any cell that holds the separator, or export the file again "
                 "with another separator");
  }
  if (!short_rows.empty()) {
    report_->Assume(
        absl::StrCat("cells missing at the end of ", NameRows(short_rows), " are empty"));
  }
  return absl::OkStatus();
}

// A stray quote that a later one closes makes one valid row out of several.
void Sheet::NoteSwallowedRows() {
  std::vector<uint32_t> suspects;
  for (size_t row = 0; row < rows() && grid_.separator != 0; ++row) {
    if (row + 1 < rows() && number(row + 1) == number(row) + 1) continue;
    for (size_t column = 0; column < width(row); ++column) {
      const absl::string_view cell = text(row, column);
      const size_t breaks = std::count(cell.begin(), cell.end(), '\n');
      const size_t separators = std::count(cell.begin(), cell.end(), grid_.separator);
      if (breaks > 0 && separators > 0 && separators == breaks * (headers_.size() - 1)) {
        suspects.push_back(number(row));
      }
    }
  }
  if (suspects.empty()) return;
  report_->Warn(
      absl::StrCat("a quoted cell that runs over several lines is one cell, though a "
                   "stray quote may have swallowed rows: ",
                   NameRows(suspects)));
}

absl::StatusOr<size_t> Sheet::FindColumn(const std::string& header) const {
  if (header.empty()) return kNoColumn;
  const auto exact = std::find(headers_.begin(), headers_.end(), header);
  if (exact != headers_.end()) return exact - headers_.begin();
  const std::string key = Folded(header);
  Suggestion suggestion(header);
  for (size_t column = 0; column < headers_.size(); ++column) {
    if (!key.empty() && Folded(headers_[column]) == key) return column;
    suggestion.Consider(headers_[column]);
  }
  for (size_t column = 0; column < headers_.size(); ++column) {
    if (header == ColumnLetters(column) || header == absl::StrCat(column + 1)) return column;
  }
  return HeaderFault(kNoColumn, absl::StrCat("there is no column ", Cited(header)),
                     suggestion.Hint());
}

size_t Sheet::FindBlockHeads() const {
  for (size_t column = 0; column < meanings_.size() && rows() > 0; ++column) {
    if (text(0, column).empty() ||
        (!Means(column, Meaning::kParent) && !Means(column, Meaning::kWhole))) {
      continue;
    }
    // Where one product heads two rows running, an empty cell means something else.
    bool has_gaps = false;
    bool repeats = false;
    for (size_t row = 1; row < rows() && !repeats; ++row) {
      has_gaps |= text(row, column).empty();
      repeats = !text(row, column).empty() && text(row, column) == text(row - 1, column) &&
                filled(row) > 1 && Means(column, Meaning::kParent);
    }
    if (has_gaps && !repeats && (Means(column, Meaning::kParent) || HasPartsAfter(*this, column)))
      return column;
  }
  return kNoColumn;
}

bool Sheet::IsOnlyInHeads(size_t column, size_t heads) const {
  return heads != kNoColumn && std::all_of(rows_.begin(), rows_.end(), [&](uint32_t row) {
           return grid_.at(row, column).text.empty() || !grid_.at(row, heads).text.empty();
         });
}

// Only columns that come before the parts speak of the block.
void Sheet::PassOnHeads(const std::vector<uint32_t>& kept) {
  const size_t heads = FindBlockHeads();
  if (heads == kNoColumn) return;
  std::vector<size_t> columns;
  for (size_t column = 0; column < meanings_.size(); ++column) {
    const bool of_line =
        column > heads &&
        (Means(column, Meaning::kMentionsChild) || Means(column, Meaning::kPartNumber) ||
         Means(column, Meaning::kPart) || !IsOnlyInHeads(column, heads));
    if (of_line) break;
    if (IsOnlyInHeads(column, heads)) columns.push_back(column);
  }
  Grid::Repeats repeats;
  std::optional<uint32_t> lost_head;
  auto next_kept = kept.begin();
  for (const uint32_t row : rows_) {
    const bool stays = next_kept != kept.end() && *next_kept == row;
    if (!grid_.at(row, heads).text.empty()) lost_head = stays ? std::nullopt : std::optional(row);
    if (!stays) continue;
    ++next_kept;
    for (size_t i = 0; lost_head && i < columns.size(); ++i) {
      if (grid_.at(*lost_head, columns[i]).text.empty()) continue;
      repeats[std::pair<uint32_t, uint32_t>(row, columns[i])] = *lost_head;
    }
    lost_head.reset();
  }
  // It adds a few cells to a grid that is within its limits.
  grid_.Repeat(repeats).IgnoreError();
}

bool Sheet::IsEmpty(size_t column) const {
  return column == kNoColumn || std::all_of(rows_.begin(), rows_.end(), [&](uint32_t row) {
           return grid_.at(row, column).text.empty();
         });
}

DistinctCells Sheet::Distinct(size_t column) const {
  DistinctCells distinct{column};
  distinct.of_row.reserve(rows());
  std::array<absl::flat_hash_map<absl::string_view, uint32_t>, 4> by_kind;
  Cell previous;
  uint32_t position = 0;
  for (size_t row = 0; row < rows(); ++row) {
    const Cell cell = at(row, column);
    if (row == 0 || cell.text != previous.text || cell.kind != previous.kind) {
      auto& positions = by_kind[static_cast<size_t>(cell.kind)];
      position = positions.try_emplace(cell.text, distinct.cells.size()).first->second;
      previous = cell;
    }
    if (position == distinct.cells.size()) {
      distinct.cells.push_back(cell);
      distinct.first_rows.push_back(row);
    }
    distinct.of_row.push_back(position);
  }
  return distinct;
}

void Sheet::SkipRows(absl::string_view why, absl::FunctionRef<bool(size_t)> skip) {
  rows_ = Sift(why, skip);
}

void Sheet::SkipLines(absl::string_view why, absl::FunctionRef<bool(size_t)> skip) {
  std::vector<uint32_t> kept = Sift(why, skip);
  if (kept.size() == rows()) return;
  PassOnHeads(kept);
  rows_ = std::move(kept);
}

std::vector<uint32_t> Sheet::Sift(absl::string_view why, absl::FunctionRef<bool(size_t)> skip) {
  std::vector<uint32_t> kept;
  kept.reserve(rows());
  std::vector<uint32_t> skipped;
  absl::string_view example;
  for (size_t row = 0; row < rows(); ++row) {
    if (!skip(row)) {
      kept.push_back(rows_[row]);
      continue;
    }
    if (skipped.empty()) example = FirstText(grid_, rows_[row]);
    skipped.push_back(number(row));
  }
  if (skipped.empty()) return kept;
  report_->skipped.push_back(absl::StrCat(NameRows(skipped), ": ", why, " (", Cited(example),
                                          skipped.size() > 1 ? ", …)" : ")"));
  return kept;
}

std::string Sheet::Name(size_t column) const {
  const bool named = column < headers_.size() && !headers_[column].empty();
  return named ? Cited(headers_[column]) : ColumnLetters(column);
}

absl::Status Sheet::Fault(size_t row, size_t column, absl::string_view message,
                          absl::string_view hint) const {
  return FaultInGrid(rows_[row], column, message, hint);
}

absl::Status Sheet::HeaderFault(size_t column, absl::string_view message,
                                absl::string_view hint) const {
  return FaultInGrid(header_row_, column, message, hint);
}

absl::Status Sheet::Doubt(size_t row, size_t column, std::string question,
                          std::vector<ImportChoice> choices) const {
  return report_->Stop(PlaceInGrid(rows_[row], column), {std::move(question), std::move(choices)},
                       Excerpt(grid_, rows_[row], column));
}

absl::Status Sheet::HeaderDoubt(size_t column, std::string question,
                                std::vector<ImportChoice> choices) const {
  return report_->Stop(PlaceInGrid(header_row_, column), {std::move(question), std::move(choices)},
                       Excerpt(grid_, header_row_, column));
}

std::string Sheet::PlaceInGrid(size_t row, size_t column) const {
  std::string text = absl::StrCat(grid_.file, ":", grid_.number(row), ":");
  if (column != kNoColumn) absl::StrAppend(&text, column + 1, ":");
  if (!grid_.sheet.empty()) absl::StrAppend(&text, " sheet ", Cited(grid_.sheet), ":");
  if (column != kNoColumn) absl::StrAppend(&text, " column ", Name(column), ":");
  return text + " ";
}

absl::Status Sheet::FaultInGrid(size_t row, size_t column, absl::string_view message,
                                absl::string_view hint) const {
  return BadInput(PlaceInGrid(row, column), message, Excerpt(grid_, row, column),
                  hint.empty() ? "" : "\nhint: ", hint);
}

std::pair<std::string, std::string> ColumnArgument(absl::string_view field, size_t column) {
  return {"column", absl::StrCat(field, "=", column == kNoColumn ? "" : ColumnLetters(column))};
}

bool IsAmong(absl::string_view text, absl::string_view words) {
  if (text.empty() || text.size() > words.size() || absl::StrContains(text, ' ')) return false;
  const std::string word = absl::AsciiStrToLower(text);
  for (size_t at = 0; (at = words.find(word, at)) != absl::string_view::npos; ++at) {
    const size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
      return true;
  }
  return false;
}

bool SaysYes(absl::string_view text) {
  return IsAmong(text, "true yes y wahr ja j vrai oui verdadero sí si vero sì");
}

bool SaysNo(absl::string_view text) {
  return IsAmong(text, "false no n falsch nein faux non falso");
}

bool SaysNothing(absl::string_view text) {
  constexpr size_t kLongest = 6;
  return text.empty() || (text.size() <= kLongest && !absl::ascii_isdigit(text.back()) &&
                          IsAmong(text, "- -- --- – — ~ ? n/a n.a. null (null) none nan \\n tbd"));
}

bool IsError(const Cell& cell) {
  return cell.kind == Cell::Kind::kError ||
         (absl::StartsWith(cell.text, "#") &&
          IsAmong(cell.text,
                  "#n/a #ref! #value! #div/0! #name? #num! #null! #nv #bezug! #wert! #zahl!"));
}

absl::Status ErrorCellFault(const Sheet& sheet, size_t row, size_t column) {
  const absl::string_view text = sheet.text(row, column);
  return sheet.Fault(
      row, column, absl::StrCat("the cell holds ", text),
      text == kUncalculated
          ? "open the workbook in a spreadsheet and save it, which calculates its formulas"
          : "");
}

std::string OnOneLine(absl::string_view text) {
  if (std::none_of(text.begin(), text.end(), absl::ascii_iscntrl)) return std::string(text);
  return absl::StrJoin(absl::StrSplit(text, absl::ByAnyChar(" \t\r\n"), absl::SkipEmpty()), " ");
}

absl::StatusOr<std::string> ReadName(const Sheet& sheet, size_t row, size_t column) {
  const Cell cell = sheet.at(row, column);
  if (IsError(cell)) return ErrorCellFault(sheet, row, column);
  if (cell.kind == Cell::Kind::kDate) {
    return sheet.Fault(row, column, "the spreadsheet has turned this into a date",
                       "format the column as text and enter it again");
  }
  std::string name = Composed(cell.text);
  if (std::any_of(name.begin(), name.end(), absl::ascii_iscntrl)) {
    const char separator = sheet.grid().separator;
    if (absl::StrContains(name, '\n') && absl::StrContains(name, separator)) {
      return sheet.Fault(row, column, "this quoted cell runs on into the next row",
                         "write any quote inside a cell twice, and put quotes around the cell");
    }
    name = OnOneLine(name);
  }
  if (name.empty()) return name;
  if (const absl::Status status = CheckName(name); !status.ok()) {
    return sheet.Fault(row, column, status.message());
  }
  return name;
}

}  // namespace protean::formats
