#include <algorithm>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "versioning/commits/invariants.h"
#include "versioning/commits/lasting_links.h"
#include "versioning/commits/timed_graph.h"
#include "versioning/violation.h"

namespace protean {
namespace {

// A cycle stays within one role: types never refer to orders or units, nor orders to units.
bool CanCloseCycle(const Link& link, const Object& source) {
  if (link.kind == LinkKind::kIsA || link.kind == LinkKind::kHasPart) return true;
  if (source.heading.role != Role::kConfiguration) return false;
  return link.kind == LinkKind::kInstanceOf ? !source.basis : link.kind == LinkKind::kHolds;
}

// With more, it pays to learn first from the index which objects can lie on a cycle at all.
constexpr size_t kMostStartsForPlainSearch = 500;

bool IsUpward(const Link& link) { return link.element == nullptr; }

bool IsBare(const std::vector<Version>& versions) {
  return std::all_of(versions.begin(), versions.end(), [](const Version& version) {
    return version.object->elements().empty() && version.object->heading == Heading();
  });
}

// The part of the is-a and has-part graph in which a commit can have closed a cycle. Such a cycle
// runs through new objects only, or through a link that a stored object has gained; so stored
// versions are read only from such links on. A statically named version is a vertex of its own.
class Neighbourhood {
 public:
  explicit Neighbourhood(const Draft& draft) : draft_(draft) {}

  absl::StatusOr<std::vector<Violation>> FindViolations() {
    for (const Timeline& timeline : draft_.timelines()) {
      if (timeline.stored()) continue;
      const uint32_t vertex = VertexOf(timeline.name(), 0);
      dead_ends_.resize(vertex + 1);
      dead_ends_[vertex] = IsBare(timeline.Altered());
    }
    for (const Timeline& timeline : draft_.timelines()) {
      if (!timeline.stored()) AddLinks(VertexOf(timeline.name(), 0), timeline.Altered());
    }
    for (const Timeline& timeline : draft_.timelines()) {
      if (!timeline.stored() || QueueGainedLinks(timeline)) gainers_.push_back(&timeline);
    }
    if (queue_.size() > kMostStartsForPlainSearch) PROTEAN_RETURN_IF_ERROR(FindLeaders());
    while (!queue_.empty()) {
      const auto [vertex, role] = queue_.back();
      queue_.pop_back();
      PROTEAN_RETURN_IF_ERROR(Expand(vertex, role));
    }
    std::vector<Violation> violations;
    for (const Cycle& cycle : FindCycles(vertices_.size(), edges_)) {
      violations.push_back(Describe(cycle));
    }
    return violations;
  }

 private:
  struct Vertex {
    Reference reference;
    bool expanded = false;
    bool is_gained = false;  // A stored object has gained a link to it.
    bool has_edges = false;
    size_t first_edge = 0;  // Its edges are consecutive.
    size_t end_edge = 0;
  };

  uint32_t VertexOf(absl::string_view name, VersionNumber version) {
    const auto next = static_cast<uint32_t>(vertices_.size());
    const uint32_t number =
        version == 0 ? generic_.try_emplace(name, next).first->second
                     : static_.try_emplace({std::string(name), version}, next).first->second;
    if (number == next) vertices_.push_back({{std::string(name), version}});
    return number;
  }

  void AddLinks(uint32_t from, const std::vector<Version>& versions) {
    const size_t first = edges_.size();
    const std::vector<LastingLink> links = LastingLinksOf(versions);
    for (const LastingLink& lasting : links) generic_.prefetch(lasting.link.target);
    for (const auto& [link, source, during] : links) {
      if (!CanCloseCycle(link, *source)) continue;
      const uint32_t to = VertexOf(link.target, link.version);
      if (to < dead_ends_.size() && dead_ends_[to]) continue;
      edges_.push_back({from, to, during, IsUpward(link)});
      if (link.version != 0) queue_.emplace_back(to, Role::kType);
    }
    Vertex& vertex = vertices_[from];
    vertex.has_edges = true;
    vertex.first_edge = first;
    vertex.end_edge = edges_.size();
  }

  // Says whether there were any.
  bool QueueGainedLinks(const Timeline& timeline) {
    bool gains = false;
    for (const Version& version : timeline.Altered()) {
      const Object& object = *version.object;
      const ObjectPtr stored = timeline.StoredThroughout(version.effectivity);
      ForEachGainedLink(stored.get(), object, [&](const Link& link) {
        if (!CanCloseCycle(link, object)) return;
        gains = true;
        const uint32_t target = VertexOf(link.target, link.version);
        const Role role = object.heading.role;
        if (role != Role::kType || !std::exchange(vertices_[target].is_gained, true)) {
          queue_.emplace_back(target, role);
        }
      });
    }
    return gains;
  }

  // Every type on a new cycle leads to an object that gained a link. Finding those from the other
  // end reads no versions, and leaves out the parts of a bill, which are most of it.
  absl::Status FindLeaders() {
    leaders_.emplace();
    std::vector<std::string> pending;
    for (const Timeline* timeline : gainers_) {
      leaders_->insert(timeline->name());
      if (timeline->stored()) pending.push_back(timeline->name());
    }
    std::sort(pending.begin(), pending.end());
    for (size_t i = 0; i < pending.size(); ++i) {
      for (const LinkKind kind : {LinkKind::kIsA, LinkKind::kHasPart}) {
        PROTEAN_ASSIGN_OR_RETURN(std::vector<std::string> names,
                                 draft_.base().Referrers(pending[i], kind));
        for (std::string& name : names) {
          if (leaders_->insert(name).second) pending.push_back(std::move(name));
        }
      }
    }
    return absl::OkStatus();
  }

  absl::Status Expand(uint32_t number, Role role) {
    Vertex& vertex = vertices_[number];
    if (vertex.expanded) return absl::OkStatus();
    if (leaders_ && role == Role::kType && !leaders_->contains(vertex.reference.name)) {
      return absl::OkStatus();
    }
    if (!vertex.has_edges) {
      PROTEAN_ASSIGN_OR_RETURN(const std::vector<Version> versions, VersionsOf(vertex.reference));
      const auto of_role = [role](const Version& v) { return v.object->heading.role == role; };
      if (std::none_of(versions.begin(), versions.end(), of_role)) return absl::OkStatus();
      AddLinks(number, versions);
    }
    vertex.expanded = true;
    for (size_t i = vertex.first_edge; i < vertex.end_edge; ++i) {
      queue_.emplace_back(edges_[i].to, role);
    }
    return absl::OkStatus();
  }

  absl::StatusOr<std::vector<Version>> VersionsOf(const Reference& reference) const {
    if (!reference.is_static()) return draft_.Versions(reference.name, {}, draft_.head());
    PROTEAN_ASSIGN_OR_RETURN(
        const auto version,
        draft_.VersionNumbered(reference.name, reference.version, draft_.head()));
    return version ? std::vector{*version} : std::vector<Version>();
  }

  Violation Describe(const Cycle& cycle) const {
    const Reference& start = vertices_[cycle.edges.front().from].reference;
    Violation violation{
        Violation::Invariant::kCycle,
        start.name,
        {},
        cycle.during,
        ToText(start),
        "remove one of these links, or date the changes so that they do not overlap"};
    for (const TimedEdge& edge : cycle.edges) {
      const Reference& next = vertices_[edge.to].reference;
      absl::StrAppend(&violation.problem, violation.others.empty() ? "" : ", which",
                      edge.is_a ? " inherits from " : " has the part ", ToText(next));
      violation.others.push_back(next.name);
    }
    return violation;
  }

  const Draft& draft_;
  std::deque<Vertex> vertices_;
  absl::flat_hash_map<std::string, uint32_t> generic_;
  std::map<Reference, uint32_t> static_;
  // New objects that link to nothing. In a bill of materials, most links lead to one.
  std::vector<bool> dead_ends_;
  std::vector<const Timeline*> gainers_;  // New objects, and those that have gained a link.
  std::optional<absl::flat_hash_set<std::string>> leaders_;  // See FindLeaders.
  std::vector<TimedEdge> edges_;
  std::vector<std::pair<uint32_t, Role>> queue_;
};

}  // namespace

absl::Status CheckCycles(const Draft& draft) {
  PROTEAN_ASSIGN_OR_RETURN(const auto violations, Neighbourhood(draft).FindViolations());
  return ToStatus(violations);
}

}  // namespace protean
