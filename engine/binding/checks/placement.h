#ifndef PROTEAN_ENGINE_BINDING_CHECKS_PLACEMENT_H_
#define PROTEAN_ENGINE_BINDING_CHECKS_PLACEMENT_H_

// Which types can be placed where, and what defines their derived attributes there.

#include <vector>

#include "engine/binding/checks/checks.h"

namespace protean::engine::binding {

bool IsDerived(const Possessed& possessed);

// Whether the object has definitions, derived attributes or parts that its parent lacks.
bool AddsToGrammar(const Prototype& prototype);

// The definitions of a bound attribute that are written in the object or component itself.
std::vector<const Possessed*> UpwardDefinitions(const Scope& self, const Step& attribute);
// Those that `whole` has for the attribute in one part, for all positions or for single ones.
std::vector<const Possessed*> DownwardDefinitions(const Scope& whole, const Step& part,
                                                  const Step& attribute);

// What can fill a part of `whole`: the concrete types of its family, and the components there now
// that are more than such a type.
std::vector<Scope*> Occupants(Context& context, Scope& whole, const Possessed& part);

// The checked object, and those of its components that declare or define something themselves.
std::vector<Scope*> DefiningScopes(const Checked& checked);

}  // namespace protean::engine::binding

#endif  // PROTEAN_ENGINE_BINDING_CHECKS_PLACEMENT_H_
