// change open, plan, withdraw, approve, reject, release and cancel.

#include "versioning/changes/steps.h"

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "operations/answers/changes.h"
#include "operations/parameters.h"
#include "operations/writing.h"
#include "versioning/changes/wording.h"

namespace protean::operations {
namespace {

using StepTaker = std::function<absl::Status(ChangeSet& commit, const std::string& name)>;

// `edits` is read once `take` has run.
absl::StatusOr<Reply> WriteStep(const Repository& repository, const Request& request,
                                std::string action, const StepTaker& take,
                                const std::vector<std::string>& edits = {}) {
  const std::string name = request.Get("name");
  // A step is recorded now; its --at and --based-on are about the change.
  Request plain = request;
  std::erase_if(plain.arguments, [](const auto& argument) {
    return argument.first == "at" || argument.first == "based-on";
  });
  PROTEAN_ASSIGN_OR_RETURN(const WriteOptions options, GetWriteOptions(plain, std::move(action)));
  answers::ChangeStepTaken answer;
  const auto fill = [&](ChangeSet& commit) -> absl::Status {
    PROTEAN_RETURN_IF_ERROR(take(commit, name));
    PROTEAN_ASSIGN_OR_RETURN(const ChangeOrder order, GetChange(commit.view(), name));
    PROTEAN_ASSIGN_OR_RETURN(const ReviewPolicy review, ReviewPolicyOf(commit.view()));
    answer.state = std::string(ToText(order.State(review)));
    answer.awaited = order.Awaited(review);
    return absl::OkStatus();
  };
  PROTEAN_ASSIGN_OR_RETURN(Impact impact, repository.Write(options, fill));
  impact.change = name;
  impact.edits = edits;
  answer.impact = ToAnswer(impact);
  return Reply{.answer = std::move(answer), .notes = impact.notes};
}

absl::StatusOr<std::optional<Instant>> GetChangeDate(const View& view, const Request& request) {
  if (!request.Has("at") || request.Get("at") == "release") return std::nullopt;
  return view.When(request.Get("at"));
}

// Without --based-on, the signer is taken to have seen the change as it is when the request
// arrives. So an edit that gets its turn to write first is still not signed for.
absl::StatusOr<CommitId> GetCommitSeen(const Repository& repository, const Request& request) {
  if (!request.Has("based-on")) {
    PROTEAN_ASSIGN_OR_RETURN(const View view, repository.Read());
    return view.known();
  }
  const std::optional<CommitId> commit = ParseCommitId(request.Get("based-on"));
  if (commit) return *commit;
  return BadInput(Remedy::Flag("based-on"), " takes a commit such as c12, not ",
                  request.Get("based-on"));
}

template <auto kSetDate>
absl::StatusOr<Reply> WriteDate(const Repository& repository, const Request& request,
                                std::string action) {
  return WriteStep(repository, request, std::move(action),
                   [&](ChangeSet& commit, const std::string& name) -> absl::Status {
                     PROTEAN_ASSIGN_OR_RETURN(const auto date,
                                              GetChangeDate(commit.view(), request));
                     return kSetDate(commit, name, date);
                   });
}

absl::StatusOr<Reply> RunOpenChange(const Repository& repository, const Request& request) {
  return WriteDate<OpenChange>(repository, request, "open");
}

absl::StatusOr<Reply> RunPlanChange(const Repository& repository, const Request& request) {
  return WriteDate<PlanChange>(repository, request, "plan");
}

absl::StatusOr<Reply> RunWithdrawFromChange(const Repository& repository, const Request& request) {
  std::vector<std::string> phrases;
  const auto take = [&](ChangeSet& commit, const std::string& name) -> absl::Status {
    PROTEAN_ASSIGN_OR_RETURN(
        const ObjectEdit edit,
        WithdrawFromChange(commit, name, request.Get("type"), request.GetAll("elements")));
    phrases = PhrasesOf(edit);
    return absl::OkStatus();
  };
  return WriteStep(repository, request, "withdraw", take, phrases);
}

absl::StatusOr<Reply> RunApproveChange(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const CommitId seen, GetCommitSeen(repository, request));
  return WriteStep(repository, request, "approve", [&](ChangeSet& commit, const std::string& name) {
    return ApproveChange(commit, name, request.Get("party"), seen);
  });
}

absl::StatusOr<Reply> RunRejectChange(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const CommitId seen, GetCommitSeen(repository, request));
  return WriteStep(repository, request, "reject", [&](ChangeSet& commit, const std::string& name) {
    return RejectChange(commit, name, request.Get("party"), seen);
  });
}

absl::StatusOr<Reply> RunReleaseChange(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const CommitId seen, GetCommitSeen(repository, request));
  return WriteStep(repository, request, "release", [&](ChangeSet& commit, const std::string& name) {
    return ReleaseChange(commit, name, seen);
  });
}

absl::StatusOr<Reply> RunCancelChange(const Repository& repository, const Request& request) {
  return WriteStep(repository, request, "cancel", CancelChange);
}

Parameter DateParameter(Kind kind) {
  return {"at", kind, "WHEN",
          "When the change is to take effect; `release` for when it is released"};
}

Parameter PartyParameter() {
  return {"party", Kind::kRequiredOption, "PARTY", "The reviewer for whom you sign"};
}

Parameter SeenParameter() {
  return {"based-on", Kind::kOption, "cN", "Refuse if the change was edited after this commit"};
}

Operation StepOperation(std::string name, std::string summary, std::string route,
                        const std::vector<Parameter>& own, decltype(Operation::run) run) {
  std::vector<Parameter> shared = WithWriteParameters({});
  std::erase_if(shared,
                [](const auto& each) { return each.name == "at" || each.name == "change"; });
  return {
      .name = std::move(name),
      .summary = std::move(summary),
      .access = Access::kEditor,
      .route = std::move(route),
      .parameters = Merged(Merged({{"name", Kind::kOperand, "NAME", "The change"}}, own), shared),
      .run = run,
      .answers = {TypeOf<answers::ChangeStepTaken>()}};
}

}  // namespace

Operation OpenChangeOperation() {
  return StepOperation("open-change", "Open a change, with the message as its title",
                       "POST /changes", {DateParameter(Kind::kOption)}, RunOpenChange);
}

Operation PlanChangeOperation() {
  return StepOperation("plan-change", "Give a change another date, which voids its approvals",
                       "POST /changes/{name}/plan", {DateParameter(Kind::kRequiredOption)},
                       RunPlanChange);
}

Operation WithdrawFromChangeOperation() {
  return StepOperation("withdraw-from-change", "Take edits out of a change",
                       "POST /changes/{name}/withdraw",
                       {{"type", Kind::kOperand, "TYPE", "The type whose edits are withdrawn"},
                        {"elements", Kind::kOperands, "ELEMENT",
                         "As the redline names or spells them (default: all of that type)"}},
                       RunWithdrawFromChange);
}

Operation ApproveChangeOperation() {
  return StepOperation("approve-change", "Approve a change for a party",
                       "POST /changes/{name}/approve", {PartyParameter(), SeenParameter()},
                       RunApproveChange);
}

Operation RejectChangeOperation() {
  return StepOperation("reject-change", "Reject a change for a party, with the reason as message",
                       "POST /changes/{name}/reject", {PartyParameter(), SeenParameter()},
                       RunRejectChange);
}

Operation ReleaseChangeOperation() {
  return StepOperation("release-change", "Make a change's edits binding, in one commit",
                       "POST /changes/{name}/release", {SeenParameter()}, RunReleaseChange);
}

Operation CancelChangeOperation() {
  return StepOperation("cancel-change", "End a change without releasing it",
                       "POST /changes/{name}/cancel", {}, RunCancelChange);
}

}  // namespace protean::operations
