#ifndef PROTEAN_VERSIONING_QUERIES_LAYERS_H_
#define PROTEAN_VERSIONING_QUERIES_LAYERS_H_

// An object with all that it inherits from, for questions that need no evaluation. This reads far
// less than a Resolver, which also loads every part type.

#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "model/nameplate.h"
#include "versioning/view.h"

namespace protean {

struct Layers {
  // The elements of them all, of which the nearest stands for those with the same key.
  Object Overlaid() const;

  // Farthest first, with the object itself last. Orders and units read theirs at their basis.
  std::vector<ObjectPtr> objects;
  // The time for which they all stay the same.
  Interval stable;
};

// `version` is effective at `at`.
absl::StatusOr<Layers> LayersOf(const View& view, const Version& version, Instant at);

absl::StatusOr<Nameplate> NameplateOf(const View& view, const Version& version, Instant at);
// Of the version of `name` that is nearest to `at`; empty if there is none.
absl::StatusOr<Nameplate> NameplateOf(const View& view, absl::string_view name, Instant at);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_LAYERS_H_
