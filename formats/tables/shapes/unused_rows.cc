// SkipUnusedRows: the rows of a bill of materials that are no lines.

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "formats/tables/shapes/bill.h"
#include "formats/tables/shapes/cut_lists.h"
#include "formats/tables/shapes/unfitted_rows.h"
#include "formats/tables/values/numbers.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

constexpr size_t kMostTotals = 8;

// A line whose cells are merged over several rows, to list its suppliers or the like, is one line.
void SkipMergedRows(Sheet& sheet, const Columns& columns) {
  const PartFields& f = Fields();
  if (!sheet.grid().has_repeats()) return;
  const size_t name = std::min({columns[f.name], columns[f.description], columns[f.value]});
  const size_t quantity = columns[columns.Has(f.quantity) ? f.quantity : f.total];
  sheet.SkipRows("merged with the row above", [&](size_t row) {
    const auto is_merged = [&](size_t column) {
      return sheet.grid().IsRepeated(sheet.in_grid(row), column);
    };
    return is_merged(columns.Has(f.part) ? columns[f.part] : name) &&
           (is_merged(columns[f.start]) || sheet.text(row, columns[f.start]).empty()) &&
           (is_merged(quantity) || sheet.text(row, quantity).empty());
  });
}

// Such as `Capacitors`, between the rows.
void SkipHeadings(Sheet& sheet, const Columns& columns) {
  const PartFields& f = Fields();
  std::vector<size_t> telling;
  for (const Field* field : {&f.parent, &f.part, &f.quantity, &f.total}) {
    if (columns.Has(*field)) telling.push_back(columns[*field]);
  }
  if (!columns.Has(f.part) || telling.size() < 2) return;
  sheet.SkipRows("neither a part number nor a quantity", [&](size_t row) {
    return std::all_of(telling.begin(), telling.end(),
                       [&](size_t column) { return sheet.text(row, column).empty(); }) &&
           (sheet.filled(row) == 1 || sheet.text(row, columns[f.level]).empty());
  });
}

// A flat list may be divided by titles in its column of names. So that a part whose quantity was
// forgotten is not taken for one, there must be several, the first on top, among much fuller rows.
void SkipSectionTitles(Sheet& sheet, const Columns& columns) {
  const PartFields& f = Fields();
  if (!columns.Has(f.quantity) || columns.Has(f.parent) || columns.Has(f.level)) return;
  const auto is_title = [&](size_t row) {
    const absl::string_view name = sheet.text(row, columns[columns.Has(f.part)   ? f.part
                                                           : columns.Has(f.name) ? f.name
                                                                                 : f.description]);
    return sheet.filled(row) == 1 && !name.empty() &&
           std::none_of(name.begin(), name.end(), absl::ascii_isdigit);
  };
  size_t titles = 0;
  for (size_t row = 0; row < sheet.rows(); ++row) {
    if (is_title(row)) {
      ++titles;
    } else if (row == 0 || sheet.filled(row) < 3) {
      return;
    }
  }
  if (titles > 1 && titles < sheet.rows()) sheet.SkipRows("the title of a section", is_title);
}

// Whether the row names no part, or has a name such as `Total Qty`.
bool MayBeTotal(const Sheet& sheet, const Columns& columns, size_t row) {
  const PartFields& f = Fields();
  for (const Field* field :
       {&f.parent, &f.part, &f.name, &f.description, &f.value, &f.designators}) {
    const std::string name = Folded(sheet.text(row, columns[*field]));
    if (name.empty()) continue;
    return absl::StrContains(name, "total") || absl::StrContains(name, "gesamt") ||
           absl::StartsWith(name, "sum");
  }
  return true;
}

// `Total Station` is a part, so a last row is a total only if it gives the sum or the count too.
void SkipTotals(Sheet& sheet, const Columns& columns) {
  const size_t column = columns[Fields().quantity];
  size_t first = sheet.rows();
  while (first > 2 && sheet.rows() - first < kMostTotals && MayBeTotal(sheet, columns, first - 1)) {
    --first;
  }
  if (column == kNoColumn || first == sheet.rows()) return;
  std::vector<bool> is_total(sheet.rows());
  for (const auto mark : {&NumberReadings::with_point, &NumberReadings::with_comma}) {
    Number sum;
    int64_t lines = 0;
    for (size_t row = 0; row < sheet.rows(); ++row) {
      const std::optional<Number> quantity = NumberReadings(sheet.at(row, column)).*mark;
      if (!quantity) continue;
      if (row >= first && (*quantity == sum || *quantity == lines)) {
        is_total[row] = true;
      } else {
        sum = sum.Plus(*quantity).value_or(sum);
        ++lines;
      }
    }
  }
  sheet.SkipRows("the total of the rows above", [&](size_t row) { return is_total[row]; });
}

// A board's list may give each component by itself, and then all again in groups.
void SkipGroupedComponents(Sheet& sheet, const Columns& columns) {
  const size_t designators = columns[Fields().designators];
  const size_t quantity = columns[Fields().quantity];
  if (designators == kNoColumn || quantity == kNoColumn) return;
  absl::flat_hash_set<absl::string_view> counted;
  for (size_t row = 0; row < sheet.rows(); ++row) {
    if (sheet.text(row, quantity).empty()) continue;
    for (absl::string_view name :
         absl::StrSplit(sheet.text(row, designators), absl::ByAnyChar(",; "), absl::SkipEmpty())) {
      counted.insert(name);
    }
  }
  sheet.SkipRows("a component that another row counts", [&](size_t row) {
    return sheet.text(row, quantity).empty() && counted.contains(sheet.text(row, designators));
  });
}

}  // namespace

absl::Status SkipUnusedRows(Bill& bill) {
  for (const auto skip :
       {SkipMergedRows, SkipHeadings, SkipTotals, SkipSectionTitles, SkipGroupedComponents}) {
    skip(bill.sheet, bill.columns);
  }
  if (!bill.columns.Has(Fields().parent)) {
    SkipUnplacedBodies(bill);
    PROTEAN_ASSIGN_OR_RETURN(bill.above, ReadIndentation(bill.sheet, bill.columns));
    SkipCutLists(bill);
  }
  SkipUnfittedRows(bill);
  if (bill.sheet.rows() > 0) return absl::OkStatus();
  if (!bill.columns.Has(Fields().omit))
    return bill.sheet.HeaderFault(kNoColumn, "no row below this header is a line");
  return bill.sheet.HeaderFault(bill.column(Fields().omit),
                                "this column marks every row to be left out",
                                "to keep the rows with one value, use --only HEADER=VALUE");
}

}  // namespace protean::formats
