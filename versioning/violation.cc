#include "versioning/violation.h"

#include <algorithm>

#include "absl/strings/cord.h"
#include "absl/strings/escaping.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"

namespace protean {
namespace {

constexpr size_t kMaxShown = 8;
constexpr absl::string_view kViolationsPayload = "protean/violations";

// A status holds only bytes, so each violation becomes a line of fields between tabs.
absl::Cord Pack(const std::vector<Violation>& violations) {
  absl::Cord lines;
  for (const Violation& each : violations) {
    lines.Append(absl::StrCat(static_cast<int>(each.invariant), "\t", each.during.from.micros, "\t",
                              each.during.until.micros, "\t", absl::CEscape(each.object), "\t",
                              absl::CEscape(each.problem), "\n"));
  }
  return lines;
}

std::string Join(std::vector<std::string> items, absl::string_view separator) {
  if (items.size() > kMaxShown) {
    const size_t more = items.size() - kMaxShown;
    items.resize(kMaxShown);
    items.push_back(absl::StrCat("and ", more, " more"));
  }
  return absl::StrJoin(items, separator);
}

std::string Describe(const engine::Finding& finding, absl::string_view outcome) {
  std::string text = absl::StrCat("rule ", finding.rule, " of ", finding.origin, " ", outcome);
  if (!finding.path.empty()) absl::StrAppend(&text, " at ", finding.path);
  std::vector<std::string> details;
  if (!finding.message.empty()) details.push_back(QuoteText(finding.message));
  for (const auto& [path, value] : finding.values) {
    details.push_back(absl::StrCat(path, " = ", ToText(value)));
  }
  return details.empty() ? text : absl::StrCat(text, " (", Join(details, ", "), ")");
}

}  // namespace

absl::string_view ToText(Violation::Invariant invariant) {
  constexpr const char* kNames[] = {"conformance", "is-a", "has-part", "cycle", "role"};
  return kNames[static_cast<int>(invariant)];
}

absl::Status ToStatus(const std::vector<Violation>& violations) {
  if (violations.empty()) return absl::OkStatus();
  std::vector<std::string> lines;
  lines.reserve(violations.size());
  for (const Violation& violation : violations) {
    lines.push_back(absl::StrCat(ToText(violation.invariant), ", ", ToText(violation.during), ": ",
                                 violation.problem));
  }
  absl::Status refusal = Refused("this would break an invariant, so nothing was stored\n  ",
                                 Join(lines, "\n  "), "\nhint: ", violations.front().remedy);
  refusal.SetPayload(kViolationsPayload, Pack(violations));
  return refusal;
}

std::vector<Violation> ViolationsIn(const absl::Status& refusal) {
  const std::string lines(refusal.GetPayload(kViolationsPayload).value_or(absl::Cord()));
  std::vector<Violation> violations;
  for (const absl::string_view line : absl::StrSplit(lines, '\n', absl::SkipEmpty())) {
    const std::vector<absl::string_view> fields = absl::StrSplit(line, '\t');
    Violation violation{};
    int invariant = 0;
    if (absl::SimpleAtoi(fields.at(0), &invariant) &&
        absl::SimpleAtoi(fields.at(1), &violation.during.from.micros) &&
        absl::SimpleAtoi(fields.at(2), &violation.during.until.micros) &&
        absl::CUnescape(fields.at(3), &violation.object) &&
        absl::CUnescape(fields.at(4), &violation.problem)) {
      violation.invariant = static_cast<Violation::Invariant>(invariant);
      violations.push_back(std::move(violation));
    }
  }
  return violations;
}

std::string Shortcomings(const engine::Validation& validation) {
  std::vector<std::string> reasons;
  for (const auto& finding : validation.violated) reasons.push_back(Describe(finding, "fails"));
  if (!validation.missing.empty()) reasons.push_back("missing " + Join(validation.missing, ", "));
  if (reasons.empty()) {
    for (const auto& rule : validation.undecided) reasons.push_back(Describe(rule, "is undecided"));
  }
  return Join(reasons, "; ");
}

}  // namespace protean
