#ifndef PROTEAN_ENGINE_RECONFIGURING_H_
#define PROTEAN_ENGINE_RECONFIGURING_H_

// An order or a unit against a model that has moved on. Trees must be resolved with alternatives.

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/configurator.h"

namespace protean::engine {

struct Misfit {
  // One stored choice that has to go, and what takes its place.
  struct Change {
    Choice choice;
    std::string path;  // What it decided: `colour` for `colour=red`.
    // The model no longer has that attribute, part, option or value.
    bool gone = false;
    Value replacement;  // As near to the old value as can be; Unknown if there is nothing to set.
    // Why it does not fit: the choices that stay and the rules that it meets.
    Conflict because;
  };

  // False if the model has no valid product at all; `rules` then says why.
  bool possible = true;
  std::vector<Finding> rules;
  // As few as can be. Empty if all the stored choices still fit.
  std::vector<Change> changes;
  // What else a valid product then needs that no default gives, as one way to complete it.
  std::vector<Choice> additions;
};

// Which of the choices stored in `prototype` do not fit the model that it was resolved against,
// and the smallest change that would make them.
absl::StatusOr<Misfit> FindMisfit(const PrototypeTree& tree, const Prototype& prototype);

struct Spare {
  std::string type;
  OptionState state;           // Selectable if it fits.
  std::vector<Finding> rules;  // Why it does not.
};

struct Spares {
  std::vector<Spare> spares;  // By name.
  // Rules that the unit breaks whatever is fitted there. They were left out of account.
  std::vector<Finding> already_broken;
};

// Which of `declared` and its concrete subtypes can stand at the position `path` of `unit`, with
// everything else as it is. A spare keeps its defaults, except for values that were chosen for the
// part that is there now. `declared` may be of another view than the unit.
absl::StatusOr<Spares> FindSpares(const PrototypeTree& tree, const Prototype& unit,
                                  const std::string& path, const Prototype& declared);

}  // namespace protean::engine

#endif  // PROTEAN_ENGINE_RECONFIGURING_H_
