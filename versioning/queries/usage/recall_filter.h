#ifndef PROTEAN_VERSIONING_QUERIES_USAGE_RECALL_FILTER_H_
#define PROTEAN_VERSIONING_QUERIES_USAGE_RECALL_FILTER_H_

// Narrowing a recall by lot, serial and condition.

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "versioning/queries/condition.h"
#include "versioning/queries/usage/where_used.h"

namespace protean {

// Serials from `first` to `last` in natural order, so that MO-9..MO-11 has MO-10 and not MO-100.
class SerialRange {
 public:
  // Reads `A..B`, `A..`, `..B` or just `A`. Empty text is every serial.
  static absl::StatusOr<SerialRange> Parse(absl::string_view text);

  bool Contains(absl::string_view serial) const;

 private:
  std::string first_;  // Empty where it is open.
  std::string last_;
};

// One thread at a time.
class RecallFilter {
 public:
  static absl::StatusOr<RecallFilter> Of(const View& view, const WhereUsedOptions& options);

  // Keeps the occurrences of `unit` that pass, for the time that they do.
  absl::Status Apply(const std::string& unit, std::vector<Occurrence>& occurrences);
  // Why the condition made no sense, if that was so for every part that it was tried on.
  absl::Status Outcome() const {
    return condition_ && !made_sense_earlier_ ? condition_->Outcome() : absl::OkStatus();
  }

 private:
  RecallFilter(const View& view, const WhereUsedOptions& options, SerialRange serials);

  absl::StatusOr<bool> HoldsForPlainPart(const Reference& part);
  absl::Status AddTimesThatPass(const Occurrence& component, std::vector<Occurrence>& passed);

  View view_;
  std::string lot_;
  SerialRange serials_;
  Expression expression_;
  std::optional<Condition> condition_;
  bool made_sense_earlier_ = false;  // For a version that has been superseded.
  std::map<Reference, bool> plain_parts_;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_USAGE_RECALL_FILTER_H_
