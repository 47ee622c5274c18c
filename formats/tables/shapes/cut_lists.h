#ifndef PROTEAN_FORMATS_TABLES_SHAPES_CUT_LISTS_H_
#define PROTEAN_FORMATS_TABLES_SHAPES_CUT_LISTS_H_

// CAD programs list the bodies of a welded or bent part below it, with no part number or with the
// part's own. They are no parts.

#include "formats/tables/shapes/bill.h"

namespace protean::formats {

// Those that have no item number either. They go before the indentation is read.
void SkipUnplacedBodies(Bill& bill);
// The others.
void SkipCutLists(Bill& bill);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_SHAPES_CUT_LISTS_H_
