#ifndef PROTEAN_VERSIONING_WRITES_OPTIONS_H_
#define PROTEAN_VERSIONING_WRITES_OPTIONS_H_

// Maintaining what a product offers, an element at a time.

#include <map>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "engine/model_faults.h"
#include "versioning/change_set.h"

namespace protean {

struct OptionChanges {
  // Elements of the type's own, named as for `edit --drop`. They go first.
  std::vector<std::string> dropped;
  // Options, groups, classifications and relationships, unbound. Each replaces its namesake.
  std::vector<Element> added;
};

// States just these elements of a type at the change's date, so that they carry forward into its
// later versions.
absl::Status ChangeOptions(ChangeSet& change, const std::string& type,
                           const OptionChanges& changes);

struct Casualty {
  std::string type;
  engine::ModelFaults faults;
  Instant from;
};

// What `change` has killed so far, at its date or later, in `type` and in the types under it. By
// name and date.
absl::StatusOr<std::vector<Casualty>> FindCasualties(const ChangeSet& change,
                                                     const std::string& type);

// How a change alters what can be ordered. Only products count: `type` and the types under it that
// are not abstract or, if there are none, `type` itself.
struct OfferChanges {
  // By product, the options that it offered, and no longer does.
  std::map<std::string, std::vector<std::string>> withdrawn;
  // The new options of `type` that no product offers.
  std::vector<std::string> not_offered;
};

absl::StatusOr<OfferChanges> FindOfferChanges(const ChangeSet& change, const std::string& type);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_OPTIONS_H_
