#ifndef PROTEAN_VERSIONING_CHANGES_PREVIEW_SHELF_H_
#define PROTEAN_VERSIONING_CHANGES_PREVIEW_SHELF_H_

// The few previews that this process made last. A page inside a change asks many small questions,
// and making the preview for each would cost more than answering it. Safe to use from many threads.

#include <optional>
#include <string>

#include "versioning/view.h"

namespace protean {

// The preview of `change` that was made on just this state of just this store, moved on to the
// present of `base`.
std::optional<View> FindShelvedPreview(const View& base, const std::string& change);

// A change with no date takes effect when it is previewed, so that preview is good only briefly.
void ShelvePreview(const View& base, const View& preview, bool dated);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_CHANGES_PREVIEW_SHELF_H_
