#include "versioning/writes/imports/line_versions.h"

#include <algorithm>
#include <numeric>
#include <optional>

#include "model/errors/status.h"
#include "model/runtime/parallel.h"

namespace protean {
namespace {

// The positions in `dates` at which the line is effective.
std::pair<size_t, size_t> SpanOf(const ProductStructure::Usage& line,
                                 const std::vector<Instant>& dates) {
  const auto position = [&](Instant at) {
    return std::lower_bound(dates.begin(), dates.end(), at) - dates.begin();
  };
  return {position(line.effectivity.from), position(line.effectivity.until)};
}

absl::StatusOr<SharedElement> Sum(const SharedElement& a, const SharedElement& b) {
  Line sum = *a->As<Line>();
  const Line& more = *b->As<Line>();
  PROTEAN_ASSIGN_OR_RETURN(sum.quantity, sum.quantity.Plus(more.quantity));
  if (more.details) {
    LineDetails details = *sum.details;
    AddDetails(*more.details, details);
    sum.details = std::move(details);
  }
  return SharedElement(std::move(sum));
}

}  // namespace

LineVersions::LineVersions(const View& view, const ProductStructure& structure)
    : view_(view), structure_(structure), ranks_(structure.items.size()) {
  names_.reserve(structure.items.size());
  for (const ProductStructure::Item& item : structure.items)
    names_.emplace_back(view.CurrentName(item.name));
  std::vector<uint32_t> order(names_.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](uint32_t a, uint32_t b) { return names_[a] < names_[b]; });
  for (uint32_t i = 1; i < order.size(); ++i) {
    ranks_[order[i]] = names_[order[i]] == names_[order[i - 1]] ? ranks_[order[i - 1]] : i;
  }
}

void LineVersions::Sort(std::vector<Usage>& lines) const {
  std::stable_sort(lines.begin(), lines.end(), [&](const Usage& a, const Usage& b) {
    if (ranks_[a.part] != ranks_[b.part]) return ranks_[a.part] < ranks_[b.part];
    const Particulars& of_a = structure_.particulars[a.particulars];
    const Particulars& of_b = structure_.particulars[b.particulars];
    return std::tie(of_a.units, of_a.details->item) < std::tie(of_b.units, of_b.details->item);
  });
}

absl::StatusOr<std::vector<std::vector<SharedElement>>> LineVersions::Make(
    const std::string& whole, const std::vector<Usage>& lines, const std::vector<Instant>& dates) {
  std::vector<std::vector<SharedElement>> versions(dates.size());
  for (auto& version : versions) version.reserve(std::min<size_t>(lines.size(), 10));
  std::vector<const Usage*> latest(dates.size());
  for (const Usage& line : lines)
    elements_.prefetch(std::tuple(line.part, line.amount, line.particulars));
  for (const Usage& line : lines) Prefetch(ElementOf(line, whole));
  for (const Usage& line : lines) {
    const SharedElement& element = ElementOf(line, whole);
    for (auto [i, end] = SpanOf(line, dates); i < end; ++i) {
      const Usage* before = std::exchange(latest[i], &line);
      if (before == nullptr || !IsSameLine(*before, line)) {
        versions[i].push_back(element);
        continue;
      }
      PROTEAN_ASSIGN_OR_RETURN(versions[i].back(), Sum(versions[i].back(), element));
    }
  }
  return versions;
}

std::vector<Instant> LineVersions::DatesOf(const std::vector<Usage>& lines) {
  std::vector<Instant> dates;
  dates.reserve(2 * lines.size());
  for (const Usage& line : lines) {
    dates.push_back(line.effectivity.from);
    if (line.effectivity.until != kForever) dates.push_back(line.effectivity.until);
  }
  std::sort(dates.begin(), dates.end());
  dates.erase(std::unique(dates.begin(), dates.end()), dates.end());
  return dates;
}

size_t LineVersions::Count(const std::vector<Usage>& lines, const std::vector<Instant>& dates) {
  size_t count = 0;
  for (const Usage& line : lines) {
    const auto [first, end] = SpanOf(line, dates);
    count += end - first;
  }
  return count;
}

bool LineVersions::IsSameLine(const Usage& a, const Usage& b) const {
  return ranks_[a.part] == ranks_[b.part] &&
         structure_.particulars[a.particulars].IsSameLine(structure_.particulars[b.particulars]);
}

Line LineVersions::LineOf(const Usage& line, const std::string& whole) const {
  const Quantity& amount = structure_.amounts[line.amount];
  const Particulars& particulars = structure_.particulars[line.particulars];
  Line body{.part = {names_[line.part]},
            .quantity = amount.number,
            .unit = amount.unit,
            .details = particulars.details};
  if (!particulars.details->alternates.empty()) {
    LineDetails details = *particulars.details;
    details.alternates.clear();
    for (const Reference& listed : particulars.details->alternates) {
      const Reference alternate{std::string(view_.CurrentName(listed.name))};
      if (alternate != body.part)
        AddDetails({.item = details.item, .alternates = {alternate}}, details);
    }
    body.details = std::move(details);
  }
  if (std::optional<UnitRange> range = particulars.units) {
    range->end_item = std::string(view_.CurrentName(range->end_item));
    body.condition = ConditionOf(*range, numbers_.at(range->end_item), whole);
  }
  return body;
}

// The result moves when another is made. A serial range, on which `whole` has a bearing, belongs to
// the particulars of one row.
const SharedElement& LineVersions::ElementOf(const Usage& line, const std::string& whole) {
  const std::tuple key(line.part, line.amount, line.particulars);
  if (const auto known = elements_.find(key); known != elements_.end()) return known->second;
  return elements_.emplace(key, SharedElement(LineOf(line, whole))).first->second;
}

}  // namespace protean
