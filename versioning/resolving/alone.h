#ifndef PROTEAN_VERSIONING_RESOLVING_ALONE_H_
#define PROTEAN_VERSIONING_RESOLVING_ALONE_H_

#include <string>

#include "versioning/resolution.h"

namespace protean {

// Whether a component is valid by itself and never looks at its whole, which then need not be read.
// False also if it cannot be judged.
bool ConformsWhereverItIs(const View& view, const std::string& component, Instant at,
                          ResolveOptions::Rules rules);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_RESOLVING_ALONE_H_
