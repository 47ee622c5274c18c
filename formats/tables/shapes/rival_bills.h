#ifndef PROTEAN_FORMATS_TABLES_SHAPES_RIVAL_BILLS_H_
#define PROTEAN_FORMATS_TABLES_SHAPES_RIVAL_BILLS_H_

// An export may hold several bills of one assembly: alternatives, or those of two plants. Adding
// them up would double the product, so the user must choose one.

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/status.h"
#include "absl/types/span.h"
#include "formats/tables/shapes/bill.h"

namespace protean::formats {

// The columns whose headers say that they name a bill.
std::vector<size_t> FindBillNames(const Bill& bill);

// A doubt if `column`, which is one of those, parts the rows of one assembly into bills that hold
// at once.
absl::Status CheckOneBill(const Bill& bill, absl::Span<const uint32_t> rows, size_t column);

// The doubt that `row` is of another bill than `other`, which `column` tells apart. Its choices are
// the bills among `rows`.
absl::Status RivalBills(const Bill& bill, absl::Span<const uint32_t> rows, size_t column,
                        uint32_t row, uint32_t other);

}  // namespace protean::formats

#endif  // PROTEAN_FORMATS_TABLES_SHAPES_RIVAL_BILLS_H_
