#include "versioning/changes/change_order.h"

#include <algorithm>
#include <array>
#include <utility>

#include "absl/strings/match.h"
#include "model/errors/status.h"
#include "model/errors/suggestion.h"
#include "model/record_name.h"
#include "repo/snapshot.h"

namespace protean {
namespace {

using StepKind = ChangeStep::Kind;

absl::StatusOr<std::vector<std::string>> NamesOfChanges(const View& view) {
  const std::string prefix = RecordNameOfChange("");
  std::vector<std::string> names;
  PROTEAN_RETURN_IF_ERROR(view.snapshot().ForEachName(prefix, [&](absl::string_view record) {
    names.emplace_back(record.substr(prefix.size()));
    return true;
  }));
  return names;
}

bool IncludesPerson(const std::vector<std::string>& people, absl::string_view person) {
  return std::ranges::any_of(
      people, [&](const std::string& each) { return absl::EqualsIgnoreCase(each, person); });
}

void AddEdit(const ObjectEdit& edit, CommitId commit, PendingObject& pending) {
  if (edit.withdrawn) pending = {};
  if (edit.heading && edit.heading->takes_back()) {
    pending.heading.reset();
  } else if (edit.heading) {
    pending.heading = Pending<Heading>{*edit.heading, commit};
  }
  for (const Proposal<SharedElement>& element : edit.elements) {
    if (element.takes_back()) {
      pending.elements.erase(element.either().key());
    } else {
      pending.elements[element.either().key()] = {element, commit};
    }
  }
  pending.remarks.insert(pending.remarks.end(), edit.remarks.begin(), edit.remarks.end());
}

}  // namespace

absl::string_view ToText(ChangeState state) {
  static constexpr std::array kWords = {"open", "approved", "released", "cancelled"};
  return kWords.at(static_cast<size_t>(state));
}

absl::string_view ToText(ChangeStep::Kind kind) {
  static constexpr std::array kWords = {"open",    "plan",   "edit",    "withdraw",
                                        "approve", "reject", "release", "cancel"};
  return kWords.at(static_cast<size_t>(kind));
}

bool ChangeOrder::pending() const {
  const StepKind last = steps.back().step->kind;
  return last != StepKind::kRelease && last != StepKind::kCancel;
}

std::vector<std::string> ChangeOrder::Awaited(const ReviewPolicy& review) const {
  std::vector<std::string> awaited;
  if (!pending()) return awaited;
  for (const std::string& party : review.reviewers) {
    if (!signatures.contains(party)) awaited.push_back(party);
  }
  for (const auto& [party, signature] : signatures) {
    // A party that is no longer a reviewer could not take its rejection back.
    const bool has_a_say =
        review.reviewers.empty() || std::ranges::count(review.reviewers, party) > 0;
    if (has_a_say && signature.step->kind == StepKind::kReject) awaited.push_back(party);
  }
  return awaited;
}

ChangeState ChangeOrder::State(const ReviewPolicy& review) const {
  if (steps.back().step->kind == StepKind::kRelease) return ChangeState::kReleased;
  if (!pending()) return ChangeState::kCancelled;
  return !signatures.empty() && Awaited(review).empty() ? ChangeState::kApproved
                                                        : ChangeState::kOpen;
}

std::string ChangeOrder::WhyCannotApprove(absl::string_view person, absl::string_view party) const {
  if (IncludesPerson(writers, person)) {
    return absl::StrCat(person, " wrote to ", name, ", and so cannot approve it");
  }
  for (const auto& [signed_for, signature] : signatures) {
    if (signed_for != party && signature.step->kind == StepKind::kApprove &&
        absl::EqualsIgnoreCase(signature.step->author, person)) {
      return absl::StrCat(person, " has approved ", name, " for ", signed_for,
                          ", and one person signs for one party");
    }
  }
  return "";
}

void ChangeOrder::Add(TakenStep taken) {
  const ChangeStep& step = *taken.step;
  for (const ObjectEdit& edit : step.edits) {
    PendingObject& object = objects[edit.object];
    AddEdit(edit, taken.commit, object);
    if (!object.heading && object.elements.empty() && object.remarks.empty()) {
      objects.erase(edit.object);
    }
  }
  if (!step.edits.empty() && !IncludesPerson(writers, step.author)) writers.push_back(step.author);
  const bool plans = step.kind == StepKind::kOpen || step.kind == StepKind::kPlan;
  if (plans || step.kind == StepKind::kRelease) date = step.date;
  if (plans || !step.edits.empty()) {
    signatures.clear();
    revised = taken.commit;
  }
  if (step.kind == StepKind::kApprove || step.kind == StepKind::kReject) {
    signatures[step.party] = taken;
  }
  steps.push_back(std::move(taken));
}

std::string RecordNameOfChange(absl::string_view change) {
  return absl::StrCat(std::string(1, kRecordMark), "change/", change);
}

bool IsChangeRecord(absl::string_view name) {
  return IsRecordName(name) && absl::StartsWith(name, RecordNameOfChange(""));
}

absl::StatusOr<std::optional<ChangeOrder>> FindChange(const View& view, const std::string& name) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Statement> statements,
                           view.snapshot().Statements(RecordNameOfChange(name), {}, view.known()));
  ChangeOrder order{.name = name};
  for (const Statement& statement : statements) {
    if (const auto* review = statement.As<Statement::Review>()) {
      order.Add({review->step, statement.at, statement.commit});
    }
  }
  if (order.steps.empty()) return std::nullopt;
  return order;
}

absl::StatusOr<ChangeOrder> GetChange(const View& view, const std::string& name) {
  PROTEAN_ASSIGN_OR_RETURN(std::optional<ChangeOrder> order, FindChange(view, name));
  if (order) return *std::move(order);
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<std::string> names, NamesOfChanges(view));
  Suggestion suggestion(name);
  for (const std::string& other : names) {
    if (other != name) suggestion.Consider(other);
  }
  const std::string hint = suggestion.HintLine();
  absl::Status unknown = UnknownName("there is no change named '", name, "'", hint);
  if (!hint.empty() || name.empty()) return unknown;
  return Extended(unknown, "\nhint: ", Remedy::Command("change", {"open", name}), " opens it");
}

absl::StatusOr<ChangeOrder> GetPendingChange(const View& view, const std::string& name) {
  PROTEAN_ASSIGN_OR_RETURN(ChangeOrder order, GetChange(view, name));
  if (order.pending()) return order;
  const TakenStep& last = order.steps.back();
  return Refused(name, " was ", ToText(order.State({})), " in ", ToText(last.commit),
                 last.step->author.empty() ? "" : " by ", last.step->author,
                 "\nhint: open another change");
}

absl::StatusOr<std::vector<ChangeOrder>> AllChanges(const View& view) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<std::string> names, NamesOfChanges(view));
  std::vector<ChangeOrder> orders;
  for (const std::string& name : names) {
    PROTEAN_ASSIGN_OR_RETURN(std::optional<ChangeOrder> order, FindChange(view, name));
    if (order) orders.push_back(*std::move(order));
  }
  std::ranges::sort(orders, {}, [](const ChangeOrder& order) { return order.steps[0].recorded; });
  return orders;
}

absl::StatusOr<ReviewPolicy> ReviewPolicyOf(const View& view) {
  PROTEAN_ASSIGN_OR_RETURN(CommitHeader header, view.snapshot().Header(view.known()));
  return std::move(header.review);
}

}  // namespace protean
