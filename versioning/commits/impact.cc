#include "versioning/commits/impact.h"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "model/errors/status.h"
#include "model/record_name.h"
#include "versioning/resolving/links.h"

namespace protean {
namespace {

// Lists the versions that a write makes, with what each changes.
class VersionLister {
 public:
  explicit VersionLister(Impact& impact) : impact_(impact) {
    for (const VersionMade& made : impact.versions) listed_[made.is_first] += made.changes.size();
  }

  absl::Status List(const Draft& draft, const Timeline& timeline) {
    const ObjectChange change = timeline.Change();
    for (const Boundary& boundary : change.added) {
      if (++impact_.version_count > Impact::kMaxListed) continue;
      const Instant at = boundary.object ? boundary.from : boundary.from.Previous();
      PROTEAN_ASSIGN_OR_RETURN(const auto version,
                               draft.VersionAt(change.name, {at, draft.head()}));
      if (!version) continue;
      impact_.versions.push_back({change.name, version->object->heading.role, boundary.number,
                                  boundary.object ? version->effectivity : Interval{boundary.from},
                                  boundary.cause, timeline.Superseded(boundary.from)});
      if (!boundary.object) continue;
      PROTEAN_ASSIGN_OR_RETURN(const ObjectPtr before, Predecessor(draft, timeline, at));
      if (before != boundary.object) AddChanges(before, *boundary.object, impact_.versions.back());
    }
    return absl::OkStatus();
  }

 private:
  // What was effective at `at` or, if nothing was, the version that the write makes before it.
  static absl::StatusOr<ObjectPtr> Predecessor(const Draft& draft, const Timeline& timeline,
                                               Instant at) {
    std::optional<Version> version;
    if (timeline.stored()) {
      PROTEAN_ASSIGN_OR_RETURN(version,
                               draft.base().VersionAt(timeline.name(), {at, draft.base().head()}));
    }
    if (!version) version = timeline.VersionAt(at.Previous());
    return version ? version->object : nullptr;
  }

  void AddChanges(const ObjectPtr& before, const Object& after, VersionMade& made) {
    made.is_first = before == nullptr;
    size_t& listed = listed_[made.is_first];
    made.change_count = after.elements().size();
    if (made.is_first && listed == kMostChanges) return;
    std::vector<ElementChange> changes =
        ChangesBetween(before ? *before : Object(after.heading, {}, after.basis), after);
    std::stable_sort(changes.begin(), changes.end(),
                     [](const auto& a, const auto& b) { return a.change < b.change; });
    made.change_count = changes.size();
    changes.resize(std::min(changes.size(), kMostChanges - listed));
    listed += changes.size();
    made.changes = std::move(changes);
  }

  // New objects and revisions each have half, so that a large import cannot hide a removal.
  static constexpr size_t kMostChanges = Impact::kMaxListed / 2;

  Impact& impact_;
  std::array<size_t, 2> listed_ = {};
};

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
  VersionLister lister(impact);
  for (const std::shared_ptr<Draft>& draft : drafts) {
    impact.commit = draft->head();
    for (const Timeline* timeline : draft->Changed()) {
      if (IsRecordName(timeline->name())) continue;
      std::vector<CommitId> earlier;
      if (draft->head() != first && timeline->stored()) {
        PROTEAN_ASSIGN_OR_RETURN(earlier, draft->base().CommitsOf(timeline->name()));
      }
      if (earlier.empty() || earlier.back() < first) ++impact.object_count;
      PROTEAN_RETURN_IF_ERROR(lister.List(*draft, *timeline));
      if (impact.dry_run) reach.StartAt(*timeline);
    }
  }
  PROTEAN_ASSIGN_OR_RETURN(impact.reached, reach.Follow());
  return absl::OkStatus();
}

}  // namespace protean
