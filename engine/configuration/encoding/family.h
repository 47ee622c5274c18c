#ifndef PROTEAN_ENGINE_CONFIGURATION_ENCODING_FAMILY_H_
#define PROTEAN_ENGINE_CONFIGURATION_ENCODING_FAMILY_H_

// All the products that an object can become, as one Problem, and the way back to its elements.
//
// Take `type Lift { floors: integer; part door: Door?; rule r: floors > 3 implies door != none }`,
// with the door types Glass and Sliding. It is encoded in two steps.
//
// Laying out (layout.h) gives a ComponentSite to the lift and to each position that it can have,
// and a Property to each thing that has a value there. `door` gets three inputs, of which exactly
// one holds: Glass, Sliding and none. `floors` gets a variable. A width that both door types
// inherit is one property, which exists where either input holds.
//
// Then each rule is translated (translator.h) into one literal over those, once for each site that
// can have it: here `floors <= 3 or not none`. Since a value may be unknown, as the width of a
// missing door is, values and truths carry where they are known (symbolic.h).

#include <deque>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "engine/configuration/encoding/stored_choices.h"
#include "engine/configuration/encoding/symbolic.h"
#include "engine/evaluation.h"
#include "engine/evaluation/shape.h"
#include "engine/solver/problem.h"

namespace protean::engine::configuration {

using evaluation::Shape;
struct ComponentSite;

// One thing that can stand at a site.
struct Variant {
  const Shape* shape;
  const Prototype* prototype;  // The product type, the component's parent or the fitted individual.
  Reference reference;         // How an order would name it.
  Lit when;
  Lits items;  // Where each option and group of the shape is in the product.
};

// Something that has a value in a product.
struct Property {
  enum class Kind { kProduct, kOption, kAttribute, kPosition, kCount };
  struct Default {
    Lit when;
    Value value;
    const Possessed* assignment = nullptr;  // Null where the declaration implies it.
    Value beneath;                          // What it would be without that assignment.
  };
  enum class Derivation { kDone, kPending, kRunning };

  const Attribute* attribute() const {
    return kind == Kind::kAttribute ? declaration->As<Attribute>() : nullptr;
  }
  bool is_scalar() const { return value.scalar != kFalse; }
  // Of an option.
  Lit in_product() const { return value.cases[1].when; }

  Kind kind;
  ComponentSite* site;  // That has it.
  const Possessed* declaration = nullptr;
  Step step;
  std::string name;  // Its path; empty for the product.
  Lit exists;
  size_t index = 0;  // In Family::properties.
  Symbolic value;
  std::vector<Default> defaults;
  bool decidable = true;  // An order gives its value.
  bool optional = false;
  bool hidden = false;
  // Whether anything depends on it. A number that nothing reads needs no arithmetic.
  bool read = false;
  ComponentSite* occupant = nullptr;  // Of a position or the product.
  // Another of the same name, in variants that lack this one. Options have only options as these.
  Property* namesake = nullptr;
  Property* first = nullptr;  // Of those namesakes, perhaps itself.

  // Of a derived attribute: as Cell::loose.
  Derivation derivation = Derivation::kDone;
  Lit loose = kFalse;
};

// One part of a site, with all the positions that it can have.
struct Slot {
  const Part* part;
  Step step;
  Lit exists;
  Property* count = nullptr;
  std::vector<Property*> positions;
};

// The object itself, or a position in it. All that can stand there share its variables, so the
// problem grows with the sum of the alternatives and not with their product.
struct ComponentSite {
  // Where one of these variants stands here.
  Lit When(const std::vector<uint32_t>& some, Formula& formula) const;
  Lit WhenIs(absl::string_view type, Formula& formula) const;
  // The path of a member.
  std::string Spell(absl::string_view member) const;

  ComponentSite* whole = nullptr;
  const Slot* slot = nullptr;
  uint32_t position = 0;
  Path path;
  std::string name;
  Lit present = kTrue;
  bool vacant = false;  // It may be present with none of the variants, as far as logic can see.
  const Property* identity = nullptr;
  std::vector<Variant> variants;
  std::vector<Property*> properties;
  std::deque<Slot> slots;
  absl::flat_hash_map<absl::string_view, Truth> items;
  absl::flat_hash_map<absl::string_view, std::vector<Property*>> attributes;
};

// Where one of Problem::rules comes from.
struct Source {
  Finding ToFinding() const;

  const Possessed* element;
  const ComponentSite* site;
  Lit broken;  // Where it is false, and not just unknown.
  // Set if it is about an option that these variants do not offer.
  const Prototype* not_offered_by = nullptr;
  // Where a `removes` that holds still makes a difference, by lifting an inclusion.
  Lit lifts = kFalse;
};

// An `includes` or a `removes`.
struct Link {
  Lits left;
  Lits right;
};

// A least number of members, which makes a choice open while it is not met.
struct Demand {
  std::string name;
  bool is_group;
  Lit active;
  Lits members;
  uint32_t least;
};

// A procedure at one of its targets.
struct Application {
  const Procedure& procedure() const { return *element->As<Procedure>(); }

  const Possessed* element;
  Lit when;
  Property* target;
  Symbolic formula;
  Lit satisfied = kFalse;         // Where the target has the formula's value.
  std::vector<Value> candidates;  // In order, if it has no formula and the target is discrete.
  Lit broken = kFalse;            // The rule that it fixes.
};

// How to read the object, where that is not just as it is.
struct Premises {
  // A position whose only candidate is `spare`, or that has none if that is null.
  std::string vacancy;
  const Prototype* spare = nullptr;
  // Rules pass if they lack only values that a whole or a subtype would give.
  bool lenient = false;
};

struct Family {
  // What one name in `option_names` stands for.
  struct Listing {
    Lit lit;
    Property* property;
    uint32_t position;  // In its cases.
  };

  static absl::StatusOr<std::unique_ptr<Family>> Of(const PrototypeTree& tree,
                                                    const Prototype& prototype,
                                                    const Premises& premises = {});

  Family(const PrototypeTree& tree, const Prototype& prototype) : tree(tree), root(prototype) {}

  Formula& formula() { return problem.formula; }
  void AddRule(Lit holds, Source source);
  // The first property of that name, or null. It is an option only if there is no other.
  Property* Find(absl::string_view name) const;
  const Listing* FindOption(absl::string_view name) const;
  // Its value or that of a namesake.
  const Symbolic& ValueOf(const Property& first);
  // Whether neither it nor a namesake is read.
  static bool IsLoose(const Property& first);

  const PrototypeTree& tree;
  const Prototype& root;
  Premises premises;
  StoredChoices stored;
  Problem problem;
  Algebra algebra{problem.formula};
  std::vector<std::string> notes;

  std::deque<Shape> shapes;
  const Shape* root_shape = nullptr;  // Before any product is chosen.
  std::deque<ComponentSite> sites;
  std::deque<Property> properties;  // Wholes' before their components'.
  std::vector<Source> sources;
  std::vector<Link> inclusions;
  std::vector<Link> removals;
  std::vector<Demand> demands;
  std::vector<Application> applications;  // By priority.

  std::vector<std::string> option_names;  // Sorted.
  std::vector<Listing> options;

 private:
  void ListOptions();
  void ExposeLiterals();

  absl::flat_hash_map<absl::string_view, Property*> by_name_;
  std::map<const Property*, Symbolic> merged_;
};

// The name of the choice that gives `property` that value.
std::string ChoiceName(const Property& property, const Value& value);
// Whether `path` is `component` or lies within it. Everything lies within the empty path.
bool IsWithin(absl::string_view path, absl::string_view component);

}  // namespace protean::engine::configuration

#endif  // PROTEAN_ENGINE_CONFIGURATION_ENCODING_FAMILY_H_
