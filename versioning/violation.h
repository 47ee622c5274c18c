#ifndef PROTEAN_VERSIONING_VIOLATION_H_
#define PROTEAN_VERSIONING_VIOLATION_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "engine/evaluation.h"
#include "model/time.h"

namespace protean {

// A breach of an invariant; see docs/invariants.md.
struct Violation {
  enum class Invariant { kConformance, kIsA, kHasPart, kCycle, kRole };

  Invariant invariant;
  std::string object;
  std::vector<std::string> others;  // The other objects concerned.
  Interval during;
  std::string problem;
  std::string remedy;
};

absl::string_view ToText(Violation::Invariant invariant);

// OK if there are none; otherwise the refusal of a commit that would bring them about.
absl::Status ToStatus(const std::vector<Violation>& violations);

// Those that such a refusal was made from, without their `others` and remedies.
std::vector<Violation> ViolationsIn(const absl::Status& refusal);

// Why a verdict is not `valid`, on one line.
std::string Shortcomings(const engine::Validation& validation);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_VIOLATION_H_
