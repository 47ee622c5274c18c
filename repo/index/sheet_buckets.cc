#include "repo/index/sheet_buckets.h"

#include <bit>
#include <system_error>
#include <utility>

#include "model/errors/status.h"
#include "repo/index/entries.h"

namespace protean::repo {
namespace {

constexpr size_t kDemandsForLoader = kSheetBuckets / 8;

}  // namespace

struct SheetBucket::Record {
  uint64_t commit;
  absl::string_view name;
  absl::string_view bytes;
  uint32_t earlier = kNowhere;  // The record before it with the same fingerprint.
  bool is_ambiguous = false;    // Whether it or an earlier one is of another name.
};

absl::StatusOr<std::unique_ptr<const SheetBucket>> SheetBucket::Load(const Index& index,
                                                                     size_t number) {
  Packer entries;
  PROTEAN_RETURN_IF_ERROR(index.Scan(Under(KeyIn(Space::kSheets).Ordered(number).Take()),
                                     Direction::kForward,
                                     [&](absl::string_view key, absl::string_view value) {
                                       Unpacker fields(key.substr(1));
                                       fields.Ordered();
                                       entries.Varint(fields.Ordered()).Sized(value);
                                       return true;
                                     }));
  std::vector<Record> records;
  records.reserve(entries.bytes().size() / 64);
  for (Unpacker list(entries.bytes()); !list.done();) {
    const uint64_t commit = list.Varint();
    for (Unpacker entry(list.Sized()); !entry.done();) {
      records.push_back({commit, entry.Name(), entry.Sized()});
    }
  }
  auto bucket = std::make_unique<SheetBucket>();
  bucket->Regroup(records, entries.bytes().size());
  return bucket;
}

void SheetBucket::Regroup(std::vector<Record>& records, size_t size) {
  // First each slot gets the latest record with its fingerprint, which leads to the earlier ones.
  slots_.resize(std::bit_ceil(records.size() + records.size() / 4 + 1));
  for (uint32_t i = 0; i < records.size(); ++i) {
    const uint32_t fingerprint = FingerprintOf(records[i].name);
    Slot& slot = slots_[PlaceOf(fingerprint)];
    if (slot.start != kNowhere) {
      const Record& earlier = records[slot.start];
      records[i].earlier = slot.start;
      records[i].is_ambiguous = earlier.is_ambiguous || earlier.name != records[i].name;
    }
    slot = {fingerprint, i};
  }
  Packer grouped;
  grouped.Reserve(size + records.size());
  for (Slot& slot : slots_) {
    if (slot.start == kNowhere) continue;
    const uint32_t latest = std::exchange(slot.start, grouped.bytes().size());
    if (records[latest].is_ambiguous) {
      grouped.Name("");
    } else {
      grouped.Name(records[latest].name);
      for (uint32_t i = latest; i != kNowhere; i = records[i].earlier) {
        grouped.Varint(records[i].commit).Sized(records[i].bytes);
      }
    }
    grouped.Varint(0);
  }
  bytes_ = grouped.Take();
}

SheetBuckets::~SheetBuckets() {
  closing_ = true;
  if (loader_.joinable()) loader_.join();
  for (const auto& bucket : loaded_) delete bucket.load();
}

absl::StatusOr<const SheetBucket*> SheetBuckets::Load(size_t number) const {
  if (++demands_ == kDemandsForLoader) {
    try {
      loader_ = std::thread([this] { LoadTheRest(); });
    } catch (const std::system_error&) {
      // Without a thread, each is loaded when it is needed.
    }
  }
  return LoadOne(number);
}

absl::StatusOr<const SheetBucket*> SheetBuckets::LoadOne(size_t number) const {
  const SheetBucket* present = IfLoaded(number);
  if (present != nullptr) return present;
  PROTEAN_ASSIGN_OR_RETURN(auto bucket, SheetBucket::Load(index_, number));
  // Another thread may have been quicker.
  return loaded_[number].compare_exchange_strong(present, bucket.get()) ? bucket.release()
                                                                        : present;
}

void SheetBuckets::LoadTheRest() const {
  // A failure is left for the query that needs that bucket to meet.
  for (size_t number = 0; number < kSheetBuckets && !closing_ && LoadOne(number).ok(); ++number) {
  }
}

}  // namespace protean::repo
