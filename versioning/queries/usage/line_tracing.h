#ifndef PROTEAN_VERSIONING_QUERIES_USAGE_LINE_TRACING_H_
#define PROTEAN_VERSIONING_QUERIES_USAGE_LINE_TRACING_H_

// The sought part on an individual's plain lines, as far as links can tell without evaluating it.

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "versioning/queries/structure/line_changes.h"
#include "versioning/queries/usage/usage.h"

namespace protean {

// One thread at a time.
class LineTracer {
 public:
  explicit LineTracer(Usage& usage) : usage_(usage) {}

  // The routes through the lines of `individual`, whose type holds the part as `type` says, with
  // its swaps and lots. Absent if only evaluating it can tell: a condition decides, it has lines of
  // its own, or a swap brings the part to a line that links do not lead to.
  absl::StatusOr<std::optional<std::vector<Route>>> RoutesIn(const Object& individual,
                                                             const Holding& type);

 private:
  bool NeedsEvaluation(const Object& individual, const Holding& type) const;
  absl::StatusOr<std::vector<Route>> Trace(const Holding& whole, const LineChanges& changes,
                                           bool is_individual);
  absl::StatusOr<const std::vector<Route>*> TraceAssembly(const Holding& assembly,
                                                          const LineChanges& changes);

  Usage& usage_;
  std::map<const Holding*, std::vector<Route>> unchanged_;  // Of individuals that have no swaps.
  // These two are about one individual.
  std::map<std::pair<const Holding*, LineChanges>, std::vector<Route>> traced_;
  bool certain_ = true;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_USAGE_LINE_TRACING_H_
