// A chain can become too long only where a type gains a link. The longest chain through that type
// is the longest that starts there plus the longest that ends there. Say that Gearbox gains a part
// with 600 levels below it: the result has 601 levels, but if Gearbox lies 500 levels down in a
// Ship, the Ship has 1,101 and the write is refused.
//
// Measuring once for each date of a long history would be quadratic. So the links of all those
// dates are first measured together, which can only overstate, and single dates only if that is too
// long.

#include "versioning/writes/depth_limits.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "versioning/commits/draft.h"
#include "versioning/commits/lasting_links.h"
#include "versioning/resolving/links.h"

namespace protean {
namespace {

// What a chain counts: ancestors, or levels of parts. A type has its ancestors' parts too, so a
// chain of parts passes through is-a links, for nothing.
struct ChainKind {
  LinkKind counted;
  size_t limit;
  const char* excess;
};

constexpr ChainKind kChainKinds[] = {
    {LinkKind::kIsA, kMaxInheritanceDepth, " ancestors"},
    {LinkKind::kHasPart, kMaxStructureDepth, " levels in its bill of materials"}};

bool Follows(const ChainKind& kind, LinkKind link) {
  return link == kind.counted || link == LinkKind::kIsA;
}

// The longest chains in one direction, over all links that hold at some time in an interval.
class ChainLengths {
 public:
  enum class Direction { kAlongLinks, kAgainstLinks };

  ChainLengths(const View& view, const ChainKind& kind, Interval during, Direction direction)
      : view_(view), kind_(kind), during_(during), direction_(direction) {}

  // Anything over the limit stands for all greater lengths, and for a cycle.
  absl::StatusOr<size_t> From(const std::string& name) {
    std::vector<Visit> path;
    PROTEAN_RETURN_IF_ERROR(Enter(name, path));
    while (!path.empty()) {
      Visit& visit = path.back();
      if (visit.steps.empty()) {
        lengths_[visit.name] = visit.longest;
        path.pop_back();
      } else if (const auto known = lengths_.find(visit.steps.back().first);
                 known != lengths_.end()) {
        visit.longest = std::max(visit.longest, known->second + visit.steps.back().second);
        visit.steps.pop_back();
      } else {
        PROTEAN_RETURN_IF_ERROR(Enter(visit.steps.back().first, path));
      }
    }
    return lengths_.at(name);
  }

 private:
  // Where a link leads, and what it adds to the length.
  using Steps = std::vector<std::pair<std::string, size_t>>;

  struct Visit {
    std::string name;
    Steps steps;  // Those still to take.
    size_t longest = 0;
  };

  absl::Status Enter(std::string name, std::vector<Visit>& path) {
    // A chain that comes back here before the visit ends is a cycle.
    if (!lengths_.try_emplace(name, kind_.limit + 1).second) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(
        Steps steps, direction_ == Direction::kAlongLinks ? StepsAlong(name) : StepsAgainst(name));
    path.push_back({std::move(name), std::move(steps)});
    return absl::OkStatus();
  }

  absl::StatusOr<Steps> StepsAlong(const std::string& name) const {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<Version> versions,
                             view_.snapshot().Versions(name, during_, view_.known()));
    Steps steps;
    for (const auto& [link, source, during] : kind_.counted == LinkKind::kIsA
                                                  ? LastingHeadingLinksOf(versions)
                                                  : LastingLinksOf(versions)) {
      if (Follows(kind_, link.kind) && link.version == 0) {
        steps.emplace_back(link.target, link.kind == kind_.counted);
      }
    }
    return steps;
  }

  absl::StatusOr<Steps> StepsAgainst(const std::string& name) const {
    Steps steps;
    for (const LinkKind kind : {LinkKind::kIsA, LinkKind::kHasPart}) {
      if (!Follows(kind_, kind)) continue;
      if (during_.until == kForever) {
        // The reverse index overstates a little more, and spares reading every whole.
        PROTEAN_ASSIGN_OR_RETURN(auto names, view_.snapshot().Referrers(name, kind));
        for (std::string& each : names) steps.emplace_back(std::move(each), kind == kind_.counted);
        continue;
      }
      PROTEAN_ASSIGN_OR_RETURN(std::vector<NamedVersion> referrers,
                               VersionsLinkingTo(view_, name, kind, during_, [](const Link& link) {
                                 return link.version == 0;
                               }));
      for (NamedVersion& each : referrers) {
        steps.emplace_back(std::move(each.name), kind == kind_.counted);
      }
    }
    return steps;
  }

  const View& view_;
  const ChainKind& kind_;
  const Interval during_;
  const Direction direction_;
  absl::flat_hash_map<std::string, size_t> lengths_;
};

class ChainMeasure {
 public:
  ChainMeasure(const View& view, const ChainKind& kind, Interval during)
      : limit_(kind.limit),
        onward_(view, kind, during, ChainLengths::Direction::kAlongLinks),
        backward_(view, kind, during, ChainLengths::Direction::kAgainstLinks) {}

  absl::StatusOr<bool> IsTooLongThrough(const Timeline& type) {
    PROTEAN_ASSIGN_OR_RETURN(const size_t onward, onward_.From(type.name()));
    // Whatever links to a new type has just gained that link, and is measured itself.
    if (onward == 0 || onward > limit_ || !type.stored()) return onward > limit_;
    PROTEAN_ASSIGN_OR_RETURN(const size_t backward, backward_.From(type.name()));
    return onward + backward > limit_;
  }

 private:
  size_t limit_;
  ChainLengths onward_;
  ChainLengths backward_;
};

bool GainsLink(const Timeline& timeline, const Version& version, const ChainKind& kind) {
  bool gains = false;
  ForEachGainedLink(timeline.StoredThroughout(version.effectivity).get(), *version.object,
                    [&](const Link& link) { gains = gains || Follows(kind, link.kind); });
  return gains && version.object->heading.role == Role::kType;
}

absl::Status CheckChains(ChangeSet& change, const PlacedNames& stated, Instant at,
                         const ChainKind& kind) {
  ChainMeasure at_any_date(change.view(), kind, {at, kForever});
  for (const auto& [name, place] : stated) {
    const Timeline* timeline = change.draft().Find(name);
    if (timeline == nullptr) continue;
    for (const Version& version : timeline->Altered()) {
      if (version.effectivity.until <= at || !GainsLink(*timeline, version, kind)) continue;
      PROTEAN_ASSIGN_OR_RETURN(const bool suspect, at_any_date.IsTooLongThrough(*timeline));
      if (!suspect) break;
      const Interval date = Interval::At(std::max(at, version.effectivity.from));
      PROTEAN_ASSIGN_OR_RETURN(const bool too_long,
                               ChainMeasure(change.view(), kind, date).IsTooLongThrough(*timeline));
      if (!too_long) continue;
      return ToStatus({{place,
                        absl::StrCat(name, timeline->stored() ? ", or a type built on it," : "",
                                     " would have more than ", kind.limit, kind.excess),
                        "that is the limit, so make the hierarchy flatter"}});
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckDepthLimits(ChangeSet& change, const PlacedNames& stated, Instant at) {
  for (const ChainKind& kind : kChainKinds) {
    PROTEAN_RETURN_IF_ERROR(CheckChains(change, stated, at, kind));
  }
  return absl::OkStatus();
}

}  // namespace protean
