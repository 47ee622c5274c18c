#include "versioning/changes/steps.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "model/errors/suggestion.h"
#include "model/notation/notation.h"
#include "versioning/changes/conflicts.h"
#include "versioning/changes/preview.h"
#include "versioning/changes/wording.h"
#include "versioning/commits/draft.h"
#include "versioning/writes/model_checks.h"

namespace protean {
namespace {

absl::StatusOr<ChangeOrder> GetAsSeen(const ChangeSet& commit, const std::string& name,
                                      CommitId seen) {
  PROTEAN_ASSIGN_OR_RETURN(ChangeOrder order, GetPendingChange(commit.view(), name));
  const View stored = commit.view().AsKnownAt(commit.commit().Previous());
  PROTEAN_RETURN_IF_ERROR(stored.AsKnownAt(ToText(seen)).status());
  // A revert takes a step away, so both the steps then and the steps now count.
  PROTEAN_ASSIGN_OR_RETURN(const auto then, FindChange(stored.AsKnownAt(seen), name));
  if (then && then->revised == order.revised) return order;
  return Extended(absl::AbortedError(name), " has changed since ", ToText(seen),
                  ", when you saw it\nhint: read it again with ",
                  Remedy::Command("change", {"show", name}));
}

absl::Status CheckIsReviewer(const ReviewPolicy& review, const std::string& party) {
  PROTEAN_RETURN_IF_ERROR(CheckName(party));
  if (review.reviewers.empty() || std::ranges::count(review.reviewers, party) > 0) {
    return absl::OkStatus();
  }
  return UnknownName(party, " is not a reviewer\nhint: the policy names ",
                     absl::StrJoin(review.reviewers, ", "));
}

absl::Status CheckHasNoConflicts(const View& view, const ChangeOrder& order) {
  constexpr size_t kMostNamed = 20;
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<EditConflict> conflicts,
                           ConflictsOf(view, order, order.date.value_or(view.now())));
  if (conflicts.empty()) return absl::OkStatus();
  std::string lines;
  for (size_t i = 0; i < std::min(conflicts.size(), kMostNamed); ++i) {
    absl::StrAppend(&lines, "\n  ", ToText(conflicts[i]));
  }
  if (conflicts.size() > kMostNamed) {
    absl::StrAppend(&lines, "\n  and ", conflicts.size() - kMostNamed, " more");
  }
  return Refused(
      order.name, " conflicts with what others have changed since, so nothing was stored", lines,
      "\nhint: state each again with ", Remedy::Flag("change", order.name), ", or take it out, as ",
      Remedy::Command("change",
                      {"withdraw", order.name, conflicts[0].object, conflicts[0].element}),
      " does");
}

absl::Status CheckIsSigned(const ChangeOrder& order, const ReviewPolicy& review) {
  std::vector<std::string> awaited = order.Awaited(review);
  if (awaited.empty()) return absl::OkStatus();
  const std::string first = awaited.front();
  for (std::string& party : awaited) {
    const auto rejection = order.signatures.find(party);
    if (rejection == order.signatures.end()) continue;
    const ChangeStep& step = *rejection->second.step;
    absl::StrAppend(&party, " (rejected by ", step.author, ": ", step.message, ")");
  }
  return Refused(
      order.name, " still needs the approval of ", absl::StrJoin(awaited, " and "),
      "\nhint: ", Remedy::Command("change", {"approve", order.name}).With("party", first));
}

// Adds to `edit` what takes back the elements that `typed` names.
absl::Status TakeBack(const std::string& typed, const std::string& change,
                      const PendingObject& pending, ObjectEdit& edit) {
  Suggestion suggestion(typed);
  bool found = false;
  for (const auto& [key, element] : pending.elements) {
    const RedlineRow row = RowOf(edit.object, element);
    suggestion.Consider(row.element);
    if (typed.empty() || (typed != row.element && typed != row.before && typed != row.after)) {
      continue;
    }
    edit.elements.push_back({element.either(), element.either()});
    found = true;
  }
  if (found) return absl::OkStatus();
  if (typed == kHeadingLabel && pending.heading) {
    // The elements of an object that is not created have nowhere to go.
    edit.withdrawn = pending.creates();
    if (!edit.withdrawn) edit.heading.emplace();
    return absl::OkStatus();
  }
  return UnknownName(change, " says nothing about '", typed, "' in ", edit.object,
                     suggestion.HintLine());
}

}  // namespace

absl::Status TakeStep(ChangeSet& commit, const ChangeOrder& order, ChangeStep step) {
  CommitHeader& header = commit.draft().header();
  header.change = order.name;
  step.author = header.author;
  step.message = header.message;
  if (!order.signatures.empty() && (!step.edits.empty() || step.kind == ChangeStep::Kind::kPlan)) {
    std::vector<std::string> parties;
    parties.reserve(order.signatures.size());
    for (const auto& [party, signature] : order.signatures) parties.push_back(party);
    commit.Note(absl::StrCat("this voids the signature of ", absl::StrJoin(parties, " and ")));
  }
  PROTEAN_ASSIGN_OR_RETURN(Timeline * record,
                           commit.draft().Change(RecordNameOfChange(order.name)));
  const Statement::Review review{std::make_shared<const ChangeStep>(std::move(step))};
  return record->State({{header.recorded, review}}, header.recorded);
}

absl::Status OpenChange(ChangeSet& commit, const std::string& name, std::optional<Instant> date) {
  PROTEAN_RETURN_IF_ERROR(CheckName(name));
  PROTEAN_ASSIGN_OR_RETURN(const auto existing, FindChange(commit.view(), name));
  if (existing) {
    return Refused("there is already a change named ", name, ", opened in ",
                   ToText(existing->steps.front().commit), "\nhint: choose another name");
  }
  return TakeStep(commit, {.name = name}, {.kind = ChangeStep::Kind::kOpen, .date = date});
}

absl::Status PlanChange(ChangeSet& commit, const std::string& name, std::optional<Instant> date) {
  PROTEAN_ASSIGN_OR_RETURN(const ChangeOrder order, GetPendingChange(commit.view(), name));
  if (order.date == date) return absl::OkStatus();
  return TakeStep(commit, order, {.kind = ChangeStep::Kind::kPlan, .date = date});
}

absl::StatusOr<ObjectEdit> WithdrawFromChange(ChangeSet& commit, const std::string& name,
                                              const std::string& object,
                                              const std::vector<std::string>& elements) {
  PROTEAN_ASSIGN_OR_RETURN(const ChangeOrder order, GetPendingChange(commit.view(), name));
  const auto pending = order.objects.find(object);
  if (pending == order.objects.end()) {
    Suggestion suggestion(object);
    for (const auto& [other, edits] : order.objects) suggestion.Consider(other);
    return UnknownName(name, " says nothing about ", object, suggestion.HintLine());
  }
  ObjectEdit edit{.object = object, .withdrawn = elements.empty()};
  for (const std::string& typed : elements) {
    PROTEAN_RETURN_IF_ERROR(TakeBack(typed, name, pending->second, edit));
  }
  PROTEAN_RETURN_IF_ERROR(
      TakeStep(commit, order, {.kind = ChangeStep::Kind::kWithdraw, .edits = {edit}}));
  return edit;
}

absl::Status ApproveChange(ChangeSet& commit, const std::string& name, const std::string& party,
                           CommitId seen) {
  PROTEAN_ASSIGN_OR_RETURN(const ChangeOrder order, GetAsSeen(commit, name, seen));
  const CommitHeader& header = commit.draft().header();
  PROTEAN_RETURN_IF_ERROR(CheckIsReviewer(header.review, party));
  if (const std::string reason = order.WhyCannotApprove(header.author, party); !reason.empty()) {
    return Refused(reason, "\nhint: ask someone else from ", party);
  }
  const auto given = order.signatures.find(party);
  if (given != order.signatures.end() && given->second.step->kind == ChangeStep::Kind::kApprove) {
    commit.Note(absl::StrCat(given->second.step->author, " has already approved it for ", party));
    return absl::OkStatus();
  }
  return TakeStep(commit, order, {.kind = ChangeStep::Kind::kApprove, .party = party});
}

absl::Status RejectChange(ChangeSet& commit, const std::string& name, const std::string& party,
                          CommitId seen) {
  PROTEAN_ASSIGN_OR_RETURN(const ChangeOrder order, GetAsSeen(commit, name, seen));
  const CommitHeader& header = commit.draft().header();
  PROTEAN_RETURN_IF_ERROR(CheckIsReviewer(header.review, party));
  if (absl::StripAsciiWhitespace(header.message).empty()) {
    return BadInput("a rejection needs a reason\nhint: give it with ", Remedy::Flag("message"));
  }
  return TakeStep(commit, order, {.kind = ChangeStep::Kind::kReject, .party = party});
}

absl::Status ReleaseChange(ChangeSet& commit, const std::string& name, CommitId seen) {
  PROTEAN_ASSIGN_OR_RETURN(const ChangeOrder order, GetAsSeen(commit, name, seen));
  if (order.objects.empty()) {
    return Refused(name, " holds no edits\nhint: write to it with ", Remedy::Flag("change", name),
                   ", or cancel it");
  }
  PROTEAN_RETURN_IF_ERROR(CheckHasNoConflicts(commit.view(), order));
  PROTEAN_RETURN_IF_ERROR(CheckIsSigned(order, commit.draft().header().review));
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<absl::Status> refusals, StateEdits(order, commit));
  if (!refusals.empty()) return Refused(refusals.front());
  PROTEAN_RETURN_IF_ERROR(CheckEditedModels(commit, order));
  return TakeStep(commit, order, {.kind = ChangeStep::Kind::kRelease, .date = commit.at()});
}

absl::Status CheckEditedModels(ChangeSet& release, const ChangeOrder& order) {
  PlacedNames edited;
  for (const auto& [object, pending] : order.objects) edited[object] = {};
  const absl::Status checked = CheckModels(release, edited, release.at());
  // Each edit was sound when it was made, so it is not the input that is bad.
  const bool unsound = absl::IsInvalidArgument(checked) || absl::IsNotFound(checked);
  return unsound ? Refused(checked) : checked;
}

absl::Status CancelChange(ChangeSet& commit, const std::string& name) {
  PROTEAN_ASSIGN_OR_RETURN(const ChangeOrder order, GetPendingChange(commit.view(), name));
  return TakeStep(commit, order, {.kind = ChangeStep::Kind::kCancel});
}

void ChangeReviewPolicy(ChangeSet& commit, ReviewPolicy review) {
  commit.draft().header().review = std::move(review);
}

absl::Status RevertStep(ChangeSet& commit, const std::string& record, CommitId reverted) {
  const repo::Snapshot& stored = commit.draft().base();
  PROTEAN_ASSIGN_OR_RETURN(const ObjectChange done, stored.ChangeOf(record, reverted));
  PROTEAN_ASSIGN_OR_RETURN(const CommitHeader header, stored.Header(reverted));
  const Instant at = done.stated.empty() ? done.withdrawn.at(0).at : done.stated[0].at;
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Statement> standing,
                           stored.Statements(record, {at, kForever}, stored.head()));
  if (!standing.empty() && standing.back().at > at) {
    const std::string later = ToText(standing.back().commit);
    return Refused(later, " is a later step of the change ", header.change, "\nhint: revert ",
                   later, " first, or withdraw the edits from the change");
  }
  commit.draft().header().change = header.change;
  PROTEAN_ASSIGN_OR_RETURN(Timeline * timeline, commit.draft().Change(record));
  if (!done.stated.empty()) {
    return standing.empty() ? absl::OkStatus() : timeline->Withdraw({{at, standing[0].commit}});
  }
  // A step that comes back must find the change as it left it.
  PROTEAN_ASSIGN_OR_RETURN(const auto then, stored.Statements(record, {}, reverted.Previous()));
  PROTEAN_ASSIGN_OR_RETURN(const auto now, stored.Statements(record, {}, stored.head()));
  if (then.size() != now.size() + 1) {
    return Refused("earlier steps of the change ", header.change,
                   " were reverted since\nhint: bring those back first");
  }
  return timeline->State({{at, then.back().content}}, commit.view().now());
}

}  // namespace protean
