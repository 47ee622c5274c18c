#ifndef PROTEAN_FORMATS_TABLES_SHAPES_BILL_H_
#define PROTEAN_FORMATS_TABLES_SHAPES_BILL_H_

// A bill of materials while it is being read. ReadBill takes it through the steps below, in order.

#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "formats/tables/columns/columns.h"
#include "formats/tables/headers/fields.h"
#include "formats/tables/sheet.h"
#include "model/exchange/product_data.h"

namespace protean::formats {

struct Bill {
  static constexpr uint32_t kNone = std::numeric_limits<uint32_t>::max();

  struct Row {
    uint32_t parent = kNone;  // An item; none for a top assembly.
    uint32_t part = kNone;    // An item; none for a row that only names a parent.
    uint32_t amount = kNone;
    // Tells apart the places in which the table lists the lines of `parent`.
    uint32_t copy = 0;
    uint32_t particulars = 0;
    Interval effectivity;

    bool is_line() const { return parent != kNone && part != kNone; }
  };

  size_t column(const Field& field) const { return columns[field]; }
  size_t quantity_column() const {
    return column(columns.Has(Fields().quantity) ? Fields().quantity : Fields().total);
  }
  // The item of that name, which is added if it is new.
  uint32_t ItemNamed(const std::string& name);
  const std::string& NameOf(uint32_t item) const { return structure.items[item].name; }
  uint32_t AddAmount(Quantity amount);
  const Quantity& AmountOf(uint32_t row) const { return structure.amounts[rows[row].amount]; }
  const Particulars& ParticularsOf(uint32_t row) const {
    return structure.particulars[rows[row].particulars];
  }
  void SetParticulars(uint32_t row, Particulars particulars);
  // The row's own cell or, if that is empty, that of the head of its block.
  absl::string_view TextInBlock(uint32_t row, size_t column) const;

  // Before `rows` are made: leaves out the rows that `skip` picks, and all that is under them.
  void SkipBranches(absl::string_view why, absl::FunctionRef<bool(size_t row)> skip);

  Sheet& sheet;
  Columns& columns;
  // For each row, the row that it is indented under, or kNone. Empty if the table is flat.
  std::vector<uint32_t> above = {};
  std::vector<Row> rows = {};        // One for each row of the sheet.
  std::vector<uint32_t> heads = {};  // In a table of blocks, for each row the first of its block.
  bool indented = false;
  ProductStructure structure = {};
  absl::flat_hash_map<std::string, uint32_t> items = {};
  // The items that have no part number, so that their names may not tell them apart.
  absl::flat_hash_set<uint32_t> unnumbered = {};
};

// Leaves out headings, totals, cut lists and what the user marks, and fills in `above`.
absl::Status SkipUnusedRows(Bill& bill);
// Fills in each row's part.
absl::Status ReadParts(Bill& bill);
// Fills in each row's amount, where it has one.
absl::Status ReadAmounts(Bill& bill);
// Fills in each row's parent, from a column of parents or from the rows' levels.
absl::Status ReadParents(Bill& bill);
// Fills in each row's find number, designators, alternates and notes.
absl::Status ReadLineDetails(Bill& bill);
// Fills in the units for which each row holds.
absl::Status ReadSerialRanges(Bill& bill);
// Makes alternates of the rows that stand in for others. A doubt if rows hold for some variants
// only, or seem to be stand-ins and the user has not said so.
absl::Status SettleEitherOr(Bill& bill);
// Makes the lines of each assembly, counting its copies once.
absl::Status Assemble(Bill& bill);
// Gives the items their descriptions and revisions.
absl::Status ReadNameplates(Bill& bill);

// `1.23457E+11` is what a spreadsheet makes of a long part number.
bool LooksRounded(absl::string_view name);

// As Bill::above.
absl::StatusOr<std::vector<uint32_t>> ReadIndentation(Sheet& sheet, Columns& columns);
// Whether a column holds numbers such as `1.2.3`.
bool HasItemNumbers(const Sheet& sheet, size_t column);
// Names apart the sub-assemblies that have one name, no part number, and different lines.
void SplitNamesakes(Bill& bill);

// The columns must have been through AssignBillColumns.
absl::StatusOr<ProductStructure> ReadBill(Sheet& sheet, Columns& columns);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_SHAPES_BILL_H_
