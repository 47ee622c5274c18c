#ifndef PROTEAN_ENGINE_OFFERED_OPTIONS_H_
#define PROTEAN_ENGINE_OFFERED_OPTIONS_H_

#include <map>
#include <string>

#include "model/prototype_tree.h"

namespace protean::engine {

// Each option that `type` declares or inherits, and whether it offers it. A type that classifies
// nothing offers all. Whether an offered option is in any valid product is not looked at.
std::map<std::string, bool> OfferedOptions(const Prototype& type);

}  // namespace protean::engine

#endif  // PROTEAN_ENGINE_OFFERED_OPTIONS_H_
