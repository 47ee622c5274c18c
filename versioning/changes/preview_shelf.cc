#include "versioning/changes/preview_shelf.h"

#include <algorithm>
#include <iterator>
#include <list>
#include <mutex>
#include <utility>

#include "versioning/naming/renamed_snapshot.h"

namespace protean {
namespace {

constexpr size_t kMostPreviews = 8;
constexpr int64_t kUndatedLifeMicros = 5 * kMicrosPerSecond;

struct ShelvedPreview {
  SnapshotPtr stored;  // Held, so that no other snapshot gets its address.
  CommitId known;
  View preview;
  Instant date;
  Instant expires;
};

struct PreviewShelf {
  std::mutex mutex;
  std::list<ShelvedPreview> previews;  // Most recently used first.
};

PreviewShelf& ThePreviewShelf() {
  static PreviewShelf& shelf = *new PreviewShelf;
  return shelf;
}

// A store gives the same snapshot until there is another commit.
SnapshotPtr StoredSnapshotOf(const View& view) {
  SnapshotPtr stored = StoredUnder(view.snapshot());
  return stored != nullptr ? stored : view.shared_snapshot();
}

}  // namespace

std::optional<View> FindShelvedPreview(const View& base, const std::string& change) {
  const SnapshotPtr stored = StoredSnapshotOf(base);
  auto& [mutex, previews] = ThePreviewShelf();
  const std::lock_guard lock(mutex);
  const auto found = std::ranges::find_if(previews, [&](const ShelvedPreview& each) {
    return each.stored == stored && each.known == base.known() && each.preview.change() == change &&
           base.now() < each.expires;
  });
  if (found == previews.end()) return std::nullopt;
  previews.splice(previews.begin(), previews, found);
  const View& kept = found->preview;
  return View(kept.shared_snapshot(), kept.known(), std::max(kept.now(), base.now()))
      .Through(change, found->date);
}

void ShelvePreview(const View& base, const View& preview, bool dated) {
  const Instant expires = dated ? kForever : Instant{base.now().micros + kUndatedLifeMicros};
  ShelvedPreview entry{StoredSnapshotOf(base), base.known(), preview,
                       preview.When("").value_or(preview.now()), expires};
  std::list<ShelvedPreview> evicted;  // Freed once the lock is.
  auto& [mutex, previews] = ThePreviewShelf();
  const std::lock_guard lock(mutex);
  previews.push_front(std::move(entry));
  if (previews.size() > kMostPreviews) {
    evicted.splice(evicted.end(), previews, std::prev(previews.end()));
  }
}

}  // namespace protean
