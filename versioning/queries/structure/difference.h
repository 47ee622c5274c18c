#ifndef PROTEAN_VERSIONING_QUERIES_STRUCTURE_DIFFERENCE_H_
#define PROTEAN_VERSIONING_QUERIES_STRUCTURE_DIFFERENCE_H_

// How two readings differ: of one object at two times, or of two objects.

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/evaluation.h"
#include "versioning/queries/structure/explosion.h"
#include "versioning/view.h"

namespace protean {

struct Side {
  View view;
  Reference object;
  Instant at;
  std::optional<Basis> against;  // See ResolveOptions.
};

// Something that is on one side only, or differs.
template <typename State>
struct Change {
  std::string path;
  std::optional<State> before;
  std::optional<State> after;
};

struct ElementState {
  bool is_option = false;  // An option, a group or a classification, rather than a rule.
  std::string name;
  std::string source;
};

struct PartState {
  std::string part;
  VersionNumber version = 0;
  std::string position;
  std::string serial;
  std::optional<Number> quantity;  // Absent while undecided.
  std::string unit;
  SharedDetails details;
  Nameplate nameplate;
  friend bool operator==(const PartState&, const PartState&) = default;
};

struct TotalChange {
  std::string part;
  std::string unit;
  Number before;
  Number after;
};

struct Difference {
  Version before;
  Version after;
  // The parent, the mixins, the basis, the revision and the successor; the path says which.
  std::vector<Change<std::string>> heading;
  std::vector<Change<engine::PathValue>> values;
  // Declarations, rules, formulas and options; the path is the component's. Those of a component
  // that is of another type on the other side are left out.
  std::vector<Change<ElementState>> elements;
  // Lines and positions at all levels; the path is the whole's, as `Wheel > Hub`. A whole that is
  // used in several places is compared once. Another part at the same item is one change.
  std::vector<Change<PartState>> parts;
  std::vector<TotalChange> totals;
};

absl::StatusOr<Difference> Compare(const Side& before, const Side& after);

// Fills `parts` and `totals`. Both explosions need versions and nameplates.
absl::Status CompareParts(Explosion& before, Explosion& after, Difference& difference);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_STRUCTURE_DIFFERENCE_H_
