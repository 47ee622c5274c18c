#include "operations/finding_json.h"

#include <string>

#include "absl/strings/str_cat.h"
#include "model/notation/notation.h"

namespace protean::operations {

answers::Reason ReasonOf(const engine::Finding& finding) {
  return {finding.rule, finding.path, finding.origin, finding.source, finding.message};
}

answers::Finding FindingOf(const engine::Finding& finding) {
  answers::Finding answer{.reason = ReasonOf(finding)};
  for (const auto& [path, value] : finding.values) {
    answer.values.emplace_back(path, Json::Of(value));
    absl::StrAppend(&answer.read, answer.read.empty() ? "" : ", ", path,
                    IsUnknown(value) ? " is " : " = ", ToSource(value));
  }
  return answer;
}

std::optional<answers::BasisRecord> RecordOf(const std::optional<Basis>& basis) {
  if (!basis) return std::nullopt;
  return answers::BasisRecord{basis->at, basis->known};
}

}  // namespace protean::operations
