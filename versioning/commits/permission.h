#ifndef PROTEAN_VERSIONING_COMMITS_PERMISSION_H_
#define PROTEAN_VERSIONING_COMMITS_PERMISSION_H_

#include "absl/status/status.h"
#include "versioning/commits/draft.h"
#include "versioning/rights.h"
#include "versioning/view.h"

namespace protean {

// PermissionDenied, naming the right that is missing, unless `rights` allow all that the draft
// states and withdraws. `view` shows the draft, or a later one of the same write. What is dated
// before `now`, when the write began, is in the past.
absl::Status CheckPermission(const Draft& draft, const View& view, const Rights& rights,
                             Instant now);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_COMMITS_PERMISSION_H_
