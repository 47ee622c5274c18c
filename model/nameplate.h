#ifndef PROTEAN_MODEL_NAMEPLATE_H_
#define PROTEAN_MODEL_NAMEPLATE_H_

// What stands beside a part's name wherever people read a list of parts.

#include <string>

#include "absl/strings/string_view.h"
#include "absl/types/span.h"
#include "model/object.h"
#include "model/prototype_tree.h"

namespace protean {

// Each is empty if the part has none.
struct Nameplate {
  // The value of its attribute `description` or else `name`, in any letter case.
  std::string description;
  std::string revision;
  // What it is bought and counted in: the value of its attribute `unit`, `uom` or the like.
  std::string unit;

  friend bool operator==(const Nameplate&, const Nameplate&) = default;
};

// Of an object that inherits from `layers`: farthest first, with the object itself last. An order
// or a unit that has no revision of its own shows that of its type.
Nameplate NameplateOf(absl::Span<const Object* const> layers);
Nameplate NameplateOf(const Prototype& prototype);

// Empty if it has none. Neither of these is inherited.
absl::string_view RevisionOf(const Object& object);
// Null if it has none.
const Successor* SuccessorOf(const Object& object);

}  // namespace protean

#endif  // PROTEAN_MODEL_NAMEPLATE_H_
