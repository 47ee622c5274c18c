#include "versioning/queries/history/milestones.h"

#include <deque>
#include <tuple>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "model/links.h"
#include "repo/snapshot.h"
#include "versioning/resolving/links.h"

namespace protean {
namespace {

// Enough to fill a timeline, and few enough to read in a moment.
constexpr size_t kMostRead = 5'000;

struct Visit {
  std::string name;
  Interval during;
  bool with_subtypes = false;
  // It is passed over if it turns out to be a type.
  bool from_basis = false;
};

absl::StatusOr<std::vector<Version>> VersionsOf(const View& view, const Visit& visit) {
  return view.snapshot().Versions(visit.name, visit.during, view.known());
}

void Mark(const Visit& visit, const std::vector<Version>& versions, Milestones& milestones) {
  for (const Version& version : versions) {
    for (const Instant at : {version.effectivity.from, version.effectivity.until}) {
      if (visit.during.Contains(at)) milestones.changes[at].insert(visit.name);
    }
  }
}

// Breadth first, so that a cut leaves out the farthest objects.
class Walk {
 public:
  explicit Walk(const View& view) : view_(view) {}

  absl::StatusOr<Milestones> From(Visit start) && {
    Add(std::move(start));
    for (; !pending_.empty(); pending_.pop_front()) PROTEAN_RETURN_IF_ERROR(Read(pending_.front()));
    return std::move(milestones_);
  }

 private:
  void Add(Visit visit) {
    auto key = std::tuple(visit.name, visit.during, visit.with_subtypes, visit.from_basis);
    if (seen_.size() == kMostRead) {
      milestones_.complete &= seen_.contains(key);
    } else if (seen_.insert(std::move(key)).second) {
      pending_.push_back(std::move(visit));
    }
  }

  absl::Status Read(const Visit& visit) {
    PROTEAN_ASSIGN_OR_RETURN(std::vector<Version> versions, VersionsOf(view_, visit));
    std::erase_if(versions, [&](const Version& version) {
      return visit.from_basis && version.object->heading.role == Role::kType;
    });
    Mark(visit, versions, milestones_);
    // A link that lasts through several versions is followed once.
    std::vector<Visit> next;
    std::map<std::pair<absl::string_view, bool>, size_t> latest;
    for (const Version& version : versions) {
      const Interval during = version.effectivity.Intersect(visit.during);
      const bool is_type = version.object->heading.role == Role::kType;
      ForEachLink(*version.object, [&](const Link& link) {
        if (link.kind == LinkKind::kLineage || link.kind == LinkKind::kMentions) return;
        if (link.version != 0) return;
        const bool is_choice = link.element != nullptr && link.element->As<Part>() != nullptr;
        const auto [entry, is_new] = latest.try_emplace({link.target, is_choice}, next.size());
        if (!is_new && next[entry->second].during.until >= during.from) {
          next[entry->second].during.until = during.until;
        } else {
          entry->second = next.size();
          next.push_back({std::string(link.target), during, is_choice, !is_type});
        }
      });
    }
    for (Visit& each : next) Add(std::move(each));
    return visit.with_subtypes && !visit.from_basis ? AddSubtypes(visit) : absl::OkStatus();
  }

  absl::Status AddSubtypes(const Visit& visit) {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<NamedVersion> subtypes,
                             VersionsLinkingTo(view_, visit.name, LinkKind::kIsA, visit.during));
    for (const NamedVersion& subtype : subtypes) {
      Add({subtype.name, subtype.version.effectivity.Intersect(visit.during), true});
    }
    return absl::OkStatus();
  }

  const View& view_;
  std::deque<Visit> pending_;
  std::set<std::tuple<std::string, Interval, bool, bool>> seen_;
  Milestones milestones_;
};

absl::StatusOr<Milestones> MilestonesOfAll(const View& view) {
  Milestones milestones;
  absl::Status status;
  size_t count = 0;
  PROTEAN_RETURN_IF_ERROR(view.snapshot().ForEachName("", [&](absl::string_view name) {
    milestones.complete = ++count <= kMostRead;
    if (!milestones.complete) return false;
    const Visit visit{std::string(name)};
    const absl::StatusOr<std::vector<Version>> versions = VersionsOf(view, visit);
    status = versions.status();
    if (status.ok()) Mark(visit, *versions, milestones);
    return status.ok();
  }));
  PROTEAN_RETURN_IF_ERROR(status);
  return milestones;
}

}  // namespace

absl::StatusOr<Milestones> MilestonesOf(const View& view, const std::string& name) {
  if (name.empty()) return MilestonesOfAll(view);
  PROTEAN_RETURN_IF_ERROR(view.Lifetime(name).status());
  return Walk(view).From({.name = name, .with_subtypes = true});
}

}  // namespace protean
