#ifndef PROTEAN_ENGINE_CONFIGURATION_ENCODING_STORED_CHOICES_H_
#define PROTEAN_ENGINE_CONFIGURATION_ENCODING_STORED_CHOICES_H_

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/status/statusor.h"
#include "engine/configurator.h"
#include "model/possessions.h"

namespace protean::engine::configuration {

// The choices that an object holds, in itself and in the components that it has now.
struct StoredChoices {
  struct Assigned {
    std::string path;
    Value value;
    bool orphaned = false;  // Its declaration is no longer there.
    bool is_option = false;
  };

  // Whether `assignment`, met at `path`, is one of them and so can be withdrawn.
  bool Has(const std::string& path, const Possessed& assignment) const {
    return !elements.empty() && elements.contains({path, &**assignment.element});
  }

  std::vector<Assigned> assigned;
  std::vector<Choice> noted;
  absl::flat_hash_set<std::string> filled;  // The NoteName of each that completion made.
  absl::flat_hash_set<std::pair<std::string, const Element*>> elements;
  absl::flat_hash_map<std::string, std::string> fixed;  // By path, the object that fixes it.
};

absl::StatusOr<StoredChoices> FindStoredChoices(const PrototypeTree& tree,
                                                const Prototype& prototype);

// A choice that no assignment can hold, such as a rejected colour, is stored as a rule of the
// order with this name. Part of the stored format.
std::string NoteName(const Choice& choice);
std::optional<Choice> NotedChoice(const Possessed& possessed);

// An order lists the choices that completion made in the message of a rule that always holds. Part
// of the stored format.
Rule FilledNote(const std::vector<Choice>& filled);
bool IsFilledNote(const Possessed& possessed);

// What the option of a part calls a component with that parent.
const std::string& LabelOf(const Prototype& occupant);

}  // namespace protean::engine::configuration

#endif  // PROTEAN_ENGINE_CONFIGURATION_ENCODING_STORED_CHOICES_H_
