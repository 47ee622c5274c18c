// The order of the joins. It always takes next the column whose tables promise the shortest join,
// and joins them all. That works from the smallest parts of a product up to its totals, without
// knowing anything of parts.

#include "engine/solver/summary/join_tree.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "engine/solver/summary/join.h"

namespace protean::engine::summary {
namespace {

// A column in more tables than this is weighed again only when their number has shrunk much.
constexpr size_t kFewTables = 8;
// With more tables than this, looking for the best one to join next costs more than it saves.
constexpr size_t kMaxTablesToCompare = 64;
constexpr size_t kJoinsBetweenClockReadings = 256;
constexpr double kGuessedRegions = 16;

JoinedTable TableOf(Factor& factor) {
  // Each column, with its position among the axes or, beyond them, among the outputs.
  std::vector<std::pair<JoinedTable::Heading, size_t>> columns;
  for (const Axis& axis : factor.axes)
    columns.push_back({{axis.variable, 1, 0, true}, columns.size()});
  for (const Factor::Output& output : factor.outputs) {
    const int64_t greatest = *std::max_element(output.values.begin(), output.values.end());
    columns.push_back({{output.column, 1, greatest}, columns.size()});
  }
  std::sort(columns.begin(), columns.end(),
            [](const auto& a, const auto& b) { return a.first.column < b.first.column; });
  JoinedTable table;
  for (const auto& column : columns) table.headings.push_back(column.first);
  const size_t axes = factor.axes.size();
  const size_t cells = CellCount(factor.axes);
  std::vector<int64_t> at(axes);
  if (factor.allowed.empty()) table.cells.reserve(cells * columns.size());
  for (size_t cell = 0; cell < cells; ++cell) {
    if (factor.allowed.empty() || factor.allowed[cell] != 0) {
      for (const auto& [heading, source] : columns) {
        table.cells.push_back(source < axes ? at[source]
                                            : factor.outputs[source - axes].values[cell]);
      }
      ++table.rows;
    }
    for (size_t i = axes; i-- > 0 && ++at[i] == factor.axes[i].size;) at[i] = 0;
  }
  factor = {factor.axes};
  return table;
}

class Planner {
 public:
  Planner(Factors& factors, size_t max_pairs, Deadline deadline)
      : factors_(factors),
        pairs_left_(max_pairs),
        deadline_(deadline),
        uses_(factors.columns.size()),
        states_(factors.columns.size()) {}

  std::optional<JoinTree> Run() && {
    for (Factor& factor : factors_.factors) tree_.tables.push_back(TableOf(factor));
    CountUses();
    tree_.homes.resize(factors_.regions.size(), kNoTable);
    for (TableId id = 0; id < tree_.tables.size(); ++id) Enter(id);
    for (ColumnId column = 0; column < states_.size(); ++column) Weigh(column);
    while (!queue_.empty()) {
      const ColumnId column = queue_.begin()->second;
      if (states_[column].stale) {
        Weigh(column);
      } else if (!Eliminate(column)) {
        return std::nullopt;
      }
    }
    for (TableId id = 0; id < tree_.tables.size(); ++id) {
      if (tree_.tables[id].parent == kNoTable) tree_.roots.push_back(id);
    }
    return std::move(tree_);
  }

 private:
  struct ColumnState {
    std::set<TableId> tables;  // That have it, and are not joined yet.
    std::optional<double> weight;
    size_t weighed_tables = 0;
    bool stale = false;
    // Scratch for Estimate.
    uint32_t seen = 0;
    int64_t greatest = 0;
  };

  const JoinedTable& table(TableId id) const { return tree_.tables[id]; }

  void CountUses() {
    for (const JoinedTable& factor : tree_.tables) {
      for (const JoinedTable::Heading& heading : factor.headings) ++uses_[heading.column];
    }
    for (const Column& column : factors_.columns) {
      for (const ColumnId needed : column.needs) ++uses_[needed];
    }
    for (const SumTest& test : factors_.tests) {
      if (test.free) ++uses_[test.free->group];
    }
  }

  void Enter(TableId id) {
    for (const JoinedTable::Heading& heading : table(id).headings) {
      states_[heading.column].tables.insert(id);
      const Column& column = factors_.columns[heading.column];
      if (column.kind == Column::Kind::kGroup && heading.uses == uses_[heading.column]) {
        tree_.homes[column.index] = id;
      }
    }
  }

  // The logarithm of the number of rows that joining the tables may give, if nothing is dropped.
  template <typename Tables>
  double Estimate(const Tables& ids, bool by_pairs) {
    double pairs = 0;
    double largest = 0;
    std::vector<ColumnId> columns;
    for (const TableId id : ids) {
      const double rows = std::log2(table(id).rows + 0.01);
      pairs += rows;
      largest = std::max(largest, rows);
      for (const JoinedTable::Heading& heading : table(id).headings) {
        ColumnState& state = states_[heading.column];
        if (state.seen++ == 0) columns.push_back(heading.column);
        state.greatest += heading.greatest;
      }
    }
    double combinations = 0;
    for (const ColumnId id : columns) {
      const Column& column = factors_.columns[id];
      const uint32_t seen = std::exchange(states_[id].seen, 0);
      int64_t greatest = std::exchange(states_[id].greatest, 0);
      if (column.kind == Column::Kind::kVariable) {
        pairs -= (seen - 1) * std::log2(column.size);
        combinations += std::log2(column.size);
      } else if (column.kind == Column::Kind::kSum) {
        const SumTest& test = factors_.tests[column.index];
        if (!test.free) greatest = std::min(greatest, test.limit + 1);
        combinations += std::log2(static_cast<double>(greatest) + 1);
      } else {
        combinations += std::log2(kGuessedRegions);
      }
    }
    return std::max(largest, by_pairs ? pairs : std::min(pairs, combinations));
  }

  // Whether a column that no other table has is worth a join of its own. A group need not be, if
  // that would merge no rows: it goes with the table's next join.
  bool IsWorthDropping(const JoinedTable& only, ColumnId column) const {
    const auto is_key = [](const JoinedTable::Heading& heading) { return heading.is_key; };
    const bool rides_along = factors_.columns[column].kind == Column::Kind::kGroup &&
                             factors_.columns[column].needs.empty() && only.has_key &&
                             std::any_of(only.headings.begin(), only.headings.end(), is_key);
    return !rides_along && only.headings[only.PositionOf(column)].uses == uses_[column];
  }

  void Weigh(ColumnId column) {
    ColumnState& state = states_[column];
    if (state.weight) queue_.erase({*state.weight, column});
    state.weight.reset();
    state.stale = false;
    state.weighed_tables = state.tables.size();
    if (state.tables.empty()) return;
    const JoinedTable& first = table(*state.tables.begin());
    if (state.tables.size() == 1 && !IsWorthDropping(first, column)) return;
    state.weight = Estimate(state.tables, false);
    queue_.emplace(*state.weight, column);
  }

  // For a table that only has to let a column go: one that its test would meet next and that has
  // a single row, or else a table of nothing.
  TableId PartnerFor(ColumnId id) {
    const Column& column = factors_.columns[id];
    if (column.kind == Column::Kind::kSum && factors_.tests[column.index].free) {
      for (const TableId other : states_[factors_.tests[column.index].free->group].tables) {
        if (table(other).rows == 1 && table(other).headings.size() == 1) return other;
      }
    }
    tree_.tables.push_back({.rows = 1});
    return tree_.tables.size() - 1;
  }

  bool Eliminate(ColumnId column) {
    std::vector<TableId> ids(states_[column].tables.begin(), states_[column].tables.end());
    if (ids.size() == 1) ids.push_back(PartnerFor(column));
    if (!JoinAlike(ids) || !JoinCheapestFirst(ids)) return false;
    std::sort(touched_.begin(), touched_.end());
    touched_.erase(std::unique(touched_.begin(), touched_.end()), touched_.end());
    for (const ColumnId changed : std::exchange(touched_, {})) {
      ColumnState& state = states_[changed];
      state.stale = true;
      const size_t tables = state.tables.size();
      if (!state.weight || tables <= kFewTables || 4 * tables < 3 * state.weighed_tables) {
        Weigh(changed);
      }
    }
    return true;
  }

  // Tables with the same columns are joined first, one after another. For sums in several
  // dimensions, that takes far fewer pairs than joining halves would.
  bool JoinAlike(std::vector<TableId>& ids) {
    std::map<std::vector<ColumnId>, size_t> by_columns;
    std::vector<TableId> joined;
    for (const TableId id : ids) {
      std::vector<ColumnId> columns;
      for (const JoinedTable::Heading& heading : table(id).headings)
        columns.push_back(heading.column);
      const auto [entry, is_new] = by_columns.try_emplace(std::move(columns), joined.size());
      if (is_new) {
        joined.push_back(id);
      } else if (!JoinInto(joined[entry->second], id)) {
        return false;
      }
    }
    ids = std::move(joined);
    return true;
  }

  bool JoinCheapestFirst(std::vector<TableId>& ids) {
    std::stable_sort(ids.begin(), ids.end(),
                     [&](TableId a, TableId b) { return table(a).rows < table(b).rows; });
    TableId joined = ids[0];
    for (size_t next = 1; next < ids.size(); ++next) {
      double least = 0;
      for (size_t i = next; i < ids.size() && ids.size() <= kMaxTablesToCompare; ++i) {
        const double pairs = Estimate(std::array{joined, ids[i]}, true);
        if (i > next && pairs >= least) continue;
        least = pairs;
        std::swap(ids[next], ids[i]);
      }
      if (!JoinInto(joined, ids[next])) return false;
    }
    return true;
  }

  bool JoinInto(TableId& joined, TableId other) {
    const auto [left, right] = table(joined).rows >= table(other).rows ? std::pair(joined, other)
                                                                       : std::pair(other, joined);
    std::optional<JoinedTable> result =
        Join(table(left), table(right), factors_, uses_, pairs_left_, deadline_);
    if (!result || (tree_.tables.size() % kJoinsBetweenClockReadings == 0 && deadline_.passed())) {
      return false;
    }
    joined = tree_.tables.size();
    result->left = left;
    result->right = right;
    tree_.tables.push_back(*std::move(result));
    for (const TableId id : {left, right}) Retire(id, joined);
    for (const JoinedTable::Heading& heading : table(joined).headings)
      touched_.push_back(heading.column);
    Enter(joined);
    return true;
  }

  void Retire(TableId id, TableId parent) {
    JoinedTable& retired = tree_.tables[id];
    retired.parent = parent;
    bool is_home = false;
    for (const JoinedTable::Heading& heading : retired.headings) {
      states_[heading.column].tables.erase(id);
      touched_.push_back(heading.column);
      const Column& column = factors_.columns[heading.column];
      is_home = is_home || (column.kind == Column::Kind::kGroup && tree_.homes[column.index] == id);
    }
    if (!retired.is_factor() && !is_home) retired.cells = std::vector<int64_t>();
  }

  Factors& factors_;
  size_t pairs_left_;
  Deadline deadline_;
  std::vector<uint32_t> uses_;
  std::vector<ColumnState> states_;
  std::set<std::pair<double, ColumnId>> queue_;
  std::vector<ColumnId> touched_;  // By the joins of one elimination.
  JoinTree tree_;
};

}  // namespace

size_t JoinedTable::PositionOf(ColumnId column) const {
  return std::find_if(headings.begin(), headings.end(),
                      [&](const Heading& heading) { return heading.column == column; }) -
         headings.begin();
}

std::optional<JoinTree> JoinAll(Factors& factors, size_t max_pairs, Deadline deadline) {
  return Planner(factors, max_pairs, deadline).Run();
}

}  // namespace protean::engine::summary
