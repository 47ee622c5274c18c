#include "versioning/writes/parts/rewriting.h"

#include <algorithm>
#include <optional>
#include <vector>

#include "model/errors/status.h"
#include "model/transformations.h"
#include "repo/snapshot.h"

namespace protean {

absl::StatusOr<bool> RewriteFromDate(
    ChangeSet& change, const std::string& name,
    absl::FunctionRef<absl::StatusOr<Object>(const Object&, Instant)> rewrite) {
  const View& view = change.view();
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Version> versions,
                           view.snapshot().Versions(name, {change.at(), kForever}, view.known()));
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Statement> later,
                           view.snapshot().Statements(name, {change.at(), kForever}, view.known()));
  bool changed = false;
  for (const Version& version : versions) {
    const Interval during = version.effectivity.Intersect({change.at(), kForever});
    PROTEAN_ASSIGN_OR_RETURN(const Object wanted, rewrite(*version.object, during.from));
    // A statement that changed nothing started no version, but would undo the rewriting.
    std::vector<Instant> instants = {during.from};
    for (const Statement& statement : later) {
      if (during.Contains(statement.at) && statement.at != instants.back()) {
        instants.push_back(statement.at);
      }
    }
    for (const Instant at : instants) {
      PROTEAN_ASSIGN_OR_RETURN(const Version present, view.Get({name}, at));
      if (*present.object == wanted) continue;
      const std::optional<Instant> date = at == change.at() ? change.date() : at;
      PROTEAN_RETURN_IF_ERROR(change.State(name, {{date, Difference(*present.object, wanted)}}));
      changed = true;
    }
  }
  return changed;
}

}  // namespace protean
