#ifndef PROTEAN_MODEL_POLICY_H_
#define PROTEAN_MODEL_POLICY_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace protean {

// Both are stored by number.
enum class Conformance { kWeak, kStrong, kDelayed, kFiltering };
enum class Containment { kStrong, kExistence };

// The invariants that a repository enforces; see docs/invariants.md.
struct Policy {
  Conformance conformance = Conformance::kWeak;
  Containment is_a = Containment::kStrong;
  Containment has_part = Containment::kExistence;

  friend bool operator==(Policy, Policy) = default;
};

// How edits to types are reviewed; see docs/changes.md.
struct ReviewPolicy {
  std::vector<std::string> reviewers;  // The parties that must approve every change.
  bool changes_required = false;       // Types are written only by releasing a change.

  friend bool operator==(const ReviewPolicy&, const ReviewPolicy&) = default;
};

absl::string_view ToText(Conformance conformance);
absl::string_view ToText(Containment containment);
// `conformance weak, is-a strong, has-part existence`
std::string ToText(Policy policy);
// `changes required, reviewers quality and safety`
std::string ToText(const ReviewPolicy& review);

absl::StatusOr<Conformance> ParseConformance(absl::string_view text);
absl::StatusOr<Containment> ParseContainment(absl::string_view text);

}  // namespace protean

#endif  // PROTEAN_MODEL_POLICY_H_
