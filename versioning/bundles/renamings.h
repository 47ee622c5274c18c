#ifndef PROTEAN_VERSIONING_BUNDLES_RENAMINGS_H_
#define PROTEAN_VERSIONING_BUNDLES_RENAMINGS_H_

// A bundle tells its history under the names that objects are stored by, and ends with their
// renamings. So a repository that took it before a renaming still knows that history as its own.

#include <set>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "model/exchange/bundle.h"
#include "versioning/change_set.h"
#include "versioning/view.h"

namespace protean {

// The same view, with every object under its first name.
View WithStoredNames(const View& view);

// Appends a commit for each renaming of one of `objects`, which are stored names.
absl::Status AddRenamings(const View& view, const std::set<std::string>& objects, Bundle& bundle);

// Takes the renamings out of a bundle, and gives the rest the names that objects have in `view`.
std::vector<Statement::Renaming> TakeRenamings(const View& view, Bundle& bundle);

// Makes those that the repository lacks. An object that was renamed here too keeps its name.
absl::Status ImportRenamings(ChangeSet& change, const std::vector<Statement::Renaming>& renamings);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_BUNDLES_RENAMINGS_H_
