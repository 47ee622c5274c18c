#ifndef PROTEAN_VERSIONING_NAMING_FORMER_NAMES_H_
#define PROTEAN_VERSIONING_NAMING_FORMER_NAMES_H_

#include <string>
#include <vector>

#include "absl/strings/string_view.h"
#include "model/expression.h"
#include "versioning/view.h"

namespace protean {

// The names that an object had before it was renamed, oldest first.
std::vector<std::string> FormerNamesOf(const View& view, absl::string_view name);

// The expression with the present name wherever it has a former one.
Expression WithPresentNames(const View& view, Expression expression);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_NAMING_FORMER_NAMES_H_
