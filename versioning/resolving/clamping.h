#ifndef PROTEAN_VERSIONING_RESOLVING_CLAMPING_H_
#define PROTEAN_VERSIONING_RESOLVING_CLAMPING_H_

#include <algorithm>

#include "model/time.h"

namespace protean {

// The instant of `effectivity` that is nearest to `at`. The references inside a static version
// resolve there when `at` is asked about.
inline Instant ClampInto(Interval effectivity, Instant at) {
  return std::max(effectivity.from, std::min(at, effectivity.until.Previous()));
}

}  // namespace protean

#endif  // PROTEAN_VERSIONING_RESOLVING_CLAMPING_H_
