#include "formats/tables/layout.h"

#include <algorithm>
#include <map>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "formats/tables/cells/container.h"
#include "formats/tables/sheet.h"

namespace protean::formats {
namespace {

constexpr size_t kHeaderSearchColumns = 300;

constexpr absl::string_view kRemarkOpenings[] = {
    "# ",        "// ",      "** ",       "*** ",       "page ",     "seite ",    "end of ",
    "ende der ", "printed ", "gedruckt ", "generated ", "exported ", "erstellt ", "exportiert ",
    "created ",  "total ",   "summe ",    "source: ",   "quelle: ",  "note: ",    "hinweis: "};

bool IsNumeric(absl::string_view text) {
  return text.find_first_not_of("0123456789.,' -$") == absl::string_view::npos &&
         std::any_of(text.begin(), text.end(), absl::ascii_isdigit);
}

size_t FirstFilled(const Grid& grid, size_t row) {
  size_t column = 0;
  while (grid.at(row, column).text.empty()) ++column;
  return column;
}

template <typename Test>
size_t CountCells(const Grid& grid, size_t row, Test test) {
  size_t count = 0;
  for (size_t i = 0; i < grid.width(row); ++i) count += test(grid.at(row, i).text) ? 1 : 0;
  return count;
}

HeaderFit FitAsHeader(const Grid& grid, size_t row, const FieldList& fields,
                      const TableOptions& options) {
  std::vector<bool> named(fields.size());
  HeaderFit fit;
  for (size_t column = 0; column < std::min(grid.width(row), kHeaderSearchColumns); ++column) {
    const absl::string_view text = grid.at(row, column).text;
    if (text.empty() || IsNumeric(text)) continue;
    for (const auto& [field, chosen] : options.columns) {
      if (chosen.size() > 2 && Folded(chosen) == Folded(text)) fit.score += 2;
    }
    const HeaderMeanings header(text);
    fit.is_bill |= header.Has(Meaning::kQuantity) || header.Has(Meaning::kTotal) ||
                   header.Has(Meaning::kDesignators);
    for (size_t i = 0; i < fields.size() && !header.empty(); ++i) {
      if (named[i] || !fields[i]->Rank(header)) continue;
      named[i] = true;
      ++fit.score;
      break;
    }
  }
  // Data may use a header's words, but a header hardly ever holds a number.
  if (CountCells(grid, row, IsNumeric) == 0) fit.score *= HeaderFit::kPerField;
  return fit;
}

size_t FirstFullRow(const Grid& grid, size_t searched) {
  std::map<size_t, size_t> rows_by_filled;
  size_t usual = 0;
  for (size_t row = 0; row < searched; ++row) {
    const size_t filled = grid.filled(row);
    const size_t count = ++rows_by_filled[filled];
    if (usual <= 1 ? filled >= usual : filled > 1 && count > rows_by_filled[usual]) usual = filled;
  }
  for (size_t row = 0; row < searched; ++row) {
    if (grid.filled(row) >= usual && !IsRemark(grid, row, false)) return row;
  }
  return 0;
}

bool SameCells(const Grid& grid, size_t a, size_t b) {
  for (size_t column = 0; column < std::max(grid.width(a), grid.width(b)); ++column) {
    if (!absl::EqualsIgnoreCase(grid.at(a, column).text, grid.at(b, column).text)) return false;
  }
  return true;
}

bool IsRule(const Grid& grid, size_t row) {
  const auto is_text = [](absl::string_view text) {
    return text.find_first_not_of("-=_+:*` ") != absl::string_view::npos;
  };
  return !is_text(FirstText(grid, row)) && CountCells(grid, row, is_text) == 0;
}

bool IsTotalLabel(absl::string_view text) {
  constexpr size_t kShortest = 3;
  constexpr size_t kLongest = 14;
  if (text.size() < kShortest || text.size() > kLongest ||
      !absl::StrContains("tsgz", absl::ascii_tolower(text.front())) ||
      absl::ascii_isdigit(text.back())) {
    return false;
  }
  return IsAmong(
      Folded(text),
      "total totals totale grandtotal subtotal sum summe gesamt gesamtsumme zwischensumme");
}

bool OpensRemark(absl::string_view text) {
  return absl::StrContains(text, ' ') &&
         std::any_of(
             std::begin(kRemarkOpenings), std::end(kRemarkOpenings),
             [&](absl::string_view start) { return absl::StartsWithIgnoreCase(text, start); });
}

}  // namespace

absl::string_view FirstText(const Grid& grid, size_t row) {
  return grid.at(row, FirstFilled(grid, row)).text;
}

HeaderFound FindHeader(const Grid& grid, const FieldList& fields, const TableOptions& options) {
  const size_t searched = std::min(grid.rows(), kHeaderSearchRows);
  const size_t first_full = FirstFullRow(grid, searched);
  HeaderFound best{first_full};
  for (size_t row = 0; row < searched && !fields.empty(); ++row) {
    if (grid.filled(row) == 1 && row < first_full) continue;
    const HeaderFit fit = FitAsHeader(grid, row, fields, options);
    const bool fuller = grid.filled(row) > grid.filled(best.row);
    // Below the first full row, one telling word is more likely to be data.
    if (row > first_full && fit.score <= HeaderFit::kPerField) continue;
    if (fit.score > best.fit.score || (fit.score > 0 && fit.score == best.fit.score && fuller)) {
      best = {row, fit};
    }
  }
  return best;
}

bool IsUpsideDown(const Grid& grid, size_t header_row) {
  return header_row > 0 && header_row + 1 == grid.rows() && grid.filled(header_row - 1) > 1 &&
         grid.width(header_row - 1) == grid.width(header_row) &&
         CountCells(grid, header_row - 1, IsNumeric) > 0;
}

bool RepeatsHeading(const Grid& grid, size_t row, size_t header_row) {
  if (SameCells(grid, row, header_row)) return true;
  // A title that is one word may be the name of the top assembly, which the table uses again.
  for (size_t title = 0; title < header_row; ++title) {
    if (SameCells(grid, row, title) && absl::StrContains(FirstText(grid, row), ' ')) return true;
  }
  return false;
}

bool IsRemark(const Grid& grid, size_t row, bool in_footer) {
  const size_t column = FirstFilled(grid, row);
  const absl::string_view first = grid.at(row, column).text;
  const size_t filled = grid.filled(row);
  if (IsRule(grid, row)) return true;
  if (filled == 1 && (first.front() == '#' || (in_footer && absl::StrContains(first, ' ')))) {
    return true;
  }
  if (filled <= 2 && first.back() == ':') return true;
  if (IsTotalLabel(first) && CountCells(grid, row, IsNumeric) == filled - 1) {
    return filled <= 2 || grid.at(row, column + 1).text.empty();
  }
  return OpensRemark(first) && CountCells(grid, row, IsNumeric) == 0 &&
         (filled <= 2 || first.front() == '#');
}

}  // namespace protean::formats
