#include "versioning/commits/impact.h"

#include <algorithm>
#include <map>
#include <string>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "model/errors/status.h"
#include "model/record_name.h"
#include "versioning/links.h"

namespace protean {
namespace {

absl::Status ListVersions(const Draft& draft, const Timeline& timeline, Impact& impact) {
  const ObjectChange change = timeline.Change();
  for (const Boundary& boundary : change.added) {
    if (++impact.version_count > Impact::kMaxListed) continue;
    const Instant at = boundary.object ? boundary.from : boundary.from.Previous();
    PROTEAN_ASSIGN_OR_RETURN(const auto version, draft.VersionAt(change.name, {at, draft.head()}));
    if (!version) continue;
    impact.versions.push_back({change.name, version->object->heading.role, boundary.number,
                               boundary.object ? version->effectivity : Interval{boundary.from},
                               boundary.cause, timeline.Superseded(boundary.from)});
  }
  return absl::OkStatus();
}

// Follows links backwards from the changed objects.
class Reach {
 public:
  explicit Reach(const View& view) : view_(view) {}

  void StartAt(const Timeline& timeline) {
    changed_.insert(timeline.name());
    std::vector<Interval> intervals = timeline.Lost();
    for (const Version& version : timeline.Altered()) intervals.push_back(version.effectivity);
    if (intervals.empty()) return;
    std::sort(intervals.begin(), intervals.end());
    pending_.push_back({timeline.name(), {intervals.front().from, intervals.back().until}, true});
  }

  absl::StatusOr<std::vector<Reached>> Follow() {
    while (!pending_.empty()) {
      const Source source = std::move(pending_.back());
      pending_.pop_back();
      for (const LinkKind kind :
           {LinkKind::kIsA, LinkKind::kHasPart, LinkKind::kInstanceOf, LinkKind::kHolds}) {
        PROTEAN_ASSIGN_OR_RETURN(const auto referrers,
                                 VersionsLinkingTo(view_, source.name, kind, source.during));
        for (const NamedVersion& referrer : referrers) {
          PROTEAN_RETURN_IF_ERROR(Visit(referrer, kind, source));
        }
      }
    }
    std::vector<Reached> reached;
    for (auto& [name, entry] : reached_) reached.push_back(std::move(entry));
    std::stable_sort(reached.begin(), reached.end(),
                     [](const Reached& a, const Reached& b) { return a.as < b.as; });
    return reached;
  }

 private:
  struct Source {
    std::string name;
    Interval during;
    bool affected;
    bool whole = false;  // Its subtypes inherit the part, so they are wholes too.
  };

  absl::Status Visit(const NamedVersion& referrer, LinkKind kind, const Source& source) {
    if (changed_.contains(referrer.name)) return absl::OkStatus();
    const Heading& heading = referrer.version.object->heading;
    const bool whole = source.whole || kind != LinkKind::kIsA;
    Reached entry{referrer.name, whole ? Reached::As::kWhole : Reached::As::kSubtype,
                  source.affected};
    if (heading.role != Role::kType) {
      const bool is_unit = heading.role == Role::kIndividual;
      entry.as = is_unit ? Reached::As::kUnit : Reached::As::kOrder;
      PROTEAN_ASSIGN_OR_RETURN(const auto target, view_.Find(source.name, source.during.from));
      const bool pinned = !target || target->object->heading.role == Role::kType;
      const bool follows_rules =
          is_unit && !heading.self_contained && kind == LinkKind::kInstanceOf;
      entry.affected = source.affected && (!pinned || follows_rules);
    }
    const auto [known, is_new] = reached_.try_emplace(referrer.name, entry);
    if (is_new || (entry.affected && !known->second.affected)) {
      known->second.affected = entry.affected;
      pending_.push_back({referrer.name, source.during, entry.affected, whole});
    }
    return absl::OkStatus();
  }

  const View& view_;
  absl::flat_hash_set<absl::string_view> changed_;
  std::vector<Source> pending_;
  std::map<std::string, Reached> reached_;
};

}  // namespace

absl::Status AddImpact(const std::vector<std::shared_ptr<Draft>>& drafts, const View& view,
                       CommitId first, Impact& impact) {
  Reach reach(view);
  for (const std::shared_ptr<Draft>& draft : drafts) {
    impact.commit = draft->head();
    for (const Timeline* timeline : draft->Changed()) {
      if (IsRecordName(timeline->name())) continue;
      std::vector<CommitId> earlier;
      if (draft->head() != first && timeline->stored()) {
        PROTEAN_ASSIGN_OR_RETURN(earlier, draft->base().CommitsOf(timeline->name()));
      }
      if (earlier.empty() || earlier.back() < first) ++impact.object_count;
      PROTEAN_RETURN_IF_ERROR(ListVersions(*draft, *timeline, impact));
      if (impact.dry_run) reach.StartAt(*timeline);
    }
  }
  PROTEAN_ASSIGN_OR_RETURN(impact.reached, reach.Follow());
  return absl::OkStatus();
}

}  // namespace protean
