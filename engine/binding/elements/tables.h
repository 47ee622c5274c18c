#ifndef PROTEAN_ENGINE_BINDING_ELEMENTS_TABLES_H_
#define PROTEAN_ENGINE_BINDING_ELEMENTS_TABLES_H_

#include "engine/binding/paths.h"

namespace protean::engine::binding {

// Binds a variant table in place. The work is per distinct value of a column, not per cell.
void BindTable(const ElementSite& site, Table& table, const Place& place);

}  // namespace protean::engine::binding

#endif  // PROTEAN_ENGINE_BINDING_ELEMENTS_TABLES_H_
