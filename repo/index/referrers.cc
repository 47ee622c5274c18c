#include "repo/index/referrers.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "repo/index/entries.h"

namespace protean::repo {
namespace {

constexpr size_t kMaxListBytes = 16 << 10;
constexpr size_t kMostWaiting = 64;

}  // namespace

void ReferrersIndexer::StartObject(absl::string_view name) {
  AddWaiting();
  objects_.emplace_back(name);
}

void ReferrersIndexer::Add(const Link& link) {
  if (waiting_.size() == kMostWaiting) AddWaiting();
  std::string& key = waiting_.emplace_back(1, static_cast<char>(link.kind));
  key.append(link.target.data(), link.target.size());
  targets_.prefetch(key);
}

void ReferrersIndexer::AddWaiting() {
  const auto count = static_cast<uint32_t>(objects_.size());
  for (std::string& key : waiting_) {
    const Target fresh{static_cast<uint32_t>(targets_.size()), 0};
    Target& target = targets_.try_emplace(std::move(key), fresh).first->second;
    if (std::exchange(target.last_object, count) != count)
      edges_.push_back({target.number, count - 1});
  }
  waiting_.clear();
}

void ReferrersIndexer::EndCommit(CommitId commit, Run& run) {
  AddWaiting();
  // A counting sort by target, after which the objects of target t end at ends[t].
  std::vector<uint32_t> ends(targets_.size() + 1);
  for (const Edge& edge : edges_) ++ends[edge.target + 1];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<uint32_t> objects(edges_.size());
  for (const Edge& edge : edges_) objects[ends[edge.target]++] = edge.object;

  std::vector<std::pair<std::string, uint32_t>> targets;
  targets.reserve(targets_.size());
  for (const auto& [key, target] : targets_) targets.emplace_back(key, target.number);
  std::sort(targets.begin(), targets.end());

  Packer key;
  Packer list;
  for (const auto& [start, number] : targets) {
    size_t next = number == 0 ? 0 : ends[number - 1];
    for (uint32_t ordinal = 0; next < ends[number]; ++ordinal) {
      for (list.Clear(); next < ends[number] && list.bytes().size() <= kMaxListBytes; ++next) {
        list.Name(objects_[objects[next]]);
      }
      key = ReferrersKey(static_cast<LinkKind>(start[0]), start.substr(1));
      run.Add(key.Ordered(commit.number).Ordered(ordinal).bytes(), list.bytes());
    }
  }
  *this = {};
}

}  // namespace protean::repo
