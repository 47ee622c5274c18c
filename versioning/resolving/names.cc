#include "versioning/resolving/names.h"

#include <algorithm>
#include <utility>

#include "model/errors/status.h"
#include "model/errors/suggestion.h"
#include "model/links.h"
#include "model/notation/notation.h"
#include "repo/snapshot.h"
#include "versioning/resolving/clamping.h"
#include "versioning/resolving/links.h"
#include "versioning/violation.h"

namespace protean {

Names::Names(View view, Instant at, bool overridden)
    : view_(std::move(view)), at_(at), overridden_(overridden) {
  ViewOf({at, view_.known()});
}

int Names::ViewOf(Basis basis) {
  const auto [entry, is_new] = views_.try_emplace(basis, static_cast<int>(bases_.size()));
  if (is_new) bases_.push_back(basis);
  return entry->second;
}

void Names::Suppose(const std::string& name, ObjectPtr object) {
  if (const Heading& heading = object->heading; heading.role == Role::kType) {
    supposed_below_[heading.parent].push_back(name);
    for (const std::string& mixin : heading.mixins) supposed_below_[mixin].push_back(name);
  }
  supposed_[name] = std::move(object);
}

absl::StatusOr<std::optional<Version>> Names::Read(const std::string& name, int view) {
  if (view != kPresent) return view_.snapshot().VersionAt(name, bases_[view]);
  if (const auto supposed = supposed_.find(name); supposed != supposed_.end()) {
    return Version{.object = supposed->second};
  }
  PROTEAN_ASSIGN_OR_RETURN(std::optional<Version> version, view_.Find(name, at_));
  if (version) stable_ = stable_.Intersect(version->effectivity);
  return version;
}

absl::StatusOr<std::optional<Names::Found>> Names::Lookup(const Reference& reference, int view) {
  const Basis basis = bases_[view];
  if (reference.is_static()) {
    PROTEAN_ASSIGN_OR_RETURN(
        const std::optional<Version> version,
        view_.snapshot().VersionNumbered(reference.name, reference.version, basis.known));
    if (!version) return view == kPresent ? LookupNextVersion(reference) : std::nullopt;
    return Found{*version, ViewOf({ClampInto(version->effectivity, basis.at), basis.known})};
  }
  PROTEAN_ASSIGN_OR_RETURN(std::optional<Version> version, Read(reference.name, view));
  if (version && (view == kPresent || version->object->heading.role == Role::kType)) {
    return Found{*std::move(version), view};
  }
  if (view == kPresent) return std::nullopt;
  return LookupOrderOrUnit(reference.name);
}

// A supposed object is about to become the next version, and can be named as that.
absl::StatusOr<std::optional<Names::Found>> Names::LookupNextVersion(const Reference& reference) {
  const auto supposed = supposed_.find(reference.name);
  if (supposed == supposed_.end()) return std::nullopt;
  PROTEAN_ASSIGN_OR_RETURN(const auto summary,
                           view_.snapshot().Summarize(reference.name, view_.known()));
  if (reference.version != (summary ? summary->last_number : 0) + 1) return std::nullopt;
  return Found{{.object = supposed->second}, kPresent};
}

// A basis pins only types. Orders and units are read at the time asked about, also once an order
// has been promoted; after its retirement, whatever still refers to it sees its last version.
absl::StatusOr<std::optional<Names::Found>> Names::LookupOrderOrUnit(const std::string& name) {
  PROTEAN_ASSIGN_OR_RETURN(std::optional<Version> version, Read(name, kPresent));
  if (version && version->object->heading.role != Role::kType) {
    return Found{*std::move(version), kPresent};
  }
  PROTEAN_ASSIGN_OR_RETURN(const auto summary, view_.snapshot().Summarize(name, view_.known()));
  if (!summary || summary->lifetime.empty() || at_ < summary->lifetime.from) return std::nullopt;
  PROTEAN_ASSIGN_OR_RETURN(const Version first, view_.Get({name}, summary->lifetime.from));
  if (first.object->heading.role == Role::kType) return std::nullopt;
  const Instant last = ClampInto(summary->lifetime, at_);
  PROTEAN_ASSIGN_OR_RETURN(Version latest, view_.Get({name}, last));
  return Found{std::move(latest), ViewOf({last, view_.known()})};
}

absl::Status Names::Missing(const Reference& reference, int view, absl::string_view reader) const {
  const Basis basis = bases_[view];
  const bool pinned = view != kPresent && !overridden_;
  if (pinned &&
      (view_.Get(reference, std::max(at_, basis.at)).ok() || supposed_.contains(reference.name))) {
    return Refused(ToText(reference), " is not in the model as of ", ToText(basis.at), ", ",
                   ToText(basis.known), ", which is this object's basis",
                   "\nhint: migrate first, with ",
                   Remedy::Command("migrate", {std::string(reader)}).With("to", "now"));
  }
  const absl::Status missing = view_.Missing(reference, basis.at);
  if (reference.is_static() && supposed_.contains(reference.name)) {
    return UnknownName(reference.name, " has no version ", reference.version, " yet");
  }
  Suggestion suggestion(reference.name);
  for (const auto& [name, object] : supposed_) suggestion.Consider(name);
  if (!absl::IsNotFound(missing) || reference.is_static() || suggestion.Hint().empty()) {
    return missing;
  }
  return UnknownName("there is no object named ", reference.name, suggestion.HintLine());
}

absl::Status Names::Unmet(const Reference& reference, const Prototype& from) const {
  absl::Status missing = Missing(reference, from.view, from.name);
  if (!absl::IsFailedPrecondition(missing) || from.view != kPresent ||
      from.heading().role != Role::kType) {
    return missing;
  }
  std::set<LinkKind> links;
  ForEachLink(*from.object, [&](const Link& link) {
    if (link.target == reference.name) links.insert(link.kind);
  });
  // A part's assignment is no link until it is bound.
  const bool is_part = links.empty() || links.contains(LinkKind::kHasPart);
  if (!is_part && !links.contains(LinkKind::kIsA)) return missing;
  PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view_.Lifetime(reference.name));
  const Interval gap{at_, at_ < lifetime.from ? lifetime.from : kForever};
  return Refused(ToText(is_part ? Violation::Invariant::kHasPart : Violation::Invariant::kIsA),
                 ", ", ToText(gap), ": ", from.name, is_part ? " refers to " : " inherits from ",
                 reference.name, ", but ", missing.message());
}

absl::StatusOr<std::set<std::string>> Names::SubtypesOf(const std::string& type, int view) const {
  const Basis basis = bases_[view];
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<NamedVersion> stored,
                           VersionsLinkingTo(view_.AsKnownAt(basis.known), type, LinkKind::kIsA,
                                             Interval::At(basis.at)));
  std::set<std::string> names;
  for (const NamedVersion& subtype : stored) names.insert(subtype.name);
  if (view == kPresent) {
    std::erase_if(names, [&](const std::string& name) { return supposed_.contains(name); });
    if (const auto below = supposed_below_.find(type); below != supposed_below_.end()) {
      names.insert(below->second.begin(), below->second.end());
    }
  }
  return names;
}

}  // namespace protean
