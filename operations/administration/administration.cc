// policy, check and revert.

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "operations/reading.h"
#include "operations/writing.h"
#include "versioning/audit/audit.h"
#include "versioning/changes/steps.h"
#include "versioning/writes/revert.h"

namespace protean::operations {
namespace {

// These writes concern the whole history, so they have no date and are part of no change.
std::vector<Parameter> WithUndatedWriteParameters(std::vector<Parameter> own) {
  std::vector<Parameter> all = WithWriteParameters(std::move(own));
  std::erase_if(all, [](const Parameter& parameter) { return parameter.name == "change"; });
  for (Parameter& parameter : all) {
    if (parameter.name == "at") parameter.help = "Has no effect here: this holds for all of time";
  }
  return all;
}

std::vector<Parameter> ReviewParameters() {
  return {
      {"reviewers", Kind::kOption, "A,B", "The parties that must approve every change, or none"},
      {"changes",
       Kind::kOption,
       "KIND",
       "Whether types are written only through changes",
       0,
       {"required", "optional"}}};
}

// `review`, but for what those arguments change.
absl::StatusOr<ReviewPolicy> GetReviewPolicy(const Request& request, ReviewPolicy review) {
  if (request.Has("changes")) review.changes_required = request.Get("changes") == "required";
  if (!request.Has("reviewers")) return review;
  review.reviewers.clear();
  const std::string list = request.Get("reviewers");
  if (list.empty() || list == "none") return review;
  for (const absl::string_view typed : absl::StrSplit(list, ',')) {
    const std::string party(absl::StripAsciiWhitespace(typed));
    if (const absl::Status named = CheckName(party); !named.ok()) {
      return BadInput("in ", Remedy::Flag("reviewers", list), ", ", named);
    }
    if (std::ranges::count(review.reviewers, party) == 0) review.reviewers.push_back(party);
  }
  return review;
}

answers::PolicyInForce PolicyAnswer(Policy policy, const ReviewPolicy& review) {
  return {ToAnswer(policy), review.reviewers, review.changes_required ? "required" : "optional"};
}

absl::StatusOr<Reply> RunPolicy(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(const Policy policy, reading.view.policy());
  PROTEAN_ASSIGN_OR_RETURN(const ReviewPolicy review, ReviewPolicyOf(reading.view));
  return Reply{.answer = PolicyAnswer(policy, review)};
}

absl::StatusOr<Reply> RunChangePolicy(const Repository& repository, const Request& request) {
  Policy wanted;
  ReviewPolicy review;
  PROTEAN_ASSIGN_OR_RETURN(
      Reply reply, Write(repository, request, "policy", [&](ChangeSet& change) -> absl::Status {
        PROTEAN_ASSIGN_OR_RETURN(const Policy present, change.view().policy());
        PROTEAN_ASSIGN_OR_RETURN(wanted, GetPolicy(request, present));
        PROTEAN_ASSIGN_OR_RETURN(const ReviewPolicy reviewed, ReviewPolicyOf(change.view()));
        PROTEAN_ASSIGN_OR_RETURN(review, GetReviewPolicy(request, reviewed));
        ChangeReviewPolicy(change, review);
        return ChangePolicy(change, wanted);
      }));
  reply.answer =
      answers::PolicyImpact{AnswerOf<answers::Impact>(reply), PolicyAnswer(wanted, review)};
  return reply;
}

answers::Violation ViolationAnswer(const Violation& violation) {
  return {.invariant = std::string(ToText(violation.invariant)),
          .object = violation.object,
          .from = violation.during.from,
          .until = violation.during.until,
          .others = violation.others,
          .problem = violation.problem,
          .remedy = violation.remedy};
}

answers::Notice NoticeAnswer(const Notice& notice) {
  return {std::string(answers::kNoticeKinds[static_cast<size_t>(notice.kind)]), notice.object,
          notice.text};
}

absl::StatusOr<Reply> RunCheck(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(const Policy actual, reading.view.policy());
  PROTEAN_ASSIGN_OR_RETURN(const Policy policy, GetPolicy(request, actual));
  PROTEAN_ASSIGN_OR_RETURN(const AuditReport report,
                           Audit(reading.view, policy, reading.at, request.progress));
  return Reply{.answer = answers::Audit{.policy = ToAnswer(policy),
                                        .what_if = policy != actual,
                                        .objects = report.objects,
                                        .versions = report.versions,
                                        .violations = ListOf(report.violations, ViolationAnswer),
                                        .notices = ListOf(report.notices, NoticeAnswer)},
               .negative = !report.violations.empty()};
}

absl::StatusOr<Reply> RunRevert(const Repository& repository, const Request& request) {
  const std::optional<CommitId> commit = ParseCommitId(request.Get("commit"));
  if (!commit) {
    return BadInput("expected a commit such as c12, not ", request.Get("commit"),
                    "\nhint: ", Remedy::Command("log"), " lists them");
  }
  return Write(repository, request, "revert",
               [&](ChangeSet& change) { return Revert(change, *commit); });
}

}  // namespace

Operation PolicyOperation() {
  return {.name = "policy",
          .summary = "Show or change the invariants that the repository enforces",
          .route = "GET /policy",
          .parameters = WithReadParameters({}),
          .run = RunPolicy,
          .answers = {TypeOf<answers::PolicyInForce>()}};
}

Operation ChangePolicyOperation() {
  return {.name = "change-policy",
          .summary = "Change the policy, if the whole history satisfies the new one",
          .access = Access::kAdministrator,
          .route = "POST /policy",
          .parameters = WithUndatedWriteParameters(WithPolicyParameters(ReviewParameters())),
          .run = RunChangePolicy,
          .answers = {TypeOf<answers::PolicyImpact>()}};
}

Operation CheckOperation() {
  return {.name = "check",
          .summary = "Audit the whole history against the policy, or against another one",
          .route = "GET /check",
          .parameters = WithReadParameters(WithPolicyParameters({})),
          .run = RunCheck,
          .rows = [](const Json& body) { return body["violations"]; },
          .columns = {"invariant", "object", "from", "until", "problem", "remedy"},
          .answers = {TypeOf<answers::Audit>()}};
}

Operation RevertOperation() {
  return {.name = "revert",
          .summary = "Undo a mistaken commit by adding a new one",
          .access = Access::kAdministrator,
          .route = "POST /commits/{commit}/revert",
          .parameters = WithUndatedWriteParameters(
              {{"commit", Kind::kOperand, "COMMIT", "As `protean log` lists it, such as c12"}}),
          .run = RunRevert};
}

}  // namespace protean::operations
