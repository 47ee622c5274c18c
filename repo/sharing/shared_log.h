#ifndef PROTEAN_REPO_SHARING_SHARED_LOG_H_
#define PROTEAN_REPO_SHARING_SHARED_LOG_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "model/format.h"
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

  virtual ~SharedLog() = default;

  // Makes the log, empty, unless it is there.
  virtual absl::Status Create() = 0;
  virtual absl::StatusOr<Outlook> Look(CommitId commit) = 0;
  // The parts of the commits after `after` and up to `last`, in order.
  virtual absl::Status Read(CommitId after, CommitId last, PartSink take) = 0;
  // Appends the parts that `source` gives, all or none, if the head is still `after` with that
  // hash; otherwise Aborted. Unknown means that the answer was lost: they may or may not be there.
  virtual absl::Status Append(CommitId after, const Hash& hash,
                              absl::FunctionRef<absl::Status(PartSink)> source) = 0;
};

// Connects when first used, and again after a failure.
std::unique_ptr<SharedLog> OpenPostgresLog(LogAddress address);

}  // namespace protean::repo

#endif  // PROTEAN_REPO_SHARING_SHARED_LOG_H_
