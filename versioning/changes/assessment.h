#ifndef PROTEAN_VERSIONING_CHANGES_ASSESSMENT_H_
#define PROTEAN_VERSIONING_CHANGES_ASSESSMENT_H_

// What releasing a change would do, for those who are to sign it. Each part compares the repository
// with its preview, and follows links upwards from the edited types only.

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/evaluation.h"
#include "model/runtime/progress.h"
#include "versioning/changes/change_order.h"
#include "versioning/changes/conflicts.h"
#include "versioning/queries/structure/difference.h"

namespace protean {

// A check that the release would fail.
struct Breach {
  std::string invariant;  // As `check` names it, or `model` for the static checks.
  std::string object;     // Empty where only the problem names it.
  Interval during;
  std::string problem;
};

// How a type that is nobody's part differs on the change's date.
struct ProductDifference {
  std::string product;
  Difference difference;
};

// An unbuilt order that would not be valid if it were migrated.
struct StrandedOrder {
  std::string name;
  engine::Verdict verdict = engine::Verdict::kInvalid;
  engine::Verdict was = engine::Verdict::kValid;  // If it were migrated without the change.
  std::string reason;
};

struct DeadOption {
  std::string type;
  std::string option;  // Empty where the type would have no valid product at all.
  Instant from;
};

// A part that the change takes out of a whole or retires, and the delivered units that hold it.
struct OutgoingPart {
  std::string part;
  std::string whole;  // Empty for a retirement.
  std::vector<std::string> units;
};

// An element that another pending change edits too.
struct Overlap {
  std::string change;
  std::string object;
  std::string element;
};

struct Assessment {
  // How many of `products` are compared.
  static constexpr size_t kMostCompared = 10;

  std::vector<EditConflict> conflicts;
  std::vector<Breach> breaches;
  // The edited types and those that inherit from them or hold them, as far as they are nobody's
  // part. By name.
  std::vector<std::string> products;
  std::vector<ProductDifference> differences;
  std::vector<StrandedOrder> orders;
  std::vector<DeadOption> dead_options;
  std::vector<OutgoingPart> outgoing;
  std::vector<Overlap> overlaps;
  // Edits that a later version undoes, and whatever could not be worked out.
  std::vector<std::string> notes;
};

// `order` is pending as `view` knows it, and `view` does not show it.
absl::StatusOr<Assessment> Assess(const View& view, const ChangeOrder& order,
                                  const Progress& progress = {});

}  // namespace protean

#endif  // PROTEAN_VERSIONING_CHANGES_ASSESSMENT_H_
