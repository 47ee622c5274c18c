#ifndef PROTEAN_FORMATS_TABLES_SHAPES_UNFITTED_ROWS_H_
#define PROTEAN_FORMATS_TABLES_SHAPES_UNFITTED_ROWS_H_

#include "formats/tables/shapes/bill.h"

namespace protean::formats {

// Leaves out the rows that are marked in the column `omit`, and warns of any others that say, in a
// column of its own or beside their value, that the part is not fitted.
void SkipUnfittedRows(Bill& bill);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_SHAPES_UNFITTED_ROWS_H_
