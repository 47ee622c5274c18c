#ifndef PROTEAN_REPO_INDEX_TABLES_H_
#define PROTEAN_REPO_INDEX_TABLES_H_

#include <atomic>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "repo/index/run.h"
#include "repo/log/file.h"

namespace rocksdb {
class DB;
}  // namespace rocksdb

namespace protean::repo {

enum class Direction { kForward, kBackward };

// The keys from `from` up to, but not including, `until`.
struct KeyRange {
  std::string from;
  std::string until;
};

// Takes a key and its value, and says whether to go on.
using EntryVisitor = absl::FunctionRef<bool(absl::string_view key, absl::string_view value)>;

// The index entries that a RocksDB folder held when it was opened. Its files stay open, so later
// changes to the folder do not disturb it. Safe to use from many threads.
class Tables {
 public:
  // Takes the exclusive lock that keeps others from opening the folder.
  using Gate = absl::FunctionRef<absl::StatusOr<File>()>;

  // Null if the folder holds no index. The caller holds the gate, shared.
  static absl::StatusOr<std::shared_ptr<const Tables>> Open(const std::string& folder);
  // Adds a sorted run, all or nothing, and merges tables so that they stay few. The caller has the
  // turn to write.
  static absl::Status Add(const std::string& folder, const Run& run, Gate gate);

  Tables(std::string folder, std::unique_ptr<rocksdb::DB> database);
  ~Tables();

  absl::Status Scan(const KeyRange& range, Direction direction, EntryVisitor visit) const;
  // Whether a scan has failed, so that it is worth opening the folder again.
  bool failed() const { return failed_; }

 private:
  struct Cursor;

  // One that stands where `from` would lead it, if there is such a one.
  std::unique_ptr<Cursor> TakeCursor(absl::string_view from) const;

  std::string folder_;
  std::unique_ptr<rocksdb::DB> database_;
  mutable std::mutex idle_mutex_;
  mutable std::vector<std::unique_ptr<Cursor>> idle_;  // The one used last comes last.
  mutable std::atomic<bool> failed_ = false;
};

// The error for an index that is unreadable or wrong.
absl::Status IndexDamaged(absl::string_view folder, absl::string_view how);

}  // namespace protean::repo

#endif  // PROTEAN_REPO_INDEX_TABLES_H_
