#ifndef PROTEAN_VERSIONING_CONFIGURING_SELECTION_H_
#define PROTEAN_VERSIONING_CONFIGURING_SELECTION_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "versioning/queries/structure/explosion.h"

namespace protean {

// What a type or an order would be made of under these further choices, such as `sunroof` and
// `unit_number=120`, with all that follows from them. Refused if no valid product has them. With
// none, it is Explosion::Of.
absl::StatusOr<Explosion> ExplodeWithChoices(const View& view, const Reference& object, Instant at,
                                             const std::vector<std::string>& choices,
                                             ExplosionOptions options);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_CONFIGURING_SELECTION_H_
