#ifndef PROTEAN_VERSIONING_CHANGES_MERGING_H_
#define PROTEAN_VERSIONING_CHANGES_MERGING_H_

// Lays the edits of a change over an object, element by element. All that the change does not name
// stays as it is, whoever wrote it and whenever.

#include <optional>
#include <string>
#include <vector>

#include "versioning/changes/change_order.h"

namespace protean {

// `stored` with the edits, but for a retirement. Either is null if there is no such object.
ObjectPtr WithEdits(const ObjectPtr& stored, const PendingObject& pending);

// The statement that turns `stored` into WithEdits, and says no more than that, so that it is
// carried past the patches of other changes. For a null `stored` it starts from an empty type.
Statement::Patch PatchFor(const ObjectPtr& stored, const PendingObject& pending);

// The element of that key, if there is an object and it has one.
std::optional<SharedElement> ElementIn(const ObjectPtr& object, const std::string& key);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_CHANGES_MERGING_H_
