#ifndef PROTEAN_VERSIONING_WRITES_PARTS_REWRITING_H_
#define PROTEAN_VERSIONING_WRITES_PARTS_REWRITING_H_

#include <string>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "versioning/change_set.h"

namespace protean {

// Makes every version of an object, from the change's date on, what `rewrite` makes of it. Says
// whether that changed any.
//
// One dated statement would not do. Suppose that Stud replaces Bolt in March, and that the line of
// bolts is already planned to go from 4 to 6 in June. That later statement would bring the bolts
// back beside the studs. So June gets a statement too, and has 6 studs.
absl::StatusOr<bool> RewriteFromDate(
    ChangeSet& change, const std::string& name,
    absl::FunctionRef<absl::StatusOr<Object>(const Object& object, Instant from)> rewrite);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_PARTS_REWRITING_H_
