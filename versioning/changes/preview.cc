#include "versioning/changes/preview.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "model/errors/status.h"
#include "model/transformations.h"
#include "versioning/changes/earlier_snapshot.h"
#include "versioning/changes/merging.h"
#include "versioning/changes/preview_shelf.h"
#include "versioning/commits/copied_components.h"
#include "versioning/commits/draft.h"
#include "versioning/commits/invariants.h"
#include "versioning/commits/propagation.h"
#include "versioning/writes/edit.h"

namespace protean {
namespace {

// The edits may copy an inherited component that has changed since the change was `opened`.
absl::StatusOr<Statement::Patch> PatchToRelease(const std::string& name, const ObjectPtr& stored,
                                                const PendingObject& pending, CommitId opened,
                                                const ChangeSet& release) {
  Statement::Patch patch = PatchFor(stored, pending);
  if (!stored) return patch;
  const View& view = release.view();
  const ObjectPtr edited = WithEdits(stored, pending);
  PROTEAN_ASSIGN_OR_RETURN(
      const Object renewed,
      WithCopiesRenewed(*edited, name, {.at = release.at(), .content = patch},
                        view.AsKnownAt(opened), view.AsKnownAt(view.known().Previous())));
  return renewed == *edited ? patch : Difference(*stored, renewed);
}

absl::Status StateEditsOf(const std::string& name, const PendingObject& pending, CommitId opened,
                          ChangeSet& release) {
  if (pending.retires()) return Retire(release, name);
  const Instant at = release.at();
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<Version> stored, release.view().Find(name, at));
  if (!stored && !pending.creates()) return release.view().Missing({name}, at);
  std::vector<DatedStatement> statements;
  if (pending.creates()) statements.push_back({at, Statement::Mention{}});
  PROTEAN_ASSIGN_OR_RETURN(
      Statement::Patch patch,
      PatchToRelease(name, stored ? stored->object : nullptr, pending, opened, release));
  if (patch.heading || !patch.dropped.empty() || !patch.set.empty()) {
    statements.push_back({at, std::move(patch)});
  }
  for (const Statement::Content& remark : pending.remarks) statements.push_back({at, remark});
  return release.State(name, std::move(statements));
}

}  // namespace

absl::StatusOr<std::vector<absl::Status>> StateEdits(const ChangeOrder& order, ChangeSet& release) {
  release.SetDate(order.date.value_or(release.view().now()));
  CommitHeader& header = release.draft().header();
  header.change = order.name;
  if (header.message.empty()) header.message = order.title();
  std::vector<absl::Status> refusals;
  for (const auto& [name, pending] : order.objects) {
    absl::Status stated = StateEditsOf(name, pending, order.steps.front().commit, release);
    if (absl::IsDataLoss(stated)) return stated;
    if (!stated.ok()) refusals.push_back(std::move(stated));
  }
  return refusals;
}

absl::StatusOr<Rehearsal> Rehearse(const View& view, const ChangeOrder& order) {
  PROTEAN_ASSIGN_OR_RETURN(CommitHeader last, view.snapshot().Header(view.known()));
  CommitHeader header{.id = last.id.Next(),
                      .recorded = std::max(view.now(), last.recorded.Next()),
                      .author = order.opened_by(),
                      .action = "release",
                      .policy = last.policy,
                      .review = std::move(last.review)};
  ChangeSet release(std::make_shared<Draft>(SnapshotEndingAt(view), std::move(header)),
                    std::nullopt, {});
  PROTEAN_ASSIGN_OR_RETURN(std::vector<absl::Status> refusals, StateEdits(order, release));
  return Rehearsal{std::move(release), std::move(refusals)};
}

absl::StatusOr<View> ViewThrough(ChangeSet& release) {
  Draft& draft = release.draft();
  const std::string& change = draft.header().change;
  if (absl::Status cycles = CheckCycles(draft); !cycles.ok()) {
    return absl::IsFailedPrecondition(cycles)
               ? Refused(change, " would close a cycle, so nothing can be read through it",
                         "\nhint: ", Remedy::Command("change", {"show", change}),
                         " names the links; withdraw one")
               : cycles;
  }
  PROTEAN_RETURN_IF_ERROR(RenewCopiedComponents(draft, release.view()));
  PROTEAN_RETURN_IF_ERROR(Propagate(draft));
  PROTEAN_RETURN_IF_ERROR(MigrateIndividuals(draft, release.view()));
  return release.view().Through(change, release.at());
}

absl::StatusOr<View> Preview(const View& view, const std::string& change) {
  if (std::optional<View> shelved = FindShelvedPreview(view, change)) return *std::move(shelved);
  PROTEAN_ASSIGN_OR_RETURN(const ChangeOrder order, GetChange(view, change));
  if (order.State({}) == ChangeState::kReleased) {
    return view.Through(change, order.date.value_or(view.now()));
  }
  if (!order.pending()) return GetPendingChange(view, change).status();
  PROTEAN_ASSIGN_OR_RETURN(Rehearsal rehearsal, Rehearse(view, order));
  PROTEAN_ASSIGN_OR_RETURN(View preview, ViewThrough(rehearsal.release));
  ShelvePreview(view, preview, order.date.has_value());
  return preview;
}

}  // namespace protean
