#ifndef PROTEAN_VERSIONING_QUERIES_INSPECTION_H_
#define PROTEAN_VERSIONING_QUERIES_INSPECTION_H_

#include <set>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "versioning/queries/usage/where_used.h"

namespace protean {

// The instants `within` that period at which `individual` or a component changes, and its start.
absl::StatusOr<std::set<Instant>> ChangesIn(const View& view, const std::string& individual,
                                            Interval within);

// Adds the ways in which `unit` and its components hold the sought part by plain lines during
// `periods`, which may overlap. It explodes the unit once for each change in it, so conditions and
// swaps count exactly. A line that is undecided counts, with an unknown quantity.
absl::Status InspectLines(const View& view, const std::string& unit,
                          absl::Span<const Interval> periods, const Usage& usage,
                          std::vector<Occurrence>& occurrences);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_INSPECTION_H_
