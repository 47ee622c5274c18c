#include "versioning/queries/history/revisions.h"

#include <map>

#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "model/nameplate.h"
#include "repo/snapshot.h"

namespace protean {

absl::StatusOr<std::vector<RevisionSpan>> RevisionsOf(const View& view, absl::string_view name) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Version> versions,
                           view.snapshot().Versions(name, {}, view.known()));
  std::vector<RevisionSpan> revisions;
  for (const Version& version : versions) {
    const absl::string_view label = RevisionOf(*version.object);
    if (label.empty()) continue;
    if (!revisions.empty() && revisions.back().label == label) {
      revisions.back().during.until = version.effectivity.until;
    } else {
      revisions.push_back({std::string(label), version.effectivity});
    }
  }
  return revisions;
}

absl::StatusOr<Instant> StartOfRevision(const View& view, absl::string_view name,
                                        absl::string_view label) {
  PROTEAN_RETURN_IF_ERROR(view.Lifetime(name).status());
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<RevisionSpan> revisions, RevisionsOf(view, name));
  std::vector<std::string> labels;
  for (const RevisionSpan& revision : revisions) {
    if (revision.label == label) return revision.during.from;
    labels.push_back(revision.label);
  }
  return UnknownName(name, " has no revision ", label, "\nhint: ",
                     labels.empty() ? "it has none" : "it has " + absl::StrJoin(labels, ", "));
}

absl::Status CheckRevisions(const View& view, absl::string_view name) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<RevisionSpan> revisions, RevisionsOf(view, name));
  std::map<absl::string_view, const RevisionSpan*> first;
  for (const RevisionSpan& revision : revisions) {
    const auto [entry, is_new] = first.emplace(revision.label, &revision);
    if (is_new) continue;
    return Refused(name, " would have revision ", revision.label,
                   " twice: ", ToText(entry->second->during), ", and again ",
                   ToText(revision.during),
                   "\nhint: each revision is given once; choose a new one");
  }
  return absl::OkStatus();
}

absl::Status RevisionIsTaken(absl::string_view name, const RevisionSpan& revision) {
  return Refused(name, " already has revision ", revision.label, ", ", ToText(revision.during),
                 "\nhint: each revision is given once; choose a new one");
}

}  // namespace protean
