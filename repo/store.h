#ifndef PROTEAN_REPO_STORE_H_
#define PROTEAN_REPO_STORE_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "model/commit.h"
#include "model/runtime/bytes.h"
#include "model/runtime/progress.h"
#include "repo/snapshot.h"

namespace protean::repo {

// The turn to write. Other writers, in any thread or process, wait until it is destroyed; readers
// do not.
class Writer {
 public:
  virtual ~Writer() = default;

  // The latest state.
  virtual std::shared_ptr<const Snapshot> snapshot() const = 0;

  // Writes consecutive commits ahead, so that they need not be held in memory, and gives the state
  // after them. Nobody else sees them, and they are lost unless Append follows.
  virtual absl::StatusOr<std::shared_ptr<const Snapshot>> Stage(absl::Span<const Commit> commits,
                                                                const Progress& progress) = 0;

  // Stores what is staged and these consecutive commits, which follow it or snapshot()'s head: all
  // or none. Returns once they are synced. Aborted means that another site appended first: nothing
  // was stored, and the caller starts again with a new Writer. Unknown means that the shared
  // log could not say whether they were stored. With no commits at all, it makes sure that
  // snapshot() is durable, so that the caller can vouch for it. Call it at most once.
  virtual absl::Status Append(absl::Span<const Commit> commits, const Progress& progress) = 0;
};

// The append-only store in one folder. Safe to use from many threads, and beside other processes.
class Store {
 public:
  // Makes a store whose first commit is `first`. Refused if `folder` holds anything.
  static absl::StatusOr<std::unique_ptr<Store>> Create(const std::string& folder,
                                                       const CommitHeader& first);
  // UnknownName if `folder` holds no store.
  static absl::StatusOr<std::unique_ptr<Store>> Open(const std::string& folder);

  virtual ~Store() = default;

  // Includes every commit acknowledged so far, by any process. Holding it blocks nobody.
  virtual absl::StatusOr<std::shared_ptr<const Snapshot>> Read() = 0;
  // Waits for the turn to write, and tells `progress` if it has to.
  virtual absl::StatusOr<std::unique_ptr<Writer>> Write(const Progress& progress) = 0;
  // The same, but writers at other sites wait too, so that a write which has lost a race does not
  // lose the next.
  virtual absl::StatusOr<std::unique_ptr<Writer>> WriteAlone(const Progress& progress) = 0;

  // These four look at all commits that this store has seen, and do not ask a shared log for more.
  // A commit's hash, in hexadecimal.
  virtual absl::StatusOr<std::string> HashOf(CommitId commit) = 0;
  // Absent if no bytes with that hash are stored.
  virtual absl::StatusOr<std::optional<uint64_t>> SizeOfDocument(absl::string_view sha256) = 0;
  // A failure may come after some of the bytes.
  virtual absl::Status ReadDocument(absl::string_view sha256, const ByteSink& sink) = 0;
  // Those whose header has this RequestKey::key, oldest first.
  virtual absl::StatusOr<std::vector<CommitId>> CommitsWithKey(absl::string_view key) = 0;

  // Empty, unless this is a site whose latest Read could not follow the shared log. Then it says
  // why, and how far the site has got.
  virtual std::string Caveat() const = 0;
};

}  // namespace protean::repo

#endif  // PROTEAN_REPO_STORE_H_
