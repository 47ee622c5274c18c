#ifndef PROTEAN_FORMATS_TABLES_VALUES_DATES_H_
#define PROTEAN_FORMATS_TABLES_VALUES_DATES_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "formats/tables/sheet.h"
#include "model/time.h"

namespace protean::formats {

// For each of some cells its instant, or nothing if it is empty or says that there is no date.
using Dates = std::vector<std::optional<Instant>>;

// The dates of each column's distinct cells, in the one order of day and month that fits them all.
// Beside what DateReadings reads there are `20210403` and a spreadsheet's serial numbers. A date
// that stands for "no end", such as 9999-12-31, is kForever. BadInput for a cell that is no date,
// and if both orders fit and it matters.
absl::StatusOr<std::vector<Dates>> ReadDates(Sheet& sheet,
                                             absl::Span<const DistinctCells* const> columns);

// For a table in which `column` dates every row.
void WarnOfUnusedDate(const Sheet& sheet, size_t column);

// When each row is effective; from kBeginning if it has no start. Whether an end date is the last
// day or the first one after is decided by how the rows of one group follow each other.
absl::StatusOr<std::vector<Interval>> ReadEffectivities(Sheet& sheet, size_t start_column,
                                                        size_t end_column,
                                                        absl::Span<const uint32_t> group_of_row);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_VALUES_DATES_H_
