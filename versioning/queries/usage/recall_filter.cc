#include "versioning/queries/usage/recall_filter.h"

#include <iterator>
#include <set>
#include <utility>

#include "model/errors/status.h"
#include "model/line.h"
#include "versioning/queries/inspection.h"

namespace protean {

absl::StatusOr<SerialRange> SerialRange::Parse(absl::string_view text) {
  const size_t dots = text.find("..");
  SerialRange range;
  range.first_ = std::string(text.substr(0, dots));
  range.last_ = std::string(dots == absl::string_view::npos ? text : text.substr(dots + 2));
  if (range.last_ == "*") range.last_.clear();
  if (!range.last_.empty() && PrecedesNaturally(range.last_, range.first_)) {
    return BadInput("the serials ", text, " run backwards: ", range.last_, " comes before ",
                    range.first_, "\nhint: write both ends in full, as in MO-9..MO-11");
  }
  return range;
}

bool SerialRange::Contains(absl::string_view serial) const {
  return (first_.empty() || !PrecedesNaturally(serial, first_)) &&
         (last_.empty() || !PrecedesNaturally(last_, serial));
}

RecallFilter::RecallFilter(const View& view, const WhereUsedOptions& options, SerialRange serials)
    : view_(view), lot_(options.lot), serials_(std::move(serials)), expression_(options.condition) {
  if (options.condition) condition_.emplace(view, options.condition);
}

absl::StatusOr<RecallFilter> RecallFilter::Of(const View& view, const WhereUsedOptions& options) {
  PROTEAN_ASSIGN_OR_RETURN(SerialRange serials, SerialRange::Parse(options.serials));
  return RecallFilter(view, options, std::move(serials));
}

absl::Status RecallFilter::Apply(const std::string& unit, std::vector<Occurrence>& occurrences) {
  std::erase_if(occurrences, [&](const Occurrence& o) {
    const bool in_range =
        serials_.Contains(o.serial) || (o.route.found() && serials_.Contains(unit));
    return !in_range || (!lot_.empty() && o.route.lot != lot_);
  });
  if (!condition_) return absl::OkStatus();
  std::vector<Occurrence> passed;
  for (Occurrence& occurrence : occurrences) {
    if (!occurrence.route.found()) {
      PROTEAN_RETURN_IF_ERROR(AddTimesThatPass(occurrence, passed));
      continue;
    }
    PROTEAN_ASSIGN_OR_RETURN(const bool holds, HoldsForPlainPart(occurrence.part));
    if (holds) passed.push_back(std::move(occurrence));
  }
  occurrences = std::move(passed);
  return absl::OkStatus();
}

// A plain part has the values of the version that the unit was built or serviced with.
absl::StatusOr<bool> RecallFilter::HoldsForPlainPart(const Reference& part) {
  if (const auto known = plain_parts_.find(part); known != plain_parts_.end()) return known->second;
  PROTEAN_ASSIGN_OR_RETURN(const Version version, view_.Get(part, view_.now()));
  std::optional<Condition> before_correction;
  if (version.superseded) before_correction.emplace(view_.AsKnownAt(version.commit), expression_);
  Condition& condition = before_correction ? *before_correction : *condition_;
  PROTEAN_ASSIGN_OR_RETURN(const bool holds,
                           condition.HoldsFor(part.name, version, version.effectivity.from));
  made_sense_earlier_ = made_sense_earlier_ || (before_correction && condition.Outcome().ok());
  return plain_parts_[part] = holds;
}

absl::Status RecallFilter::AddTimesThatPass(const Occurrence& component,
                                            std::vector<Occurrence>& passed) {
  PROTEAN_ASSIGN_OR_RETURN(std::set<Instant> changes,
                           ChangesIn(view_, component.serial, component.interval));
  changes.insert(component.interval.until);
  for (auto next = std::next(changes.begin()); next != changes.end(); ++next) {
    const Interval steady{*std::prev(next), *next};
    PROTEAN_ASSIGN_OR_RETURN(const Version version, view_.Get({component.serial}, steady.from));
    PROTEAN_ASSIGN_OR_RETURN(const bool holds,
                             condition_->HoldsFor(component.serial, version, steady.from));
    if (holds) passed.emplace_back(component).interval = steady;
  }
  return absl::OkStatus();
}

}  // namespace protean
