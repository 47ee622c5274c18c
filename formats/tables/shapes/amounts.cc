// ReadAmounts: the quantity and unit of each row of a bill of materials.

#include <algorithm>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/ascii.h"
#include "formats/encoding.h"
#include "formats/tables/columns/bill_columns.h"
#include "formats/tables/shapes/bill.h"
#include "formats/tables/values/numbers.h"
#include "formats/tables/values/units.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

// A column of numbers that are not negative.
struct Counts {
  DistinctCells cells;
  std::vector<std::optional<Quantity>> amounts;  // Nothing for an empty cell.

  const std::optional<Quantity>& of(size_t row) const { return amounts[cells.of_row[row]]; }
};

absl::StatusOr<Counts> ReadCounts(Sheet& sheet, size_t column) {
  Counts counts{sheet.Distinct(column)};
  PROTEAN_ASSIGN_OR_RETURN(counts.amounts, ReadNumbers(sheet, counts.cells));
  for (size_t i = 0; i < counts.amounts.size(); ++i) {
    const absl::string_view text = counts.cells.cells[i].text;
    std::optional<Quantity>& amount = counts.amounts[i];
    if (!amount && IsAmong(Folded(text), "ar asrequired asneeded ref nachbedarf nb")) {
      amount = Quantity();
      sheet.report().Warn(absl::StrCat("a quantity of ", Cited(text), " counts as 0"));
    }
    if (IsError(counts.cells.cells[i]))
      return ErrorCellFault(sheet, counts.cells.first_rows[i], column);
    if (amount ? amount->number >= 0 : SaysNothing(text)) continue;
    return sheet.Fault(counts.cells.first_rows[i], column,
                       absl::StrCat(Cited(text), amount ? " is negative, which a quantity cannot be"
                                                        : " is not a quantity"),
                       amount ? "" : "write a number, such as 3, 0.5 or 2.5 m");
  }
  return counts;
}

Counts ImpliedCounts(Bill& bill) {
  Counts counts{bill.sheet.Distinct(bill.column(Fields().designators))};
  for (const Cell& cell : counts.cells.cells) {
    counts.amounts.emplace_back(
        Quantity{std::max<int64_t>(1, std::ssize(ParseDesignators(cell.text)))});
  }
  bill.sheet.report().Assume(counts.cells.column == kNoColumn
                                 ? "each row is one piece, since there are no quantities"
                                 : "each designator is one piece, since there are no quantities");
  return counts;
}

absl::StatusOr<std::string> UnitOf(const Bill& bill, size_t row, size_t quantity_column,
                                   const std::string& beside_number) {
  const Sheet& sheet = bill.sheet;
  const size_t column = bill.column(Fields().unit);
  PROTEAN_ASSIGN_OR_RETURN(std::string unit, ReadName(sheet, row, column));
  if (NumberReadings(sheet.at(row, column)).is_number() && absl::ascii_isdigit(unit.back())) {
    return sheet.Fault(row, column, absl::StrCat(Cited(unit), " is a number, not a unit"),
                       "if it belongs to the quantity, put quotes around the whole quantity; if "
                       "this column holds no units, add --column unit=");
  }
  unit = SaysNothing(unit) ? beside_number : Narrowed(unit);
  if (!beside_number.empty() && !IsSameUnit(unit, beside_number)) {
    return sheet.Fault(row, column,
                       absl::StrCat("the quantity is in ", beside_number, ", not ", unit));
  }
  if (unit.empty() && quantity_column != kNoColumn) {
    const absl::string_view in_header = SplitHeader(sheet.headers()[quantity_column]).bracketed;
    if (IsKnownUnit(in_header)) unit = std::string(in_header);
  }
  // In our own exports `pcs` is a unit that the model names; elsewhere it only fills the column.
  return IsPieces(unit) && !IsOwnExport(sheet) ? "" : unit;
}

}  // namespace

absl::Status ReadAmounts(Bill& bill) {
  const PartFields& f = Fields();
  Sheet& sheet = bill.sheet;
  const size_t column = bill.quantity_column();
  PROTEAN_ASSIGN_OR_RETURN(Counts quantities,
                           column == kNoColumn ? ImpliedCounts(bill) : ReadCounts(sheet, column));
  for (std::optional<Quantity>& amount : quantities.amounts) {
    if (!amount && sheet.options().empty_quantity)
      amount = Quantity{*sheet.options().empty_quantity};
  }
  PROTEAN_ASSIGN_OR_RETURN(const Counts bases, ReadCounts(sheet, bill.column(f.per)));
  const DistinctCells units = sheet.Distinct(bill.column(f.unit));
  absl::flat_hash_map<std::tuple<uint32_t, uint32_t, uint32_t>, uint32_t> known;
  const bool may_have_blocks = bill.columns.Has(f.per) && bill.columns.Has(f.parent);
  size_t block = 0;  // Its first row gives the base quantity, as it does the parent.
  for (size_t row = 0; row < sheet.rows(); ++row) {
    if (!may_have_blocks || !sheet.text(row, bill.column(f.parent)).empty()) block = row;
    const size_t base = bases.of(row) ? row : block;
    const std::optional<Quantity>& quantity = quantities.of(row);
    if (!quantity) continue;
    const auto [found, added] = known.try_emplace(
        {quantities.cells.of_row[row], bases.cells.of_row[base], units.of_row[row]});
    if (added) {
      const absl::StatusOr<Number> each =
          quantity->number.Over(bases.of(base).value_or(Quantity{1}).number);
      if (!each.ok()) return sheet.Fault(base, bases.cells.column, each.status().message());
      PROTEAN_ASSIGN_OR_RETURN(std::string unit, UnitOf(bill, row, column, quantity->unit));
      found->second = bill.AddAmount({*each, std::move(unit)});
    }
    bill.rows[row].amount = found->second;
  }
  return absl::OkStatus();
}

}  // namespace protean::formats
