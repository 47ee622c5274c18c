#ifndef PROTEAN_VERSIONING_CHANGES_WORDING_H_
#define PROTEAN_VERSIONING_CHANGES_WORDING_H_

// The edits of a change as people read and name them.

#include <optional>
#include <string>
#include <vector>

#include "versioning/changes/change_order.h"

namespace protean {

// What `change withdraw` calls an object's parent, mixins and kind, and its being there at all.
inline constexpr char kHeadingLabel[] = "heading";

// One line of a redline. A side on which the element is absent is empty.
struct RedlineRow {
  std::string object;
  std::string element;  // Its label.
  std::string before;
  std::string after;
};

// The short name of an element: `limit`, `door.width`, or the part of a line. Not always unique.
std::string LabelOf(const Element& element);
// In the modelling language, on one line. Empty for an absent one.
std::string TextOf(const std::optional<SharedElement>& element);
std::string TextOf(const std::string& object, const std::optional<Heading>& heading);

RedlineRow RowOf(const std::string& object, const Proposal<SharedElement>& edit);
std::vector<RedlineRow> RedlineOf(const ChangeOrder& order);
// A phrase for each part of it, such as `Skid: flow = 50 → flow = 55`.
std::vector<std::string> PhrasesOf(const ObjectEdit& edit);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_CHANGES_WORDING_H_
