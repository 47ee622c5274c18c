#ifndef PROTEAN_ENGINE_CONFIGURATION_CHOICES_H_
#define PROTEAN_ENGINE_CONFIGURATION_CHOICES_H_

// From choices as users name them to literals.

#include <optional>
#include <vector>

#include "engine/configuration/encoding/family.h"
#include "engine/configurator.h"

namespace protean::engine::configuration {

struct BoundChoice {
  // What it demands of a product.
  Lit lit() const { return choice.rejected ? ~selects : selects; }
  // Whether it says that the property has `value`, and nothing less.
  bool gives_value() const { return !choice.rejected && !bound; }

  Choice choice;  // In its one proper spelling.
  Property* property;
  Value value;
  Lit selects;                    // Where the property has the value, or keeps to the bound.
  std::optional<Operator> bound;  // How it must compare with the value, in `x>=3`.
  bool filled = false;            // Completion made it, and not the user.
};

// UnknownName or BadInput, with the nearest real name or the values to choose from.
absl::StatusOr<BoundChoice> BindChoice(Family& family, const Choice& choice);
// The choice of `value` for the first property of its name. It is impossible if that has no such
// value.
BoundChoice ChoiceOf(Family& family, const Property& property, const Value& value);
// The first property at `path`.
absl::StatusOr<Property*> BindProperty(const Family& family, absl::string_view path);
// What `choices` demand, in order.
Lits LiteralsOf(const std::vector<BoundChoice>& choices);

}  // namespace protean::engine::configuration

#endif  // PROTEAN_ENGINE_CONFIGURATION_CHOICES_H_
