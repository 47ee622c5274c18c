// SplitNamesakes. CAD programs call every new group of parts `Assembly`, so without a part number
// only its lines say which one it is. From the leaves up, each row that has rows under it becomes
// the item with its name and those lines: `Assembly`, `Assembly~2` and so on.

#include <algorithm>
#include <map>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "formats/tables/shapes/bill.h"

namespace protean::formats {
namespace {

constexpr uint32_t kNone = Bill::kNone;

// An item and, if its name may be shared, which of its namesakes it is; 0 for a row with no lines.
using Identity = std::pair<uint32_t, uint32_t>;

// Each row comes after those under it.
std::vector<uint32_t> FromTheLeavesUp(const std::vector<uint32_t>& above) {
  std::vector<uint32_t> waiting(above.size());
  for (uint32_t whole : above) {
    if (whole != kNone) ++waiting[whole];
  }
  std::vector<uint32_t> order;
  for (uint32_t row = 0; row < above.size(); ++row) {
    if (waiting[row] == 0) order.push_back(row);
  }
  for (size_t i = 0; i < order.size(); ++i) {
    const uint32_t whole = above[order[i]];
    if (whole != kNone && --waiting[whole] == 0) order.push_back(whole);
  }
  return order;
}

std::vector<uint32_t> NumberByContent(const Bill& bill) {
  using Content = std::map<Identity, Number>;
  std::map<uint32_t, Content> open;  // By row.
  std::map<std::pair<uint32_t, Content>, uint32_t> known;
  std::vector<uint32_t> numbers(bill.rows.size());
  for (uint32_t row : FromTheLeavesUp(bill.above)) {
    const uint32_t part = bill.rows[row].part;
    if (auto content = open.extract(row)) {
      numbers[row] =
          known.try_emplace({part, std::move(content.mapped())}, known.size() + 1).first->second;
    }
    const uint32_t whole = bill.above[row];
    if (whole == kNone || !bill.unnumbered.contains(bill.rows[whole].part)) continue;
    Number& sum = open[whole][{part, numbers[row]}];
    if (bill.rows[row].amount != kNone) sum = sum.Plus(bill.AmountOf(row).number).value_or(sum);
  }
  return numbers;
}

}  // namespace

void SplitNamesakes(Bill& bill) {
  if (bill.unnumbered.empty()) return;
  const std::vector<uint32_t> numbers = NumberByContent(bill);
  std::map<Identity, uint32_t> items;
  std::map<uint32_t, uint32_t> namesakes;  // How many each item has so far.
  std::vector<uint32_t> renamed;
  for (size_t row = 0; row < numbers.size(); ++row) {
    if (numbers[row] == 0) continue;
    uint32_t& part = bill.rows[row].part;
    const auto [item, added] = items.try_emplace({part, numbers[row]}, part);
    if (added && ++namesakes[part] > 1) {
      const auto name = [&] { return absl::StrCat(bill.NameOf(part), "~", namesakes[part]); };
      while (bill.items.contains(name())) ++namesakes[part];
      item->second = bill.ItemNamed(name());
      bill.unnumbered.insert(item->second);
      renamed.push_back(bill.sheet.number(row));
    }
    part = item->second;
  }
  if (renamed.empty()) return;
  bill.sheet.report().Warn(
      absl::StrCat("sub-assemblies with no part number share a name but differ, so ~2, ~3 and so "
                   "on is added to it: ",
                   NameRows(renamed)));
}

}  // namespace protean::formats
