#ifndef PROTEAN_FORMATS_TABLES_LAYOUT_H_
#define PROTEAN_FORMATS_TABLES_LAYOUT_H_

// Tells a table's header and data from the titles, remarks and totals around them.

#include <cstddef>

#include "absl/strings/string_view.h"
#include "formats/tables/cells/container.h"
#include "formats/tables/cells/grid.h"
#include "formats/tables/headers/fields.h"
#include "formats/tables/table_options.h"

namespace protean::formats {

struct HeaderFound {
  size_t row = 0;
  HeaderFit fit;  // Its score grows with the fields that the row names, and is 0 for none.
};

HeaderFound FindHeader(const Grid& grid, const FieldList& fields, const TableOptions& options);

// Whether the header ends the table, with rows as full as itself above it.
bool IsUpsideDown(const Grid& grid, size_t header_row);

// Whether the row is the header or one of the titles above it, as on each page of a printed list.
bool RepeatsHeading(const Grid& grid, size_t row, size_t header_row);

// Whether the row is a comment, a rule, a page number or a total. Below the last full row, any
// sentence counts too.
bool IsRemark(const Grid& grid, size_t row, bool in_footer);

// The first cell of the row that is not empty.
absl::string_view FirstText(const Grid& grid, size_t row);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_LAYOUT_H_
