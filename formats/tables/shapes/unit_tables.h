#ifndef PROTEAN_FORMATS_TABLES_SHAPES_UNIT_TABLES_H_
#define PROTEAN_FORMATS_TABLES_SHAPES_UNIT_TABLES_H_

// Tables of delivered units and of what was done to them.

#include "absl/status/statusor.h"
#include "formats/tables/columns/columns.h"
#include "formats/tables/sheet.h"
#include "model/exchange/unit_records.h"

namespace protean::formats {

// What its headers show a sheet to list.
TableSubject SubjectOf(const Sheet& sheet);

absl::StatusOr<InstalledBase> ReadInstalledBase(Sheet& sheet, Columns& columns);
absl::StatusOr<ServiceLog> ReadServiceLog(Sheet& sheet, Columns& columns);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_SHAPES_UNIT_TABLES_H_
