#ifndef PROTEAN_VERSIONING_COMMITS_LOOKALIKES_H_
#define PROTEAN_VERSIONING_COMMITS_LOOKALIKES_H_

#include <vector>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "versioning/change_set.h"

namespace protean {

// Warns of each of these new names that differs only in letter case or spacing from another of
// them, or from the name of a stored object other than `except`.
absl::Status NoteLookalikes(ChangeSet& change, const std::vector<absl::string_view>& names,
                            absl::string_view except = {});

}  // namespace protean

#endif  // PROTEAN_VERSIONING_COMMITS_LOOKALIKES_H_
