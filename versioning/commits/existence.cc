#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "versioning/commits/invariants.h"
#include "versioning/commits/lasting_links.h"
#include "versioning/queries/usage/stays.h"
#include "versioning/resolving/links.h"
#include "versioning/violation.h"

namespace protean {
namespace {

using Invariant = Violation::Invariant;

// Enough to show the extent of a problem, without listing a whole repository.
constexpr size_t kMaxViolations = 1000;

// Whether the target must be effective, in the source's own role, as long as the link is. Orders
// and units read types at their basis, so a type may be retired from under them.
bool NeedsTarget(const Link& link, const Object& source) {
  if (link.kind == LinkKind::kInstanceOf) {
    return !source.basis && link.target == source.heading.parent;
  }
  return link.kind == LinkKind::kIsA || link.kind == LinkKind::kHasPart;
}

Role RoleOf(const Version& version) { return version.object->heading.role; }

class ExistenceCheck {
 public:
  ExistenceCheck(const Draft& draft, const View& view) : draft_(draft), view_(view) {}

  absl::Status Run() {
    for (const Timeline& timeline : draft_.timelines()) {
      if (violations_.size() >= kMaxViolations) break;
      PROTEAN_RETURN_IF_ERROR(Check(timeline));
    }
    return ToStatus(violations_);
  }

 private:
  // When an object is effective, by role.
  using Standing = std::array<Interval, 3>;

  absl::Status Check(const Timeline& timeline) {
    const std::string& name = timeline.name();
    std::vector<Interval> lost = timeline.Lost();
    const std::vector<Version> altered = timeline.Altered();
    if (!timeline.stored()) {
      PROTEAN_ASSIGN_OR_RETURN(const bool sound, IsPlainlySound(altered));
      if (sound) return absl::OkStatus();
    }
    for (const Version& version : altered) {
      const ObjectPtr stored = timeline.StoredThroughout(version.effectivity);
      if (stored == version.object) continue;
      const bool same_role = stored && stored->heading.role == RoleOf(version);
      if (timeline.stored() && !same_role) lost.push_back(version.effectivity);
      if (!same_role) PROTEAN_RETURN_IF_ERROR(CheckRole(timeline, version));
      PROTEAN_RETURN_IF_ERROR(CheckGainedLinks(name, version, stored.get()));
      if (RoleOf(version) == Role::kIndividual) {
        PROTEAN_RETURN_IF_ERROR(CheckPlaces(version, stored));
      }
    }
    if (timeline.reconsidered()) lost = {Interval{}};  // One search, however many versions it has.
    for (const Interval interval : lost) PROTEAN_RETURN_IF_ERROR(CheckReferrers(name, interval));
    return absl::OkStatus();
  }

  // The quick way for the new types of a bulk import. False calls for a look at each version.
  absl::StatusOr<bool> IsPlainlySound(const std::vector<Version>& versions) {
    const auto is_type = [](const Version& version) { return RoleOf(version) == Role::kType; };
    if (!std::all_of(versions.begin(), versions.end(), is_type)) return false;
    const std::vector<LastingLink> links = LastingLinksOf(versions);
    for (const LastingLink& lasting : links) standings_.prefetch(lasting.link.target);
    for (const auto& [link, source, during] : links) {
      if (!NeedsTarget(link, *source)) continue;
      PROTEAN_ASSIGN_OR_RETURN(const Standing* standing, StandingOf(link.target));
      const Interval available = (*standing)[static_cast<size_t>(Role::kType)];
      if (link.version != 0 || !available.Contains(during)) return false;
    }
    return true;
  }

  absl::Status CheckRole(const Timeline& timeline, const Version& version) {
    const std::string& name = timeline.name();
    for (const Instant change : {version.effectivity.from, version.effectivity.until}) {
      if (change == kForever) continue;
      PROTEAN_ASSIGN_OR_RETURN(const auto before, view_.Find(name, change.Previous()));
      PROTEAN_ASSIGN_OR_RETURN(const auto after, view_.Find(name, change));
      if (!before || !after || RoleOf(*before) == RoleOf(*after)) continue;
      if (RoleOf(*before) == Role::kConfiguration && RoleOf(*after) == Role::kType) continue;
      Add({Invariant::kRole,
           name,
           {},
           after->effectivity,
           absl::StrCat(name, " would turn from ", ToText(RoleOf(*before)), " into ",
                        ToText(RoleOf(*after))),
           "use another name; the only change of role is `protean promote`"});
    }
    return absl::OkStatus();
  }

  absl::Status CheckReferrers(const std::string& name, Interval during) {
    for (const LinkKind kind : {LinkKind::kIsA, LinkKind::kHasPart, LinkKind::kInstanceOf}) {
      if (kind == LinkKind::kInstanceOf) {
        // Spares reading all the units of a retired type.
        PROTEAN_ASSIGN_OR_RETURN(
            const auto was, draft_.base().VersionAt(name, {during.from, draft_.base().head()}));
        if (!was || RoleOf(*was) != Role::kConfiguration) continue;
      }
      PROTEAN_ASSIGN_OR_RETURN(const auto referrers, VersionsLinkingTo(view_, name, kind, during));
      for (const NamedVersion& referrer : referrers) {
        PROTEAN_RETURN_IF_ERROR(CheckLinksTo(name, referrer.name, referrer.version));
      }
    }
    return absl::OkStatus();
  }

  // A link that was there all along is checked only if its target loses time.
  absl::Status CheckGainedLinks(const std::string& name, const Version& version,
                                const Object* stored) {
    absl::Status status;
    ForEachGainedLink(stored, *version.object, [&](const Link& link) {
      if (status.ok() && NeedsTarget(link, *version.object))
        status = CheckLink(name, version, link);
    });
    return status;
  }

  absl::Status CheckLinksTo(absl::string_view target, const std::string& name,
                            const Version& version) {
    absl::Status status;
    ForEachLink(*version.object, [&](const Link& link) {
      if (status.ok() && NeedsTarget(link, *version.object) && link.target == target) {
        status = CheckLink(name, version, link);
      }
    });
    return status;
  }

  absl::Status CheckLink(const std::string& name, const Version& version, const Link& link) {
    PROTEAN_ASSIGN_OR_RETURN(const Standing* standing, StandingOf(link.target));
    const Interval available = (*standing)[static_cast<size_t>(RoleOf(version))];
    const Interval needed = version.effectivity;
    if (available.Contains(needed)) {
      if (link.version == 0) return absl::OkStatus();
      return view_.Get({std::string(link.target), link.version}, needed.from).status();
    }
    Interval gap = needed;
    if (available.Contains(needed.from)) {
      gap.from = available.until;
    } else if (available.Overlaps(needed)) {
      gap.until = available.from;
    }
    const bool is_part = link.kind == LinkKind::kHasPart;
    const bool other_role = std::any_of(standing->begin(), standing->end(),
                                        [&](Interval interval) { return interval.Overlaps(gap); });
    Add({is_part ? Invariant::kHasPart : Invariant::kIsA,
         name,
         {std::string(link.target)},
         gap,
         absl::StrCat(name, is_part ? " has the part " : " inherits from ", link.target, ", which ",
                      other_role ? absl::StrCat("is not of the role ", ToText(RoleOf(version)))
                                 : "would not be effective"),
         absl::StrCat("first ", is_part ? "take " : "move ", is_part ? link.target : name,
                      is_part ? " out of " : " from under ", is_part ? name : link.target,
                      " for that time, or retire ", name, "; or keep ", link.target,
                      " effective")});
    return absl::OkStatus();
  }

  absl::StatusOr<const Standing*> StandingOf(absl::string_view name) {
    if (const auto known = standings_.find(name); known != standings_.end()) return &known->second;
    Standing standing;
    standing.fill({kForever, kForever});
    PROTEAN_ASSIGN_OR_RETURN(const auto summary, draft_.Summarize(name, draft_.head()));
    if (summary && !summary->lifetime.empty()) {
      PROTEAN_ASSIGN_OR_RETURN(const Version first,
                               view_.Get({std::string(name)}, summary->lifetime.from));
      Interval& first_role = standing[static_cast<size_t>(RoleOf(first))] = summary->lifetime;
      if (RoleOf(first) == Role::kConfiguration) {
        PROTEAN_ASSIGN_OR_RETURN(const auto all, draft_.Versions(name, {}, draft_.head()));
        const auto promoted = std::find_if(
            all.begin(), all.end(), [](const Version& v) { return RoleOf(v) == Role::kType; });
        if (promoted != all.end()) first_role.until = promoted->effectivity.from;
        standing[static_cast<size_t>(Role::kType)] = {first_role.until, summary->lifetime.until};
      }
    }
    return &standings_.emplace(name, standing).first->second;
  }

  absl::Status CheckPlaces(const Version& whole, const ObjectPtr& stored) {
    for (const SharedElement& element : whole.object->elements()) {
      const auto* assignment = element->As<Assignment>();
      const auto* fitted = assignment ? std::get_if<Fitted>(&assignment->value) : nullptr;
      const SharedElement* was = fitted && stored ? stored->Find(element.key()) : nullptr;
      if (fitted == nullptr || (was != nullptr && *was == element)) continue;
      PROTEAN_ASSIGN_OR_RETURN(const std::vector<Fitting> fittings,
                               FittingsOf(stays_, fitted->of.name, whole.effectivity));
      const auto clash = std::adjacent_find(
          fittings.begin(), fittings.end(),
          [](const Fitting& a, const Fitting& b) { return a.during.Overlaps(b.during); });
      if (clash == fittings.end()) continue;
      const Fitting& other = clash[1];
      Add({Invariant::kHasPart,
           fitted->of.name,
           {clash->whole, other.whole},
           clash->during.Intersect(other.during),
           absl::StrCat(fitted->of.name, " would be in two places: ", ToText(Path{clash->position}),
                        " of ", clash->whole, " and ", ToText(Path{other.position}), " of ",
                        other.whole),
           "first record its removal, with `protean service UNIT --remove PATH --at WHEN`"});
    }
    return absl::OkStatus();
  }

  // One problem that lasts over several versions is told once.
  void Add(Violation violation) {
    for (Violation& known : violations_) {
      const bool touches = known.during.from <= violation.during.until &&
                           violation.during.from <= known.during.until;
      if (!touches || known.problem != violation.problem) continue;
      known.during = {std::min(known.during.from, violation.during.from),
                      std::max(known.during.until, violation.during.until)};
      return;
    }
    if (violations_.size() < kMaxViolations) violations_.push_back(std::move(violation));
  }

  const Draft& draft_;
  const View& view_;
  StayFinder stays_{view_};
  absl::flat_hash_map<std::string, Standing> standings_;
  std::vector<Violation> violations_;
};

}  // namespace

absl::Status CheckExistence(const Draft& draft, const View& view) {
  return ExistenceCheck(draft, view).Run();
}

}  // namespace protean
