#ifndef PROTEAN_ENGINE_SOLVER_SUMMARY_LIVE_ROWS_H_
#define PROTEAN_ENGINE_SOLVER_SUMMARY_LIVE_ROWS_H_

// Which rows of a join tree are in some solution, as rows are barred and let in again.
//
// A row is reached if it is not barred and comes from two reached rows; that is worked out from the
// factors up. It is live if it also leads to a live row of its parent; that is worked out from the
// roots down. Both are done only along the paths that a change or a question touches.

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "engine/solver/summary/join_tree.h"

namespace protean::engine::summary {

class LiveRows {
 public:
  using Flags = std::vector<uint8_t>;
  // By table and row. A solution costs the sum of the weights of its rows.
  using Weights = std::map<TableId, std::vector<int64_t>>;
  // By table, the least that reaching each row costs. They are empty where nothing costs anything.
  struct Costs {
    std::vector<std::vector<int64_t>> before;  // Without the row's own weight.
    std::vector<std::vector<int64_t>> after;
    int64_t least = 0;  // Of a whole solution.
  };
  struct Mark {
    size_t barred;
    bool cheapest_only;
  };

  explicit LiveRows(const JoinTree& tree);

  bool HasSolution();
  const Flags& Live(TableId table);
  // There must be a solution.
  Costs CostsOf(const Weights& weights);

  // Takes out the rows of `table` that are not `kept`.
  void Keep(TableId table, const Flags& kept);
  // Takes out all but the cheapest solutions. It can be in force only once.
  void KeepCheapest(Costs costs);
  Mark mark() const { return {barred_trail_.size(), cheapest_.has_value()}; }
  void Undo(Mark mark);

 private:
  void Invalidate(TableId table);
  void InvalidateCostly();
  void ReachAll();
  void Reach(TableId table);
  void SpreadDown(TableId parent);
  // As JoinedTable::ForEachPair, for the pairs of reached rows that are still allowed.
  template <typename Visit>
  void ForEachReachedPair(TableId table, Visit visit) const;

  const JoinTree& tree_;
  std::vector<Flags> barred_;
  std::vector<std::pair<TableId, uint32_t>> barred_trail_;
  std::optional<Costs> cheapest_;

  std::vector<Flags> reached_;
  std::vector<bool> is_stale_;
  std::vector<TableId> stale_;  // Whose reached rows are out of date.
  bool has_solution_ = false;

  std::vector<Flags> live_;
  std::vector<uint64_t> live_as_of_;
  uint64_t changes_ = 1;
};

}  // namespace protean::engine::summary

#endif  // PROTEAN_ENGINE_SOLVER_SUMMARY_LIVE_ROWS_H_
