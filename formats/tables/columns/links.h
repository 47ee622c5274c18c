#ifndef PROTEAN_FORMATS_TABLES_COLUMNS_LINKS_H_
#define PROTEAN_FORMATS_TABLES_COLUMNS_LINKS_H_

// Finds the two columns that link a table's rows: a sub-assembly is a part in one row, and the
// parent in others.

#include <cstddef>
#include <vector>

#include "formats/tables/columns/columns.h"
#include "formats/tables/sheet.h"

namespace protean::formats {

// For a parent not yet settled. `parts` are the columns that may hold the parts, the surest first.
void FindImpliedParent(const Sheet& sheet, Columns& columns, const std::vector<size_t>& parts);

// The column in which sub-assemblies are spelled as in that of the parents: one of `parts` if
// possible. kNoColumn if there is none, or no choice.
size_t FindSpelledAsParents(const Sheet& sheet, const Columns& columns, std::vector<size_t> parts);

// Whether a column names few things, each for one run of rows, or names parts of other rows.
bool GroupsRows(const Sheet& sheet, size_t column, size_t part_column);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_COLUMNS_LINKS_H_
