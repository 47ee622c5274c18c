#ifndef PROTEAN_VERSIONING_WRITES_IMPORTS_MODELLED_LINES_H_
#define PROTEAN_VERSIONING_WRITES_IMPORTS_MODELLED_LINES_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "versioning/resolving/inheritance.h"
#include "versioning/view.h"

namespace protean {

// A table has no components, formulas, conditions, fixed versions or inheritance, so it must not
// replace what a type says in those ways, nor count it a second time.
//
// `lines` are those that `file` gives the type `name` at `at`. This takes out those that the type
// inherits, and adds its own that no table could state. Refused if the file lists a part that the
// type has in such a way.
absl::Status FitToModel(const View& view, Inheritance& inheritance, const std::string& name,
                        Instant at, const std::string& file, std::vector<SharedElement>& lines);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_WRITES_IMPORTS_MODELLED_LINES_H_
