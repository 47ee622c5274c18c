// Under a strong invariant, each version of a follower (a subtype or a whole) lies within one
// version of what it follows. So wherever a version of a supertype or a part starts, the follower's
// version is split in two with the same content. Suppose a Pump uses a Head, which uses a Seal, and
// a commit revises the Seal from 2021 on:
//
//   Seal   1 ------------| 2 ------------    stated
//   Head   1 ------------| 2 ------------    split, because of Seal
//   Pump   1 ------------| 3 ----| 2 ----    split, because of Seal; its version 2 was there
//
// It works in two directions. Downwards, each version that the commit states is split where the
// versions of what it follows start, since it may follow something new. Upwards, each new start is
// handed on to the followers, and their new starts to theirs, until the queue is empty. There are
// no cycles, so that ends.

#include "versioning/commits/propagation.h"

#include <deque>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "model/errors/status.h"

namespace protean {
namespace {

using Existing = Timeline::Existing;

// The objects that `object` refers to generically. A static reference is never re-pointed.
std::set<absl::string_view> Targets(const Object& object, LinkKind kind) {
  std::set<absl::string_view> targets;
  if (kind == LinkKind::kIsA) {
    if (object.heading.role != Role::kType) return targets;
    if (!object.heading.parent.empty()) targets.insert(object.heading.parent);
    targets.insert(object.heading.mixins.begin(), object.heading.mixins.end());
    return targets;
  }
  ForEachLink(object, [&](const Link& link) {
    if (link.kind == kind && link.version == 0) targets.insert(link.target);
  });
  return targets;
}

// The cause of a version that follows `version` of `source`: the change that started it all, as
// long as that is an ancestor or a part of the follower.
Cause CauseFrom(absl::string_view source, const Version& version, LinkKind link) {
  const Cause::Kind kind = link == LinkKind::kIsA ? Cause::Kind::kIsA : Cause::Kind::kHasPart;
  const bool passed_on = version.cause.kind == Cause::Kind::kHasPart || version.cause.kind == kind;
  return passed_on ? version.cause : Cause{kind, std::string(source)};
}

class Propagation {
 public:
  explicit Propagation(Draft& draft)
      : draft_(draft),
        strong_is_a_(draft.header().policy.is_a == Containment::kStrong),
        strong_has_part_(draft.header().policy.has_part == Containment::kStrong) {}

  absl::Status Run() {
    if (!strong_is_a_ && !strong_has_part_) return absl::OkStatus();
    const size_t stated = draft_.timelines().size();
    for (size_t i = 0; i < stated; ++i) PROTEAN_RETURN_IF_ERROR(BeginWith(draft_.timelines()[i]));
    for (; !queue_.empty(); queue_.pop_front()) {
      const std::vector<Instant> starts = std::move(waiting_.extract(queue_.front()).mapped());
      PROTEAN_RETURN_IF_ERROR(HandOn(queue_.front()->name(), starts));
    }
    return absl::OkStatus();
  }

 private:
  absl::Status BeginWith(const Timeline& timeline) {
    std::vector<Instant> starts;
    for (const Version& version : timeline.Altered()) {
      if (version.commit == draft_.head() || timeline.reconsidered()) {
        starts.push_back(version.effectivity.from);
      }
      if (strong_is_a_) {
        PROTEAN_RETURN_IF_ERROR(
            SplitAlong(timeline.name(), *version.object, LinkKind::kIsA, version.effectivity));
      }
      if (strong_has_part_) {
        PROTEAN_RETURN_IF_ERROR(
            SplitAlongParts(timeline.name(), *version.object, version.effectivity));
      }
    }
    return HandOn(timeline.name(), starts);
  }

  // Splits `name` wherever a version starts of what `holder` links to.
  absl::Status SplitAlong(const std::string& name, const Object& holder, LinkKind link,
                          Interval during) {
    for (const absl::string_view target : Targets(holder, link)) {
      PROTEAN_ASSIGN_OR_RETURN(const std::vector<Version> versions,
                               draft_.Versions(target, during, draft_.head()));
      for (const Version& version : versions) {
        if (!during.Contains(version.effectivity.from)) continue;
        PROTEAN_RETURN_IF_ERROR(Split(name, version.effectivity.from,
                                      CauseFrom(target, version, link), Existing::kKeep));
      }
    }
    return absl::OkStatus();
  }

  absl::Status SplitAlongParts(const std::string& name, const Object& holder, Interval during) {
    PROTEAN_RETURN_IF_ERROR(SplitAlong(name, holder, LinkKind::kHasPart, during));
    if (strong_is_a_) return absl::OkStatus();  // Then inherited parts come by way of is-a.
    for (const absl::string_view ancestor : Targets(holder, LinkKind::kIsA)) {
      PROTEAN_ASSIGN_OR_RETURN(const std::vector<Version> versions,
                               draft_.Versions(ancestor, during, draft_.head()));
      for (const Version& version : versions) {
        PROTEAN_RETURN_IF_ERROR(
            SplitAlongParts(name, *version.object, during.Intersect(version.effectivity)));
      }
    }
    return absl::OkStatus();
  }

  // Hands the versions of `name` that start at `starts` on to its subtypes and wholes.
  absl::Status HandOn(const std::string& name, const std::vector<Instant>& starts) {
    for (const LinkKind link : {LinkKind::kIsA, LinkKind::kHasPart}) {
      if (!(link == LinkKind::kIsA ? strong_is_a_ : strong_has_part_)) continue;
      PROTEAN_ASSIGN_OR_RETURN(const auto followers, draft_.Referrers(name, link));
      if (followers.empty()) continue;
      for (const Instant at : starts) {
        PROTEAN_ASSIGN_OR_RETURN(const auto version, draft_.VersionAt(name, {at, draft_.head()}));
        if (!version) continue;
        const bool is_new = version->commit == draft_.head();
        PROTEAN_RETURN_IF_ERROR(SplitFollowers(followers, name, link, at,
                                               CauseFrom(name, *version, link),
                                               is_new ? Existing::kSupersede : Existing::kKeep));
      }
    }
    return absl::OkStatus();
  }

  absl::Status SplitFollowers(const std::vector<std::string>& followers, absl::string_view source,
                              LinkKind link, Instant at, const Cause& cause, Existing existing) {
    for (const std::string& follower : followers) {
      PROTEAN_ASSIGN_OR_RETURN(const auto version, draft_.VersionAt(follower, {at, draft_.head()}));
      if (!version || !Targets(*version->object, link).contains(source)) continue;
      PROTEAN_RETURN_IF_ERROR(Split(follower, at, cause, existing));
    }
    return absl::OkStatus();
  }

  absl::Status Split(const std::string& name, Instant at, const Cause& cause, Existing existing) {
    PROTEAN_ASSIGN_OR_RETURN(Timeline * timeline, draft_.Change(name));
    PROTEAN_ASSIGN_OR_RETURN(const bool made, timeline->Split(at, cause, existing));
    if (made) {
      std::vector<Instant>& starts = waiting_[timeline];
      if (starts.empty()) queue_.push_back(timeline);
      starts.push_back(at);
    }
    if (strong_is_a_) return absl::OkStatus();
    // Its subtypes inherit the part, although they do not follow its other versions.
    PROTEAN_ASSIGN_OR_RETURN(const auto heirs, draft_.Referrers(name, LinkKind::kIsA));
    return SplitFollowers(heirs, name, LinkKind::kIsA, at, cause, existing);
  }

  Draft& draft_;
  const bool strong_is_a_;
  const bool strong_has_part_;
  // Versions made here that have not been handed on yet.
  std::deque<const Timeline*> queue_;
  absl::flat_hash_map<const Timeline*, std::vector<Instant>> waiting_;
};

}  // namespace

absl::Status Propagate(Draft& draft) { return Propagation(draft).Run(); }

}  // namespace protean
