#ifndef PROTEAN_VERSIONING_WRITES_UNITS_INSTANTIATE_H_
#define PROTEAN_VERSIONING_WRITES_UNITS_INSTANTIATE_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/binding.h"
#include "versioning/change_set.h"
#include "versioning/writes/units/blueprint.h"
#include "versioning/writes/units/swap.h"

namespace protean {

struct Instantiation {
  Reference source;  // A configuration, or a concrete type.
  std::string serial;
  Serials serials;
  std::vector<engine::Edit> values;  // Those in which this unit differs from its source.
  // Instead of being self-contained, the unit follows its type's rules as they evolve.
  bool keep_parent = false;
  std::optional<Instant> at;  // Without it, the change's date.
  NamePairs swapped;  // Deviations: the part of plain lines, and the one that was fitted instead.
  NamePairs lots;     // The part of plain lines, and its lot.
};

// Makes an individual of a valid, approved configuration, and one for each unique component.
absl::Status Instantiate(ChangeSet& change, const Instantiation& instantiation);

// Its first half, checks included. For many alike units, pass the result to Build for each.
absl::StatusOr<Blueprint> PlanUnit(const View& view, const Instantiation& instantiation,
                                   Instant at);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_UNITS_INSTANTIATE_H_
