#ifndef PROTEAN_VERSIONING_WRITES_PARTS_CLASSIFY_H_
#define PROTEAN_VERSIONING_WRITES_PARTS_CLASSIFY_H_

// An import declares each column on each part. When such a part is put under a family that declares
// the same attribute, its own declaration would hide the family's, and the family's rules would
// never see the value. So the two are merged.

#include <string>

#include "absl/status/status.h"
#include "versioning/change_set.h"

namespace protean {

// For an object that was just moved: from the change's date on, gives the values of the attributes
// that an import declared on it to the inherited ones of the same name, converting their units.
// One whose values do not fit stays as it is, with a note.
absl::Status MergeImportedAttributes(ChangeSet& change, const std::string& name);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_PARTS_CLASSIFY_H_
