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

#include <algorithm>
#include <deque>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "model/errors/status.h"
#include "versioning/commits/lasting_links.h"

namespace protean {
namespace {

using Existing = Timeline::Existing;

// A static reference is never re-pointed, so only generic ones are followed.
bool IsFollowed(const Link& link, LinkKind kind) { return link.kind == kind && link.version == 0; }

bool Follows(const Object& object, absl::string_view target, LinkKind kind) {
  const Heading& heading = object.heading;
  if (kind == LinkKind::kIsA) {
    return heading.role == Role::kType &&
           (heading.parent == target ||
            std::count(heading.mixins.begin(), heading.mixins.end(), target) > 0);
  }
  bool follows = false;
  ForEachLink(object, [&](const Link& link) {
    follows = follows || (IsFollowed(link, kind) && link.target == target);
  });
  return follows;
}

// What `versions` follow by links of one kind, and for how long, by name.
std::vector<LastingLink> FollowedBy(absl::Span<const Version> versions, LinkKind kind) {
  std::vector<LastingLink> links =
      kind == LinkKind::kIsA ? LastingHeadingLinksOf(versions) : LastingLinksOf(versions);
  std::erase_if(links, [&](const LastingLink& each) { return !IsFollowed(each.link, kind); });
  std::stable_sort(links.begin(), links.end(), [](const LastingLink& a, const LastingLink& b) {
    return a.link.target < b.link.target;
  });
  return links;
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
    const std::vector<Version> altered = timeline.Altered();
    std::vector<Instant> starts;
    for (const Version& version : altered) {
      if (version.commit == draft_.head() || timeline.reconsidered()) {
        starts.push_back(version.effectivity.from);
      }
    }
    if (strong_is_a_) PROTEAN_RETURN_IF_ERROR(SplitAlong(timeline.name(), altered, LinkKind::kIsA));
    if (strong_has_part_) PROTEAN_RETURN_IF_ERROR(SplitAlongParts(timeline.name(), altered));
    return HandOn(timeline.name(), starts);
  }

  // Splits `name` wherever a version starts of what `holders` link to. They are its own versions,
  // or those of an ancestor.
  absl::Status SplitAlong(const std::string& name, absl::Span<const Version> holders,
                          LinkKind kind) {
    for (const auto& [link, holder, during] : FollowedBy(holders, kind)) {
      PROTEAN_ASSIGN_OR_RETURN(const std::vector<Version> versions,
                               draft_.Versions(link.target, during, draft_.head()));
      for (const Version& version : versions) {
        if (!during.Contains(version.effectivity.from)) continue;
        PROTEAN_RETURN_IF_ERROR(Split(name, version.effectivity.from,
                                      CauseFrom(link.target, version, kind), Existing::kKeep));
      }
    }
    return absl::OkStatus();
  }

  absl::Status SplitAlongParts(const std::string& name, absl::Span<const Version> holders) {
    PROTEAN_RETURN_IF_ERROR(SplitAlong(name, holders, LinkKind::kHasPart));
    if (strong_is_a_) return absl::OkStatus();  // Then inherited parts come by way of is-a.
    for (const auto& [link, holder, during] : FollowedBy(holders, LinkKind::kIsA)) {
      PROTEAN_ASSIGN_OR_RETURN(std::vector<Version> versions,
                               draft_.Versions(link.target, during, draft_.head()));
      for (Version& version : versions) version.effectivity = during.Intersect(version.effectivity);
      PROTEAN_RETURN_IF_ERROR(SplitAlongParts(name, versions));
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
      if (!version || !Follows(*version->object, source, link)) continue;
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
