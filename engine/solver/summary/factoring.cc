// The truth values of a formula as factors.

#include "engine/solver/summary/factoring.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace protean::engine::summary {
namespace {

constexpr size_t kSmallCells = 256;
constexpr size_t kSmallCellsOfPair = 16'384;
constexpr size_t kMaxCells = 24'000'000;
constexpr int kMaxDepth = 600;
constexpr int64_t kMaxTotal = int64_t{1} << 60;

Function Is(Axis axis, uint32_t value) {
  Function truth{{axis}, std::vector<int64_t>(axis.size)};
  truth.values[value] = 1;
  return truth;
}

Function Both(const Function& a, const Function& b) {
  Function both{Union(a.axes, b.axes)};
  both.values = a.Over(both.axes);
  const std::vector<int64_t> others = b.Over(both.axes);
  for (size_t i = 0; i < others.size(); ++i) both.values[i] &= others[i];
  return both;
}

bool Allows(const Tuples& tuples, const Tuples::Column& column, int64_t value, size_t row) {
  return value < 0 || row == tuples.rows || tuples.Allows(column, value, row);
}

}  // namespace

bool IsSmall(const Axes& axes, size_t largest) {
  return CellCount(axes) <= std::max(largest, axes.size() <= 2 ? kSmallCellsOfPair : kSmallCells);
}

Factoring::Factoring(const Problem& problem, const NumberRoles& roles)
    : problem_(problem), formula_(problem.formula), listed_(roles.listed) {
  truths_[kTrue] = Function::Constant(1);
  for (const std::vector<Term>& numbers : roles.groups) {
    const ColumnId group =
        AddColumn({Column::Kind::kGroup, 0, static_cast<uint32_t>(factors_.regions.size())});
    factors_.regions.emplace_back(numbers.size(), formula_.node(numbers[0]).integral);
    factors_.factors.push_back({.outputs = {{group, {kEverywhere}}}});
    for (uint32_t i = 0; i < numbers.size(); ++i) free_[numbers[i]] = {group, i};
  }
}

bool Factoring::Start() {
  for (const Problem::OneOf& one_of : problem_.one_ofs) {
    if (one_of.at_least.empty() && !Afford(one_of.members.size() * one_of.members.size())) {
      return false;
    }
    one_of.at_least.empty() ? DeclareOneOf(one_of) : DeclareLadder(one_of);
  }
  for (const NumberRoles::Listed& listed : listed_) {
    if (!Afford(listed.count)) return false;
    Function values = listed.least;
    if (listed.count > 1) {
      values = {{NewVariable(listed.count)}, std::vector<int64_t>(listed.count)};
      std::iota(values.values.begin(), values.values.end(), listed.least.values[0]);
    }
    linears_[listed.number.variable].pieces = {std::move(values)};
  }
  // Wholes come first, so where a decision exists is known by its turn.
  for (const Problem::OneOf& one_of : problem_.one_ofs) {
    if (!TieToExistence(one_of)) return false;
  }
  // A number that does not exist could have any value; it is given one, to keep the tables short.
  return std::all_of(listed_.begin(), listed_.end(), [&](const NumberRoles::Listed& listed) {
    if (listed.count == 1) return true;
    const std::optional<Function> exists = TruthOf(listed.number.exists);
    const Axis axis = linears_[listed.number.variable].pieces[0].axes[0];
    return exists && Afford(exists->values.size() * axis.size) &&
           Demand(Not(Both(Not(*exists), Not(Is(axis, 0)))));
  });
}

// The value after its members says that it does not exist.
void Factoring::DeclareOneOf(const Problem::OneOf& one_of) {
  const Axis axis = NewVariable(one_of.members.size() + (one_of.exists == kTrue ? 0 : 1));
  for (uint32_t i = 0; i < one_of.members.size(); ++i) truths_[one_of.members[i]] = Is(axis, i);
  axis_of_[&one_of] = axis;
}

// A count is a truth variable for each position, so that a position depends on its neighbour alone.
void Factoring::DeclareLadder(const Problem::OneOf& one_of) {
  for (const Lit rung : one_of.at_least) {
    truths_[Lit::Of(rung.variable())] = Is(NewVariable(2), rung.negated() ? 0 : 1);
  }
}

bool Factoring::TieToExistence(const Problem::OneOf& one_of) {
  std::optional<Function> reached = TruthOf(one_of.exists);
  if (!reached || !Afford(reached->values.size() * (one_of.members.size() + 1))) return false;
  if (one_of.at_least.empty()) {
    if (one_of.exists == kTrue) return true;
    const Function absent = Is(axis_of_.at(&one_of), one_of.members.size());
    return Demand(Not(Both(*reached, absent))) && Demand(Not(Both(Not(*reached), Not(absent))));
  }
  for (size_t i = 0; i < one_of.at_least.size(); ++i) {
    std::optional<Function> next = TruthOf(one_of.at_least[i]);
    if (!next || !Demand(Not(Both(*next, Not(*reached))))) return false;
    truths_[one_of.members[i]] = Both(*reached, Not(*next));
    reached = std::move(next);
  }
  return true;
}

ColumnId Factoring::AddColumn(Column column) {
  factors_.columns.push_back(std::move(column));
  factors_on_.emplace_back();
  return factors_.columns.size() - 1;
}

Axis Factoring::NewVariable(uint32_t size) {
  return {AddColumn({Column::Kind::kVariable, size}), size};
}

Factor& Factoring::FactorOn(const Axes& axes) {
  const auto [entry, is_new] = factor_by_axes_.try_emplace(axes, factors_.factors.size());
  if (is_new) {
    factors_.factors.push_back({axes});
    for (const Axis& axis : axes) factors_on_[axis.variable].push_back(entry->second);
  }
  return factors_.factors[entry->second];
}

std::optional<size_t> Factoring::FactorWith(const Axes& axes) const {
  const auto rarer = [&](const Axis& a, const Axis& b) {
    return factors_on_[a.variable].size() < factors_on_[b.variable].size();
  };
  if (axes.empty()) return std::nullopt;
  std::optional<size_t> smallest;
  for (const size_t i : factors_on_[std::min_element(axes.begin(), axes.end(), rarer)->variable]) {
    const Axes& all = factors_.factors[i].axes;
    if (!Covers(all, axes)) continue;
    if (!smallest || CellCount(all) < CellCount(factors_.factors[*smallest].axes)) smallest = i;
  }
  return smallest;
}

// Adds to what the factor on the function's axes puts into `column`.
void Factoring::AddOutput(ColumnId column, const Function& function) {
  // What reads no variable has a factor of its own, so that it ties nothing together.
  if (function.is_constant()) {
    return factors_.factors.push_back({.outputs = {{column, function.values}}});
  }
  std::vector<Factor::Output>& outputs = FactorOn(function.axes).outputs;
  const auto found = std::find_if(outputs.begin(), outputs.end(),
                                  [&](const Factor::Output& o) { return o.column == column; });
  if (found == outputs.end()) return outputs.push_back({column, function.values});
  for (size_t i = 0; i < function.values.size(); ++i) found->values[i] += function.values[i];
}

// A factor on the variable that adds nothing brings it to wherever the column is complete.
void Factoring::Need(ColumnId column, Axis variable) {
  factors_.columns[column].needs.push_back(variable.variable);
  AddOutput(column, {{variable}, std::vector<int64_t>(variable.size)});
}

bool Factoring::Demand(const std::optional<Function>& truth) {
  if (!truth) return false;
  if (truth->is_constant() && truth->values[0] == 1) return true;
  std::vector<int64_t>& allowed = FactorOn(truth->axes).allowed;
  allowed.resize(truth->values.size(), 1);
  for (size_t i = 0; i < allowed.size(); ++i) allowed[i] &= truth->values[i];
  return true;
}

bool Factoring::Afford(size_t cells) {
  if (cells > kMaxCells - cells_) return false;
  cells_ += cells;
  return true;
}

bool Factoring::Require(Lit lit) {
  if (truths_.contains(Lit::Of(lit.variable()))) return Demand(TruthOf(lit));
  const auto* all = std::get_if<Formula::Conjunction>(&formula_.node(lit));
  if (all == nullptr || lit.negated()) {
    const std::optional<Function> truth =
        Express(Lit::Of(lit.variable()), lit.negated() ? Want::kFails : Want::kHolds);
    return truth && Demand(lit.negated() ? Not(*truth) : *truth);
  }
  const auto require = [&](Lit operand) { return Require(operand); };
  const bool required =
      ++depth_ <= kMaxDepth && std::all_of(all->operands.begin(), all->operands.end(), require);
  --depth_;
  return required;
}

bool Factoring::Expose(Lit lit) {
  const std::optional<Function> truth = TruthOf(lit);
  if (truth && !truth->is_constant() && !FactorWith(truth->axes)) FactorOn(truth->axes);
  return truth.has_value();
}

Factors& Factoring::Finish() {
  for (ColumnId id = 0; id < factors_.columns.size(); ++id) {
    const Column& column = factors_.columns[id];
    if (column.kind == Column::Kind::kVariable && factors_on_[id].empty()) {
      FactorOn({{id, column.size}});
    }
  }
  // So that even a problem with no variables has a root.
  factors_.factors.emplace_back();
  finished_ = true;
  cells_ = 0;
  return factors_;
}

std::optional<Function> Factoring::TruthOf(Lit lit) {
  const Lit positive = Lit::Of(lit.variable());
  auto found = truths_.find(positive);
  if (found == truths_.end()) {
    std::optional<Function> truth = Express(positive, Want::kTruth);
    if (!truth) return std::nullopt;
    found = truths_.emplace(positive, *std::move(truth)).first;
  }
  return lit.negated() ? Not(found->second) : found->second;
}

// Where a test takes `want` on itself, the function is the constant that was wanted.
std::optional<Function> Factoring::Express(Lit lit, Want want) {
  if (depth_ > kMaxDepth) return std::nullopt;
  ++depth_;
  const Formula::Node& node = formula_.node(lit);
  std::optional<Function> truth;
  if (const auto* all = std::get_if<Formula::Conjunction>(&node)) {
    truth = Express(*all, want);
  } else if (const auto* sum = std::get_if<Formula::SumBound>(&node)) {
    truth = Express(*sum, want);
  } else if (const auto* tuples = std::get_if<Tuples>(&node)) {
    truth = Express(*tuples);
  } else if (const auto* atom = std::get_if<Formula::Atom>(&node)) {
    if (const Linear* linear = LinearOf(atom->term)) truth = Compare(*linear, atom->equality, want);
  } else if (!finished_) {
    truth = truths_[lit] = Is(NewVariable(2), 1);
  }
  --depth_;
  return truth;
}

std::optional<Function> Factoring::Express(const Formula::Conjunction& all, Want want) {
  Linear failures;
  for (const Lit operand : all.operands) {
    std::optional<Function> fails = TruthOf(~operand);
    if (!fails || !Afford(fails->values.size())) return std::nullopt;
    if (fails->is_constant() && fails->values[0] == 1) return Function::Constant(0);
    failures.pieces.push_back(*std::move(fails));
  }
  return Compare(std::move(failures), false, want);
}

std::optional<Function> Factoring::Express(const Formula::SumBound& sum, Want want) {
  std::optional<Function> bound = Function::Of(-sum.most);
  if (!bound) return std::nullopt;
  Linear excess{{*std::move(bound)}};
  for (const Addend& addend : sum.addends) {
    for (const WeightedCase& c : addend) {
      if (c.weight == 0) continue;
      const std::optional<Function> when = TruthOf(c.when);
      if (!when || !AddMultiple({{Function::Constant(c.weight)}}, *when, excess)) {
        return std::nullopt;
      }
    }
  }
  return Compare(std::move(excess), false, want);
}

// A variable names the row that holds. Its last value is for none, and allows everything.
std::optional<Function> Factoring::Express(const Tuples& tuples) {
  if (finished_) return std::nullopt;
  std::vector<absl::flat_hash_map<Axes, std::vector<int64_t>>> holding(tuples.columns.size());
  std::vector<std::pair<size_t, Axes>> in_order;
  for (size_t column = 0; column < holding.size(); ++column) {
    const Lits& values = tuples.columns[column].values;
    for (size_t value = 0; value < values.size(); ++value) {
      const std::optional<Function> truth = TruthOf(values[value]);
      if (!truth) return std::nullopt;
      const auto [entry, is_new] =
          holding[column].try_emplace(truth->axes, truth->values.size(), -1);
      if (is_new) in_order.emplace_back(column, truth->axes);
      for (size_t cell = 0; cell < truth->values.size(); ++cell) {
        if (truth->values[cell] == 0) continue;
        // Two values hold only in cells that other factors rule out.
        entry->second[cell] = static_cast<int64_t>(value);
      }
    }
  }
  const Axis row = NewVariable(tuples.rows + 1);  // The newest, so it is the last axis.
  for (const auto& [column, axes] : in_order) {
    if (!Afford(CellCount(axes) * row.size)) return std::nullopt;
    Function allowed{Union(axes, {row})};
    for (const int64_t value : holding[column].at(axes)) {
      for (size_t i = 0; i < row.size; ++i) {
        allowed.values.push_back(Allows(tuples, tuples.columns[column], value, i) ? 1 : 0);
      }
    }
    Demand(allowed);
  }
  return Not(Is(row, tuples.rows));
}

std::optional<Function> Factoring::Compare(Linear linear, bool equality, Want want) {
  if (linear.slopes.empty()) {
    if (std::optional<Function> sum = SumIfSmall(linear.pieces)) {
      for (int64_t& value : sum->values) value = (equality ? value == 0 : value <= 0) ? 1 : 0;
      sum->denominator = 1;
      return std::move(*sum).Simplified();
    }
  }
  if (!Merge(linear.pieces)) return std::nullopt;
  return AddTest(linear, equality, want);
}

std::optional<Function> Factoring::AddTest(const Linear& linear, bool equality, Want want) {
  // The pieces become whole numbers from 0 up, in the largest step that they share.
  std::optional<int64_t> denominator = 1;
  for (const Function& piece : linear.pieces) {
    if (denominator) denominator = CommonMultiple(*denominator, piece.denominator);
  }
  if (!denominator) return std::nullopt;
  std::vector<Function> pieces;
  int64_t offset = 0;
  int64_t step = 0;
  SumTest test{.equality = equality};
  for (const Function& written : linear.pieces) {
    std::optional<Function> piece = WithDenominator(written, *denominator);
    if (!piece || test.greatest > kMaxTotal || std::abs(offset) > kMaxTotal) return std::nullopt;
    const auto [least, greatest] = std::minmax_element(piece->values.begin(), piece->values.end());
    const int64_t base = *least;
    offset += base;
    if (*greatest == base) continue;
    test.greatest += *greatest - base;
    for (int64_t& value : piece->values) {
      value -= base;
      if (step != 1) step = std::gcd(step, value);
    }
    pieces.push_back(*std::move(piece));
  }
  step = std::max<int64_t>(step, 1);
  test.greatest /= step;
  test.limit = FloorOfQuotient(-offset, step);
  if (linear.slopes.empty()) {
    const bool missed = equality && (offset % step != 0 || test.limit > test.greatest);
    if (missed || test.limit < 0) return Function::Constant(0);
    if (equality ? test.greatest == 0 : test.greatest <= test.limit) return Function::Constant(1);
  }
  if (finished_) return std::nullopt;
  if (!linear.slopes.empty()) {
    auto slopes = SlopesOf(linear);
    if (!slopes || slopes->size() != 1) return std::nullopt;
    test.free = {slopes->begin()->first, std::move(slopes->begin()->second), step, offset,
                 *denominator};
    const auto& [number, slope] = *linear.slopes.begin();
    if (formula_.node(number).integral && slope.is_constant() && slope.denominator == 1) {
      test.free->period = Multiplied(std::abs(slope.values[0]), *denominator).value_or(0);
    }
  }

  const ColumnId sum =
      AddColumn({Column::Kind::kSum, 0, static_cast<uint32_t>(factors_.tests.size())});
  if (pieces.empty()) pieces.push_back(Function::Constant(0));
  for (Function& piece : pieces) {
    for (int64_t& value : piece.values) value /= step;
    AddOutput(sum, piece);
  }
  for (const Slope& slope : test.free ? test.free->slopes : std::vector<Slope>()) {
    if (slope.variable) Need(sum, {*slope.variable, static_cast<uint32_t>(slope.values.size())});
  }
  const bool fails_two_ways = test.free && equality;
  test.required = want == Want::kHolds ? SumTest::kHolds : SumTest::kFails;
  Function truth = Function::Constant(test.required);
  if (want == Want::kTruth || (want == Want::kFails && fails_two_ways)) {
    const Axis outcome = NewVariable(fails_two_ways ? 3 : 2);
    test.outcome = outcome.variable;
    Need(sum, outcome);
    truth = Is(outcome, SumTest::kHolds);
  }
  factors_.tests.push_back(std::move(test));
  return truth;
}

}  // namespace protean::engine::summary
