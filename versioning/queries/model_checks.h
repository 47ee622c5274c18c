#ifndef PROTEAN_VERSIONING_QUERIES_MODEL_CHECKS_H_
#define PROTEAN_VERSIONING_QUERIES_MODEL_CHECKS_H_

// Void products, dead options and redundant relationships, now and through history.

#include <chrono>
#include <string>
#include <vector>

#include "engine/model_faults.h"
#include "model/runtime/progress.h"
#include "versioning/view.h"

namespace protean {

// A time for which an option was in no valid product.
struct Death {
  std::string option;     // Empty where the type had no valid product at all.
  VersionNumber version;  // Of the type, when it began.
  Interval during;        // Open-ended if it still lasts at the time asked about.
};

struct ModelReport {
  std::string name;
  VersionNumber version = 0;
  engine::ModelFaults faults;  // At the time asked about.
  std::vector<Death> deaths;   // Up to then, by their start and option.
  std::string unchecked;       // Why the engine could not read it, if it could not.
};

struct ModelReports {
  size_t checked = 0;
  std::vector<ModelReport> reports;  // Only those with something to say, by name.
};

// Of the type `name`, or if that is empty of all types that are effective at `at`. The time limit
// is for each version.
absl::StatusOr<ModelReports> FindModelFaults(const View& view, const std::string& name, Instant at,
                                             std::chrono::milliseconds time_limit,
                                             const Progress& progress);

// What `after`, such as the view of a ChangeSet, kills in a type: only the `is_void` and the `dead`
// that `before` does not have. The type need not exist in `before`.
absl::StatusOr<engine::ModelFaults> FindNewlyDead(const View& before, const View& after,
                                                  const std::string& name, Instant at);

struct DatedFaults {
  Instant from;
  engine::ModelFaults faults;
};

// The same at `at` and after every later change to the type, such as an option that is scheduled
// for next year. Each fault is given once, at its first date. The type may start after `at`.
absl::StatusOr<std::vector<DatedFaults>> FindNewlyDeadFrom(const View& before, const View& after,
                                                           const std::string& name, Instant at);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_MODEL_CHECKS_H_
