#ifndef PROTEAN_REPO_SHARING_SHARED_LOG_H_
#define PROTEAN_REPO_SHARING_SHARED_LOG_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "model/format.h"
#include "model/runtime/progress.h"
#include "model/time.h"
#include "repo/log/hash.h"
#include "repo/sharing/link.h"

namespace protean::repo {

// A commit log that several sites follow. It keeps each commit's blocks as they stand in a log
// file, and knows nothing of what they say. Safe to use from many threads. Unavailable means that
// it cannot be reached just now.
class SharedLog {
 public:
  // Up to a megabyte of one commit's blocks.
  struct Part {
    CommitId commit;
    uint32_t ordinal = 0;
    Hash hash;  // Of the commit.
    std::string bytes;
    Format format = Format::k1;  // Of the log up to the commit.
  };
  using PartSink = absl::FunctionRef<absl::Status(const Part&)>;

  struct Outlook {
    CommitId head;
    // Of the commit asked about or, if the log does not reach that, of its head.
    Hash hash;
  };

  class Reservation {
   public:
    virtual ~Reservation() = default;
  };

  virtual ~SharedLog() = default;

  // Makes the log, empty, unless it is there.
  virtual absl::Status Create() = 0;
  virtual absl::StatusOr<Outlook> Look(CommitId commit) = 0;
  // The parts of the commits after `after` and up to `last`, in order.
  virtual absl::Status Read(CommitId after, CommitId last, PartSink take) = 0;
  // Appends the parts that `source` gives, all or none, if the head is still `after` with that
  // hash; otherwise Aborted. OK means that they are durable, on synchronous standbys too. Unknown
  // means that they may be missing, or be there and yet get lost in a failover. It waits while
  // another site has a reservation.
  virtual absl::Status Append(CommitId after, const Hash& hash, const Progress& progress,
                              absl::FunctionRef<absl::Status(PartSink)> source) = 0;
  // Waits until a commit is as durable as Append promises, which being visible does not show.
  // Aborted if the log does not hold it.
  virtual absl::Status Confirm(CommitId commit, const Hash& hash) = 0;

  // Makes other sites wait with their appends until the result is destroyed, or this process has
  // been silent for some seconds. It is a courtesy that nothing's correctness depends on, and null
  // if it cannot be had. Hold one at a time.
  virtual std::unique_ptr<Reservation> Reserve(const Progress& progress) = 0;
};

// Connects when first used, and again after a failure.
std::unique_ptr<SharedLog> OpenPostgresLog(LogAddress address);

}  // namespace protean::repo

#endif  // PROTEAN_REPO_SHARING_SHARED_LOG_H_
