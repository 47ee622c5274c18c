#ifndef PROTEAN_ENGINE_BINDING_ELEMENTS_PROCEDURES_H_
#define PROTEAN_ENGINE_BINDING_ELEMENTS_PROCEDURES_H_

#include "engine/binding/paths.h"

namespace protean::engine::binding {

// Binds a generation or fixing procedure in place.
void BindProcedure(const ElementSite& site, Procedure& procedure, const Place& place);

}  // namespace protean::engine::binding

#endif  // PROTEAN_ENGINE_BINDING_ELEMENTS_PROCEDURES_H_
