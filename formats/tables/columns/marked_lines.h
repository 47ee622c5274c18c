#ifndef PROTEAN_FORMATS_TABLES_COLUMNS_MARKED_LINES_H_
#define PROTEAN_FORMATS_TABLES_COLUMNS_MARKED_LINES_H_

#include "formats/tables/columns/columns.h"
#include "formats/tables/sheet.h"

namespace protean::formats {

// ERP systems export an assembly's own fields beside those of its lines, and mark the latter:
// `BoM Lines/Quantity`, `Qty (Items)`. The unmarked `Product` is then the parent, and the unmarked
// `Quantity` is how many of it the lines make. Does nothing to any other table.
void AssignMarkedLineColumns(const Sheet& sheet, Columns& columns);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_COLUMNS_MARKED_LINES_H_
