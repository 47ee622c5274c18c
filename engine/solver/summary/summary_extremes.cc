// The least value of a term. Each piece of it weighs the rows of a factor, and each group of free
// numbers those of its home; the cheapest solution then has the least value.

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "engine/solver/summary/summary.h"

namespace protean::engine::summary {
namespace {

using Kind = Infimum::Kind;

constexpr int64_t kMaxTotalWeight = int64_t{1} << 61;

Number Signed(const Number& number, End end) {
  return end == End::kLower ? number : number.Negated();
}

std::optional<Infimum> Shifted(Infimum infimum, const Number& offset) {
  const absl::StatusOr<Number> value = infimum.value.Plus(offset);
  if (!value.ok()) return std::nullopt;
  if (infimum.kind != Kind::kUnbounded) infimum.value = *value;
  return infimum;
}

// Leaves out the rows that are not live, which are undecided.
Infimum Lowest(const std::vector<Infimum>& shares) {
  Infimum lowest;
  for (const Infimum& share : shares) {
    if (share.kind == Kind::kUndecided) continue;
    if (lowest.kind == Kind::kUndecided || IsLower(share, lowest)) lowest = share;
  }
  return lowest;
}

std::optional<int64_t> CommonDenominator(int64_t so_far, const std::vector<Infimum>& shares) {
  std::optional<int64_t> common = so_far;
  for (const Infimum& share : shares) {
    const auto fraction = share.value.ToFraction();
    common = common && fraction ? CommonMultiple(*common, fraction->second) : std::nullopt;
  }
  return common;
}

bool CanBeAddedUp(const LiveRows::Weights& weights) {
  int64_t total = 0;
  for (const auto& [table, by_row] : weights) {
    int64_t largest = 0;
    for (const int64_t weight : by_row) largest = std::max(largest, std::abs(weight));
    if ((total += largest) > kMaxTotalWeight) return false;
  }
  return true;
}

// Some number from `low` up to `high`, which is a negated infimum; a whole one if there is one.
std::optional<Number> Between(const Infimum& low, const Infimum& high) {
  const Number top = high.value.Negated();
  if (low.kind == Kind::kReached) return low.value;
  if (high.kind == Kind::kReached) return top;
  if (low.kind == Kind::kUnbounded && high.kind == Kind::kUnbounded) return 0;
  absl::StatusOr<Number> number =
      low.kind == Kind::kUnbounded ? top.Ceil().Minus(1) : low.value.Floor().Plus(1);
  if (number.ok() && high.kind != Kind::kUnbounded && *number >= top) {
    number = low.value.Plus(top);
    if (number.ok()) number = number->Over(2);
  }
  return number.ok() ? std::optional(*number) : std::nullopt;
}

}  // namespace

std::optional<Infimum> Summary::Extreme(Term term, End end, Lit where) {
  const Measure* measure = factoring_.MeasureOf(term);
  if (measure == nullptr) return std::nullopt;
  if (auto found = ExtremeInOneFactor(*measure, end, where)) return found;
  if (Shows(~where) == false) return Extreme(term, *measure, end);
  Lits unknown;
  if (!Push(where, nullptr, unknown)) return std::nullopt;
  std::optional<Infimum> found = Extreme(term, *measure, end);
  PopTo(assumptions_.size() - 1);
  return found;
}

// A listed number of an optional part is read off one table, with no pass of its own.
std::optional<Infimum> Summary::ExtremeInOneFactor(const Measure& measure, End end, Lit where) {
  if (!measure.slopes.empty() || measure.pieces.size() != 1) return std::nullopt;
  const Function& piece = measure.pieces[0];
  const std::optional<Function> wanted = factoring_.TruthOf(where);
  const auto factor =
      wanted ? factoring_.FactorWith(Union(piece.axes, wanted->axes)) : std::nullopt;
  if (!factor) return std::nullopt;
  const std::vector<int64_t> values = ValuesIn(*factor, piece);
  const std::vector<int64_t> is_wanted = ValuesIn(*factor, *wanted);
  const LiveRows::Flags& live = rows_->Live(*factor);
  std::optional<int64_t> least;
  for (size_t row = 0; row < live.size(); ++row) {
    const int64_t value = end == End::kLower ? values[row] : -values[row];
    if (live[row] != 0 && is_wanted[row] != 0) least = std::min(least.value_or(value), value);
  }
  if (!least) return std::nullopt;
  return Infimum{Kind::kReached, Number(*least).Over(piece.denominator).value_or(0)};
}

std::optional<Infimum> Summary::Extreme(Term term, const Measure& measure, End end) {
  const Objective* objective = ObjectiveOf(term, measure);
  if (objective == nullptr || !HasSolution()) return std::nullopt;
  if (objective->weights.empty() && measure.slopes.size() == 1) {
    const auto& [group, slopes] = *measure.slopes.begin();
    return Shifted(Lowest(SharesOf(group, slopes, end).distinct), Signed(objective->offset, end));
  }
  const std::optional<Descent> descent = Descend(term, measure, end);
  return descent ? std::optional(descent->infimum) : std::nullopt;
}

const Summary::Objective* Summary::ObjectiveOf(Term term, const Measure& measure) {
  if (const auto found = objectives_.find(term); found != objectives_.end()) return &found->second;
  Objective objective;
  for (const Function& piece : measure.pieces) {
    const std::optional<int64_t> common = CommonMultiple(objective.denominator, piece.denominator);
    if (!common) return nullptr;
    objective.denominator = *common;
  }
  for (const Function& piece : measure.pieces) {
    if (piece.is_constant()) {
      objective.offset = piece.At(0);
      continue;
    }
    const std::optional<size_t> factor = factoring_.FactorWith(piece.axes);
    const std::optional<Function> scaled = WithDenominator(piece, objective.denominator);
    if (!factor || !scaled) return nullptr;
    const std::vector<int64_t> values = ValuesIn(*factor, *scaled);
    std::vector<int64_t>& weights = objective.weights[*factor];
    weights.resize(values.size());
    for (size_t row = 0; row < values.size(); ++row) weights[row] += values[row];
  }
  return &(objectives_[term] = std::move(objective));
}

Form Summary::FormAt(ColumnId group, const std::vector<Slope>& slopes, End end, uint32_t row) {
  const JoinedTable& home = tree_.tables[HomeOf(group)];
  Form form(RegionsOf(group).numbers());
  for (const Slope& slope : slopes) {
    const int64_t value = slope.variable ? home.row(row)[home.PositionOf(*slope.variable)] : 0;
    form[slope.position] = Signed(slope.values[value], end);
  }
  return form;
}

Summary::Shares Summary::SharesOf(ColumnId group, const std::vector<Slope>& slopes, End end) {
  Regions& regions = RegionsOf(group);
  const LiveRows::Flags& live = rows_->Live(HomeOf(group));
  const std::vector<RegionId>& by_row = RegionsByRow(group);
  const auto varies = [](const Slope& slope) { return slope.variable.has_value(); };
  const bool one_form = std::none_of(slopes.begin(), slopes.end(), varies);
  Shares shares{.by_row = std::vector<uint32_t>(live.size())};
  std::vector<uint32_t> of_region(regions.size());
  for (uint32_t row = 0; row < live.size(); ++row) {
    if (live[row] == 0 || by_row[row] == kNowhere) continue;
    uint32_t& share = of_region[by_row[row]];
    if (share == 0 || !one_form) {
      const Form form = FormAt(group, slopes, end, row);
      std::vector<Infimum> parts;
      for (const RegionId allowed : narrowings_[group].allowed) {
        const RegionId both = regions.Intersection(by_row[row], allowed);
        if (both != kNowhere) parts.push_back(regions.Least(both, form));
      }
      share = shares.distinct.size();
      shares.distinct.push_back(Lowest(parts));
    }
    shares.by_row[row] = share;
  }
  return shares;
}

// A bound that is only approached costs one tick more, and all ticks together stay below one step.
std::optional<Summary::Descent> Summary::Descend(Term term, const Measure& measure, End end) {
  const Objective* objective = ObjectiveOf(term, measure);
  if (objective == nullptr) return std::nullopt;
  Descent descent;
  std::optional<int64_t> denominator = objective->denominator;
  for (const auto& [group, slopes] : measure.slopes) {
    const std::vector<Infimum>& shares =
        (descent.shares[group] = SharesOf(group, slopes, end)).distinct;
    if (Lowest(shares).kind == Kind::kUnbounded) return Descent{{Kind::kUnbounded}};
    if (!(denominator = CommonDenominator(*denominator, shares))) return std::nullopt;
  }
  const auto ticks = static_cast<int64_t>(measure.slopes.size() + 1);
  const std::optional<int64_t> scale = Multiplied(*denominator, ticks);
  if (!scale) return std::nullopt;

  LiveRows::Weights weights = objective->weights;
  const int64_t factor = (end == End::kLower ? 1 : -1) * *scale / objective->denominator;
  for (auto& [table, by_row] : weights) {
    for (int64_t& weight : by_row) {
      const std::optional<int64_t> scaled = Multiplied(weight, factor);
      if (!scaled) return std::nullopt;
      weight = *scaled;
    }
  }
  for (const auto& [group, shares] : descent.shares) {
    std::vector<int64_t> distinct;
    for (const Infimum& share : shares.distinct) {
      const auto [above, below] = share.value.ToFraction().value_or(std::pair(0, 1));
      const std::optional<int64_t> scaled = Multiplied(above, *scale / below);
      if (!scaled) return std::nullopt;
      distinct.push_back(*scaled + (share.kind == Kind::kApproached ? 1 : 0));
    }
    std::vector<int64_t>& by_row = weights[HomeOf(group)];
    by_row.resize(shares.by_row.size());
    for (size_t row = 0; row < by_row.size(); ++row) by_row[row] += distinct[shares.by_row[row]];
  }
  if (!CanBeAddedUp(weights)) return std::nullopt;

  descent.costs = rows_->CostsOf(weights);
  const int64_t steps = FloorOfQuotient(descent.costs.least, ticks);
  const std::optional<Infimum> infimum =
      Shifted({steps * ticks == descent.costs.least ? Kind::kReached : Kind::kApproached,
               Number(steps).Over(*denominator).value_or(0)},
              Signed(objective->offset, end));
  if (!infimum) return std::nullopt;
  descent.infimum = *infimum;
  return descent;
}

// Only the cheapest way to each row stays, and of each region only the part where its share is
// least. That needs no column for the term, whose values may be thousands.
bool Summary::RestrictToOptimum(const Optimum& optimum) {
  const Measure* measure = factoring_.MeasureOf(optimum.term);
  if (measure == nullptr || rows_->mark().cheapest_only || !HasSolution()) return false;
  std::optional<Descent> descent = Descend(optimum.term, *measure, optimum.end);
  if (!descent || descent->infimum.kind != Kind::kReached ||
      descent->infimum.value != optimum.infimum) {
    return false;
  }
  for (const auto& [group, shares] : descent->shares) {
    Regions& regions = RegionsOf(group);
    std::vector<RegionId> by_row = RegionsByRow(group);
    std::vector<std::optional<RegionId>> faces(shares.distinct.size());
    for (uint32_t row = 0; row < by_row.size(); ++row) {
      const Infimum& share = shares.distinct[shares.by_row[row]];
      std::optional<RegionId>& face = faces[shares.by_row[row]];
      if (!face && share.kind == Kind::kReached) {
        const Form form = FormAt(group, measure->slopes.at(group), optimum.end, row);
        face = regions.Intersection(
            by_row[row], regions.Where(form, share.value.Negated(), Comparison::kAtMost));
      }
      by_row[row] = face.value_or(kNowhere);
    }
    Change(group).by_row = std::move(by_row);
  }
  rows_->KeepCheapest(std::move(descent->costs));
  return true;
}

std::optional<Number> Summary::Sample(Term number) {
  const Measure* measure = factoring_.MeasureOf(number);
  if (measure == nullptr) return std::nullopt;
  const std::optional<Infimum> least = Extreme(number, End::kLower, kTrue);
  if (least && least->kind == Kind::kReached) return least->value;
  if (!least || !measure->pieces.empty() || measure->slopes.size() != 1) return std::nullopt;
  const auto& [group, slopes] = *measure->slopes.begin();
  Regions& regions = RegionsOf(group);
  const LiveRows::Flags& live = rows_->Live(HomeOf(group));
  const auto row = static_cast<uint32_t>(std::find(live.begin(), live.end(), 1) - live.begin());
  for (const RegionId allowed : narrowings_[group].allowed) {
    const RegionId region = regions.Intersection(RegionsByRow(group)[row], allowed);
    if (region == kNowhere) continue;
    return Between(regions.Least(region, FormAt(group, slopes, End::kLower, row)),
                   regions.Least(region, FormAt(group, slopes, End::kUpper, row)));
  }
  return std::nullopt;
}

}  // namespace protean::engine::summary
