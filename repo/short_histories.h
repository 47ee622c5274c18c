#ifndef PROTEAN_REPO_SHORT_HISTORIES_H_
#define PROTEAN_REPO_SHORT_HISTORIES_H_

#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "repo/cache.h"
#include "repo/index/entries.h"
#include "repo/index/index.h"

namespace protean::repo {

// A write or a query asks a dozen questions about each object that it touches, and each would cost
// a seek in the index. Most objects have few entries, so those are read all at once and kept. Safe
// to use from many threads.
class ShortHistories {
 public:
  template <typename Entry>
  using List = std::shared_ptr<const std::vector<Entry>>;

  explicit ShortHistories(Index index) : index_(std::move(index)) {}

  // All of the object's entries of one kind, in key order. Null if it has too many.
  absl::StatusOr<List<Moment>> MomentsOf(absl::string_view name) const;
  absl::StatusOr<List<ChangeEntry>> ChangesOf(absl::string_view name) const;

 private:
  static constexpr size_t kCacheBytes = 32 << 20;

  template <typename Entry>
  absl::StatusOr<List<Entry>> Read(Space space, absl::string_view name,
                                   Cache<std::string, List<Entry>>& cache) const;

  Index index_;
  mutable Cache<std::string, List<Moment>> moments_{kCacheBytes};
  mutable Cache<std::string, List<ChangeEntry>> changes_{kCacheBytes};
};

}  // namespace protean::repo

#endif  // PROTEAN_REPO_SHORT_HISTORIES_H_
