#ifndef PROTEAN_VERSIONING_COMMITS_COPIED_COMPONENTS_H_
#define PROTEAN_VERSIONING_COMMITS_COPIED_COMPONENTS_H_

// Brings a back-dated change of a component into the copies that descendants made of it later.
//
// A subtype shares an inherited component until it changes it, and then has a copy:
//
//   2010  Lift       motor = Motor { volts = 230 }
//   2014  Freight    motor.rpm = 900     copies volts = 230
//   2012  Lift       motor.volts = 400   entered last
//
// In date order the copy would have had 400. So the commit that enters 2012 also states that copy
// for Freight in 2014. What Freight said itself stays, and so does a copy made before 2012.

#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "versioning/commits/draft.h"
#include "versioning/view.h"

namespace protean {

// `view` is of `draft`.
absl::Status RenewCopiedComponents(Draft& draft, const View& view);

// For a statement about `name` that was worded with what `then` knew and is committed only now, as
// the edits of a change are. `object` is its outcome; returns that with the copies it would make
// with what `now` knows.
absl::StatusOr<Object> WithCopiesRenewed(Object object, const std::string& name,
                                         const Statement& statement, const View& then,
                                         const View& now);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_COMMITS_COPIED_COMPONENTS_H_
