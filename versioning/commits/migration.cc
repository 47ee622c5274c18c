#include <algorithm>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "versioning/commits/invariants.h"
#include "versioning/commits/propagation.h"
#include "versioning/resolving/links.h"

namespace protean {
namespace {

// Whether an individual's verdict can depend on the target: what it or its type inherits from, and
// what their `ref` attributes point to. Components are individuals, and follow their own types.
bool IsRead(const Link& link) {
  if (link.kind == LinkKind::kMentions) return link.element->As<Assignment>() != nullptr;
  return link.kind == LinkKind::kIsA || link.kind == LinkKind::kInstanceOf;
}

Role RoleOf(const Version& version) { return version.object->heading.role; }

absl::Status Split(Draft& draft, const std::string& individual, Instant at, const std::string& type,
                   Timeline::Existing existing) {
  PROTEAN_ASSIGN_OR_RETURN(Timeline * timeline, draft.Change(individual));
  return timeline->Split(at, {Cause::Kind::kConformance, type}, existing).status();
}

// Gives a new version to each individual that reads `revised` during that time, unless its
// version was made `since` that revision. If a version was only `lengthened`, none starts there.
// With `follows_parts`, the wholes above `revised` count as reading it.
absl::Status RenewReaders(Draft& draft, const View& view, const std::string& revised,
                          Interval during, CommitId since, bool lengthened = false,
                          bool follows_parts = false) {
  std::set<std::pair<std::string, Interval>> seen{{revised, during}};
  std::vector<std::pair<std::string, Interval>> pending(seen.begin(), seen.end());
  while (!pending.empty()) {
    const auto [type, interval] = std::move(pending.back());
    pending.pop_back();
    for (const LinkKind kind :
         {LinkKind::kIsA, LinkKind::kInstanceOf, LinkKind::kMentions, LinkKind::kHasPart}) {
      if (kind == LinkKind::kHasPart && !follows_parts) continue;
      PROTEAN_ASSIGN_OR_RETURN(
          const auto readers, VersionsLinkingTo(view, type, kind, interval, [](const Link& link) {
            return IsRead(link) || (link.kind == LinkKind::kHasPart && link.version == 0);
          }));
      for (const auto& [name, version] : readers) {
        const Interval shared = interval.Intersect(version.effectivity);
        if (RoleOf(version) == Role::kIndividual) {
          if (lengthened && version.effectivity.from != shared.from) continue;
          PROTEAN_RETURN_IF_ERROR(Split(
              draft, name, shared.from, revised,
              version.commit < since ? Timeline::Existing::kSupersede : Timeline::Existing::kKeep));
        } else if (RoleOf(version) == Role::kType && seen.emplace(name, shared).second) {
          pending.emplace_back(name, shared);
        }
      }
    }
  }
  return absl::OkStatus();
}

// Splits an individual's version wherever a type that it reads was revised already.
absl::Status FollowTypes(Draft& draft, const std::string& individual, const Version& version) {
  std::set<std::pair<std::string, Interval>> seen;
  std::vector<std::pair<std::string, Interval>> pending;
  const auto follow = [&](const Object& object, Interval during) {
    ForEachLink(object, [&](const Link& link) {
      if (IsRead(link) && seen.emplace(link.target, during).second) {
        pending.emplace_back(link.target, during);
      }
    });
  };
  follow(*version.object, version.effectivity);
  while (!pending.empty()) {
    const auto [type, during] = std::move(pending.back());
    pending.pop_back();
    PROTEAN_ASSIGN_OR_RETURN(const auto revisions, draft.Versions(type, during, draft.head()));
    for (const Version& revision : revisions) {
      if (RoleOf(revision) != Role::kType) continue;
      follow(*revision.object, during.Intersect(revision.effectivity));
      if (!during.Contains(revision.effectivity.from)) continue;
      PROTEAN_RETURN_IF_ERROR(
          Split(draft, individual, revision.effectivity.from, type, Timeline::Existing::kKeep));
    }
  }
  return absl::OkStatus();
}

absl::Status MakeVersionsForRevisions(Draft& draft, const View& view) {
  const size_t stated = draft.timelines().size();
  for (size_t i = 0; i < stated; ++i) {
    const Timeline& timeline = draft.timelines()[i];
    for (const Interval lost : timeline.Lost()) {
      PROTEAN_RETURN_IF_ERROR(RenewReaders(draft, view, timeline.name(), lost,
                                           timeline.reconsidered() ? CommitId{} : draft.head()));
    }
    for (const Version& version : timeline.Altered()) {
      if (RoleOf(version) == Role::kType) {
        // Under strong has-part a whole has a new version where its part's starts, but not its
        // later ones. Units that were migrated to those must learn of the part's change too.
        const bool follows_parts = draft.header().policy.has_part == Containment::kStrong &&
                                   timeline.stored() &&
                                   timeline.StoredThroughout(version.effectivity) != version.object;
        PROTEAN_RETURN_IF_ERROR(RenewReaders(
            draft, view, timeline.name(), version.effectivity,
            timeline.reconsidered() ? version.commit : draft.head(),
            !timeline.reconsidered() && version.commit != draft.head(), follows_parts));
      }
    }
  }
  // Renewed individuals too: their type may have a new ancestor, with revisions of its own.
  for (const Timeline& timeline : draft.timelines()) {
    for (const Version& version : timeline.Altered()) {
      if (RoleOf(version) != Role::kIndividual) continue;
      PROTEAN_RETURN_IF_ERROR(FollowTypes(draft, timeline.name(), version));
    }
  }
  return absl::OkStatus();
}

// Moves the basis of each new version of an individual to its start, and says if there were any.
absl::StatusOr<bool> RebaseNewVersions(Draft& draft, const View& view) {
  bool any = false;
  for (size_t i = 0; i < draft.timelines().size(); ++i) {
    std::vector<DatedStatement> migrations;
    for (const Version& version : draft.timelines()[i].Altered()) {
      const Basis due{version.effectivity.from, draft.head()};
      if (RoleOf(version) != Role::kIndividual || version.commit != draft.head()) continue;
      if (version.object->basis != due)
        migrations.push_back({due.at, Statement::Patch{.basis = due}});
    }
    if (migrations.empty()) continue;
    any = true;
    PROTEAN_ASSIGN_OR_RETURN(Timeline * timeline, draft.Change(draft.timelines()[i].name()));
    PROTEAN_RETURN_IF_ERROR(timeline->State(std::move(migrations), view.now()));
  }
  return any;
}

}  // namespace

absl::Status MigrateIndividuals(Draft& draft, const View& view) {
  const Conformance conformance = draft.header().policy.conformance;
  if (conformance == Conformance::kStrong) {
    PROTEAN_RETURN_IF_ERROR(MakeVersionsForRevisions(draft, view));
  } else if (conformance != Conformance::kDelayed) {
    return absl::OkStatus();
  }
  // A migration is carried forward and propagated, which can make more versions to migrate.
  while (true) {
    PROTEAN_ASSIGN_OR_RETURN(const bool any, RebaseNewVersions(draft, view));
    if (!any) return absl::OkStatus();
    PROTEAN_RETURN_IF_ERROR(Propagate(draft));
  }
}

}  // namespace protean
