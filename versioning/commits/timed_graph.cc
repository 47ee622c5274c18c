#include "versioning/commits/timed_graph.h"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>
#include <boost/iterator/transform_iterator.hpp>
#include <map>
#include <optional>
#include <set>
#include <utility>

namespace protean {
namespace {

using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property,
                                                 boost::no_property, boost::no_property, uint32_t>;

std::pair<uint32_t, uint32_t> EndsOf(const TimedEdge& edge) { return {edge.from, edge.to}; }

// The edges that lie on a cycle if time is ignored, by strongly connected component.
std::map<uint32_t, std::vector<TimedEdge>> Tangles(size_t vertices,
                                                   const std::vector<TimedEdge>& edges) {
  const Graph graph(boost::edges_are_unsorted_multi_pass,
                    boost::make_transform_iterator(edges.begin(), EndsOf),
                    boost::make_transform_iterator(edges.end(), EndsOf), vertices);
  std::vector<uint32_t> component(vertices);
  boost::strong_components(
      graph, boost::make_iterator_property_map(component.begin(), get(boost::vertex_index, graph)));
  std::map<uint32_t, std::vector<TimedEdge>> tangles;
  for (const TimedEdge& edge : edges) {
    if (component[edge.from] == component[edge.to]) tangles[component[edge.from]].push_back(edge);
  }
  return tangles;
}

// In a tangle every vertex has a way on, so any walk comes to repeat itself.
Cycle Walk(const std::vector<TimedEdge>& tangle) {
  std::map<uint32_t, TimedEdge> onward;
  for (const TimedEdge& edge : tangle) onward.emplace(edge.from, edge);
  uint32_t start = tangle.front().from;
  for (std::set<uint32_t> seen; seen.insert(start).second;) start = onward.at(start).to;
  Cycle cycle;
  for (uint32_t vertex = start; cycle.edges.empty() || vertex != start;) {
    cycle.edges.push_back(onward.at(vertex));
    cycle.during = cycle.during.Intersect(cycle.edges.back().during);
    vertex = cycle.edges.back().to;
  }
  return cycle;
}

// A cycle begins when one of its edges does, so only those instants need a look.
std::optional<Cycle> EarliestCycle(const std::vector<TimedEdge>& tangle) {
  std::set<Instant> starts;
  std::map<uint32_t, uint32_t> local;
  std::vector<uint32_t> global;
  for (const TimedEdge& edge : tangle) {
    starts.insert(edge.during.from);
    if (local.emplace(edge.from, global.size()).second) global.push_back(edge.from);
  }
  for (const Instant at : starts) {
    std::vector<TimedEdge> holding;
    for (const TimedEdge& edge : tangle) {
      if (!edge.during.Contains(at)) continue;
      holding.push_back({local.at(edge.from), local.at(edge.to), edge.during, edge.is_a});
    }
    const auto tangles = Tangles(global.size(), holding);
    if (tangles.empty()) continue;
    Cycle cycle = Walk(tangles.begin()->second);
    for (TimedEdge& edge : cycle.edges) {
      edge.from = global[edge.from];
      edge.to = global[edge.to];
    }
    return cycle;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Cycle> FindCycles(size_t vertices, const std::vector<TimedEdge>& edges) {
  std::vector<Cycle> cycles;
  if (edges.empty()) return cycles;
  for (const auto& [component, tangle] : Tangles(vertices, edges)) {
    if (std::optional<Cycle> cycle = EarliestCycle(tangle)) cycles.push_back(*std::move(cycle));
  }
  return cycles;
}

}  // namespace protean
