#ifndef PROTEAN_VERSIONING_COMMITS_UNDOING_H_
#define PROTEAN_VERSIONING_COMMITS_UNDOING_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "versioning/commits/draft.h"

namespace protean {

// A back-dated change lasts only up to the next statement that covers it, and `apply` or a table
// covers all of an object or of its lines. Gives a note for each place where such a statement,
// which was recorded before, sets back what this commit changes.
absl::StatusOr<std::vector<std::string>> FindUndoings(const Draft& draft);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_COMMITS_UNDOING_H_
