#include "versioning/queries/usage/stays.h"

#include <algorithm>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "model/errors/limits.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "repo/snapshot.h"

namespace protean {

std::vector<Stay> StaysIn(const std::string& whole, absl::Span<const Version> versions) {
  std::vector<Stay> stays;
  absl::flat_hash_map<absl::string_view, size_t> latest_by_key;
  for (const Version& version : versions) {
    if (version.object->heading.role != Role::kIndividual) continue;
    for (const SharedElement& element : version.object->elements()) {
      const auto* assignment = element->As<Assignment>();
      const auto* fitted =
          assignment != nullptr ? std::get_if<Fitted>(&assignment->value) : nullptr;
      if (fitted == nullptr) continue;
      const auto [latest, is_new] = latest_by_key.try_emplace(element.key(), 0);
      if (!is_new && stays[latest->second].serial == fitted->of.name &&
          stays[latest->second].interval.until == version.effectivity.from) {
        stays[latest->second].interval.until = version.effectivity.until;
        continue;
      }
      latest->second = stays.size();
      stays.push_back({whole, ToText(AssignedPath(*element)), fitted->of.name, version.effectivity,
                       version.commit, assignment->target});
    }
  }
  return stays;
}

absl::StatusOr<const std::vector<Stay>*> StayFinder::StaysInside(const std::string& whole,
                                                                 Interval within) {
  constexpr size_t kMostRemembered = 50'000;
  if (const auto known = wholes_.find(whole); known != wholes_.end()) {
    if (known->second.read.Contains(within)) return &known->second.inside;
    // Whoever asks about a second period will ask about more.
    within = {};
  } else if (remembered_ > kMostRemembered) {
    wholes_.clear();
    remembered_ = 0;
  }
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Version> versions,
                           view_.snapshot().Versions(whole, within, view_.known()));
  Whole& known = wholes_[whole];
  known.read = within;
  known.inside = StaysIn(whole, versions);
  std::sort(known.inside.begin(), known.inside.end(),
            [](const Stay& a, const Stay& b) { return a.serial < b.serial; });
  remembered_ += 1 + known.inside.size();
  return &known.inside;
}

absl::StatusOr<std::vector<Stay>> StayFinder::StaysOf(const std::string& serial, Interval within) {
  std::vector<Stay> stays;
  const auto itself = wholes_.find(serial);
  if (itself != wholes_.end() && itself->second.never_fitted) return stays;
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<std::string> wholes,
                           view_.snapshot().Referrers(serial, LinkKind::kHasPart));
  if (itself != wholes_.end()) itself->second.never_fitted = wholes.empty();
  for (const std::string& whole : wholes) {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<Stay>* inside, StaysInside(whole, within));
    auto stay = std::partition_point(inside->begin(), inside->end(),
                                     [&](const Stay& other) { return other.serial < serial; });
    for (; stay != inside->end() && stay->serial == serial; ++stay) {
      if (stay->interval.Overlaps(within)) stays.push_back(*stay);
    }
  }
  std::sort(stays.begin(), stays.end(),
            [](const Stay& a, const Stay& b) { return a.interval < b.interval; });
  return stays;
}

absl::StatusOr<std::vector<Stay>> WholesAround(const View& view, const std::string& serial,
                                               Instant at) {
  std::vector<Stay> wholes;
  StayFinder finder(view);
  while (wholes.size() <= kMaxNesting) {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<Stay> stays,
                             finder.StaysOf(wholes.empty() ? serial : wholes.back().whole));
    const auto present = std::find_if(stays.begin(), stays.end(),
                                      [&](const Stay& f) { return f.interval.Contains(at); });
    if (present == stays.end()) break;
    wholes.push_back(*present);
  }
  return wholes;
}

std::vector<std::string> SerialsIn(const Object& whole) {
  std::vector<std::string> serials;
  for (const SharedElement& element : whole.elements()) {
    const auto* assignment = element->As<Assignment>();
    const auto* fitted = assignment != nullptr ? std::get_if<Fitted>(&assignment->value) : nullptr;
    if (fitted != nullptr) serials.push_back(fitted->of.name);
  }
  return serials;
}

absl::StatusOr<std::vector<std::string>> MembersOf(const View& view, const std::string& unit,
                                                   Instant at) {
  std::vector<std::string> members;
  std::vector<std::string> pending = {unit};
  absl::flat_hash_set<std::string> seen;  // A draft may hold a cycle until it is checked.
  while (!pending.empty()) {
    std::string name = std::move(pending.back());
    pending.pop_back();
    PROTEAN_ASSIGN_OR_RETURN(const auto version, view.Find(name, at));
    if (!version || !seen.insert(name).second) continue;
    members.push_back(std::move(name));
    for (std::string& serial : SerialsIn(*version->object)) pending.push_back(std::move(serial));
  }
  return members;
}

std::string JoinPositions(absl::string_view outer, absl::string_view inner) {
  return absl::StrCat(outer, outer.empty() || inner.empty() ? "" : ".", inner);
}

}  // namespace protean
