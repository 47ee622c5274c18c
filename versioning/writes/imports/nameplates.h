#ifndef PROTEAN_VERSIONING_WRITES_IMPORTS_NAMEPLATES_H_
#define PROTEAN_VERSIONING_WRITES_IMPORTS_NAMEPLATES_H_

#include "absl/status/status.h"
#include "model/exchange/product_data.h"
#include "versioning/change_set.h"

namespace protean {

// Gives the parts of a structure, which exist by now, their descriptions and revisions. What has no
// date holds from `undated`. A revision that a part has left behind is passed over with a note.
absl::Status ImportNameplates(ChangeSet& change, const ProductStructure& structure,
                              Instant undated);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_IMPORTS_NAMEPLATES_H_
