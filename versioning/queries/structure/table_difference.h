#ifndef PROTEAN_VERSIONING_QUERIES_STRUCTURE_TABLE_DIFFERENCE_H_
#define PROTEAN_VERSIONING_QUERIES_STRUCTURE_TABLE_DIFFERENCE_H_

#include <string>

#include "model/element.h"

namespace protean {

// The first rows that `other` lacks, to follow the table's own text: ` with petrol, manual; diesel,
// manual and 3 more`. Empty if there are none.
std::string RowsOnlyIn(const Table& table, const Table& other);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_STRUCTURE_TABLE_DIFFERENCE_H_
