#include "formats/tables/shapes/cut_lists.h"

#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"

namespace protean::formats {
namespace {

constexpr uint32_t kNone = Bill::kNone;
constexpr absl::string_view kWhy = "a body in the cut list of the part above";

size_t NamingColumn(const Bill& bill) {
  const PartFields& f = Fields();
  return bill.column(bill.columns.Has(f.name)          ? f.name
                     : bill.columns.Has(f.description) ? f.description
                                                       : f.value);
}

// `Cut-List-Item3` or `Sheet<1>`, or no name at all.
bool HasNameOfBody(const Bill& bill, size_t row) {
  const absl::string_view text = bill.sheet.text(row, NamingColumn(bill));
  const std::string name = Folded(text);
  if (text.empty()) {
    return bill.sheet.text(row, bill.column(Fields().description)).empty() &&
           bill.sheet.text(row, bill.column(Fields().value)).empty();
  }
  return absl::EndsWith(text, ">") || absl::StartsWith(name, "cutlist") ||
         absl::StartsWith(name, "zuschnittslist");
}

// Rows that have a description may be parts after all, so leaving them out deserves a warning.
void Skip(Bill& bill, const std::vector<bool>& is_body) {
  std::vector<uint32_t> described;
  for (size_t row = 0; row < is_body.size(); ++row) {
    if (is_body[row] && bill.sheet.text(row, bill.column(Fields().part)).empty() &&
        !HasNameOfBody(bill, row)) {
      described.push_back(bill.sheet.number(row));
    }
  }
  if (!described.empty()) {
    bill.sheet.report().Warn(
        absl::StrCat(
            "rows with no part number below a part that has one are taken for its cut list: ",
            NameRows(described)),
        {{"they are parts", {ColumnArgument("description", NamingColumn(bill))}}});
  }
  bill.SkipBranches(kWhy, [&](size_t row) { return is_body[row]; });
}

// Where the structure is in item numbers and every top-level row has a part number, as CAD programs
// write it, a part under which nothing has a number of its own is no assembly.
std::vector<bool> FindWeldedParts(const Bill& bill, const std::vector<bool>& lacks_own_number) {
  std::vector<bool> welded(
      bill.above.size(),
      !bill.columns.Has(Fields().level) && !bill.columns.IsChosenByUser(Fields().description));
  for (size_t row = 0; row < bill.above.size(); ++row) {
    if (bill.above[row] == kNone && lacks_own_number[row]) return std::vector<bool>(welded.size());
    if (lacks_own_number[row]) welded[row] = false;
    if (bill.above[row] != kNone && !lacks_own_number[row]) welded[bill.above[row]] = false;
  }
  return welded;
}

}  // namespace

void SkipUnplacedBodies(Bill& bill) {
  const Sheet& sheet = bill.sheet;
  const size_t part = bill.column(Fields().part);
  const size_t position = bill.column(Fields().position);
  if (part == kNoColumn || position == kNoColumn || bill.columns.Has(Fields().level)) return;
  const bool nested =
      HasItemNumbers(sheet, position) && !bill.columns.IsChosenByUser(Fields().description);
  std::vector<bool> is_body(sheet.rows());
  absl::string_view placed;  // The part number in the latest row that has an item number.
  for (size_t row = 0; row < sheet.rows(); ++row) {
    const absl::string_view number = sheet.text(row, part);
    if (!sheet.text(row, position).empty()) {
      placed = number;
    } else if (!placed.empty()) {
      is_body[row] =
          nested ? number.empty() || number == placed : number.empty() && HasNameOfBody(bill, row);
    }
  }
  Skip(bill, is_body);
}

void SkipCutLists(Bill& bill) {
  const size_t part = bill.column(Fields().part);
  if (part == kNoColumn || bill.above.empty()) return;
  const auto number = [&](size_t row) { return bill.sheet.text(row, part); };
  std::vector<bool> lacks_own_number(bill.above.size());
  std::vector<bool> is_leaf(bill.above.size(), true);
  for (size_t row = 0; row < bill.above.size(); ++row) {
    const uint32_t whole = bill.above[row];
    lacks_own_number[row] = number(row).empty() || (whole != kNone && number(row) == number(whole));
    if (whole != kNone) is_leaf[whole] = false;
  }
  const std::vector<bool> welded = FindWeldedParts(bill, lacks_own_number);
  std::vector<bool> is_body(bill.above.size());
  for (size_t row = 0; row < bill.above.size(); ++row) {
    const uint32_t whole = bill.above[row];
    is_body[row] = whole != kNone && is_leaf[row] && lacks_own_number[row] &&
                   (!number(row).empty() || welded[whole] || HasNameOfBody(bill, row));
  }
  Skip(bill, is_body);
}

}  // namespace protean::formats
