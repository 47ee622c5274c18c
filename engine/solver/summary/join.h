#ifndef PROTEAN_ENGINE_SOLVER_SUMMARY_JOIN_H_
#define PROTEAN_ENGINE_SOLVER_SUMMARY_JOIN_H_

#include <optional>
#include <vector>

#include "engine/solver/summary/join_tree.h"

namespace protean::engine::summary {

// Joins two tables, tests the sums that are complete in the result, and drops what is no longer
// needed. `uses` gives, by column, how many uses make it complete. The pairs are taken from
// `pairs_left`. Nothing if there are too many, or too many rows, or the deadline passes.
std::optional<JoinedTable> Join(const JoinedTable& left, const JoinedTable& right, Factors& factors,
                                const std::vector<uint32_t>& uses, size_t& pairs_left,
                                Deadline deadline);

}  // namespace protean::engine::summary

#endif  // PROTEAN_ENGINE_SOLVER_SUMMARY_JOIN_H_
