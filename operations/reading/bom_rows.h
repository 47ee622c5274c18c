#ifndef PROTEAN_OPERATIONS_READING_BOM_ROWS_H_
#define PROTEAN_OPERATIONS_READING_BOM_ROWS_H_

// The rows of a bill of materials as JSON, as table cells and as text.

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "formats/tables/row_writer.h"
#include "operations/operation.h"
#include "versioning/queries/structure/bill_of_materials.h"
#include "versioning/queries/structure/roll_up.h"

namespace protean::operations {

// What the rows carry beside part and quantity.
struct BomColumns {
  const ExplosionOptions& options;
  const RollUp* roll_up = nullptr;
};

absl::StatusOr<Json> ToJson(const BomRow& row, const BomColumns& columns);
absl::StatusOr<Json> ToJson(const PartTotal& total, const BomColumns& columns);
// `[{value, unit}]`
Json ToJson(const Amount& amount);

// The same rows as table cells. The last two end the row.
std::vector<std::string> HeaderOf(const BomColumns& columns, bool flat);
absl::Status WriteCells(const BomRow& row, const BomColumns& columns, formats::RowWriter& writer);
absl::Status WriteCells(const PartTotal& total, const BomColumns& columns,
                        formats::RowWriter& writer);

// Draws a tree a row at a time, for one that is too large to hold and align.
class TreeDrawing {
 public:
  absl::Status Append(const BomRow& row, const BomColumns& columns, std::string& text);

 private:
  std::vector<bool> goes_on_;  // For each level above the row.
};

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_READING_BOM_ROWS_H_
