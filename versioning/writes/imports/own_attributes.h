#ifndef PROTEAN_VERSIONING_WRITES_IMPORTS_OWN_ATTRIBUTES_H_
#define PROTEAN_VERSIONING_WRITES_IMPORTS_OWN_ATTRIBUTES_H_

// The columns of an installed base that the model lacks, such as Customer, as attributes of the
// units themselves.

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "model/exchange/unit_records.h"
#include "versioning/change_set.h"

namespace protean {

// Gives the individual of `row`, which was built at `built`, its cells in those of `base.values`
// that `columns` lists. A first value holds from then. One that differs from what the individual
// has is news, such as a new owner, and holds from the change's date.
absl::Status StateOwnAttributes(ChangeSet& change, const InstalledBase& base, size_t row,
                                const std::vector<size_t>& columns, Instant built);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_IMPORTS_OWN_ATTRIBUTES_H_
