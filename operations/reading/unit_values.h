#ifndef PROTEAN_OPERATIONS_READING_UNIT_VALUES_H_
#define PROTEAN_OPERATIONS_READING_UNIT_VALUES_H_

// The attributes of units, such as customer and site, in the lists that after-sales downloads.

#include <string>

#include "absl/status/statusor.h"
#include "operations/operation.h"

namespace protean::operations {

// The flag `values`, which a table implies.
Parameter UnitValuesParameter();
bool WantsUnitValues(const Request& request);

// The values that `unit` itself has at `at`, or at the nearer end of its life.
absl::StatusOr<answers::ByName<answers::PlainValue>> OwnValuesOf(const View& view,
                                                                 const std::string& unit,
                                                                 Instant at);

// Adds `values` to a row as further columns. One that would clash is named `unit NAME`.
void AddValueColumns(const Json& values, Json& row);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_READING_UNIT_VALUES_H_
