#include "versioning/commits/lost_updates.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "model/links.h"
#include "repo/snapshot.h"

namespace protean {
namespace {

absl::Status Overtaken(const std::string& name, absl::string_view detail) {
  return absl::AbortedError(absl::StrCat(
      name, " has changed", detail, "\nhint: look at it again, and repeat the change if it fits"));
}

absl::StatusOr<repo::Summary> SummaryOf(const View& view, const std::string& name, CommitId known) {
  PROTEAN_ASSIGN_OR_RETURN(const auto summary, view.snapshot().Summarize(name, known));
  return summary.value_or(repo::Summary{});
}

absl::Status AddFitted(const View& view, const std::string& whole, Instant at,
                       std::vector<std::string>& names) {
  PROTEAN_ASSIGN_OR_RETURN(const auto version, view.Find(whole, at));
  if (!version || version->object->heading.role != Role::kIndividual) return absl::OkStatus();
  ForEachLink(*version->object, [&](const Link& link) {
    if (link.kind == LinkKind::kHasPart) names.emplace_back(link.target);
  });
  return absl::OkStatus();
}

// A version that only follows from another object's change is nobody's work, so none is lost.
bool IsStated(const ObjectChange& change) {
  return !change.stated.empty() || !change.withdrawn.empty();
}

}  // namespace

absl::Status CheckIsLatest(const View& view, const std::string& name, VersionNumber number) {
  PROTEAN_ASSIGN_OR_RETURN(const repo::Summary summary, SummaryOf(view, name, view.known()));
  if (summary.last_number == number) return absl::OkStatus();
  return Overtaken(name, absl::StrCat(": this write is based on version ", number,
                                      ", and the latest is ", summary.last_number));
}

absl::Status CheckUnchangedSince(const View& view, const std::string& name, Instant at,
                                 CommitId seen) {
  PROTEAN_RETURN_IF_ERROR(view.AsKnownAt(ToText(seen)).status());
  std::vector<std::string> pending = {name};
  while (!pending.empty()) {
    const std::string each = std::move(pending.back());
    pending.pop_back();
    PROTEAN_ASSIGN_OR_RETURN(const repo::Summary then, SummaryOf(view, each, seen));
    PROTEAN_ASSIGN_OR_RETURN(const repo::Summary now, SummaryOf(view, each, view.known()));
    if (then.last_number != now.last_number || then.lifetime != now.lifetime) {
      return Overtaken(each == name ? name : absl::StrCat(each, " in ", name),
                       absl::StrCat(" since ", ToText(seen), ", which this write is based on"));
    }
    PROTEAN_RETURN_IF_ERROR(AddFitted(view, each, at, pending));
  }
  return absl::OkStatus();
}

absl::Status CheckStatedUnchangedSince(const View& view, const Commit& commit, CommitId seen) {
  const repo::Snapshot& snapshot = view.snapshot();
  for (CommitId later = seen.Next(); later <= view.known(); later = later.Next()) {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<std::string> names, snapshot.NamesChangedBy(later));
    for (const std::string& name : names) {
      const auto ours = std::ranges::lower_bound(commit.changes, name, {}, &ObjectChange::name);
      if (ours == commit.changes.end() || ours->name != name || !IsStated(*ours)) continue;
      PROTEAN_ASSIGN_OR_RETURN(const ObjectChange theirs, snapshot.ChangeOf(name, later));
      if (!IsStated(theirs)) continue;
      PROTEAN_ASSIGN_OR_RETURN(const CommitHeader header, snapshot.Header(later));
      return Overtaken(name, absl::StrCat(" since ", ToText(seen),
                                          ", which this write is based on: ", header.author,
                                          " wrote to it in ", ToText(later)));
    }
  }
  return absl::OkStatus();
}

}  // namespace protean
