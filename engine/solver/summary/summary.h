#ifndef PROTEAN_ENGINE_SOLVER_SUMMARY_SUMMARY_H_
#define PROTEAN_ENGINE_SOLVER_SUMMARY_SUMMARY_H_

// All the solutions of a problem with numbers, compiled so that no question needs a search.
//
// Take 15 bicycles, a budget, and the litres wanted. Searching is hopeless, since 60^15 fleets are
// much alike. But the rules read a bicycle only through its price and its litres, and a fleet only
// through their totals. So the problem is cut into small tables (factoring.h), and these are joined
// from the parts up, keeping only what the rest can tell apart (join_tree.h). The budget is never
// listed: each total price leaves it a region (regions.h).
//
// A choice then bars some rows. One pass up the joins and one down show which rows are still in a
// solution (live_rows.h), which gives the state of every option. The same pass with costs gives
// the exact bounds of any sum. This works where a product's parts meet through few values, as they
// mostly do; where they do not, the tables grow too long and there is no summary.

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "absl/container/node_hash_map.h"
#include "engine/solver/summary/factoring.h"
#include "engine/solver/summary/live_rows.h"

namespace protean::engine::summary {

// `lit` says that `term` is at that end of its range, which lies at `infimum` (negated, if upper).
struct Optimum {
  Lit lit;
  Term term;
  End end;
  Number infimum;
};

class Summary {
 public:
  struct Request {
    Lits rules;  // What must hold, besides the problem's axioms.
    Lits asked;  // What will be assumed or asked about.
    std::vector<Term> measured;
    size_t max_pairs;
  };

  // Null if the problem is not of this kind, is too large, or time runs out.
  static std::unique_ptr<Summary> Of(const Problem& problem, const Request& request,
                                     Deadline deadline);

  // Once set, its answers cannot be trusted.
  bool failed() const;

  const Lits& assumptions() const { return assumptions_; }
  // If it cannot express `lit`, it changes nothing, and adds to `unknown` the parts that it would
  // have to be asked for. `optimum`, if given, is another way to read that literal.
  bool Push(Lit lit, const Optimum* optimum, Lits& unknown);
  void PopTo(size_t depth);

  bool HasSolution() { return rows_->HasSolution(); }
  // Whether a solution has `lit`, if some table shows it.
  std::optional<bool> Shows(Lit lit);

  // summary_extremes.cc. Over the solutions that have `where`, of which there must be one. Nothing
  // if it would have to be asked for the term or the literal.
  std::optional<Infimum> Extreme(Term term, End end, Lit where);
  // A value that a number of the problem can take.
  std::optional<Number> Sample(Term number);

 private:
  // Where a literal holds: in those rows of a factor or, without one, everywhere or nowhere.
  struct Reading {
    TableId table = kNoTable;
    LiveRows::Flags holds;
  };
  // A union of regions of one group.
  struct Area {
    ColumnId group;
    std::vector<RegionId> regions;
  };
  // How the assumptions narrow a group.
  struct Narrowing {
    std::vector<RegionId> allowed = {kEverywhere};
    std::vector<RegionId> by_row;  // In place of the home's own regions, if not empty.
  };
  struct Level {
    LiveRows::Mark rows;
    std::vector<std::pair<ColumnId, Narrowing>> former;
  };
  // The listed part of a term: `offset + sum(weights) / denominator`.
  struct Objective {
    LiveRows::Weights weights;
    int64_t denominator = 1;
    Number offset;
  };
  // The least that a group's free numbers add to a term, in each live row of its home.
  struct Shares {
    std::vector<Infimum> distinct = {{}};  // The first, undecided, is for the other rows.
    std::vector<uint32_t> by_row;
  };
  struct Descent {
    Infimum infimum;
    LiveRows::Costs costs;
    std::map<ColumnId, Shares> shares;  // By group.
  };

  Summary(const Problem& problem, const NumberRoles& roles)
      : formula_(problem.formula), factoring_(problem, roles) {}

  // summary.cc
  Regions& RegionsOf(ColumnId group) { return factors_->regions[factors_->columns[group].index]; }
  TableId HomeOf(ColumnId group) const { return tree_.homes[factors_->columns[group].index]; }
  std::vector<int64_t> ValuesIn(TableId factor, const Function& function) const;
  const Reading* ReadingOf(Lit lit);
  bool Restrict(Lit lit, Lits& unknown);
  bool RestrictByRemainingCase(const Formula::Conjunction& excluded, Lits& unknown);
  std::optional<Area> AreaOf(Lit lit);
  std::optional<Area> AreaOf(const Formula::Atom& atom, bool negated);
  std::vector<RegionId> Intersection(const Area& area, const std::vector<RegionId>& others);
  Narrowing& Change(ColumnId group);
  void RestrictTo(const Area& area);
  // By row of the group's home.
  const std::vector<RegionId>& RegionsByRow(ColumnId group);

  // summary_extremes.cc
  const Objective* ObjectiveOf(Term term, const Measure& measure);
  std::optional<Infimum> ExtremeInOneFactor(const Measure& measure, End end, Lit where);
  std::optional<Infimum> Extreme(Term term, const Measure& measure, End end);
  std::optional<Descent> Descend(Term term, const Measure& measure, End end);
  Form FormAt(ColumnId group, const std::vector<Slope>& slopes, End end, uint32_t row);
  Shares SharesOf(ColumnId group, const std::vector<Slope>& slopes, End end);
  bool RestrictToOptimum(const Optimum& optimum);

  const Formula& formula_;
  Factoring factoring_;
  Factors* factors_ = nullptr;
  JoinTree tree_;
  std::optional<LiveRows> rows_;

  Lits assumptions_;
  std::vector<Level> levels_;
  absl::node_hash_map<ColumnId, Narrowing> narrowings_;
  absl::node_hash_map<ColumnId, std::vector<RegionId>> home_regions_;
  absl::node_hash_map<Lit, std::optional<Reading>> readings_;
  absl::node_hash_map<Term, Objective> objectives_;
};

}  // namespace protean::engine::summary

#endif  // PROTEAN_ENGINE_SOLVER_SUMMARY_SUMMARY_H_
