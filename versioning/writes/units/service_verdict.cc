#include "versioning/writes/units/service_verdict.h"

#include "engine/evaluation.h"
#include "model/errors/status.h"
#include "versioning/resolution.h"
#include "versioning/resolving/links.h"
#include "versioning/violation.h"

namespace protean {
namespace {

// Empty if it is valid.
absl::StatusOr<std::string> ShortcomingsOf(const View& view, const std::string& unit, Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(const Resolved resolved, Resolve(view, {unit}, at));
  PROTEAN_ASSIGN_OR_RETURN(auto evaluation,
                           engine::Evaluation::Of(resolved.tree(), *resolved.prototype));
  PROTEAN_ASSIGN_OR_RETURN(const engine::Validation validation, evaluation.Validate());
  return validation.verdict == engine::Verdict::kValid ? "" : Shortcomings(validation);
}

}  // namespace

absl::Status NoteIfInvalid(ChangeSet& change, const std::string& serviced) {
  const View& view = change.view();
  PROTEAN_ASSIGN_OR_RETURN(const Whereabouts where, WhereaboutsOf(view, serviced, change.at()));
  const absl::StatusOr<std::string> now = ShortcomingsOf(view, where.unit, change.at());
  // What cannot even be evaluated is refused, in better words, when the commit is checked.
  if (!now.ok()) return absl::IsDataLoss(now.status()) ? now.status() : absl::OkStatus();
  if (now->empty()) return absl::OkStatus();
  const View before = view.AsKnownAt(change.commit().Previous());
  if (ShortcomingsOf(before, where.unit, change.at()).value_or("") == *now) return absl::OkStatus();
  change.Note(absl::StrCat(where.unit, " is not valid after this: ", *now));
  return absl::OkStatus();
}

}  // namespace protean
