#ifndef PROTEAN_FORMATS_TABLES_COLUMNS_EVIDENCE_H_
#define PROTEAN_FORMATS_TABLES_COLUMNS_EVIDENCE_H_

// What the cells of a column say about it, where its header can mean several things.

#include <cstddef>
#include <vector>

#include "formats/tables/columns/columns.h"
#include "formats/tables/sheet.h"

namespace protean::formats {

// The unused columns whose header has one of these meanings and whose cells bear it out, the surest
// first. `Item` is not believed to be the part above 1, 2, 3, nor the find number above `Screw`.
std::vector<size_t> Believed(const Sheet& sheet, const Columns& columns,
                             const std::vector<Meaning>& meanings);

// The first cells of a column that are neither empty nor alone in their row.
std::vector<Cell> Sample(const Sheet& sheet, size_t column);

// Whether its header may head part numbers, but it holds 1, 2, 3 or `1.2`.
bool NumbersRows(const Sheet& sheet, size_t column);
// Whether most of its cells are numbers.
bool HoldsNumbers(const Sheet& sheet, size_t column);
// Whether all its cells are yes, no or a mark such as `X`.
bool HoldsMarks(const Sheet& sheet, size_t column);
// Whether most of its cells are places on a circuit board, and some list several: `R12, R13`.
bool ListsDesignators(const Sheet& sheet, size_t column);
// Whether each run of rows with one parent has one text in it, and some run is longer than a row.
bool DescribesParents(const Sheet& sheet, size_t column, size_t parent_column);

// `C` for `C12, C13`, and `U` for both `U1` and `IC1`. Empty unless it is a usual designator.
absl::string_view KindOfDesignator(absl::string_view text);
bool HasDigit(absl::string_view text);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_COLUMNS_EVIDENCE_H_
