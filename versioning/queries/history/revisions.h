#ifndef PROTEAN_VERSIONING_QUERIES_HISTORY_REVISIONS_H_
#define PROTEAN_VERSIONING_QUERIES_HISTORY_REVISIONS_H_

// The revisions of an object. Each is given once, and lasts through any number of versions.

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "versioning/view.h"

namespace protean {

struct RevisionSpan {
  std::string label;
  Interval during;
};

// In effective order.
absl::StatusOr<std::vector<RevisionSpan>> RevisionsOf(const View& view, absl::string_view name);
// The first instant of one. UnknownName, with those that there are, if the object never has it.
absl::StatusOr<Instant> StartOfRevision(const View& view, absl::string_view name,
                                        absl::string_view label);

// Refused if the object has a revision for two separate times.
absl::Status CheckRevisions(const View& view, absl::string_view name);
// The refusal to give `revision` again.
absl::Status RevisionIsTaken(absl::string_view name, const RevisionSpan& revision);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_HISTORY_REVISIONS_H_
