#include "versioning/repeats.h"

#include <set>
#include <string>
#include <vector>

#include "model/errors/status.h"
#include "model/record_name.h"
#include "repo/store.h"

namespace protean {
namespace {

absl::Status AddVersions(const repo::Snapshot& snapshot, const std::string& name, CommitId commit,
                         Impact& impact) {
  PROTEAN_ASSIGN_OR_RETURN(const ObjectChange change, snapshot.ChangeOf(name, commit));
  for (const Boundary& boundary : change.added) {
    if (++impact.version_count > Impact::kMaxListed) continue;
    const Instant at = boundary.object ? boundary.from : boundary.from.Previous();
    PROTEAN_ASSIGN_OR_RETURN(const auto version, snapshot.VersionAt(name, {at, commit}));
    PROTEAN_ASSIGN_OR_RETURN(const auto former,
                             snapshot.VersionAt(name, {boundary.from, commit.Previous()}));
    if (!version) continue;
    const bool supersedes = former && former->effectivity.from == boundary.from;
    impact.versions.push_back({name, version->object->heading.role, boundary.number,
                               boundary.object ? version->effectivity : Interval{boundary.from},
                               boundary.cause, supersedes ? former->number : 0});
  }
  return absl::OkStatus();
}

absl::StatusOr<Impact> ImpactOf(const repo::Snapshot& snapshot,
                                const std::vector<CommitId>& commits) {
  Impact impact{.commit = commits.back()};
  std::set<std::string> objects;
  for (const CommitId commit : commits) {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<std::string> names, snapshot.NamesChangedBy(commit));
    for (const std::string& name : names) {
      if (IsRecordName(name)) continue;
      objects.insert(name);
      PROTEAN_RETURN_IF_ERROR(AddVersions(snapshot, name, commit, impact));
    }
  }
  impact.object_count = objects.size();
  return impact;
}

}  // namespace

absl::StatusOr<std::optional<Impact>> FindEarlierWrite(const Repository& repository,
                                                       const RequestKey& request) {
  repo::Store& store = repository.store();
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<CommitId> commits, store.CommitsWithKey(request.key));
  if (commits.empty()) return std::nullopt;
  PROTEAN_ASSIGN_OR_RETURN(const auto writer, store.Write({}));
  PROTEAN_ASSIGN_OR_RETURN(const CommitHeader header, writer->snapshot()->Header(commits.back()));
  if (header.request.digest != request.digest) {
    return BadInput(
        "this idempotency key was used for another write, ", ToText(header.id),
        "\nhint: give each write a new key, and keep it only to repeat that very write");
  }
  PROTEAN_RETURN_IF_ERROR(writer->Append({}, {}));
  PROTEAN_ASSIGN_OR_RETURN(Impact impact, ImpactOf(*writer->snapshot(), commits));
  impact.change = header.change;
  return std::optional(std::move(impact));
}

}  // namespace protean
