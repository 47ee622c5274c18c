#ifndef PROTEAN_VERSIONING_RESOLVING_INHERITANCE_H_
#define PROTEAN_VERSIONING_RESOLVING_INHERITANCE_H_

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/status/statusor.h"
#include "model/possessions.h"
#include "versioning/resolution.h"

namespace protean {

// What types inherit, worked out once for all that have the same parent and mixins, and kept for as
// long as those stay the same. It is for a write that goes through a whole catalogue.
class Inheritance {
 public:
  explicit Inheritance(View view) : view_(std::move(view)) {}

  // What a type with that heading and no elements would possess. Valid until the next call.
  absl::StatusOr<const Possessions*> Of(const Heading& heading, Instant at);
  // Call it whenever the write changes `type`.
  void Forget(absl::string_view type);

 private:
  struct Known {
    Resolver resolver;
    Possessions possessions;
  };

  View view_;
  absl::flat_hash_map<std::string, std::vector<std::unique_ptr<Known>>> by_ancestors_;
  absl::flat_hash_set<std::string> read_;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_RESOLVING_INHERITANCE_H_
