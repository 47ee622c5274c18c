#ifndef PROTEAN_VERSIONING_CHANGES_EARLIER_SNAPSHOT_H_
#define PROTEAN_VERSIONING_CHANGES_EARLIER_SNAPSHOT_H_

#include <memory>

#include "repo/snapshot.h"
#include "versioning/view.h"

namespace protean {

// The snapshot of `view`, cut off at the commit that the view knows, so that a Draft can follow it.
std::shared_ptr<const repo::Snapshot> SnapshotEndingAt(const View& view);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_CHANGES_EARLIER_SNAPSHOT_H_
