#ifndef PROTEAN_VERSIONING_WRITES_PARTS_RENAME_H_
#define PROTEAN_VERSIONING_WRITES_PARTS_RENAME_H_

#include <string>

#include "absl/status/status.h"
#include "versioning/change_set.h"

namespace protean {

// Corrects the name of an object for all effective time; see model/naming.h. Refused if another
// object has or had that name. The view of `change` does not show the new name yet.
absl::Status Rename(ChangeSet& change, const std::string& object, const std::string& name);

// The same without asking whether that is its name already, for several renamings in one commit.
absl::Status RecordName(ChangeSet& change, const std::string& object, const std::string& name);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_PARTS_RENAME_H_
