// Notices about lines.
//
// The conditions of the lines at one item are ranges if they only compare one attribute with whole
// numbers. Nothing can change between the numbers that they name, so each stretch is tried once.
// For `n in 1..119` and `n >= 125`, the stretches start at 1, 2, 119, 120, 125 and 126, and the one
// from 120 to 124 has no line although those around it have: a gap.

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "model/units.h"
#include "versioning/audit/findings.h"
#include "versioning/queries/layers.h"

namespace protean {
namespace {

// Beyond any serial, with room to count on.
constexpr int64_t kFarthest = int64_t{1} << 62;

// The value of an operand where the attribute is `n`; absent unless it is a whole number.
std::optional<int64_t> ValueAt(const Expression& operand, int64_t n) {
  if (operand.As<Read>() != nullptr) return n;
  const auto* literal = operand.As<Literal>();
  const auto* number = literal != nullptr ? std::get_if<Number>(&literal->value) : nullptr;
  if (number == nullptr || *number >= kFarthest || *number <= -kFarthest) return std::nullopt;
  return number->ToInteger();
}

// Absent if the condition is no range.
std::optional<bool> HoldsAt(const Expression& condition, int64_t n) {
  if (!condition) return true;
  const auto* operation = condition.As<Operation>();
  if (operation == nullptr) return std::nullopt;
  const Operator op = operation->op;
  if (op == Operator::kWithin) return HoldsAt(AsComparisons(*operation), n);
  const bool is_logic = op == Operator::kNot || op == Operator::kAnd || op == Operator::kOr;
  if (!is_logic && !IsComparison(op) && op != Operator::kIn) return std::nullopt;
  std::vector<int64_t> values;
  for (const Expression& operand : operation->operands) {
    const std::optional<int64_t> value =
        is_logic ? std::optional<int64_t>(HoldsAt(operand, n)) : ValueAt(operand, n);
    if (!value) return std::nullopt;
    values.push_back(*value);
  }
  switch (op) {
    case Operator::kNot:
      return values[0] == 0;
    case Operator::kAnd:
      return std::count(values.begin(), values.end(), 0) == 0;
    case Operator::kOr:
      return std::count(values.begin(), values.end(), 1) > 0;
    case Operator::kNotEqual:
      return values[0] != values[1];
    case Operator::kLess:
      return values[0] < values[1];
    case Operator::kLessOrEqual:
      return values[0] <= values[1];
    case Operator::kGreater:
      return values[0] > values[1];
    case Operator::kGreaterOrEqual:
      return values[0] >= values[1];
    default:
      return std::count(values.begin() + 1, values.end(), values[0]) > 0;
  }
}

// The one attribute that the condition ranges over, as it is written; empty if it is no range.
std::string SubjectOf(const Expression& condition) {
  std::set<std::string> reads;
  condition.ForEach([&](const Expression& inner) {
    if (inner.As<Read>() != nullptr) reads.insert(ToSource(inner));
  });
  return reads.size() == 1 && HoldsAt(condition, 0).has_value() ? *reads.begin() : "";
}

// Whole numbers for which the same lines apply.
struct Stretch {
  int64_t first;
  int64_t last;
  std::vector<const Line*> lines;
};

std::string ToText(const Stretch& stretch) {
  if (stretch.first == stretch.last) return absl::StrCat(stretch.first);
  return absl::StrCat(stretch.first == -kFarthest ? "*" : absl::StrCat(stretch.first), "..",
                      stretch.last == kFarthest ? "*" : absl::StrCat(stretch.last));
}

std::vector<Stretch> StretchesOf(const std::vector<const Line*>& lines) {
  std::set<int64_t> starts = {-kFarthest};
  for (const Line* line : lines) {
    if (!line->condition) continue;
    line->condition.ForEach([&](const Expression& inner) {
      const std::optional<int64_t> number = inner.As<Literal>() ? ValueAt(inner, 0) : std::nullopt;
      if (number) starts.insert({*number, *number + 1});
    });
  }
  std::vector<Stretch> stretches;
  for (const int64_t start : starts) {
    Stretch stretch{start, kFarthest};
    for (const Line* line : lines) {
      if (HoldsAt(line->condition, start).value_or(false)) stretch.lines.push_back(line);
    }
    if (!stretches.empty() && stretches.back().lines == stretch.lines) continue;
    if (!stretches.empty()) stretches.back().last = start - 1;
    stretches.push_back(std::move(stretch));
  }
  return stretches;
}

void NoticeRanges(const std::string& whole, const std::vector<const Line*>& at_item,
                  AuditReport& report) {
  std::map<std::string, std::vector<const Line*>> by_subject;
  std::vector<const Line*> always;
  for (const Line* line : at_item)
    (line->condition ? by_subject[SubjectOf(line->condition)] : always).push_back(line);
  // A line with another kind of condition may be what fills a gap.
  const bool all_are_ranges = by_subject.erase("") == 0;
  const std::string place = absl::StrCat("item ", at_item[0]->details->item, " of ", whole);
  for (auto& [subject, lines] : by_subject) {
    lines.insert(lines.end(), always.begin(), always.end());
    for (const Stretch& stretch : StretchesOf(lines)) {
      const std::string when = absl::StrCat(" for ", subject, " ", ToText(stretch));
      const bool is_inner = stretch.first != -kFarthest && stretch.last != kFarthest;
      if (stretch.lines.empty() && is_inner && all_are_ranges && lines.size() > 1) {
        report.notices.push_back(
            {Notice::Kind::kRangeGap, whole, absl::StrCat(place, " has a gap: no part", when)});
      } else if (stretch.lines.size() > std::max<size_t>(1, always.size())) {
        const auto name = [](std::string* text, const Line* line) { *text += line->part.name; };
        report.notices.push_back({Notice::Kind::kRangeOverlap, whole,
                                  absl::StrCat(place, " has an overlap: ",
                                               absl::StrJoin(stretch.lines, " and ", name), when)});
      }
    }
  }
}

void NoticeDesignators(const std::string& whole, const Line& line, AuditReport& report) {
  const int64_t count = std::ssize(line.details->designators);
  if (count == 0 || line.formula || line.quantity == 0 || line.quantity == count ||
      IsMeasure(line.unit))
    return;
  report.notices.push_back(
      {Notice::Kind::kDesignatorCount, whole,
       absl::StrCat(whole, " uses ", line.quantity.ToText(), " ", line.part.name,
                    line.details->item.empty() ? "" : " at item ", line.details->item,
                    ", but names ", count, count == 1 ? " designator" : " designators")});
}

// Only the items at which the type has a line of its own, so that no subtype repeats a notice.
absl::Status NoticeLinesOf(const View& view, const std::string& name, Instant at,
                           AuditReport& report) {
  PROTEAN_ASSIGN_OR_RETURN(const Version version, view.Get({name}, at));
  std::map<std::string, std::vector<const Line*>> by_item;
  for (const SharedElement& element : version.object->elements()) {
    const auto* line = element->As<Line>();
    if (line == nullptr) continue;
    NoticeDesignators(name, *line, report);
    if (!line->details->item.empty()) by_item[line->details->item];
  }
  if (by_item.empty()) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(const Layers layers, LayersOf(view, version, at));
  const Object possessed = layers.Overlaid();
  for (const SharedElement& element : possessed.elements()) {
    const auto* line = element->As<Line>();
    if (line == nullptr || !element->owner.empty() || (!line->formula && line->quantity == 0))
      continue;
    if (const auto item = by_item.find(line->details->item); item != by_item.end())
      item->second.push_back(line);
  }
  for (const auto& [item, lines] : by_item) {
    if (lines.size() > 1) NoticeRanges(name, lines, report);
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status NoticeLines(const View& view, const Outline& outline, Instant at,
                         AuditReport& report) {
  for (const Outline::Entry& entry : outline.entries) {
    if (entry.first_edge == entry.end_edge || !entry.As(Role::kType).Contains(at)) continue;
    PROTEAN_RETURN_IF_ERROR(NoticeLinesOf(view, entry.name, at, report));
  }
  return absl::OkStatus();
}

}  // namespace protean
