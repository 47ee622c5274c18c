#ifndef PROTEAN_VERSIONING_QUERIES_USAGE_OCCURRENCES_H_
#define PROTEAN_VERSIONING_QUERIES_USAGE_OCCURRENCES_H_

// Putting occurrences together over time.

#include <optional>
#include <vector>

#include "versioning/queries/usage/where_used.h"

namespace protean {

// Whether both are the same part of the same lot in the same assembly of the same individual.
bool AreInOnePlace(const Occurrence& a, const Occurrence& b);

// Joins those that go on unchanged, and orders them by start.
void JoinUnchanged(std::vector<Occurrence>& occurrences);

// The same for any time. For one time, keeps those that hold then, each with all the time around it
// for which that part is in that place.
void Summarize(std::optional<Instant> at, std::vector<Occurrence>& occurrences);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_USAGE_OCCURRENCES_H_
