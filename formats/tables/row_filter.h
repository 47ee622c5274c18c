#ifndef PROTEAN_FORMATS_TABLES_ROW_FILTER_H_
#define PROTEAN_FORMATS_TABLES_ROW_FILTER_H_

// `--only` and `--except`, which pick rows by the values given for a column. An
// empty cell has two other meanings: in a table of blocks it repeats the head of its block, and in
// a column of variants it holds for them all.

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "formats/tables/sheet.h"

namespace protean::formats {

absl::Status KeepChosenRows(Sheet& sheet);

// The values that --only gives for a column.
std::vector<std::string> ChosenIn(const Sheet& sheet, size_t column);

// The variants that a cell lists, such as `Wood: Oak` and `Size: L`, on which `chosen` has no say.
// That of `Wood: Pine` is only on the wood.
std::vector<absl::string_view> UndecidedVariants(absl::string_view cell,
                                                 const std::vector<std::string>& chosen);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_ROW_FILTER_H_
