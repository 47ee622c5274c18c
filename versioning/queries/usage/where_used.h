#ifndef PROTEAN_VERSIONING_QUERIES_USAGE_WHERE_USED_H_
#define PROTEAN_VERSIONING_QUERIES_USAGE_WHERE_USED_H_

// The wholes above a part, and the delivered units that hold it.

#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "model/expression.h"
#include "model/runtime/progress.h"
#include "versioning/queries/usage/usage.h"
#include "versioning/view.h"

namespace protean {

struct WhereUsedOptions {
  std::optional<Instant> at;  // Absent for any time.
  bool subtypes = false;      // A subtype counts as the part. For units it always does.
  Progress progress;

  // These narrow a recall, and are empty to take all.
  std::string lot;
  // `A..B`, in natural order; an end may be left out. Of a component, its own serial counts. Of a
  // plain part, that of the component or the unit that holds it.
  std::string serials;
  Expression condition;  // Unbound; on the part held, at each time.
  // The caller needs only the first so many units that are not loose. If a recall can save work by
  // it, it gives at least those, in order, and perhaps not all.
  size_t enough = std::numeric_limits<size_t>::max();
};

// One part in one direct assembly, for as long as that is unchanged. If one time was asked about,
// the interval is all the time around it for which the part is held there, in any quantity.
struct Occurrence {
  // In a unit: the component that is the part or holds it by plain lines. The path is empty for the
  // unit itself.
  std::string path;
  std::string serial;
  Reference part;  // What was found, with the version that was read.
  Route route;     // Not found() if the component is itself the part.
  Interval interval;
};

struct Holder {
  std::string name;
  // It is no delivered unit, but a component that was taken out of one, or the part as a spare.
  bool loose = false;
  std::vector<Occurrence> occurrences;  // By start.
};

// The types that hold a type at any level, by inherited and conditional lines too; or the
// individuals around an individual. By name.
absl::StatusOr<std::vector<Holder>> WholesAbove(const View& view, const Reference& part,
                                                const WhereUsedOptions& options);

// The individuals that are fitted in no other and hold `part`: a serial, or a type or one version
// of it, as a component or by plain lines frozen at their basis. For a type that is nobody's part,
// its own units. By name.
absl::StatusOr<std::vector<Holder>> UnitsHolding(const View& view, const Reference& part,
                                                 const WhereUsedOptions& options);

// The same, and whether those are all.
struct Recalled {
  std::vector<Holder> holders;
  bool complete = true;
};
absl::StatusOr<Recalled> RecallUnits(const View& view, const Reference& part,
                                     const WhereUsedOptions& options);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_USAGE_WHERE_USED_H_
