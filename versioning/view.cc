#include "versioning/view.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "model/errors/status.h"
#include "model/errors/suggestion.h"
#include "model/naming.h"
#include "model/notation/notation.h"
#include "repo/snapshot.h"
#include "versioning/naming/renamed_snapshot.h"
#include "versioning/queries/history/revisions.h"

namespace protean {
namespace {

// Keeps a mistyped name quick to answer in a repository of millions.
constexpr size_t kMaxNamesConsidered = 200'000;

absl::Status NoSuchObject(const View& view, absl::string_view name) {
  Suggestion suggestion(name);
  absl::Status failure;
  for (const absl::string_view prefix : {name.substr(0, (name.size() + 1) / 2), {}}) {
    size_t seen = 0;
    failure.Update(view.snapshot().ForEachName(prefix, [&](absl::string_view candidate) {
      // Looking a name up costs more than comparing it, so only improvements are looked up.
      Suggestion trial = suggestion;
      trial.Consider(candidate);
      if (trial.Hint() != suggestion.Hint()) {
        const auto summary = view.snapshot().Summarize(candidate, view.known());
        failure.Update(summary.status());
        if (summary.ok() && *summary && !(*summary)->lifetime.empty()) suggestion = trial;
      }
      return ++seen < kMaxNamesConsidered;
    }));
  }
  PROTEAN_RETURN_IF_ERROR(failure);
  const bool in_the_past = view.known() < view.snapshot().head();
  return UnknownName("there is no object named ", name,
                     in_the_past ? " as known at " + ToText(view.known()) : "",
                     suggestion.HintLine());
}

// The statement that gave `object` this label last.
absl::StatusOr<Statement> FindLabel(const View& view, absl::string_view text,
                                    absl::string_view object, const absl::Status& not_a_time) {
  if (object.empty()) return not_a_time;
  PROTEAN_ASSIGN_OR_RETURN(const Reference reference, view.Identify(object));
  PROTEAN_RETURN_IF_ERROR(view.Lifetime(reference.name).status());
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Statement> statements,
                           view.snapshot().Statements(reference.name, {}, view.known()));
  const Statement* found = nullptr;
  Suggestion suggestion(text);
  for (const Statement& statement : statements) {
    const auto* label = statement.As<Statement::Label>();
    if (label == nullptr) continue;
    suggestion.Consider(label->text);
    if (label->text == text && (!found || statement.commit >= found->commit)) found = &statement;
  }
  if (found != nullptr) return *found;
  if (absl::ascii_isdigit(text[0])) return not_a_time;
  const std::string hint = suggestion.HintLine();
  return UnknownName(text, " is neither a date nor a label of ", object,
                     hint.empty() ? "\nhint: write a date as 2019-01-31" : hint);
}

// The last commit recorded at or before `time`.
absl::StatusOr<CommitId> CommitAt(const View& view, Instant time) {
  CommitId low{0};
  CommitId high = view.known();
  while (low < high) {
    const CommitId middle{(low.number + high.number + 1) / 2};
    PROTEAN_ASSIGN_OR_RETURN(const CommitHeader header, view.snapshot().Header(middle));
    if (header.recorded <= time) {
      low = middle;
    } else {
      high = middle.Previous();
    }
  }
  if (low.number > 0) return low;
  PROTEAN_ASSIGN_OR_RETURN(const CommitHeader first, view.snapshot().Header({1}));
  return Refused("nothing was known on ", ToText(time), ": the repository was made on ",
                 ToText(first.recorded), "\nhint: ", Remedy::Flag("known"),
                 " is when a change was recorded; ", Remedy::Flag("at"), " is when it took effect");
}

}  // namespace

View::View(std::shared_ptr<const repo::Snapshot> snapshot, CommitId known, Instant now)
    : snapshot_(std::move(snapshot)), known_(known), now_(now) {}

View View::Through(std::string change, Instant date) const {
  View view = *this;
  view.through_ = std::make_shared<const Shown>(Shown{std::move(change), date});
  return view;
}

View View::AsKnownAt(CommitId commit) const {
  View view = *this;
  view.known_ = commit;
  return view;
}

absl::StatusOr<View> View::WithNamesOf(CommitId commit) const {
  View view = AsKnownAt(commit);
  PROTEAN_ASSIGN_OR_RETURN(view.snapshot_, WithNamesAsOf(snapshot_, commit));
  return view;
}

absl::StatusOr<View> View::AsKnownAt(absl::string_view when, absl::string_view object) const {
  if (when.empty() || when == "now") return *this;
  if (const std::optional<CommitId> commit = ParseCommitId(when)) {
    if (commit->number > 0 && *commit <= known_) return WithNamesOf(*commit);
    return UnknownName("there is no commit ", when, "\nhint: they run from c1 to ", ToText(known_));
  }
  const absl::StatusOr<Instant> time = ParseInstant(when);
  if (time.ok()) {
    PROTEAN_ASSIGN_OR_RETURN(const CommitId commit, CommitAt(*this, *time));
    return WithNamesOf(commit);
  }
  PROTEAN_ASSIGN_OR_RETURN(const Statement label, FindLabel(*this, when, object, time.status()));
  return WithNamesOf(label.commit);
}

absl::StatusOr<Instant> View::When(absl::string_view when, absl::string_view object) const {
  if (when.empty() && through_) return through_->date;
  if (when.empty() || when == "now") return now_;
  const absl::StatusOr<Instant> time = ParseInstant(when);
  if (time.ok()) return time;
  const absl::StatusOr<Statement> label = FindLabel(*this, when, object, time.status());
  if (label.ok()) return label->at;
  if (object.empty()) return label.status();
  const absl::StatusOr<Instant> revised = StartOfRevision(*this, ParseReference(object).name, when);
  return revised.ok() ? revised : label.status();
}

absl::StatusOr<Policy> View::policy() const {
  PROTEAN_ASSIGN_OR_RETURN(const CommitHeader header, snapshot_->Header(known_));
  return header.policy;
}

absl::StatusOr<std::optional<Version>> View::Find(absl::string_view name, Instant at) const {
  return snapshot_->VersionAt(name, {at, known_});
}

absl::StatusOr<Version> View::Get(const Reference& reference, Instant at) const {
  PROTEAN_ASSIGN_OR_RETURN(
      std::optional<Version> version,
      reference.is_static() ? snapshot_->VersionNumbered(reference.name, reference.version, known_)
                            : Find(reference.name, at));
  if (!version) return Missing(reference, at);
  return *std::move(version);
}

absl::Status View::Missing(const Reference& reference, Instant at) const {
  PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, Lifetime(reference.name));
  if (reference.is_static()) {
    return UnknownName(reference.name, " has no version ", reference.version,
                       "\nhint: ", Remedy::Command("history").With("all"), " lists its versions");
  }
  return Refused(reference.name, " is not effective on ", ToText(at), "\nhint: it is effective ",
                 ToText(lifetime));
}

absl::StatusOr<Interval> View::Lifetime(absl::string_view name) const {
  PROTEAN_ASSIGN_OR_RETURN(const auto summary, snapshot_->Summarize(name, known_));
  if (!summary || summary->lifetime.empty()) return NoSuchObject(*this, name);
  return summary->lifetime;
}

absl::string_view View::CurrentName(absl::string_view name) const {
  const Naming* naming = snapshot_->naming();
  return naming != nullptr ? naming->Shown(name) : name;
}

absl::StatusOr<Reference> View::Identify(absl::string_view text) const {
  Reference reference = ParseReference(text);
  if (reference.name != text) {
    PROTEAN_ASSIGN_OR_RETURN(const auto summary, snapshot_->Summarize(text, known_));
    if (summary) reference = {std::string(text)};
  }
  reference.name = std::string(CurrentName(reference.name));
  return reference;
}

}  // namespace protean
