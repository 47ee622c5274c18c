#ifndef PROTEAN_FORMATS_TABLES_COLUMNS_BILL_COLUMNS_H_
#define PROTEAN_FORMATS_TABLES_COLUMNS_BILL_COLUMNS_H_

#include "absl/status/statusor.h"
#include "formats/tables/columns/columns.h"
#include "formats/tables/sheet.h"

namespace protean::formats {

// Whether the header starts as `export` writes it.
bool IsOwnExport(const Sheet& sheet);

// Gives the columns of a bill of materials their fields. False, with some left to assign, if the
// table is not one.
absl::StatusOr<bool> AssignBillColumns(const Sheet& sheet, Columns& columns);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_COLUMNS_BILL_COLUMNS_H_
