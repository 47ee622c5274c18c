#ifndef PROTEAN_VERSIONING_WRITES_PARTS_REPLACE_H_
#define PROTEAN_VERSIONING_WRITES_PARTS_REPLACE_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "versioning/change_set.h"

namespace protean {

struct Replacement {
  std::string old_part;
  std::string new_part;
  std::vector<std::string> wholes;  // If there are none, it is in all types.
};

// From the change's date on, the lines that name the old part, as their part or as an alternate,
// name the new one and keep all else. The old part gets the new one as its successor.
absl::Status Replace(ChangeSet& change, const Replacement& replacement);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_PARTS_REPLACE_H_
