#include "versioning/audit/outline.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "model/errors/status.h"
#include "model/links.h"
#include "repo/snapshot.h"
#include "versioning/audit/both_cores.h"

namespace protean {
namespace {

constexpr Interval kNever{kForever, kForever};
constexpr size_t kNamesAtOnce = 4096;

class OutlineReader {
 public:
  void Add(absl::string_view name, const std::vector<Version>& versions) {
    if (versions.empty()) return;
    ++outline_.objects;
    outline_.versions += versions.size();
    const uint32_t number = NumberOf(name);
    Outline::Entry& entry = outline_.entries[number];
    entry.first_edge = outline_.edges.size();
    open_.clear();
    const Object* before = nullptr;
    for (const Version& version : versions) {
      Interval& as = entry.as[static_cast<size_t>(version.object->heading.role)];
      as = {std::min(as.from, version.effectivity.from), version.effectivity.until};
      entry.starts.push_back(version.effectivity.from);
      if (before != nullptr && (before == version.object.get() || *before == *version.object)) {
        for (const size_t edge : lasting_)
          outline_.edges[edge].during.until = version.effectivity.until;
        continue;
      }
      before = version.object.get();
      lasting_.clear();
      ForEachLink(*version.object, [&](const Link& link) { Add(number, version, link); });
    }
    entry.end_edge = outline_.edges.size();
  }

  Outline Finish() { return std::move(outline_); }

 private:
  uint32_t NumberOf(absl::string_view name) {
    if (const auto found = numbers_.find(name); found != numbers_.end()) return found->second;
    outline_.entries.push_back({std::string(name), {kNever, kNever, kNever}});
    return numbers_[outline_.entries.back().name] = outline_.entries.size() - 1;
  }

  void Add(uint32_t from, const Version& version, const Link& link) {
    const Object& object = *version.object;
    const bool of_order =
        link.kind == LinkKind::kInstanceOf && !object.basis && link.target == object.heading.parent;
    const bool is_a = link.kind == LinkKind::kIsA || of_order;
    const bool holds = link.kind == LinkKind::kHolds && object.heading.role == Role::kConfiguration;
    if (!is_a && !holds && link.kind != LinkKind::kHasPart) return;

    const uint32_t to = NumberOf(link.target);
    const auto [open, is_new] = open_.try_emplace(
        std::tuple(to, link.version, link.kind, object.heading.role), outline_.edges.size());
    if (!is_new) {
      Interval& during = outline_.edges[open->second].during;
      // The same individual in two positions is two edges, so that it shows as a clash.
      const bool again = during.until == version.effectivity.until;
      if (again && object.heading.role != Role::kIndividual) return;
      if (during.until == version.effectivity.from) {
        during.until = version.effectivity.until;
        lasting_.push_back(open->second);
        return;
      }
      open->second = outline_.edges.size();
    }
    lasting_.push_back(outline_.edges.size());
    outline_.edges.push_back({from, to, version.effectivity, is_a});
    outline_.details.push_back({link.version, !holds});
  }

  Outline outline_;
  absl::flat_hash_map<absl::string_view, uint32_t> numbers_;
  // The latest edge of the object being read, for each link.
  absl::flat_hash_map<std::tuple<uint32_t, VersionNumber, LinkKind, Role>, size_t> open_;
  std::vector<size_t> lasting_;  // The edges of the version read last.
};

}  // namespace

Interval Outline::Entry::Lifetime() const {
  Interval lifetime{kForever, kBeginning};
  for (const Interval interval : as) {
    if (interval.empty()) continue;
    lifetime = {std::min(lifetime.from, interval.from), std::max(lifetime.until, interval.until)};
  }
  return lifetime;
}

Role Outline::Entry::RoleAt(Instant at) const {
  if (As(Role::kType).Contains(at)) return Role::kType;
  return As(Role::kConfiguration).Contains(at) ? Role::kConfiguration : Role::kIndividual;
}

Interval Outline::Entry::VersionAt(Instant at) const {
  const auto next = std::upper_bound(starts.begin(), starts.end(), at);
  return {*std::prev(next), next == starts.end() ? Lifetime().until : *next};
}

absl::StatusOr<Outline> Outline::Of(const View& view, const Progress& progress) {
  std::vector<std::string> names;
  PROTEAN_RETURN_IF_ERROR(view.snapshot().ForEachName("", [&](absl::string_view name) {
    names.emplace_back(name);
    return true;
  }));
  OutlineReader reader;
  for (size_t first = 0; first < names.size(); first += kNamesAtOnce) {
    progress.Report("reading the history", first, names.size());
    std::vector<std::vector<Version>> histories(std::min(kNamesAtOnce, names.size() - first));
    PROTEAN_RETURN_IF_ERROR(ForEachOnBothCores(histories.size(), [&](size_t i, size_t) {
      PROTEAN_ASSIGN_OR_RETURN(histories[i],
                               view.snapshot().Versions(names[first + i], {}, view.known()));
      return absl::OkStatus();
    }));
    for (size_t i = 0; i < histories.size(); ++i) reader.Add(names[first + i], histories[i]);
  }
  return reader.Finish();
}

}  // namespace protean
