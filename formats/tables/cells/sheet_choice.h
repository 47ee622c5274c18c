#ifndef PROTEAN_FORMATS_TABLES_CELLS_SHEET_CHOICE_H_
#define PROTEAN_FORMATS_TABLES_CELLS_SHEET_CHOICE_H_

// Which sheet of a workbook is the table.

#include <string>

#include "absl/status/statusor.h"
#include "formats/import_report.h"
#include "formats/tables/cells/container.h"
#include "formats/tables/cells/workbook.h"

namespace protean::formats {

// By its name or its position from 1.
absl::StatusOr<Grid> ReadNamedSheet(Workbook& workbook, const std::string& name,
                                    ImportReport& report);

// A visible sheet goes before a hidden one, a bill before any other table, and one called `BOM`
// before `Sheet1`, which goes before `Prices`. If that leaves several tables, the user must choose.
absl::StatusOr<Grid> ReadLikeliestSheet(Workbook& workbook, Judge judge, ImportReport& report);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_CELLS_SHEET_CHOICE_H_
