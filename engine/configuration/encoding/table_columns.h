#ifndef PROTEAN_ENGINE_CONFIGURATION_ENCODING_TABLE_COLUMNS_H_
#define PROTEAN_ENGINE_CONFIGURATION_ENCODING_TABLE_COLUMNS_H_

#include "engine/configuration/encoding/symbolic.h"

namespace protean::engine::configuration {

// A table's column as the solver takes it: cases of `value` of which exactly one holds, and those
// that each entry allows.
Tuples::Written EncodeColumn(Algebra& algebra, const Symbolic& value, const Table::Column& column);

}  // namespace protean::engine::configuration

#endif  // PROTEAN_ENGINE_CONFIGURATION_ENCODING_TABLE_COLUMNS_H_
