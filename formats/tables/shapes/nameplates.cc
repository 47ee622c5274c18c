// ReadNameplates: the descriptions and revisions that the rows give their parts and parents.

#include <algorithm>
#include <string>
#include <vector>

#include "formats/encoding.h"
#include "formats/product_structure.h"
#include "formats/tables/shapes/bill.h"

namespace protean::formats {
namespace {

absl::string_view UsableText(const Sheet& sheet, size_t row, size_t column) {
  const Cell cell = sheet.at(row, column);
  return SaysNothing(cell.text) || IsError(cell) ? "" : cell.text;
}

// The first description counts. One that only repeats the name says nothing.
void Describe(ProductStructure::Item& item, absl::string_view description) {
  if (item.description.empty() && !description.empty() && description != item.name) {
    item.description = Composed(description);
  }
}

}  // namespace

absl::Status ReadNameplates(Bill& bill) {
  const PartFields& f = Fields();
  const Sheet& sheet = bill.sheet;
  const std::vector<size_t> descriptions = {bill.column(f.description), bill.column(f.name)};
  const size_t revisions = bill.column(f.revision);
  const size_t parent_descriptions = bill.column(f.parent_description);
  const size_t parent_revisions = bill.column(f.parent_revision);
  if (std::min({descriptions[0], descriptions[1], revisions, parent_descriptions,
                parent_revisions}) == kNoColumn) {
    return absl::OkStatus();
  }
  std::vector<ProductStructure::Item>& items = bill.structure.items;
  for (size_t index = 0; index < bill.rows.size(); ++index) {
    const Bill::Row& row = bill.rows[index];
    if (row.effectivity.empty()) continue;
    // The head of a block describes the parent.
    if (const uint32_t subject = row.part != Bill::kNone ? row.part : row.parent;
        subject != Bill::kNone) {
      for (size_t column : descriptions) Describe(items[subject], UsableText(sheet, index, column));
      items[subject].AddRevision(OnOneLine(UsableText(sheet, index, revisions)),
                                 row.effectivity.from);
    }
    if (row.parent == Bill::kNone ||
        sheet.text(index, bill.column(f.parent)) != items[row.parent].name)
      continue;
    Describe(items[row.parent], UsableText(sheet, index, parent_descriptions));
    items[row.parent].AddRevision(OnOneLine(UsableText(sheet, index, parent_revisions)),
                                  row.effectivity.from);
  }
  OrderRevisions(bill.structure, sheet.report());
  return absl::OkStatus();
}

}  // namespace protean::formats
