#include "versioning/writes/model_checks.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "engine/binding.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "versioning/commits/draft.h"
#include "versioning/commits/invariants.h"
#include "versioning/resolution.h"
#include "versioning/writes/alike_types.h"
#include "versioning/writes/dependents.h"
#include "versioning/writes/depth_limits.h"

namespace protean {
namespace {

// Says whether there were any.
bool NoteOrphans(ChangeSet& change, const engine::Surroundings& surroundings,
                 const Prototype& prototype) {
  const std::vector<engine::Orphan> orphans = engine::FindOrphans(surroundings, prototype);
  for (const engine::Orphan& orphan : orphans) {
    std::string note = absl::StrCat("orphaned in ", prototype.name, ": `", orphan.element,
                                    "` needs ", orphan.missing, ", which is no longer declared");
    if (std::count(change.notes().begin(), change.notes().end(), note) == 0) {
      change.Note(std::move(note));
    }
  }
  return !orphans.empty();
}

}  // namespace

absl::Status CheckModels(ChangeSet& change, const PlacedNames& stated, Instant at) {
  PROTEAN_RETURN_IF_ERROR(CheckCycles(change.draft()));
  PROTEAN_RETURN_IF_ERROR(CheckDepthLimits(change, stated, at));
  Dependents dependents(change);
  for (const auto& [name, place] : stated)
    PROTEAN_RETURN_IF_ERROR(dependents.AddChangesTo(name, at));

  for (const auto& [instant, affected] : dependents.TakeByInstant()) {
    Resolver resolver(change.view(), instant);
    const engine::Surroundings surroundings = resolver.surroundings();
    std::vector<Diagnostic> problems;
    AlikeTypes alike;
    for (const Dependents::Dependent& dependent : affected) {
      if (alike.VouchFor(*dependent.object)) continue;
      const std::string& name = *dependent.name;
      const size_t earlier_problems = problems.size();
      const absl::StatusOr<Prototype*> prototype = resolver.ResolveSupposed(name);
      // An ancestor that is not effective is for the invariants to report.
      if (absl::IsFailedPrecondition(prototype.status())) continue;
      PROTEAN_RETURN_IF_ERROR(prototype.status());
      const auto placed = stated.find(name);
      engine::CheckModel(surroundings,
                         {*prototype, placed != stated.end() ? placed->second : Place()}, problems);
      const bool has_orphans = NoteOrphans(change, surroundings, **prototype);
      if (!has_orphans && problems.size() == earlier_problems) alike.AddPassed(**prototype);
    }
    PROTEAN_RETURN_IF_ERROR(resolver.failure());
    for (Diagnostic& problem : problems) {
      if (instant != at) absl::StrAppend(&problem.message, " (as of ", ToText(instant), ")");
    }
    PROTEAN_RETURN_IF_ERROR(ToStatus(std::move(problems)));
  }
  return absl::OkStatus();
}

absl::Status CheckNameIsFree(const View& view, const std::string& name) {
  PROTEAN_RETURN_IF_ERROR(CheckName(name));
  PROTEAN_ASSIGN_OR_RETURN(const auto summary, view.snapshot().Summarize(name, view.known()));
  if (!summary || summary->lifetime.empty()) return absl::OkStatus();
  if (view.CurrentName(name) != name) {
    return Refused(name, " is a former name of ", view.CurrentName(name),
                   ", and is never given to another object\nhint: choose another name");
  }
  return Refused("there is already an object named ", name, ", effective ",
                 ToText(summary->lifetime), "\nhint: choose another name");
}

}  // namespace protean
