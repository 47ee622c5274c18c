#ifndef PROTEAN_VERSIONING_WRITES_DEPENDENTS_H_
#define PROTEAN_VERSIONING_WRITES_DEPENDENTS_H_

#include <array>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/container/node_hash_map.h"
#include "absl/status/statusor.h"
#include "versioning/change_set.h"

namespace protean {

// Finds the objects whose static checks a change can affect, and the instants at which to run them:
// what was changed, what inherits from that, and the types that have either as a component. A line
// gives its whole nothing to check, so assemblies are never looked at for the sake of their parts.
class Dependents {
 public:
  struct Dependent {
    const std::string* name;  // Lives as long as the Dependents.
    ObjectPtr object;
  };

  explicit Dependents(ChangeSet& change) : view_(change.view()), draft_(change.draft()) {}

  // For what the change does to `name` from `at` on.
  absl::Status AddChangesTo(const std::string& name, Instant at);

  // Each list is by name.
  std::map<Instant, std::vector<Dependent>> TakeByInstant();

 private:
  // What the reverse index says of an object at any time. Most have neither heirs nor wholes.
  struct Relations {
    std::array<std::optional<bool>, 2> has_heirs;  // As a type, and as an order.
    std::optional<bool> may_be_placed;             // It or an ancestor is the type of a component.
  };

  absl::StatusOr<bool> MayBePlaced(const std::string& name);
  absl::Status Add(const std::string& name, const Version& version, Interval during, bool wholes);
  absl::Status AddWholes(const std::string& name, const Version& version, Interval during);

  const View& view_;
  const Draft& draft_;
  absl::node_hash_map<std::string, Relations> relations_;
  std::set<std::tuple<std::string, Interval, bool>> inherited_;
  std::set<std::pair<std::string, Interval>> placed_;
  std::map<Instant, std::vector<Dependent>> by_instant_;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_DEPENDENTS_H_
