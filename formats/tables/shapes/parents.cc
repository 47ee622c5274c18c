// ReadParents: which assembly each row of a bill of materials belongs to.

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "formats/tables/columns/bill_columns.h"
#include "formats/tables/shapes/bill.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

using Row = Bill::Row;
constexpr uint32_t kNone = Bill::kNone;

absl::Status ReadParentCells(Bill& bill) {
  const DistinctCells parents = bill.sheet.Distinct(bill.column(Fields().parent));
  std::vector<uint32_t> items;
  for (uint32_t row : parents.first_rows) {
    PROTEAN_ASSIGN_OR_RETURN(const std::string name, ReadName(bill.sheet, row, parents.column));
    items.push_back(SaysNothing(name) && !bill.items.contains(name) ? kNone : bill.ItemNamed(name));
  }
  for (size_t row = 0; row < bill.rows.size(); ++row)
    bill.rows[row].parent = items[parents.of_row[row]];
  return absl::OkStatus();
}

// For each item, whether it is some row's parent.
std::vector<bool> FindAssemblies(const Bill& bill) {
  std::vector<bool> assemblies(bill.structure.items.size());
  for (const Row& row : bill.rows) {
    if (row.parent != kNone) assemblies[row.parent] = true;
  }
  return assemblies;
}

// Whether a parent is also listed as a part of another.
bool ParentsNest(const Bill& bill) {
  const std::vector<bool> assemblies = FindAssemblies(bill);
  return std::any_of(bill.rows.begin(), bill.rows.end(), [&](const Row& row) {
    return row.is_line() && row.part != row.parent && assemblies[row.part];
  });
}

bool IsAtLevelZero(const Bill& bill, size_t row) {
  return IsAmong(bill.sheet.text(row, bill.column(Fields().level)), "0 00 0.0") ||
         bill.sheet.text(row, bill.column(Fields().position)) == "0";
}

// Whether a row without a parent continues the block above it, or is a top assembly.
absl::StatusOr<bool> IsInBlocks(Bill& bill) {
  const std::vector<Row>& rows = bill.rows;
  if (const std::string& chosen = bill.sheet.options().empty_parent; !chosen.empty()) {
    return chosen == "above";
  }
  const auto lacks_parent = [](const Row& row) { return row.parent == kNone; };
  if (std::none_of(rows.begin(), rows.end(), lacks_parent)) return false;
  // A base quantity comes with the head of a block, even of one that has a single line.
  const bool heads_have_bases =
      bill.sheet.IsOnlyInHeads(bill.column(Fields().per), bill.column(Fields().parent)) &&
      bill.columns.Has(Fields().per);
  const auto repeats = [&](const Row& a, const Row& b) {
    return a.is_line() && a.parent == b.parent && !heads_have_bases;
  };
  if (!lacks_parent(rows.front()) &&
      std::adjacent_find(rows.begin(), rows.end(), repeats) == rows.end()) {
    bill.sheet.report().Assume("a row without a parent has that of the row above");
    return true;
  }
  const std::vector<bool> assemblies = FindAssemblies(bill);
  for (size_t row = 0; row < rows.size(); ++row) {
    if (!lacks_parent(rows[row]) || assemblies[rows[row].part] || IsAtLevelZero(bill, row) ||
        (row == 0 && rows.size() == 1)) {
      continue;
    }
    return bill.sheet.Doubt(row, bill.column(Fields().parent), "this row has no parent",
                            {{"such rows belong to the parent above", {{"empty-parent", "above"}}},
                             {"they are top-level products", {{"empty-parent", "none"}}}});
  }
  bill.sheet.report().Assume("a row without a parent only names a top-level product");
  return false;
}

bool HasOnlyTotals(const Bill& bill) {
  return !bill.columns.Has(Fields().quantity) && bill.columns.Has(Fields().total);
}

absl::Status DivideTotals(Bill& bill, const std::vector<uint32_t>& above) {
  bill.sheet.report().Assume("quantities are totals, and are divided by that of their parent");
  const std::vector<Row> totals = bill.rows;
  const std::vector<Quantity>& amounts = bill.structure.amounts;
  for (size_t row = 0; row < above.size(); ++row) {
    if (above[row] == kNone || std::max(totals[row].amount, totals[above[row]].amount) == kNone)
      continue;
    const Quantity& total = amounts[totals[row].amount];
    const absl::StatusOr<Number> each =
        total.number.Over(amounts[totals[above[row]].amount].number);
    if (!each.ok())
      return bill.sheet.Fault(row, bill.column(Fields().total), each.status().message());
    bill.rows[row].amount = bill.AddAmount({*each, total.unit});
  }
  return absl::OkStatus();
}

// For each row, the latest that has its parent as its part, else the first that has.
std::vector<uint32_t> FindUsesOfParents(const Bill& bill) {
  std::vector<uint32_t> uses(bill.structure.items.size(), kNone);
  for (size_t row = bill.rows.size(); row-- > 0;) {
    if (bill.rows[row].part != kNone) uses[bill.rows[row].part] = row;
  }
  std::vector<uint32_t> above;
  for (const Row& row : bill.rows) {
    above.push_back(row.is_line() ? uses[row.parent] : kNone);
    if (row.part != kNone) uses[row.part] = above.size() - 1;
  }
  return above;
}

// An assembly's lines may be listed anew each time it is used, and in each block that it heads.
absl::Status UseParentCells(Bill& bill) {
  PROTEAN_ASSIGN_OR_RETURN(const bool in_blocks, IsInBlocks(bill));
  std::vector<uint32_t> listings(bill.structure.items.size());
  uint32_t head = 0;
  for (size_t index = 0; index < bill.rows.size(); ++index) {
    Row& row = bill.rows[index];
    if (in_blocks) {
      // A parent that is named again in the very next row goes on with its block.
      const bool goes_on = index > 0 && head == index - 1 && row.parent == bill.rows[head].parent &&
                           !bill.columns.Has(Fields().per);
      if (row.parent != kNone && !goes_on) ++listings[row.parent];
      if (row.parent != kNone) head = index;
      if (!IsAtLevelZero(bill, index)) row.parent = bill.rows[head].parent;
      bill.heads.push_back(head);
    }
    if (row.parent == row.part && IsAtLevelZero(bill, index)) row.parent = kNone;
    if (row.parent != kNone && !bill.sheet.options().add_copies) row.copy = listings[row.parent];
    if (row.part != kNone) ++listings[row.part];
  }
  return HasOnlyTotals(bill) && ParentsNest(bill) ? DivideTotals(bill, FindUsesOfParents(bill))
                                                  : absl::OkStatus();
}

// Whether the rows that are under no other are whole products, or the lines of an unnamed one.
bool TopRowsAreProducts(const Bill& bill, const std::vector<uint32_t>& above) {
  size_t tops = 0;
  bool counted = false;
  bool all_head_rows = true;
  for (size_t row = 0; row < above.size(); ++row) {
    if (above[row] != kNone) continue;
    all_head_rows &= row + 1 < above.size() && above[row + 1] != kNone;
    ++tops;
    counted |= bill.rows[row].amount != kNone;
  }
  if (tops == above.size()) return false;
  const bool unnamed = bill.sheet.options().as.empty();
  if (!counted) return true;
  if (tops == 1) return unnamed || IsAtLevelZero(bill, 0);
  // Some systems count the lines of the top assembly as level 0, and leave the assembly out.
  return unnamed && IsAtLevelZero(bill, 0) && all_head_rows;
}

// Totals under a plain header show where the rows under an assembly that is used several times all
// have multiples of its quantity.
void WarnIfLikeTotals(const Bill& bill) {
  constexpr size_t kFewestRows = 4;
  size_t multiples = 0;
  for (size_t row = 0; row < bill.above.size(); ++row) {
    const uint32_t whole = bill.above[row];
    if (whole == kNone || std::max(bill.rows[row].amount, bill.rows[whole].amount) == kNone)
      continue;
    const Number& count = bill.AmountOf(whole).number;
    if (count <= 1 || !bill.AmountOf(row).number.is_integer()) continue;
    if (!bill.AmountOf(row).number.Over(count).value_or(0).is_integer()) return;
    ++multiples;
  }
  if (multiples < kFewestRows || bill.columns.IsChosenByUser(Fields().quantity)) return;
  bill.sheet.report().Warn("every quantity is a multiple of that of its parent, as totals are",
                           {{"they are totals for the whole product",
                             {ColumnArgument("total", bill.quantity_column())}}});
}

absl::Status AskForTheAssembly(const Bill& bill) {
  const std::string& file = bill.sheet.grid().file;
  const std::string base = file.substr(file.find_last_of("/\\") + 1);
  const std::string stem = base.substr(0, base.rfind('.'));
  const std::string name = stem.empty() || file == "stdin" ? "NAME" : stem;
  std::vector<ImportChoice> choices = {{absl::StrCat("it is called ", name), {{"as", name}}}};
  if (!bill.indented) choices.push_back({"this is an item master", {{"rows", "attributes"}}});
  return bill.sheet.HeaderDoubt(kNoColumn, "this table does not name the assembly that it lists",
                                std::move(choices));
}

// A top row's parent is the latest that the table names, else the one that --as names.
absl::Status UseIndentation(Bill& bill) {
  const std::string& as = bill.sheet.options().as;
  std::vector<uint32_t>& above = bill.above;
  above.resize(bill.rows.size(), kNone);
  bill.indented = std::count(above.begin(), above.end(), kNone) != std::ssize(above);
  if (bill.indented && HasOnlyTotals(bill)) {
    PROTEAN_RETURN_IF_ERROR(DivideTotals(bill, above));
  } else if (bill.indented) {
    bill.sheet.report().Assume("each quantity is for one of its parent");
    WarnIfLikeTotals(bill);
  }
  if (bill.indented) SplitNamesakes(bill);
  const bool products = TopRowsAreProducts(bill, above);
  uint32_t top = kNone;
  for (size_t index = 0; index < above.size(); ++index) {
    Row& row = bill.rows[index];
    if (row.parent != kNone) top = row.parent;
    row.copy = above[index];
    if (above[index] != kNone) {
      row.parent = bill.rows[above[index]].part;
      continue;
    }
    if (top == kNone && !products && as.empty()) return AskForTheAssembly(bill);
    row.parent = top != kNone || products ? top : bill.ItemNamed(as);
    if (row.parent == row.part) row.parent = kNone;
  }
  return absl::OkStatus();
}

// Whether rows are indented under others, and name no other parent than those do.
bool ParentsNameOnlyTops(const Bill& bill, const std::vector<uint32_t>& above) {
  bool indented = false;
  for (size_t row = 0; row < above.size(); ++row) {
    if (above[row] == kNone) continue;
    const Row& whole = bill.rows[above[row]];
    const uint32_t named = bill.rows[row].parent;
    if (named != kNone && named != whole.parent && named != whole.part) return false;
    indented |= named != whole.part;
  }
  return indented;
}

}  // namespace

absl::Status ReadParents(Bill& bill) {
  if (!bill.columns.Has(Fields().parent)) return UseIndentation(bill);
  PROTEAN_RETURN_IF_ERROR(ReadParentCells(bill));
  const auto lacks_part = [](const Row& row) { return row.part == kNone; };
  if (IsOwnExport(bill.sheet) || ParentsNest(bill) ||
      std::any_of(bill.rows.begin(), bill.rows.end(), lacks_part)) {
    return UseParentCells(bill);
  }
  absl::StatusOr<std::vector<uint32_t>> above = ReadIndentation(bill.sheet, bill.columns);
  if (above.ok() && ParentsNameOnlyTops(bill, *above)) {
    bill.above = *std::move(above);
    return UseIndentation(bill);
  }
  // With just one parent, the levels are all the structure there is, so they must be sound.
  const std::vector<bool> assemblies = FindAssemblies(bill);
  if (std::count(assemblies.begin(), assemblies.end(), true) == 1)
    PROTEAN_RETURN_IF_ERROR(above.status());
  return UseParentCells(bill);
}

}  // namespace protean::formats
