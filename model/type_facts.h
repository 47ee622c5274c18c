#ifndef PROTEAN_MODEL_TYPE_FACTS_H_
#define PROTEAN_MODEL_TYPE_FACTS_H_

// Questions about declarations that the language, the engine and the queries must answer alike.

#include "model/element.h"
#include "model/prototype_tree.h"

namespace protean {

// An enumeration such as `{230, 400}`.
bool IsListOfNumbers(const Attribute& attribute);
// A number, an integer or a list of numbers: what may have a unit.
bool HoldsNumbers(const Attribute& attribute);

// The nearest type at or above it, if that cannot be built; otherwise null. An order that was
// generalised has none, since it holds all that its former type gave it.
const Prototype* AbstractTypeOf(const Prototype& prototype);

}  // namespace protean

#endif  // PROTEAN_MODEL_TYPE_FACTS_H_
