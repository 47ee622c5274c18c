#ifndef PROTEAN_VERSIONING_COMMITS_TIMED_GRAPH_H_
#define PROTEAN_VERSIONING_COMMITS_TIMED_GRAPH_H_

#include <cstdint>
#include <vector>

#include "model/time.h"

namespace protean {

// A link between numbered vertices that holds for a while.
struct TimedEdge {
  uint32_t from;
  uint32_t to;
  Interval during;
  bool is_a;  // Otherwise has-part.
};

// Edges that lead back to their start, and when they all hold.
struct Cycle {
  std::vector<TimedEdge> edges;
  Interval during;
};

// The earliest cycle in each tangle of the graph that has one.
std::vector<Cycle> FindCycles(size_t vertices, const std::vector<TimedEdge>& edges);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_COMMITS_TIMED_GRAPH_H_
