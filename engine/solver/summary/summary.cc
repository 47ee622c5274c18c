// Making a summary, and narrowing it by assumptions.

#include "engine/solver/summary/summary.h"

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_set.h"

namespace protean::engine::summary {
namespace {

constexpr size_t kMaxAreaRegions = 256;

}  // namespace

std::unique_ptr<Summary> Summary::Of(const Problem& problem, const Request& request,
                                     Deadline deadline) {
  std::unique_ptr<Summary> summary(
      new Summary(problem, AssignRoles(problem, request.rules, request.asked, request.measured)));
  Factoring& factoring = summary->factoring_;
  if (!factoring.Start()) return nullptr;
  absl::flat_hash_set<Lit> built_in;
  for (const Problem::OneOf& one_of : problem.one_ofs) {
    built_in.insert(one_of.axioms.begin(), one_of.axioms.end());
  }
  for (const Lit axiom : problem.axioms) {
    if (!built_in.contains(axiom) && !factoring.Require(axiom)) return nullptr;
  }
  for (const Lit rule : request.rules) {
    if (!factoring.Require(rule)) return nullptr;
  }
  for (const Lit lit : request.asked) {
    if (!factoring.Expose(lit)) return nullptr;
  }
  for (const Term term : request.measured) factoring.Expose(term);
  summary->factors_ = &factoring.Finish();
  std::optional<JoinTree> tree = JoinAll(*summary->factors_, request.max_pairs, deadline);
  if (!tree || summary->failed()) return nullptr;
  summary->tree_ = *std::move(tree);
  summary->rows_.emplace(summary->tree_);
  return summary;
}

bool Summary::failed() const {
  return std::any_of(factors_->regions.begin(), factors_->regions.end(),
                     [](const Regions& regions) { return regions.failed(); });
}

std::vector<int64_t> Summary::ValuesIn(TableId factor, const Function& function) const {
  const JoinedTable& table = tree_.tables[factor];
  std::vector<int64_t> values(table.rows);
  for (const Axis& axis : function.axes) {
    const size_t position = table.PositionOf(axis.variable);
    for (uint32_t row = 0; row < table.rows; ++row) {
      values[row] = values[row] * axis.size + table.row(row)[position];
    }
  }
  for (int64_t& cell : values) cell = function.values[cell];
  return values;
}

const Summary::Reading* Summary::ReadingOf(Lit lit) {
  const auto [entry, is_new] = readings_.try_emplace(lit);
  const std::optional<Function> truth = is_new ? factoring_.TruthOf(lit) : std::nullopt;
  if (truth && truth->is_constant()) {
    entry->second = Reading{kNoTable, {static_cast<uint8_t>(truth->values[0])}};
  } else if (const auto factor = truth ? factoring_.FactorWith(truth->axes) : std::nullopt) {
    const std::vector<int64_t> values = ValuesIn(*factor, *truth);
    entry->second = Reading{static_cast<TableId>(*factor), {values.begin(), values.end()}};
  }
  return entry->second ? &*entry->second : nullptr;
}

std::optional<bool> Summary::Shows(Lit lit) {
  const Reading* reading = ReadingOf(lit);
  if (reading == nullptr) return std::nullopt;
  if (reading->table == kNoTable) return reading->holds[0] != 0 && HasSolution();
  const LiveRows::Flags& live = rows_->Live(reading->table);
  for (size_t row = 0; row < live.size(); ++row) {
    if ((live[row] & reading->holds[row]) != 0) return true;
  }
  return false;
}

bool Summary::Push(Lit lit, const Optimum* optimum, Lits& unknown) {
  assumptions_.push_back(lit);
  levels_.push_back({rows_->mark()});
  if ((optimum != nullptr && RestrictToOptimum(*optimum)) || Restrict(lit, unknown)) return true;
  PopTo(assumptions_.size() - 1);
  return false;
}

void Summary::PopTo(size_t depth) {
  for (; levels_.size() > depth; levels_.pop_back()) {
    rows_->Undo(levels_.back().rows);
    for (auto& former = levels_.back().former; !former.empty(); former.pop_back()) {
      narrowings_[former.back().first] = std::move(former.back().second);
    }
  }
  assumptions_.resize(levels_.size());
}

bool Summary::Restrict(Lit lit, Lits& unknown) {
  if (const Reading* reading = ReadingOf(lit)) {
    if (reading->table != kNoTable) {
      rows_->Keep(reading->table, reading->holds);
    } else if (reading->holds[0] == 0) {
      rows_->Keep(tree_.roots[0], LiveRows::Flags(tree_.tables[tree_.roots[0]].rows));
    }
    return true;
  }
  const auto* all = std::get_if<Formula::Conjunction>(&formula_.node(lit));
  if (all != nullptr && !lit.negated()) {
    bool expressed = true;
    for (const Lit operand : all->operands) expressed = Restrict(operand, unknown) && expressed;
    return expressed;
  }
  if (const std::optional<Area> area = AreaOf(lit)) {
    RestrictTo(*area);
    return true;
  }
  Lits unknown_in_case;
  if (all != nullptr && RestrictByRemainingCase(*all, unknown_in_case)) return true;
  unknown.push_back(lit);
  return false;
}

// A disjunction needs no table of its own once all but one of its cases are decided.
bool Summary::RestrictByRemainingCase(const Formula::Conjunction& excluded, Lits& unknown) {
  Lits open;
  for (const Lit operand : excluded.operands) {
    if (Shows(operand) == false) return true;
    if (Shows(~operand) != false) open.push_back(~operand);
  }
  return open.size() <= 1 && Restrict(open.empty() ? kFalse : open[0], unknown);
}

std::optional<Summary::Area> Summary::AreaOf(Lit lit) {
  const Formula::Node& node = formula_.node(lit);
  if (const auto* atom = std::get_if<Formula::Atom>(&node)) return AreaOf(*atom, lit.negated());
  const auto* all = std::get_if<Formula::Conjunction>(&node);
  if (all == nullptr) return std::nullopt;
  std::optional<Area> area;
  for (const Lit operand : all->operands) {
    std::optional<Area> part = AreaOf(lit.negated() ? ~operand : operand);
    if (!part || (area && area->group != part->group)) return std::nullopt;
    if (area && lit.negated()) {
      part->regions.insert(part->regions.end(), area->regions.begin(), area->regions.end());
    } else if (area) {
      part->regions = Intersection(*part, area->regions);
    }
    if (part->regions.size() > kMaxAreaRegions) return std::nullopt;
    area = std::move(part);
  }
  return area;
}

std::optional<Summary::Area> Summary::AreaOf(const Formula::Atom& atom, bool negated) {
  const Measure* measure = factoring_.MeasureOf(atom.term);
  if (measure == nullptr || measure->slopes.size() != 1 || measure->pieces.size() > 1 ||
      (!measure->pieces.empty() && !measure->pieces[0].is_constant())) {
    return std::nullopt;
  }
  const auto& [group, slopes] = *measure->slopes.begin();
  const auto varies = [](const Slope& slope) { return slope.variable.has_value(); };
  if (std::any_of(slopes.begin(), slopes.end(), varies)) return std::nullopt;
  const Form form = FormAt(group, slopes, End::kLower, 0);
  const Number constant = measure->pieces.empty() ? 0 : measure->pieces[0].At(0);
  Area area{group};
  const auto add = [&](Comparison comparison) {
    area.regions.push_back(RegionsOf(area.group).Where(form, constant, comparison));
  };
  if (negated) add(Comparison::kAbove);
  if (negated && atom.equality) add(Comparison::kBelow);
  if (!negated) add(atom.equality ? Comparison::kEqual : Comparison::kAtMost);
  return area;
}

std::vector<RegionId> Summary::Intersection(const Area& area, const std::vector<RegionId>& others) {
  std::vector<RegionId> both;
  for (const RegionId a : area.regions) {
    for (const RegionId b : others) both.push_back(RegionsOf(area.group).Intersection(a, b));
  }
  std::erase(both, kNowhere);
  std::sort(both.begin(), both.end());
  both.erase(std::unique(both.begin(), both.end()), both.end());
  return both;
}

Summary::Narrowing& Summary::Change(ColumnId group) {
  levels_.back().former.emplace_back(group, narrowings_[group]);
  return narrowings_[group];
}

const std::vector<RegionId>& Summary::RegionsByRow(ColumnId group) {
  if (!narrowings_[group].by_row.empty()) return narrowings_[group].by_row;
  const JoinedTable& home = tree_.tables[HomeOf(group)];
  const size_t position = home.PositionOf(group);
  std::vector<RegionId>& by_row = home_regions_[group];
  while (by_row.size() < home.rows) by_row.push_back(home.row(by_row.size())[position]);
  return by_row;
}

void Summary::RestrictTo(const Area& area) {
  std::vector<RegionId>& allowed = Change(area.group).allowed;
  allowed = Intersection(area, allowed);
  Regions& regions = RegionsOf(area.group);
  const std::vector<RegionId>& by_row = RegionsByRow(area.group);
  LiveRows::Flags kept(by_row.size());
  std::vector<std::optional<bool>> meets(regions.size());
  for (size_t row = 0; row < kept.size(); ++row) {
    const RegionId own = by_row[row];
    if (own == kNowhere) continue;
    if (!meets[own]) {
      meets[own] = std::any_of(allowed.begin(), allowed.end(), [&](RegionId other) {
        return regions.Intersection(own, other) != kNowhere;
      });
    }
    kept[row] = *meets[own] ? 1 : 0;
  }
  rows_->Keep(HomeOf(area.group), kept);
}

}  // namespace protean::engine::summary
