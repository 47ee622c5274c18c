#ifndef PROTEAN_MODEL_LINKS_H_
#define PROTEAN_MODEL_LINKS_H_

// The references that one version makes to other generic objects.

#include "absl/functional/function_ref.h"
#include "absl/strings/string_view.h"
#include "model/object.h"

namespace protean {

// Stored by number: append only.
enum class LinkKind {
  kIsA,         // A type's parent and mixins.
  kInstanceOf,  // The parent and mixins of an order or a unit.
  kLineage,     // A former ancestor.
  kHasPart,     // From a type to its parts, lines and alternates, or from an individual to those
                // fitted in it.
  kHolds,       // The types that an order's or a unit's own parts, lines and swaps name.
  kMentions,    // `ref` attributes and their values, `is`, `enclosing` and successors.
  kPlaces,  // Comes with each kHasPart link of a type that is not a line: to a component's type.
};

// Points into the object that makes it.
struct Link {
  LinkKind kind;
  absl::string_view target;
  VersionNumber version = 0;         // Of a static reference.
  const Element* element = nullptr;  // Null for links in the heading.
  bool is_whole_of_line = false;     // A line names the target after `enclosing`.
};

// Visits each link that `object` itself makes; a target may come more than once.
void ForEachLink(const Object& object, absl::FunctionRef<void(const Link&)> visit);
// The same for one element of an object of that role.
void ForEachLink(const Element& element, Role role, absl::FunctionRef<void(const Link&)> visit);

// Visits the outermost expressions of an element.
void ForEachExpression(const Element& element, absl::FunctionRef<void(const Expression&)> visit);

}  // namespace protean

#endif  // PROTEAN_MODEL_LINKS_H_
