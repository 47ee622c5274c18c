#ifndef PROTEAN_VERSIONING_COMMITS_LASTING_LINKS_H_
#define PROTEAN_VERSIONING_COMMITS_LASTING_LINKS_H_

#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/types/span.h"
#include "model/commit.h"
#include "model/links.h"

namespace protean {

struct LastingLink {
  Link link;
  const Object* source;  // The first version that makes it; all have its role.
  Interval during;
};

// The links that `versions`, given in effective order, make, but for their lineage. Consecutive
// versions mostly share their elements, and then such a link comes once, for all of them. The
// result points into the versions.
std::vector<LastingLink> LastingLinksOf(absl::Span<const Version> versions);
// Just those to parents and mixins.
std::vector<LastingLink> LastingHeadingLinksOf(absl::Span<const Version> versions);

// Visits the links of `object` that `before`, which may be null, lacks. A link that has only moved
// to another element may be visited too. Takes little time for the elements that the two share.
void ForEachGainedLink(const Object* before, const Object& object,
                       absl::FunctionRef<void(const Link&)> visit);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_COMMITS_LASTING_LINKS_H_
