#ifndef PROTEAN_ENGINE_SOLVER_SUMMARY_JOIN_TREE_H_
#define PROTEAN_ENGINE_SOLVER_SUMMARY_JOIN_TREE_H_

// Factors, joined two at a time until no column is left.
//
// A join keeps only the columns that other tables still need, and one row for each distinct
// combination of them. The hundreds of ways to fit bags to a bicycle come down to 15 pairs of price
// and litres, and two bicycles to some 70. Each join remembers which two rows gave which, so a
// solution is a choice of one row in every table that agrees with those records.

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/solver/deadline.h"
#include "engine/solver/summary/factors.h"

namespace protean::engine::summary {

using TableId = uint32_t;
inline constexpr TableId kNoTable = ~TableId{0};
inline constexpr uint32_t kNoRow = ~uint32_t{0};

struct JoinedTable {
  // A column, with how much of it the table has taken in.
  struct Heading {
    ColumnId column;
    uint32_t uses = 1;
    int64_t greatest = 0;  // That the factors taken in can add to a sum.
    bool is_key = false;
  };
  struct Run {
    uint32_t begin = 0;
    uint32_t end = 0;
  };

  bool is_factor() const { return left == kNoTable; }
  size_t PositionOf(ColumnId column) const;
  const int64_t* row(size_t index) const { return cells.data() + index * headings.size(); }

  // Calls `visit(left row, right row, resulting row)` for each pair whose left row is `wanted`.
  template <typename Wanted, typename Visit>
  void ForEachPair(Wanted wanted, Visit visit) const {
    const uint32_t* result = results.data();
    for (uint32_t from = 0; from < runs.size(); ++from) {
      const Run run = runs[from];
      if (wanted(from)) {
        for (uint32_t i = run.begin; i < run.end; ++i) {
          const uint32_t to = result[i - run.begin];
          if (to != kNoRow) visit(from, partners[i], to);
        }
      }
      result += run.end - run.begin;
    }
  }

  std::vector<Heading> headings;  // By column.
  uint32_t rows = 0;
  bool has_key = true;         // No two rows agree on all the variables that are marked as keys.
  std::vector<int64_t> cells;  // Row by row. Only factors and the homes of groups keep theirs.

  TableId parent = kNoTable;
  TableId left = kNoTable;
  TableId right = kNoTable;
  std::vector<uint32_t> partners;  // The right rows, sorted by the variables that the two share.
  std::vector<Run> runs;           // For each left row, its partners.
  std::vector<uint32_t> results;   // For each of those pairs in turn; kNoRow if a test failed.
};

struct JoinTree {
  // The factors come first, in their order, and every table before its parent.
  std::vector<JoinedTable> tables;
  // By the index of a group's regions, the table in which nothing more narrows it.
  std::vector<TableId> homes;
  std::vector<TableId> roots;  // They have no columns, and so one row or none.
};

// Nothing if it would take more than `max_pairs` pairs of rows, or outlast the deadline. The
// factors are left with their axes only.
std::optional<JoinTree> JoinAll(Factors& factors, size_t max_pairs, Deadline deadline);

}  // namespace protean::engine::summary

#endif  // PROTEAN_ENGINE_SOLVER_SUMMARY_JOIN_TREE_H_
