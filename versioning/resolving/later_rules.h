#ifndef PROTEAN_VERSIONING_RESOLVING_LATER_RULES_H_
#define PROTEAN_VERSIONING_RESOLVING_LATER_RULES_H_

#include "model/prototype_tree.h"

namespace protean {

// What a unit takes from a later version of its type.
enum class Taken {
  kRules,  // Rules, tables and relationships.
  // Those, and whatever else is new but for lines and parts: new rules may need new attributes.
  kRulesAndAdditions,
};

// For a unit that keeps its parent or its parts: a copy of `at_basis` and all it inherits from,
// added to `tree`, with what it takes from `later`, the same type at another time.
const Prototype& WithLaterRules(const Prototype& at_basis, const Prototype& later,
                                PrototypeTree& tree, Taken taken = Taken::kRules);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_RESOLVING_LATER_RULES_H_
