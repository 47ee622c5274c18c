#include "versioning/queries/usage/recall_seeds.h"

#include <algorithm>
#include <initializer_list>
#include <iterator>
#include <set>
#include <utility>

#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "model/links.h"
#include "model/service_record.h"
#include "repo/snapshot.h"

namespace protean {
namespace {

// Whether an instance of `type` may hold one of `parts` that is no individual: on a line, or as the
// default of a position that the type has gained, which a migration leaves without a serial.
absl::StatusOr<bool> HoldsWithoutSerial(const View& view, const std::string& type,
                                        const std::set<std::string>& parts) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Version> versions,
                           view.snapshot().RecordedVersions(type, view.known()));
  bool holds = false;
  for (size_t i = 0; i < versions.size() && !holds; ++i) {
    ForEachLink(*versions[i].object, [&](const Link& link) {
      if (holds || link.kind != LinkKind::kHasPart || !parts.contains(std::string(link.target)))
        return;
      const SharedElement element(*link.element);
      holds = element->As<Line>() != nullptr ||
              std::ranges::any_of(versions, [&](const Version& other) {
                const SharedElement* same = other.object->Find(element.key());
                return same == nullptr || !(*same == element);
              });
    });
  }
  return holds;
}

// `names`, and all that links of these kinds lead to them from, at any remove.
absl::Status AddReferrers(const View& view, std::initializer_list<LinkKind> kinds,
                          std::vector<std::string> names, std::set<std::string>& all,
                          std::vector<std::string>& added) {
  while (!names.empty()) {
    const std::string name = std::move(names.back());
    names.pop_back();
    if (!all.insert(name).second) continue;
    added.push_back(name);
    for (const LinkKind kind : kinds) {
      PROTEAN_ASSIGN_OR_RETURN(const auto referrers, view.snapshot().Referrers(name, kind));
      names.insert(names.end(), referrers.begin(), referrers.end());
    }
  }
  return absl::OkStatus();
}

// The types whose instances may have an instance of a candidate in a position, at any depth, with
// the candidates. `taken` gets the types that such positions may be declared with.
absl::StatusOr<std::set<std::string>> TypesAround(const View& view, const Usage& usage,
                                                  std::set<std::string>& taken) {
  std::set<std::string> types = usage.candidates();
  std::vector<std::string> pending(types.begin(), types.end());
  while (!pending.empty()) {
    const std::string type = std::move(pending.back());
    pending.pop_back();
    if (!taken.insert(type).second) continue;
    PROTEAN_ASSIGN_OR_RETURN(const auto versions,
                             view.snapshot().RecordedVersions(type, view.known()));
    for (const Version& version : versions) {
      ForEachLink(Object(version.object->heading, {}),
                  [&](const Link& link) { pending.emplace_back(link.target); });
    }
    PROTEAN_ASSIGN_OR_RETURN(auto wholes, view.snapshot().Referrers(type, LinkKind::kHasPart));
    PROTEAN_RETURN_IF_ERROR(AddReferrers(view, {LinkKind::kIsA, LinkKind::kLineage},
                                         std::move(wholes), types, pending));
  }
  return types;
}

}  // namespace

absl::StatusOr<std::vector<std::string>> SeedsOf(const View& view, const Usage& usage,
                                                 const std::string& lot) {
  if (!lot.empty()) return view.snapshot().Referrers(LotKey(lot), LinkKind::kMentions);
  std::vector<std::string> seeds;
  std::set<std::string> types;
  std::vector<std::string> pending = {usage.sought().name};
  const auto add_referrers = [&](const std::string& name, LinkKind kind, auto add) {
    auto referrers = view.snapshot().Referrers(name, kind);
    if (referrers.ok()) std::for_each(referrers->begin(), referrers->end(), add);
    return referrers.status();
  };
  const auto add_seed = [&](std::string& name) { seeds.push_back(std::move(name)); };
  const auto add_type = [&](std::string& name) { pending.push_back(std::move(name)); };
  for (const std::string& name : usage.candidates()) {
    PROTEAN_ASSIGN_OR_RETURN(const bool holds, HoldsWithoutSerial(view, name, usage.candidates()));
    if (holds) pending.push_back(name);
    PROTEAN_RETURN_IF_ERROR(add_referrers(name, LinkKind::kHolds, add_seed));
  }
  while (!pending.empty()) {
    const std::string type = std::move(pending.back());
    pending.pop_back();
    if (!types.insert(type).second) continue;
    PROTEAN_RETURN_IF_ERROR(add_referrers(type, LinkKind::kIsA, add_type));
    PROTEAN_RETURN_IF_ERROR(add_referrers(type, LinkKind::kLineage, add_type));
    PROTEAN_RETURN_IF_ERROR(add_referrers(type, LinkKind::kInstanceOf, add_seed));
  }
  // An individual that was generalised has only a lineage.
  seeds.insert(seeds.end(), types.begin(), types.end());
  std::sort(seeds.begin(), seeds.end());
  seeds.erase(std::unique(seeds.begin(), seeds.end()), seeds.end());
  return seeds;
}

absl::StatusOr<std::optional<std::vector<std::string>>> UnitsThatMayHold(const View& view,
                                                                         const Usage& usage,
                                                                         bool seeks_part) {
  constexpr size_t kMostToClimbFrom = 1000;
  std::set<std::string> taken;
  PROTEAN_ASSIGN_OR_RETURN(const std::set<std::string> types, TypesAround(view, usage, taken));
  std::vector<std::string> special;
  for (const std::string& type : taken) {
    for (const LinkKind kind : {LinkKind::kHolds, LinkKind::kLineage}) {
      PROTEAN_ASSIGN_OR_RETURN(const auto names, view.snapshot().Referrers(type, kind));
      special.insert(special.end(), names.begin(), names.end());
    }
    if (special.size() > kMostToClimbFrom) return std::nullopt;
  }
  std::set<std::string> climbed;
  std::vector<std::string> units;
  PROTEAN_RETURN_IF_ERROR(
      AddReferrers(view, {LinkKind::kHasPart}, std::move(special), climbed, units));

  // By itself, the part is a spare.
  std::set<std::string> spares;
  if (seeks_part) {
    std::vector<std::string> subtypes;
    PROTEAN_RETURN_IF_ERROR(
        AddReferrers(view, {LinkKind::kIsA}, {usage.sought().name}, spares, subtypes));
    for (const std::string& type : taken) {
      PROTEAN_ASSIGN_OR_RETURN(const auto wholes,
                               view.snapshot().Referrers(type, LinkKind::kHasPart));
      if (std::ranges::any_of(wholes, [&](const auto& whole) { return spares.contains(whole); })) {
        spares.clear();
      }
    }
  }
  for (const std::string& type : types) {
    if (spares.contains(type)) continue;
    PROTEAN_ASSIGN_OR_RETURN(auto instances,
                             view.snapshot().Referrers(type, LinkKind::kInstanceOf));
    std::move(instances.begin(), instances.end(), std::back_inserter(units));
  }
  std::sort(units.begin(), units.end());
  units.erase(std::unique(units.begin(), units.end()), units.end());
  return std::optional(std::move(units));
}

absl::StatusOr<bool> ServesAsPart(const View& view, std::string type) {
  for (size_t step = 0; !type.empty() && step < kMaxInheritanceDepth; ++step) {
    PROTEAN_ASSIGN_OR_RETURN(const auto wholes,
                             view.snapshot().Referrers(type, LinkKind::kHasPart));
    if (!wholes.empty()) return true;
    PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view.Lifetime(type));
    PROTEAN_ASSIGN_OR_RETURN(const Version last, view.Get({type}, lifetime.until.Previous()));
    type = last.object->heading.parent;
  }
  return false;
}

}  // namespace protean
