#ifndef PROTEAN_FORMATS_TABLES_CELLS_CONTAINER_H_
#define PROTEAN_FORMATS_TABLES_CELLS_CONTAINER_H_

#include <cstddef>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "formats/import_report.h"
#include "formats/input_file.h"
#include "formats/tables/cells/grid.h"
#include "formats/tables/table_options.h"

namespace protean::formats {

// How many rows from the top are searched for the header.
inline constexpr size_t kHeaderSearchRows = 100;

// How well the first rows of a grid do as the start of a table.
struct HeaderFit {
  // What one field adds to the score in a row without numbers.
  static constexpr size_t kPerField = 3;

  bool is_table() const { return score >= 2 * kPerField; }

  size_t score = 0;
  bool is_bill = false;  // It has quantities or designators.
};
using Judge = absl::FunctionRef<HeaderFit(const Grid&)>;

// Reads delimited text, an xlsx workbook or a JSON list of objects, going by the content. Of the
// possible separators and sheets it takes the one to whose first rows `judge` gives the most.
absl::StatusOr<Grid> ReadGrid(const InputFile& file, const TableOptions& options, Judge judge,
                              ImportReport& report);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_CELLS_CONTAINER_H_
