#include "versioning/change_set.h"

#include <algorithm>
#include <utility>

#include "model/errors/status.h"
#include "model/name_translator.h"
#include "model/nameplate.h"
#include "model/notation/notation.h"
#include "model/runtime/parallel.h"
#include "versioning/commits/copied_components.h"
#include "versioning/commits/draft.h"
#include "versioning/commits/invariants.h"
#include "versioning/commits/lookalikes.h"
#include "versioning/commits/propagation.h"
#include "versioning/commits/undoing.h"
#include "versioning/queries/history/revisions.h"
#include "versioning/writes/units/late_records.h"

namespace protean {
namespace {

constexpr size_t kTimelinesForThread = 1000;

// Whether a version that the commit makes has another revision than was stored for its time.
bool ChangesRevision(const Timeline& timeline, const std::vector<Version>& altered) {
  return std::any_of(altered.begin(), altered.end(), [&](const Version& version) {
    const absl::string_view revision = RevisionOf(*version.object);
    if (revision.empty()) return false;
    const ObjectPtr stored = timeline.StoredThroughout(version.effectivity);
    return stored == nullptr || RevisionOf(*stored) != revision;
  });
}

// Refuses a revision that is given twice, and warns of a new name that is too like another.
absl::Status CheckNamesAndRevisions(ChangeSet& change) {
  std::vector<absl::string_view> new_names;
  for (const Timeline& timeline : change.draft().timelines()) {
    const std::vector<Version> altered = timeline.Altered();
    if (altered.empty()) continue;
    // Serials come by the million, and their spelling is the maker's.
    if (!timeline.stored() && altered.front().object->heading.role != Role::kIndividual) {
      new_names.emplace_back(timeline.name());
    }
    if ((timeline.stored() || altered.size() > 2) && ChangesRevision(timeline, altered)) {
      PROTEAN_RETURN_IF_ERROR(CheckRevisions(change.view(), timeline.name()));
    }
  }
  return NoteLookalikes(change, new_names);
}

// Makes the versions and migrations that the policy asks for. A migration can move a later swap to
// another component, which then has a new version to migrate; that settles in a round or two.
absl::Status FollowPolicy(ChangeSet& change) {
  constexpr int kMostRounds = 100;
  for (int round = 0; round < kMostRounds; ++round) {
    PROTEAN_RETURN_IF_ERROR(Propagate(change.draft()));
    PROTEAN_RETURN_IF_ERROR(MigrateIndividuals(change.draft(), change.view()));
    PROTEAN_ASSIGN_OR_RETURN(const bool moved, ReplayAfterMigration(change));
    if (!moved) return absl::OkStatus();
  }
  return Refused("this moves later services, and those migrate units, more than ", kMostRounds,
                 " times over\nhint: enter the records in the order of their dates");
}

}  // namespace

ChangeSet::ChangeSet(std::shared_ptr<Draft> draft, std::optional<Instant> date, Progress progress)
    : draft_(std::move(draft)),
      view_(draft_, draft_->head(), draft_->header().recorded),
      date_(date),
      progress_(std::move(progress)) {}

absl::Status ChangeSet::State(const std::string& name, std::vector<DatedStatement> statements) {
  if (statements.empty()) return absl::OkStatus();
  PROTEAN_RETURN_IF_ERROR(CheckName(name));
  if (const Naming* naming = draft_->naming()) {
    // A file may well use former names.
    NameTranslator translator(*naming, NameTranslator::Into::kShown);
    for (DatedStatement& dated : statements) translator.Translate(dated.content);
  }
  if (in_change()) {
    PROTEAN_RETURN_IF_ERROR(Confine(std::string(view_.CurrentName(name)), statements));
  }
  PROTEAN_ASSIGN_OR_RETURN(Timeline * timeline, draft_->Change(name));
  return timeline->State(std::move(statements), view_.now());
}

absl::Status ChangeSet::State(const std::string& name, Statement::Content content) {
  return State(name, std::vector<DatedStatement>{{date_, std::move(content)}});
}

absl::Status ChangeSet::Withdraw(const std::string& name,
                                 const std::vector<StatementId>& statements) {
  PROTEAN_ASSIGN_OR_RETURN(Timeline * timeline, draft_->Change(name));
  return timeline->Withdraw(statements);
}

void ChangeSet::ConfineToChange(std::string change, Listener listener) {
  view_ = view_.Through(std::move(change), at());
  listener_ = std::move(listener);
}

absl::Status ChangeSet::Confine(const std::string& name, std::vector<DatedStatement>& statements) {
  std::ranges::stable_sort(statements, {},
                           [&](const DatedStatement& dated) { return dated.at.value_or(at()); });
  for (DatedStatement& dated : statements) {
    if (dated.at > at()) {
      return Refused(name, " is stated for ", ToText(*dated.at), ", after the change ",
                     view_.change(), " takes effect on ", ToText(at()),
                     "\nhint: a change has one date; open another for the later one");
    }
    dated.at = at();
    listener_(name, dated.content);
  }
  return absl::OkStatus();
}

void ChangeSet::Note(std::string text) { notes_.push_back(std::move(text)); }

absl::StatusOr<bool> ChangeSet::Conclude() {
  PROTEAN_RETURN_IF_ERROR(ReplayLaterServices(*this));
  PROTEAN_RETURN_IF_ERROR(RenewCopiedComponents(*draft_, view_));
  PROTEAN_ASSIGN_OR_RETURN(std::vector<std::string> undoings, FindUndoings(*draft_));
  for (std::string& note : undoings) Note(std::move(note));
  // Only the second asks for referrers, the one read that changes a draft.
  absl::Status cycles;
  absl::Status existence;
  RunBoth(
      draft_->timelines().size() >= kTimelinesForThread, [&] { cycles = CheckCycles(*draft_); },
      [&] { existence = CheckExistence(*draft_, view_); });
  PROTEAN_RETURN_IF_ERROR(cycles);
  PROTEAN_RETURN_IF_ERROR(existence);
  PROTEAN_RETURN_IF_ERROR(CheckNamesAndRevisions(*this));
  PROTEAN_RETURN_IF_ERROR(FollowPolicy(*this));
  PROTEAN_RETURN_IF_ERROR(CheckConformance(*draft_, view_, progress_));

  PROTEAN_ASSIGN_OR_RETURN(const CommitHeader previous, draft_->Header(commit().Previous()));
  const CommitHeader& header = draft_->header();
  const bool changed =
      previous.policy != header.policy || previous.review != header.review || HasChanges();
  if (changed) concluded_.push_back(draft_);
  return changed;
}

bool ChangeSet::HasChanges() const {
  const auto& timelines = draft_->timelines();
  return std::any_of(timelines.begin(), timelines.end(),
                     [](const Timeline& timeline) { return timeline.changed(); });
}

void ChangeSet::StartNextCommit() {
  CommitHeader next = draft_->header();
  next.id = next.id.Next();
  next.recorded = next.recorded.Next();
  draft_ = std::make_shared<Draft>(draft_, std::move(next), draft_->stage());
  view_ = View(draft_, draft_->head(), draft_->header().recorded);
}

absl::Status ChangeSet::NextCommit(std::string author, std::string message) {
  if (in_change()) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(const bool changed, Conclude());
  const bool large = draft_->IsLarge();
  if (changed) StartNextCommit();
  if (changed && large) {
    PROTEAN_ASSIGN_OR_RETURN(auto staged, draft_->stage()(std::exchange(concluded_, {}), view_));
    draft_ = std::make_shared<Draft>(std::move(staged), draft_->header(), draft_->stage());
    view_ = View(draft_, draft_->head(), draft_->header().recorded);
  }
  draft_->header().author = std::move(author);
  draft_->header().message = std::move(message);
  return absl::OkStatus();
}

void ChangeSet::NextUncheckedCommit(const CommitHeader& header) {
  if (HasChanges()) {
    concluded_.push_back(draft_);
    StartNextCommit();
  }
  draft_->header().author = header.author;
  draft_->header().message = header.message;
  draft_->header().action = header.action;
}

absl::StatusOr<std::vector<std::shared_ptr<Draft>>> ChangeSet::Finish() {
  PROTEAN_RETURN_IF_ERROR(Conclude().status());
  return concluded_;
}

}  // namespace protean
