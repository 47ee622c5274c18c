#include "repo/short_histories.h"

#include "absl/container/inlined_vector.h"
#include "model/errors/status.h"

namespace protean::repo {
namespace {

constexpr size_t kMostEntries = 48;
constexpr size_t kOverheadBytes = 128;  // Of one list in a cache.

}  // namespace

template <typename Entry>
absl::StatusOr<ShortHistories::List<Entry>> ShortHistories::Read(
    Space space, absl::string_view name, Cache<std::string, List<Entry>>& cache) const {
  if (auto cached = cache.Find(name)) return *std::move(cached);
  absl::InlinedVector<Entry, kMostEntries + 1> entries;
  PROTEAN_RETURN_IF_ERROR(index_.Scan(Under(KeyIn(space, name).Take()), Direction::kForward,
                                      [&](absl::string_view key, absl::string_view value) {
                                        entries.push_back(Entry::Unpack(key, value));
                                        return entries.size() <= kMostEntries;
                                      }));
  List<Entry> list;
  if (entries.size() <= kMostEntries) {
    list = std::make_shared<const std::vector<Entry>>(entries.begin(), entries.end());
  }
  cache.Put(std::string(name), list, kOverheadBytes + (list ? list->size() * sizeof(Entry) : 0));
  return list;
}

absl::StatusOr<ShortHistories::List<Moment>> ShortHistories::MomentsOf(
    absl::string_view name) const {
  return Read(Space::kMoment, name, moments_);
}

absl::StatusOr<ShortHistories::List<ChangeEntry>> ShortHistories::ChangesOf(
    absl::string_view name) const {
  return Read(Space::kChange, name, changes_);
}

}  // namespace protean::repo
