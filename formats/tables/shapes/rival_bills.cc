#include "formats/tables/shapes/rival_bills.h"

#include <algorithm>
#include <string>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_cat.h"
#include "formats/tables/columns/evidence.h"

namespace protean::formats {
namespace {

bool IsOfBlocks(const Bill& bill, size_t column) {
  return !bill.heads.empty() && column < bill.column(Fields().part) &&
         bill.sheet.IsOnlyInHeads(column, bill.column(Fields().parent));
}

std::vector<absl::string_view> NamesOfBills(const Bill& bill, absl::Span<const uint32_t> rows,
                                            size_t column) {
  std::vector<uint32_t> in_order(rows.begin(), rows.end());
  std::sort(in_order.begin(), in_order.end());
  std::vector<absl::string_view> names;
  for (uint32_t row : in_order) {
    const absl::string_view name = bill.TextInBlock(row, column);
    if (names.size() < kMostChoices && std::count(names.begin(), names.end(), name) == 0)
      names.push_back(name);
  }
  return names;
}

// Whether the table has other assemblies and none shares these names, so that --only would lose
// them.
bool NamesOnlyThese(const Bill& bill, uint32_t parent, size_t column,
                    const std::vector<absl::string_view>& names) {
  bool has_others = false;
  for (uint32_t row = 0; row < bill.rows.size(); ++row) {
    if (!bill.rows[row].is_line() || bill.rows[row].parent == parent) continue;
    if (std::count(names.begin(), names.end(), bill.TextInBlock(row, column)) > 0) return false;
    has_others = true;
  }
  return has_others;
}

}  // namespace

std::vector<size_t> FindBillNames(const Bill& bill) {
  const PartFields& f = Fields();
  if (bill.indented) return {};
  std::vector<size_t> names = bill.columns.Headed({Meaning::kBillName});
  if (!bill.columns.Has(f.parent)) return names;
  for (size_t column :
       bill.columns.Headed({Meaning::kBillNumber, Meaning::kIdentifier, Meaning::kReference,
                            Meaning::kBillContext, Meaning::kRevision})) {
    const bool numbers_bills =
        bill.sheet.Means(column, Meaning::kBillNumber) ||
        (bill.sheet.Means(column, Meaning::kIdentifier) && !NumbersRows(bill.sheet, column));
    if (bill.heads.empty() ? numbers_bills && column < bill.column(f.part)
                           : IsOfBlocks(bill, column))
      names.push_back(column);
  }
  // With dates, revisions follow one another.
  if (bill.columns.Has(f.parent_revision) && !bill.columns.Has(f.start))
    names.push_back(bill.column(f.parent_revision));
  return names;
}

absl::Status CheckOneBill(const Bill& bill, absl::Span<const uint32_t> rows, size_t column) {
  struct Listing {
    uint32_t first_row;
    Interval span;
  };
  absl::flat_hash_map<absl::string_view, size_t> by_name;
  std::vector<Listing> listings;
  for (uint32_t row : rows) {
    const Interval effectivity = bill.rows[row].effectivity;
    const auto [found, added] = by_name.try_emplace(bill.TextInBlock(row, column), listings.size());
    if (added) listings.push_back({row, effectivity});
    Interval& span = listings[found->second].span;
    span = {std::min(span.from, effectivity.from), std::max(span.until, effectivity.until)};
  }
  // A number that every row has for itself is that of the line.
  const bool may_number_lines = bill.heads.empty() &&
                                !bill.sheet.Means(column, Meaning::kBillName) &&
                                column != bill.column(Fields().parent_revision);
  if (may_number_lines && listings.size() == rows.size()) return absl::OkStatus();
  std::stable_sort(listings.begin(), listings.end(),
                   [](const Listing& a, const Listing& b) { return a.span.from < b.span.from; });
  for (size_t i = 1; i < listings.size(); ++i) {
    if (!listings[i - 1].span.Overlaps(listings[i].span)) continue;
    return RivalBills(bill, rows, column, listings[i].first_row, listings[i - 1].first_row);
  }
  return absl::OkStatus();
}

absl::Status RivalBills(const Bill& bill, absl::Span<const uint32_t> rows, size_t column,
                        uint32_t row, uint32_t other) {
  const uint32_t parent = bill.rows[row].parent;
  const std::vector<absl::string_view> names = NamesOfBills(bill, rows, column);
  const bool keep_the_rest = NamesOnlyThese(bill, parent, column, names);
  const auto pair = [&](absl::string_view name) {
    return absl::StrCat(ColumnLetters(column), "=", name);
  };
  std::vector<ImportChoice> choices;
  for (absl::string_view name : names) {
    ImportChoice& choice =
        choices.emplace_back(ImportChoice{absl::StrCat("you want ", Cited(name))});
    if (!keep_the_rest) choice.arguments.emplace_back("only", pair(name));
    for (absl::string_view rival : names) {
      if (keep_the_rest && rival != name) choice.arguments.emplace_back("except", pair(rival));
    }
  }
  if (keep_the_rest) {
    choices.push_back({absl::StrCat("you want nothing but ", Cited(names.back())),
                       {{"only", pair(names.back())}}});
  }
  choices.push_back({"they add up", {ColumnArgument("ignore", column)}});
  if (!bill.heads.empty()) choices.back().arguments.emplace_back("add-copies", "true");
  return bill.sheet.Doubt(
      bill.heads.empty() || !bill.sheet.text(row, column).empty() ? row : bill.heads[row], column,
      absl::StrCat("this seems to be another bill of ", Cited(bill.NameOf(parent)),
                   " than that of row ", bill.sheet.number(other)),
      std::move(choices));
}

}  // namespace protean::formats
