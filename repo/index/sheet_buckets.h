#ifndef PROTEAN_REPO_INDEX_SHEET_BUCKETS_H_
#define PROTEAN_REPO_INDEX_SHEET_BUCKETS_H_

#include <array>
#include <atomic>
#include <cstdint>
#include <memory>
#include <string>
#include <thread>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "repo/index/index.h"
#include "repo/index/sheet_entries.h"

namespace protean::repo {

// The entries of one bucket, regrouped so that each type's records lie together.
class SheetBucket {
 public:
  static absl::StatusOr<std::unique_ptr<const SheetBucket>> Load(const Index& index, size_t number);

  // The type's name, and then the commit and the sized record of each of its pieces, the latest
  // first, up to a commit of 0. The name is empty unless just one has that fingerprint.
  absl::string_view Find(uint32_t fingerprint) const {
    const Slot& slot = slots_[PlaceOf(fingerprint)];
    return slot.start == kNowhere ? "" : absl::string_view(bytes_).substr(slot.start);
  }
  void Prefetch(uint32_t fingerprint) const { __builtin_prefetch(&slots_[HomeOf(fingerprint)]); }

 private:
  static constexpr uint32_t kNowhere = UINT32_MAX;

  struct Slot {
    uint32_t fingerprint = 0;
    uint32_t start = kNowhere;
  };
  struct Record;

  void Regroup(std::vector<Record>& records, size_t size);
  size_t HomeOf(uint32_t fingerprint) const {
    return fingerprint / kSheetBuckets & (slots_.size() - 1);
  }
  // The slot of that fingerprint, or the free one where it belongs.
  size_t PlaceOf(uint32_t fingerprint) const {
    size_t place = HomeOf(fingerprint);
    while (slots_[place].start != kNowhere && slots_[place].fingerprint != fingerprint) {
      place = (place + 1) & (slots_.size() - 1);
    }
    return place;
  }

  std::string bytes_;
  std::vector<Slot> slots_;  // A power of two, of which some are free.
};

// The buckets of one index, each loaded when it is first needed and then kept. A query that has
// needed many will need the rest, so a second thread then loads those. Safe to use from many
// threads.
class SheetBuckets {
 public:
  explicit SheetBuckets(Index index) : index_(std::move(index)) {}
  ~SheetBuckets();

  const Index& index() const { return index_; }

  // Null if it is not loaded yet.
  const SheetBucket* IfLoaded(size_t number) const {
    return loaded_[number].load(std::memory_order_acquire);
  }
  absl::StatusOr<const SheetBucket*> Load(size_t number) const;

 private:
  absl::StatusOr<const SheetBucket*> LoadOne(size_t number) const;
  void LoadTheRest() const;

  Index index_;
  mutable std::array<std::atomic<const SheetBucket*>, kSheetBuckets> loaded_{};  // Owned.
  mutable std::atomic<size_t> demands_ = 0;
  mutable std::thread loader_;
  std::atomic<bool> closing_ = false;
};

}  // namespace protean::repo

#endif  // PROTEAN_REPO_INDEX_SHEET_BUCKETS_H_
