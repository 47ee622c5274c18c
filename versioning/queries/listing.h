#ifndef PROTEAN_VERSIONING_QUERIES_LISTING_H_
#define PROTEAN_VERSIONING_QUERIES_LISTING_H_

// Finding objects by name, role, ancestor and value.

#include <optional>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "model/commit.h"
#include "model/expression.h"
#include "versioning/view.h"

namespace protean {

// An object must pass all that are given.
struct ListFilter {
  std::string name;    // See MatchesName.
  std::string prefix;  // What its name starts with, exactly; found without a scan.
  std::string after;   // Only names after this one, for the next page.
  std::optional<Role> role;
  std::string ancestor;
  std::optional<std::string> parent;  // Empty for the objects at the root.
  // Unbound; it must be true. An object that lacks a name which it reads does not pass.
  Expression where;
  // Also objects that are retired or not effective yet, each as in its nearest version.
  bool ever = false;
  // See HasWords. With these, `among` should be Repository::CandidatesWithWords.
  std::vector<std::string> beginnings;
  std::optional<std::vector<std::string>> among;  // Only these names, which are in order.
};

// Visits the objects that pass, by name, until `visit` returns false. Fails if `where` makes sense
// for none of the objects that it was tried on.
absl::Status ForEachObject(const View& view, Instant at, const ListFilter& filter,
                           absl::FunctionRef<bool(absl::string_view name, const Version&)> visit);

// A pattern with `*` or `?` must match the whole name; any other text must occur in it. The case of
// ASCII letters does not matter.
bool MatchesName(absl::string_view pattern, absl::string_view name);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_LISTING_H_
