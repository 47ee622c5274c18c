#ifndef PROTEAN_ENGINE_SOLVER_SUMMARY_NUMBER_BOUNDS_H_
#define PROTEAN_ENGINE_SOLVER_SUMMARY_NUMBER_BOUNDS_H_

#include "absl/container/flat_hash_map.h"
#include "engine/solver/problem.h"

namespace protean::engine::summary {

// For each of `problem.numbers`, a range that `rules` keep it in wherever it exists. It may be
// wider than the true one, and is never empty.
absl::flat_hash_map<Term, NumberRange> InferBounds(const Problem& problem, LitSpan rules);

}  // namespace protean::engine::summary

#endif  // PROTEAN_ENGINE_SOLVER_SUMMARY_NUMBER_BOUNDS_H_
