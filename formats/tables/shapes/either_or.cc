// SettleEitherOr: rows of which a product has one or another, so that they must not all count.
//
// A row may hold for one variant only, and then the user picks the variant with --only. Or it may
// stand in for another row, which exports say in three ways:
//
//   Part    | Alt group      Part    | Substitute for      Part    | Alternate
//   Motor-A | 1              Motor-A |                     Motor-A | no
//   Motor-B | 1              Motor-B | Motor-A             Motor-B | yes
//
// With --column stand-in=B, each becomes the one line `Motor-A or Motor-B`.

#include <algorithm>
#include <map>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "formats/tables/columns/evidence.h"
#include "formats/tables/row_filter.h"
#include "formats/tables/shapes/bill.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

constexpr uint32_t kNone = Bill::kNone;

// A row, and the row that it stands in for.
using StandIns = std::map<uint32_t, uint32_t>;
// A text within one listing of one assembly.
using Key = std::tuple<uint32_t, uint32_t, absl::string_view>;

Key KeyOf(const Bill& bill, uint32_t row, absl::string_view text) {
  return {bill.rows[row].parent, bill.rows[row].copy, text};
}

absl::Status CheckVariants(const Bill& bill, size_t column) {
  const Sheet& sheet = bill.sheet;
  const std::vector<std::string> chosen = ChosenIn(sheet, column);
  std::map<uint32_t, absl::string_view> first_cells;  // By parent.
  std::vector<absl::string_view> variants;
  uint32_t first_row = kNone;
  bool lines_differ = false;
  for (uint32_t row = 0; row < sheet.rows(); ++row) {
    if (!bill.rows[row].is_line()) continue;
    const absl::string_view cell = sheet.text(row, column);
    lines_differ |= first_cells.try_emplace(bill.rows[row].parent, cell).first->second != cell;
    for (absl::string_view variant : UndecidedVariants(cell, chosen)) {
      first_row = std::min(first_row, row);
      if (variants.size() < kMostChoices &&
          std::count(variants.begin(), variants.end(), variant) == 0)
        variants.push_back(variant);
    }
  }
  if (!lines_differ || variants.empty()) return absl::OkStatus();
  std::vector<ImportChoice> choices;
  for (absl::string_view variant : variants) {
    choices.push_back({absl::StrCat("you want ", Cited(variant)),
                       {{"only", absl::StrCat(ColumnLetters(column), "=", variant)}}});
  }
  choices.push_back({"all the lines count", {ColumnArgument("ignore", column)}});
  return sheet.Doubt(first_row, column, "this line holds for some variants only",
                     std::move(choices));
}

bool SaysStandIn(absl::string_view cell) {
  return IsAmong(cell, "alt alternate alternative substitute subst ersatz sustituto sostituto");
}

// The best ranked row of a group leads it, else the first.
StandIns ByGroups(const Bill& bill, size_t column) {
  const std::vector<size_t> ranks = bill.columns.Headed({Meaning::kAlternativeRank});
  const auto rank_of = [&](uint32_t row) {
    int rank = 0;
    return !ranks.empty() && absl::SimpleAtoi(bill.sheet.text(row, ranks[0]), &rank) ? rank : 0;
  };
  std::map<Key, std::vector<uint32_t>> groups;
  for (uint32_t row = 0; row < bill.rows.size(); ++row) {
    const absl::string_view text = bill.sheet.text(row, column);
    if (bill.rows[row].is_line() && !SaysNothing(text) && text != "0")
      groups[KeyOf(bill, row, text)].push_back(row);
  }
  StandIns stand_ins;
  for (const auto& [key, rows] : groups) {
    const uint32_t lead = *std::min_element(
        rows.begin(), rows.end(), [&](uint32_t a, uint32_t b) { return rank_of(a) < rank_of(b); });
    for (uint32_t row : rows) {
      // Some systems rank the lead 0, and give one group to lines that all count.
      const bool ranks_lower = ranks.empty() || rank_of(row) != rank_of(lead) || rank_of(row) != 0;
      if (row != lead && ranks_lower &&
          bill.rows[row].effectivity.Overlaps(bill.rows[lead].effectivity))
        stand_ins[row] = lead;
    }
  }
  return stand_ins;
}

// A row names the part or the find number of its line. One that is only marked belongs to the line
// with its own find number, else to the one above.
StandIns ByReferences(const Bill& bill, size_t column) {
  const Sheet& sheet = bill.sheet;
  const bool names_lines = sheet.Means(column, Meaning::kStandsInFor);
  const bool has_marks = HoldsMarks(sheet, column);
  const auto stands_in = [&](uint32_t row) {
    const absl::string_view cell = sheet.text(row, column);
    return names_lines ? !SaysNothing(cell)
           : has_marks ? !SaysNothing(cell) && !SaysNo(cell) && cell != "0"
                       : SaysStandIn(cell);
  };
  const auto position = [&](uint32_t row) {
    return sheet.text(row, bill.column(Fields().position));
  };
  std::map<Key, uint32_t> lines;
  for (uint32_t row = 0; row < bill.rows.size(); ++row) {
    if (!bill.rows[row].is_line() || stands_in(row)) continue;
    lines.try_emplace(KeyOf(bill, row, bill.NameOf(bill.rows[row].part)), row);
    if (!position(row).empty()) lines.try_emplace(KeyOf(bill, row, position(row)), row);
  }
  StandIns stand_ins;
  std::map<Key, uint32_t> latest;
  for (uint32_t row = 0; row < bill.rows.size(); ++row) {
    if (!bill.rows[row].is_line()) continue;
    if (!stands_in(row)) {
      latest[KeyOf(bill, row, "")] = row;
    } else if (const auto line = lines.find(
                   KeyOf(bill, row, names_lines ? sheet.text(row, column) : position(row)));
               line != lines.end()) {
      if (bill.rows[row].effectivity.Overlaps(bill.rows[line->second].effectivity))
        stand_ins[row] = line->second;
    } else if (const auto above = latest.find(KeyOf(bill, row, ""));
               !names_lines && above != latest.end()) {
      stand_ins[row] = above->second;
    }
  }
  return stand_ins;
}

bool HasStandInWords(const Sheet& sheet, size_t column) {
  for (size_t row = 0; row < sheet.rows(); ++row) {
    const absl::string_view cell = sheet.text(row, column);
    if (cell.size() >= 3 && absl::ascii_isalpha(cell.back()) && SaysStandIn(cell)) return true;
  }
  return false;
}

StandIns FindStandIns(const Bill& bill, size_t column) {
  const Sheet& sheet = bill.sheet;
  const bool refers = !sheet.Means(column, Meaning::kAlternativeGroup) &&
                      (sheet.Means(column, Meaning::kStandsInFor) || HoldsMarks(sheet, column) ||
                       HasStandInWords(sheet, column));
  return refers ? ByReferences(bill, column) : ByGroups(bill, column);
}

void MakeAlternates(Bill& bill, const StandIns& stand_ins) {
  std::vector<uint32_t> numbers;
  for (const auto& [row, line] : stand_ins) {
    LineDetails details = *bill.ParticularsOf(line).details;
    details.alternates.push_back({bill.NameOf(bill.rows[row].part)});
    bill.SetParticulars(line, {std::move(details), bill.ParticularsOf(line).units});
    bill.rows[row].parent = kNone;
    numbers.push_back(bill.sheet.number(row));
  }
  if (!numbers.empty())
    bill.sheet.report().Assume(
        absl::StrCat("alternates of other lines are in ", NameRows(numbers)));
}

absl::Status CheckStandIns(const Bill& bill, size_t column) {
  const Sheet& sheet = bill.sheet;
  const bool says_so = Fields().stand_in.Rank(sheet.meanings(column)) ||
                       (sheet.Means(column, Meaning::kAlternates) && HoldsMarks(sheet, column)) ||
                       HasStandInWords(sheet, column);
  const StandIns stand_ins = says_so ? FindStandIns(bill, column) : StandIns();
  if (stand_ins.empty()) return absl::OkStatus();
  const auto [row, line] = *stand_ins.begin();
  return sheet.Doubt(
      row, column, absl::StrCat("this line seems to stand in for that of row ", sheet.number(line)),
      {{"such lines are alternates", {ColumnArgument("stand-in", column)}},
       {"all the lines count", {ColumnArgument("ignore", column)}}});
}

}  // namespace

absl::Status SettleEitherOr(Bill& bill) {
  if (const size_t column = bill.column(Fields().stand_in); column != kNoColumn) {
    MakeAlternates(bill, FindStandIns(bill, column));
  }
  for (size_t column : bill.columns.Unused()) {
    if (bill.sheet.Means(column, Meaning::kVariant) && !HoldsMarks(bill.sheet, column)) {
      PROTEAN_RETURN_IF_ERROR(CheckVariants(bill, column));
    }
    if (!bill.columns.IsSettled(Fields().stand_in))
      PROTEAN_RETURN_IF_ERROR(CheckStandIns(bill, column));
  }
  return absl::OkStatus();
}

}  // namespace protean::formats
