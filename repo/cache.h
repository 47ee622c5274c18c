#ifndef PROTEAN_REPO_CACHE_H_
#define PROTEAN_REPO_CACHE_H_

#include <mutex>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_map.h"

namespace protean::repo {

// Keeps the values used last, up to twice `capacity` in weight. Safe to use from many threads.
template <typename Key, typename Value>
class Cache {
 public:
  explicit Cache(size_t capacity) : capacity_(capacity) {}

  // `key` may be anything that compares with a Key, such as a view of a string.
  template <typename Probe = Key>
  std::optional<Value> Find(const Probe& key) {
    const std::lock_guard lock(mutex_);
    if (const auto found = young_.find(key); found != young_.end()) return found->second.value;
    auto node = old_.extract(key);
    if (!node) return std::nullopt;
    Insert(node.key(), node.mapped());
    return std::move(node.mapped().value);
  }

  void Put(const Key& key, Value value, size_t weight) {
    const std::lock_guard lock(mutex_);
    Insert(key, {std::move(value), weight});
  }

  void Clear() {
    const std::lock_guard lock(mutex_);
    young_.clear();
    old_.clear();
    weight_ = 0;
  }

 private:
  struct Entry {
    Value value;
    size_t weight;
  };

  void Insert(const Key& key, Entry entry) {
    if (weight_ >= capacity_) {
      old_ = std::exchange(young_, {});
      weight_ = 0;
    }
    weight_ += entry.weight;
    young_.insert_or_assign(key, std::move(entry));
  }

  const size_t capacity_;
  std::mutex mutex_;
  absl::flat_hash_map<Key, Entry> young_;
  absl::flat_hash_map<Key, Entry> old_;
  size_t weight_ = 0;  // Of the young.
};

}  // namespace protean::repo

#endif  // PROTEAN_REPO_CACHE_H_
