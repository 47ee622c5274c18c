#ifndef PROTEAN_VERSIONING_WRITES_ALIKE_TYPES_H_
#define PROTEAN_VERSIONING_WRITES_ALIKE_TYPES_H_

#include <string>

#include "absl/container/flat_hash_set.h"
#include "model/prototype_tree.h"

namespace protean {

// The types that have passed the static checks at one instant, as far as they vouch for others. An
// item master gives 100,000 parts the same few attributes. Unless a rule or the like reads those
// values, a part that differs from its siblings only in them and in its lines passes as they did.
class AlikeTypes {
 public:
  // `type` must outlive this.
  void AddPassed(const Prototype& type);
  bool VouchFor(const Object& object);

 private:
  // Leaves in `likeness_` all that tells `object` from another, but for values and lines.
  void Describe(const Object& object);

  absl::flat_hash_set<std::string> passed_;
  std::string likeness_;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_ALIKE_TYPES_H_
