#ifndef PROTEAN_VERSIONING_ELEMENT_CHANGE_H_
#define PROTEAN_VERSIONING_ELEMENT_CHANGE_H_

#include <optional>
#include <string>
#include <vector>

#include "model/object.h"

namespace protean {

// One difference between two versions of an object, in words.
struct ElementChange {
  enum class Change { kRemoved, kChanged, kAdded };
  enum class Kind { kLine, kValue, kOther };

  Change change = Change::kAdded;
  Kind kind = Kind::kOther;
  // A line's part, a value's path, or what else it is about.
  std::string name;
  // A line's quantity, a value, or the element as language text.
  std::optional<std::string> before;
  std::optional<std::string> after;
  std::string text;  // All of it: `- 2 Wheel`, `colour: black → red`.
};

// The differences in the heading, then those in its own elements: changed and added ones in the
// object's order, and removed ones last.
std::vector<ElementChange> ChangesBetween(const Object& before, const Object& after);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_ELEMENT_CHANGE_H_
