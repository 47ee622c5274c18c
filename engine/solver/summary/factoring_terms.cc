// The numbers of a formula as sums of small functions.

#include <algorithm>
#include <utility>

#include "engine/solver/summary/factoring.h"

namespace protean::engine::summary {
namespace {

constexpr int kMaxTermDepth = 600;
// Beyond this, the operands of a product get variables for their distinct values.
constexpr size_t kMaxUnnamedCells = 20'000;
constexpr size_t kMaxNamedTotals = 20'000;

std::vector<int64_t> Distinct(std::vector<int64_t> values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

// All that the pieces can add up to, as a function with one value for each, and no axis yet.
std::optional<Function> TotalsOf(const std::vector<Function>& pieces) {
  Function totals = Function::Constant(0);
  for (const Function& piece : pieces) {
    const std::vector<int64_t> values = Distinct(piece.values);
    if (totals.values.size() * values.size() > 100 * kMaxNamedTotals) return std::nullopt;
    totals.axes = {{0, static_cast<uint32_t>(totals.values.size())}};
    std::optional<Function> next =
        Plus(totals, {{{1, static_cast<uint32_t>(values.size())}}, values, piece.denominator});
    if (!next) return std::nullopt;
    totals = {{}, Distinct(std::move(next->values)), next->denominator};
    if (totals.values.size() > kMaxNamedTotals) return std::nullopt;
  }
  return totals;
}

bool IsZero(const Function& function) { return function.is_constant() && function.values[0] == 0; }

}  // namespace

const Factoring::Linear* Factoring::LinearOf(Term term) {
  if (const auto found = linears_.find(term); found != linears_.end()) return &found->second;
  if (depth_ > kMaxTermDepth) return nullptr;
  ++depth_;
  const auto& body = formula_.node(term).body;
  std::optional<Linear> linear;
  if (const auto* number = std::get_if<Number>(&body)) {
    if (auto constant = Function::Of(*number)) linear = Linear{{*std::move(constant)}};
  } else if (const auto* cases = std::get_if<Formula::Cases>(&body)) {
    linear = Express(*cases);
  } else if (const auto* sum = std::get_if<Formula::Sum>(&body)) {
    linear = Express(*sum);
  } else if (const auto* product = std::get_if<Formula::Product>(&body)) {
    linear = Express(*product);
  } else if (const auto* whole = std::get_if<Formula::WholePart>(&body)) {
    if (auto inner = AsFunction(whole->term)) linear = Linear{{Floor(*std::move(inner))}};
  } else if (free_.contains(term)) {
    linear = Linear{.slopes = {{term, Function::Constant(1)}}};
  }
  --depth_;
  if (!linear || !Merge(linear->pieces)) return nullptr;
  return &(linears_[term] = *std::move(linear));
}

std::optional<Factoring::Linear> Factoring::Express(const Formula::Cases& cases) {
  Linear total;
  for (const auto& [when, term] : cases) {
    const Linear* value = LinearOf(term);
    if (value != nullptr && value->pieces.empty() && value->slopes.empty()) continue;
    const std::optional<Function> truth = value == nullptr ? std::nullopt : TruthOf(when);
    if (!truth || !AddMultiple(*value, *truth, total)) return std::nullopt;
  }
  return total;
}

std::optional<Factoring::Linear> Factoring::Express(const Formula::Sum& sum) {
  Linear total;
  for (const auto& [factor, term] : sum.parts) {
    const Linear* part = LinearOf(term);
    const std::optional<Function> constant = Function::Of(factor);
    if (part == nullptr || !constant || !AddMultiple(*part, *constant, total)) return std::nullopt;
  }
  return total;
}

// One side becomes a single function, and multiplies each piece of the other.
std::optional<Factoring::Linear> Factoring::Express(const Formula::Product& product) {
  const Linear* left = LinearOf(product.left);
  const Linear* right = left == nullptr ? nullptr : LinearOf(product.right);
  if (right == nullptr) return std::nullopt;
  const bool swapped = !product.divides && left->slopes.empty() &&
                       (!right->slopes.empty() || right->pieces.size() > left->pieces.size());
  std::optional<Function> factor = AsFunction(swapped ? product.left : product.right);
  if (factor && product.divides) factor = Reciprocal(*std::move(factor));
  Linear total;
  if (!factor || !AddMultiple(swapped ? *right : *left, *factor, total)) return std::nullopt;
  return total;
}

bool Factoring::AddMultiple(const Linear& linear, const Function& factor, Linear& total) {
  for (const Function& piece : linear.pieces) {
    std::optional<Function> multiple = Multiply(piece, factor);
    if (!multiple) return false;
    total.pieces.push_back(*std::move(multiple));
  }
  for (const auto& [number, slope] : linear.slopes) {
    std::optional<Function> multiple = Multiply(slope, factor);
    if (const auto earlier = total.slopes.find(number); multiple && earlier != total.slopes.end()) {
      if (!Afford(CellCount(Union(earlier->second.axes, multiple->axes)))) return false;
      multiple = Plus(earlier->second, *multiple);
    }
    if (!multiple) return false;
    total.slopes[number] = std::move(*multiple).Simplified();
  }
  return true;
}

std::optional<Function> Factoring::Multiply(Function a, Function b) {
  if (a.values.size() < b.values.size()) std::swap(a, b);
  for (Function* operand : {&a, &b}) {
    const size_t cells = CellCount(Union(a.axes, b.axes));
    if (cells <= std::max(kMaxUnnamedCells, a.values.size()) || operand->axes.size() < 2) continue;
    std::optional<Named> named = Name(*operand);
    if (!named) return std::nullopt;
    *operand = std::move(named->function);
  }
  return Afford(CellCount(Union(a.axes, b.axes))) ? Times(a, b) : std::nullopt;
}

// Adds each piece to one that has all its variables, if there is one.
bool Factoring::Merge(std::vector<Function>& pieces) {
  std::stable_sort(pieces.begin(), pieces.end(), [](const Function& a, const Function& b) {
    return a.axes.size() > b.axes.size();
  });
  std::vector<Function> merged;
  absl::flat_hash_map<ColumnId, std::vector<size_t>> on_variable;
  for (Function& piece : pieces) {
    std::optional<size_t> host;
    if (piece.is_constant()) {
      if (!merged.empty() && merged.back().is_constant()) host = merged.size() - 1;
    } else {
      for (const size_t i : on_variable[piece.axes.back().variable]) {
        if (Covers(merged[i].axes, piece.axes)) host = i;
      }
    }
    if (!host) {
      for (const Axis& axis : piece.axes) on_variable[axis.variable].push_back(merged.size());
      merged.push_back(std::move(piece));
      continue;
    }
    std::optional<Function> sum = Plus(merged[*host], piece);
    if (!sum || !Afford(sum->values.size())) return false;
    merged[*host] = *std::move(sum);
  }
  std::erase_if(merged, IsZero);
  pieces = std::move(merged);
  return true;
}

std::optional<Function> Factoring::SumIfSmall(const std::vector<Function>& pieces) {
  size_t largest = 1;
  for (const Function& piece : pieces) largest = std::max(largest, piece.values.size());
  Axes axes;
  for (const Function& piece : pieces) {
    axes = Union(axes, piece.axes);
    if (!IsSmall(axes, largest)) return std::nullopt;
  }
  if (!Afford(CellCount(axes) * pieces.size())) return std::nullopt;
  std::optional<Function> sum = pieces.empty() ? Function::Constant(0) : pieces[0];
  for (size_t i = 1; i < pieces.size() && sum; ++i) sum = Plus(*sum, pieces[i]);
  return sum;
}

// A long sum gets a variable for its total, and a test that the two are equal.
std::optional<Function> Factoring::AsFunction(Term term) {
  const Linear* linear = LinearOf(term);
  if (linear == nullptr || !linear->slopes.empty()) return std::nullopt;
  if (std::optional<Function> sum = SumIfSmall(linear->pieces)) return sum;
  std::optional<Function> total = finished_ ? std::nullopt : TotalsOf(linear->pieces);
  if (!total) return std::nullopt;
  total->axes = {NewVariable(total->values.size())};
  Linear difference = *linear;
  if (!AddMultiple({{*total}}, Function::Constant(-1), difference) ||
      !Demand(Compare(std::move(difference), true, Want::kHolds))) {
    return std::nullopt;
  }
  return total;
}

std::optional<Factoring::Named> Factoring::Name(const Function& function) {
  if (finished_) return std::nullopt;
  std::vector<int64_t> values = Distinct(function.values);
  const Axis axis = NewVariable(values.size());
  Function positions{function.axes};
  positions.values.reserve(function.values.size());
  for (const int64_t value : function.values) {
    positions.values.push_back(std::lower_bound(values.begin(), values.end(), value) -
                               values.begin());
  }
  AddOutput(axis.variable, positions);
  return Named{axis, {{axis}, std::move(values), function.denominator}};
}

std::optional<std::map<ColumnId, std::vector<Slope>>> Factoring::SlopesOf(const Linear& linear) {
  std::map<ColumnId, std::vector<Slope>> slopes;
  for (const auto& [number, function] : linear.slopes) {
    const FreeNumber free = free_.at(number);
    Slope& slope = slopes[free.group].emplace_back(Slope{free.position});
    if (function.is_constant()) {
      slope.values = {function.At(0)};
      continue;
    }
    const std::optional<Named> named = Name(function);
    if (!named) return std::nullopt;
    slope.variable = named->axis.variable;
    for (size_t i = 0; i < named->axis.size; ++i) slope.values.push_back(named->function.At(i));
  }
  return slopes;
}

const Measure* Factoring::MeasureOf(Term term) {
  if (const auto found = measures_.find(term); found != measures_.end()) return &found->second;
  const Linear* linear = LinearOf(term);
  auto slopes = linear == nullptr ? std::nullopt : SlopesOf(*linear);
  if (!slopes) return nullptr;
  for (const auto& [group, of_group] : *slopes) {
    for (const Slope& slope : of_group) {
      if (slope.variable)
        Need(group, {*slope.variable, static_cast<uint32_t>(slope.values.size())});
    }
  }
  return &(measures_[term] = {linear->pieces, *std::move(slopes)});
}

void Factoring::Expose(Term term) {
  const Measure* measure = MeasureOf(term);
  if (measure == nullptr) return;
  for (const Function& piece : measure->pieces) {
    if (!piece.is_constant() && !FactorWith(piece.axes)) FactorOn(piece.axes);
  }
}

}  // namespace protean::engine::summary
