#include "engine/solver/summary/live_rows.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace protean::engine::summary {
namespace {

constexpr int64_t kUnreached = std::numeric_limits<int64_t>::max();

// Reads a list of costs that may be empty.
class CostList {
 public:
  explicit CostList(const std::vector<int64_t>& costs)
      : costs_(costs.empty() ? nullptr : costs.data()) {}
  int64_t operator[](uint32_t row) const { return costs_ == nullptr ? 0 : costs_[row]; }

 private:
  const int64_t* costs_;
};

}  // namespace

LiveRows::LiveRows(const JoinTree& tree)
    : tree_(tree),
      barred_(tree.tables.size()),
      reached_(tree.tables.size()),
      is_stale_(tree.tables.size()),
      live_(tree.tables.size()),
      live_as_of_(tree.tables.size()) {
  for (TableId id = 0; id < tree.tables.size(); ++id) reached_[id].assign(tree.tables[id].rows, 1);
  has_solution_ = std::all_of(tree.roots.begin(), tree.roots.end(),
                              [&](TableId root) { return tree.tables[root].rows != 0; });
}

template <typename Visit>
void LiveRows::ForEachReachedPair(TableId id, Visit visit) const {
  const JoinedTable& table = tree_.tables[id];
  const uint8_t* left = reached_[table.left].data();
  const uint8_t* right = reached_[table.right].data();
  const auto is_reached = [left](uint32_t row) { return left[row] != 0; };
  if (!cheapest_ || cheapest_->before[id].empty()) {
    return table.ForEachPair(is_reached, [=](uint32_t a, uint32_t b, uint32_t to) {
      if (right[b] != 0) visit(a, b, to);
    });
  }
  const CostList of_left(cheapest_->after[table.left]);
  const CostList of_right(cheapest_->after[table.right]);
  const int64_t* least = cheapest_->before[id].data();
  table.ForEachPair(is_reached, [=](uint32_t a, uint32_t b, uint32_t to) {
    if (right[b] != 0 && of_left[a] + of_right[b] == least[to]) visit(a, b, to);
  });
}

void LiveRows::Invalidate(TableId table) {
  ++changes_;
  for (; table != kNoTable && !is_stale_[table]; table = tree_.tables[table].parent) {
    is_stale_[table] = true;
    stale_.push_back(table);
  }
}

void LiveRows::InvalidateCostly() {
  for (TableId id = 0; cheapest_ && id < tree_.tables.size(); ++id) {
    if (!cheapest_->before[id].empty()) Invalidate(id);
  }
}

void LiveRows::Keep(TableId table, const Flags& kept) {
  // A row that is known not to be live can stay as it is, and so can all that was worked out.
  const bool live_known = live_as_of_[table] == changes_;
  const size_t before = barred_trail_.size();
  barred_[table].resize(kept.size());
  for (uint32_t row = 0; row < kept.size(); ++row) {
    if (kept[row] != 0 || barred_[table][row] != 0 || (live_known && live_[table][row] == 0))
      continue;
    barred_[table][row] = 1;
    barred_trail_.emplace_back(table, row);
  }
  if (barred_trail_.size() > before) Invalidate(table);
}

void LiveRows::KeepCheapest(Costs costs) {
  cheapest_ = std::move(costs);
  InvalidateCostly();
}

void LiveRows::Undo(Mark mark) {
  for (; barred_trail_.size() > mark.barred; barred_trail_.pop_back()) {
    const auto [table, row] = barred_trail_.back();
    barred_[table][row] = 0;
    Invalidate(table);
  }
  if (mark.cheapest_only) return;
  InvalidateCostly();
  cheapest_.reset();
}

void LiveRows::Reach(TableId id) {
  Flags& reached = reached_[id];
  std::fill(reached.begin(), reached.end(), tree_.tables[id].is_factor() ? 1 : 0);
  if (!tree_.tables[id].is_factor()) {
    ForEachReachedPair(
        id, [flags = reached.data()](uint32_t, uint32_t, uint32_t to) { flags[to] = 1; });
  }
  for (size_t row = 0; row < barred_[id].size(); ++row) {
    if (barred_[id][row] != 0) reached[row] = 0;
  }
}

void LiveRows::ReachAll() {
  if (stale_.empty()) return;
  std::sort(stale_.begin(), stale_.end());
  for (const TableId id : std::exchange(stale_, {})) {
    Reach(id);
    is_stale_[id] = false;
  }
  has_solution_ = std::all_of(tree_.roots.begin(), tree_.roots.end(), [&](TableId root) {
    return !reached_[root].empty() && reached_[root][0] != 0;
  });
}

bool LiveRows::HasSolution() {
  ReachAll();
  return has_solution_;
}

void LiveRows::SpreadDown(TableId parent) {
  const JoinedTable& table = tree_.tables[parent];
  for (const TableId child : {table.left, table.right}) {
    live_[child].assign(tree_.tables[child].rows, 0);
    live_as_of_[child] = changes_;
  }
  ForEachReachedPair(parent,
                     [live = live_[parent].data(), left = live_[table.left].data(),
                      right = live_[table.right].data()](uint32_t a, uint32_t b, uint32_t to) {
                       if (live[to] != 0) left[a] = right[b] = 1;
                     });
}

const LiveRows::Flags& LiveRows::Live(TableId table) {
  if (live_as_of_[table] == changes_) return live_[table];
  ReachAll();
  std::vector<TableId> above;
  TableId top = table;
  while (live_as_of_[top] != changes_ && tree_.tables[top].parent != kNoTable) {
    above.push_back(top = tree_.tables[top].parent);
  }
  if (live_as_of_[top] != changes_) {
    live_[top].assign(tree_.tables[top].rows, has_solution_ ? 1 : 0);
    live_as_of_[top] = changes_;
  }
  for (; !above.empty(); above.pop_back()) SpreadDown(above.back());
  return live_[table];
}

LiveRows::Costs LiveRows::CostsOf(const Weights& weights) {
  ReachAll();
  Costs costs;
  costs.before.resize(tree_.tables.size());
  costs.after.resize(tree_.tables.size());
  for (TableId id = 0; id < tree_.tables.size(); ++id) {
    const JoinedTable& table = tree_.tables[id];
    std::vector<int64_t>& before = costs.before[id];
    if (!table.is_factor() &&
        !(costs.after[table.left].empty() && costs.after[table.right].empty())) {
      before.assign(table.rows, kUnreached);
      ForEachReachedPair(
          id, [least = before.data(), left = CostList(costs.after[table.left]),
               right = CostList(costs.after[table.right])](uint32_t a, uint32_t b, uint32_t to) {
            least[to] = std::min(least[to], left[a] + right[b]);
          });
    }
    std::vector<int64_t>& after = costs.after[id] = before;
    if (const auto own = weights.find(id); own != weights.end()) {
      after.resize(table.rows);
      for (uint32_t row = 0; row < table.rows; ++row) {
        if (after[row] != kUnreached) after[row] += own->second[row];
      }
    }
    if (table.parent == kNoTable && !after.empty()) costs.least += after[0];
  }
  return costs;
}

}  // namespace protean::engine::summary
