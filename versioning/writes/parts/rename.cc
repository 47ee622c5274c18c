#include "versioning/writes/parts/rename.h"

#include <algorithm>

#include "model/errors/status.h"
#include "model/naming.h"
#include "model/notation/notation.h"
#include "versioning/commits/draft.h"
#include "versioning/commits/lookalikes.h"
#include "versioning/naming/renamed_snapshot.h"
#include "versioning/writes/model_checks.h"

namespace protean {
namespace {

absl::Status CheckWasNeverUsed(const View& view, const std::string& name) {
  PROTEAN_RETURN_IF_ERROR(CheckNameIsFree(view, name));
  PROTEAN_ASSIGN_OR_RETURN(const auto summary, view.snapshot().Summarize(name, view.known()));
  if (!summary) return absl::OkStatus();
  return Refused("an object named ", name, " was made and reverted, and its history keeps the name",
                 "\nhint: choose another name");
}

}  // namespace

absl::Status Rename(ChangeSet& change, const std::string& object, const std::string& name) {
  PROTEAN_RETURN_IF_ERROR(change.view().Lifetime(object).status());
  return change.view().CurrentName(object) == name ? absl::OkStatus()
                                                   : RecordName(change, object, name);
}

absl::Status RecordName(ChangeSet& change, const std::string& object, const std::string& name) {
  const View& view = change.view();
  if (change.in_change()) {
    return Refused("a name is corrected for all time, so that cannot be part of a change");
  }
  const Naming none;
  const Naming& naming = view.snapshot().naming() != nullptr ? *view.snapshot().naming() : none;
  const std::string stored(naming.Stored(object));
  if (naming.Stored(name) != stored) PROTEAN_RETURN_IF_ERROR(CheckWasNeverUsed(view, name));
  PROTEAN_RETURN_IF_ERROR(NoteLookalikes(change, {name}, view.CurrentName(object)));
  PROTEAN_ASSIGN_OR_RETURN(Timeline * record, change.draft().Change(RenamingRecordOf(stored)));
  // One that repeats another at the same instant would be dropped, so each gets an instant of its
  // own.
  PROTEAN_ASSIGN_OR_RETURN(const auto earlier,
                           view.snapshot().Statements(record->name(), {}, view.known()));
  const Instant at = earlier.empty() ? view.now() : std::max(view.now(), earlier.back().at.Next());
  return record->State({{at, Statement::Renaming{stored, name}}}, view.now());
}

}  // namespace protean
