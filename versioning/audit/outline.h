#ifndef PROTEAN_VERSIONING_AUDIT_OUTLINE_H_
#define PROTEAN_VERSIONING_AUDIT_OUTLINE_H_

#include <array>
#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "model/runtime/progress.h"
#include "versioning/commits/timed_graph.h"
#include "versioning/view.h"

namespace protean {

// A whole history without its content: when versions start, and what refers to what. It is small
// enough to hold in memory for any repository.
struct Outline {
  struct Entry {
    std::string name;
    // When it is effective, by role. All are empty for a name that is only referred to.
    std::array<Interval, 3> as;
    std::vector<Instant> starts;
    // Its own links are edges[first_edge, end_edge).
    size_t first_edge = 0;
    size_t end_edge = 0;

    Interval As(Role role) const { return as[static_cast<size_t>(role)]; }
    Interval Lifetime() const;
    // The role that it has at `at`, which is within its lifetime.
    Role RoleAt(Instant at) const;
    // The effectivity of its version at `at`, which is within its lifetime.
    Interval VersionAt(Instant at) const;
  };

  // What `edges` has no room for.
  struct EdgeDetail {
    VersionNumber version = 0;  // Of a static reference.
    // False for what an order or a unit holds, which may be retired.
    bool needs_target = true;
  };

  static absl::StatusOr<Outline> Of(const View& view, const Progress& progress);

  std::deque<Entry> entries;
  // Consecutive versions with the same link give one edge.
  std::vector<TimedEdge> edges;
  std::vector<EdgeDetail> details;
  size_t objects = 0;
  size_t versions = 0;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_AUDIT_OUTLINE_H_
