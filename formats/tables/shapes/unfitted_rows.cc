#include "formats/tables/shapes/unfitted_rows.h"

#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"

namespace protean::formats {
namespace {

constexpr absl::string_view kUnfittedPhrases[] = {
    "do not populate", "do not place",  "do not fit", "do not load",   "do not mount",
    "do not install",  "do not stuff",  "not fitted", "not populated", "not mounted",
    "no stuff",        "nicht bestück", "non monté"};

// The words in a cell that say so, as `DNP` in `10k (DNP)`; empty if there are none.
absl::string_view UnfittedMark(absl::string_view cell) {
  if (cell == "NC" || cell == "N/C" || cell == "NF" || cell == "NM" || cell == "NP") return cell;
  for (absl::string_view word : absl::StrSplit(cell, absl::ByAnyChar(" ,;/()[]_-*+"))) {
    if (word.size() >= 3 && IsAmong(word, "dnp dnf dni dnm dnl nopop nostuff nofit unpopulated"))
      return word;
  }
  if (!absl::StrContains(cell, ' ')) return "";
  const std::string lower = absl::AsciiStrToLower(cell);
  for (absl::string_view phrase : kUnfittedPhrases) {
    if (const size_t at = absl::string_view(lower).find(phrase); at != std::string::npos)
      return cell.substr(at, phrase.size());
  }
  return "";
}

bool IsSet(absl::string_view cell) { return !SaysNothing(cell) && !SaysNo(cell) && cell != "0"; }

// The rows that a column marks.
struct Marks {
  std::vector<bool> of_row;
  std::vector<uint32_t> numbers;
  absl::string_view words;  // The first that a cell has, if the header does not say it.
};

Marks FindMarks(const Sheet& sheet, size_t column, bool any_text_marks) {
  Marks marks{std::vector<bool>(sheet.rows())};
  for (size_t row = 0; row < sheet.rows(); ++row) {
    const absl::string_view cell = sheet.text(row, column);
    const absl::string_view words = any_text_marks || cell.empty() ? "" : UnfittedMark(cell);
    const bool denied = sheet.Means(column, Meaning::kFitted) && (SaysNo(cell) || cell == "0");
    if (words.empty() && !denied && !(any_text_marks && IsSet(cell))) continue;
    if (marks.words.empty()) marks.words = words;
    marks.of_row[row] = true;
    marks.numbers.push_back(sheet.number(row));
  }
  return marks;
}

// Only the lists of boards have such words outside a column of their own.
std::vector<size_t> ColumnsThatMayMark(const Bill& bill) {
  const PartFields& f = Fields();
  if (!bill.columns.Has(f.designators) && !bill.columns.Has(f.footprint) &&
      !bill.columns.Has(f.value)) {
    return bill.columns.Headed({Meaning::kNotFitted, Meaning::kFitted, Meaning::kRemark});
  }
  std::vector<size_t> columns = bill.columns.Unused();
  for (const Field* field : {&f.value, &f.footprint, &f.name, &f.description, &f.part}) {
    if (bill.columns.Has(*field)) columns.push_back(bill.column(*field));
  }
  return columns;
}

}  // namespace

void SkipUnfittedRows(Bill& bill) {
  Sheet& sheet = bill.sheet;
  if (const size_t column = bill.column(Fields().omit); column != kNoColumn) {
    Marks marks = FindMarks(sheet, column, sheet.Means(column, Meaning::kNotFitted));
    // A saved reading may name the values in a week in which none says DNP.
    const bool is_shared =
        column == bill.column(Fields().value) || column == bill.column(Fields().part) ||
        column == bill.column(Fields().description) || sheet.Means(column, Meaning::kFitted);
    if (marks.numbers.empty() && !is_shared) marks = FindMarks(sheet, column, true);
    bill.SkipBranches(absl::StrCat("marked in column ", sheet.Name(column)),
                      [&](size_t row) { return marks.of_row[row]; });
  }
  for (size_t column : ColumnsThatMayMark(bill)) {
    const Marks marks = FindMarks(sheet, column, sheet.Means(column, Meaning::kNotFitted));
    if (marks.numbers.empty()) continue;
    sheet.report().Warn(
        absl::StrCat("parts marked ", marks.words, marks.words.empty() ? "" : " ", "in column ",
                     sheet.Name(column), " count too: ", NameRows(marks.numbers)),
        {{"they are to be left out", {ColumnArgument("omit", column)}}});
  }
}

}  // namespace protean::formats
