// An enumeration has its cases already. A number gets them by cutting its line at every number that
// the column names: the entries `0..30` and `50` give below 0, 0, between, 30, between, 50 and
// above. The first entry then allows three neighbouring pieces, and the second one.

#include "engine/configuration/encoding/table_columns.h"

#include <map>
#include <utility>

#include "engine/evaluation/operators.h"

namespace protean::engine::configuration {
namespace {

class ColumnEncoder {
 public:
  ColumnEncoder(Algebra& algebra, const Symbolic& value, const Table::Column& column)
      : algebra_(algebra), formula_(algebra.formula()), value_(value), column_(column) {}

  Tuples::Written Run() && {
    for (const Symbolic::Case& c : value_.cases) {
      const uint32_t position = AddCase(c.when);
      if (const auto* symbol = std::get_if<Symbol>(&c.value)) symbols_[symbol->name] = position;
    }
    if (value_.scalar != kFalse) CutLine();
    if (value_.known != kTrue) AddCase(~value_.known);
    encoded_.entries.resize(column_.values.size());
    for (uint32_t entry = 0; entry < column_.values.size(); ++entry) {
      std::vector<uint32_t>& allowed = encoded_.entries[entry];
      if (const Table::Pattern* pattern = column_.PatternAt(entry)) {
        std::visit([&](const auto& kind) { Allow(kind, allowed); }, *pattern);
      } else {
        Allow(column_.values[entry], allowed);
      }
    }
    return std::move(encoded_);
  }

 private:
  // The cases from `first` up to `end`. It is empty where the number cannot have that value.
  struct Point {
    uint32_t first = 0;
    uint32_t end = 0;
  };

  uint32_t size() const { return encoded_.values.size(); }
  uint32_t AddCase(Lit when) {
    encoded_.values.push_back(when);
    return size() - 1;
  }
  void AddPiece(Lit when) {
    when = formula_.And(value_.scalar, when);
    if (when != kFalse) AddCase(when);
  }

  // Where a number, a date or a text lies on the line.
  std::optional<Number> PlaceOf(const Value& named) {
    if (std::holds_alternative<Symbol>(named)) return std::nullopt;
    const Symbolic constant = algebra_.Constant(named);
    if (constant.scalar != kTrue || constant.scale != value_.scale) return std::nullopt;
    return std::get<Number>(formula_.node(constant.term).body);
  }

  void CutLine() {
    const auto cut_at = [&](const Value& named) {
      if (const std::optional<Number> place = PlaceOf(named)) points_.try_emplace(*place);
    };
    for (const Value& named : column_.values) cut_at(named);
    bool has_ranges = false;
    for (const auto& [position, pattern] : column_.patterns) {
      if (const auto* members = std::get_if<std::vector<Value>>(&pattern)) {
        for (const Value& member : *members) cut_at(member);
      } else if (const auto* range = std::get_if<NumberRange>(&pattern)) {
        has_ranges = true;
        if (range->min) points_.try_emplace(*range->min);
        if (range->max) points_.try_emplace(*range->max);
      }
    }
    line_.first = size();
    has_ranges ? AddPointsAndGaps() : AddPointsAndRest();
    line_.end = size();
  }

  void AddPointsAndGaps() {
    Lit above_last = kTrue;
    for (auto& [place, point] : points_) {
      const Term constant = formula_.Constant(place);
      const Lit at_least = formula_.LessOrEqual(constant, value_.term);
      const Lit at_most = formula_.LessOrEqual(value_.term, constant);
      AddPiece(formula_.And(above_last, ~at_least));
      point.first = size();
      AddPiece(formula_.And(at_least, at_most));
      point.end = size();
      above_last = ~at_most;
    }
    AddPiece(above_last);
  }

  // Without ranges, all the gaps can be one case.
  void AddPointsAndRest() {
    Lits unlisted;
    for (auto& [place, point] : points_) {
      const Lit is = formula_.Equal(value_.term, formula_.Constant(place));
      point.first = size();
      AddPiece(is);
      point.end = size();
      unlisted.push_back(~is);
    }
    AddPiece(formula_.And(std::move(unlisted)));
  }

  static void AllowAll(uint32_t first, uint32_t end, std::vector<uint32_t>& allowed) {
    for (uint32_t position = first; position < end; ++position) allowed.push_back(position);
  }

  void Allow(Table::AnyValue, std::vector<uint32_t>& allowed) const {
    AllowAll(0, size(), allowed);
  }

  void Allow(const std::vector<Value>& members, std::vector<uint32_t>& allowed) {
    for (const Value& member : members) Allow(member, allowed);
  }

  void Allow(const NumberRange& range, std::vector<uint32_t>& allowed) const {
    for (uint32_t c = 0; c < value_.cases.size(); ++c) {
      const Value listed = evaluation::NumberOf(value_.cases[c].value);
      const auto* number = std::get_if<Number>(&listed);
      if (number != nullptr && range.Contains(*number)) allowed.push_back(c);
    }
    if (value_.scalar == kFalse) return;
    AllowAll(range.min ? points_.at(*range.min).first : line_.first,
             range.max ? points_.at(*range.max).end : line_.end, allowed);
  }

  void Allow(const Value& named, std::vector<uint32_t>& allowed) {
    if (const auto* symbol = std::get_if<Symbol>(&named)) {
      const auto found = symbols_.find(symbol->name);
      if (found != symbols_.end()) allowed.push_back(found->second);
      return;
    }
    if (const std::optional<Number> place = PlaceOf(named); place && points_.contains(*place)) {
      AllowAll(points_.at(*place).first, points_.at(*place).end, allowed);
    }
    for (uint32_t c = 0; c < value_.cases.size(); ++c) {
      if (Matches(value_.cases[c], named)) allowed.push_back(c);
    }
  }

  Algebra& algebra_;
  Formula& formula_;
  const Symbolic& value_;
  const Table::Column& column_;
  Tuples::Written encoded_;
  absl::flat_hash_map<absl::string_view, uint32_t> symbols_;
  std::map<Number, Point> points_;
  Point line_;  // All the pieces.
};

}  // namespace

Tuples::Written EncodeColumn(Algebra& algebra, const Symbolic& value, const Table::Column& column) {
  return ColumnEncoder(algebra, value, column).Run();
}

}  // namespace protean::engine::configuration
