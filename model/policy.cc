#include "model/policy.h"

#include "absl/strings/str_join.h"
#include "absl/types/span.h"
#include "model/errors/status.h"

namespace protean {
namespace {

constexpr absl::string_view kConformances[] = {"weak", "strong", "delayed", "filtering"};
constexpr absl::string_view kContainments[] = {"strong", "existence"};

template <typename Choice>
absl::StatusOr<Choice> Parse(absl::string_view text, absl::Span<const absl::string_view> words) {
  for (size_t i = 0; i < words.size(); ++i) {
    if (words[i] == text) return static_cast<Choice>(i);
  }
  return BadInput("'", text, "' is not a choice for this invariant\nhint: choose one of ",
                  absl::StrJoin(words, ", "));
}

}  // namespace

absl::string_view ToText(Conformance conformance) {
  return kConformances[static_cast<size_t>(conformance)];
}

absl::string_view ToText(Containment containment) {
  return kContainments[static_cast<size_t>(containment)];
}

std::string ToText(Policy policy) {
  return absl::StrCat("conformance ", ToText(policy.conformance), ", is-a ", ToText(policy.is_a),
                      ", has-part ", ToText(policy.has_part));
}

std::string ToText(const ReviewPolicy& review) {
  return absl::StrCat("changes ", review.changes_required ? "required" : "optional", ", ",
                      review.reviewers.empty() ? "no reviewers" : "reviewers ",
                      absl::StrJoin(review.reviewers, " and "));
}

absl::StatusOr<Conformance> ParseConformance(absl::string_view text) {
  return Parse<Conformance>(text, kConformances);
}

absl::StatusOr<Containment> ParseContainment(absl::string_view text) {
  return Parse<Containment>(text, kContainments);
}

}  // namespace protean
