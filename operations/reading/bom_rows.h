#ifndef PROTEAN_OPERATIONS_READING_BOM_ROWS_H_
#define PROTEAN_OPERATIONS_READING_BOM_ROWS_H_

// The rows of a bill of materials as answers and as table cells.

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "formats/tables/row_writer.h"
#include "operations/answers/bom.h"
#include "operations/operation.h"
#include "versioning/queries/structure/bill_of_materials.h"
#include "versioning/queries/structure/roll_up.h"

namespace protean::operations {

// What the rows carry beside part and quantity.
struct BomColumns {
  const ExplosionOptions& options;
  const RollUp* roll_up = nullptr;
};

absl::StatusOr<answers::BomLine> ToAnswer(const BomRow& row, const BomColumns& columns);
absl::StatusOr<answers::PartTotal> ToAnswer(const PartTotal& total, const BomColumns& columns);
std::vector<answers::Term> TermsOf(const Amount& amount);

// The same rows as table cells. The last two end the row.
std::vector<std::string> HeaderOf(const BomColumns& columns, bool flat);
absl::Status WriteCells(const BomRow& row, const BomColumns& columns, formats::RowWriter& writer);
absl::Status WriteCells(const PartTotal& total, const BomColumns& columns,
                        formats::RowWriter& writer);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_READING_BOM_ROWS_H_
