#ifndef PROTEAN_FORMATS_TABLES_SHAPES_ITEM_MASTER_H_
#define PROTEAN_FORMATS_TABLES_SHAPES_ITEM_MASTER_H_

#include "absl/status/statusor.h"
#include "formats/tables/columns/columns.h"
#include "formats/tables/sheet.h"
#include "model/exchange/product_data.h"

namespace protean::formats {

// The distinct cells of a column as values of the narrowest kind that fits them all: truth values,
// numbers with one unit, dates or texts. The attribute is named after the header.
absl::StatusOr<AttributeTable::Column> ReadAttributeColumn(Sheet& sheet,
                                                           const DistinctCells& cells);

// A table of parts in which every column but the part number and the dates is an attribute.
absl::StatusOr<AttributeTable> ReadItemMaster(Sheet& sheet, Columns& columns);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_SHAPES_ITEM_MASTER_H_
