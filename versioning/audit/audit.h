#ifndef PROTEAN_VERSIONING_AUDIT_AUDIT_H_
#define PROTEAN_VERSIONING_AUDIT_AUDIT_H_

// Checks a whole history from its stored versions alone, so that it would also find what the checks
// on each commit had missed.

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "model/policy.h"
#include "model/runtime/progress.h"
#include "versioning/change_set.h"
#include "versioning/view.h"
#include "versioning/violation.h"

namespace protean {

// Something that breaks no invariant but may want attention.
struct Notice {
  enum class Kind {
    kStaticReference,
    kNonconformingUnit,
    kDesignatorCount,
    kRangeGap,
    kRangeOverlap,
    kRetiredPart
  };

  Kind kind;
  std::string object;
  std::string text;
};

struct AuditReport {
  size_t objects = 0;
  size_t versions = 0;
  std::vector<Violation> violations;  // By object and date.
  std::vector<Notice> notices;
};

// Under `policy`, which need not be the repository's. Notices are about the instant `notices_at`,
// and are not looked for without one.
absl::StatusOr<AuditReport> Audit(const View& view, Policy policy,
                                  std::optional<Instant> notices_at, const Progress& progress = {});

// Refused unless the whole history satisfies `policy`.
absl::Status ChangePolicy(ChangeSet& change, Policy policy);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_AUDIT_AUDIT_H_
