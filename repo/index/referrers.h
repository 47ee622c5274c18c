#ifndef PROTEAN_REPO_INDEX_REFERRERS_H_
#define PROTEAN_REPO_INDEX_REFERRERS_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/string_view.h"
#include "model/links.h"
#include "repo/index/packing.h"
#include "repo/index/run.h"

namespace protean::repo {

// Gathers the links that one commit makes, and turns them round into entries of Space::kReferrers.
class ReferrersIndexer {
 public:
  // The links that follow are made by this object.
  void StartObject(absl::string_view name);
  void Add(const Link& link);
  void EndCommit(CommitId commit, Run& run);

 private:
  struct Target {
    uint32_t number;
    uint32_t last_object;
  };
  struct Edge {
    uint32_t target;
    uint32_t object;
  };

  void AddWaiting();

  std::vector<std::string> objects_;
  absl::flat_hash_map<std::string, Target> targets_;  // By the kind of link, then the name.
  std::vector<Edge> edges_;
  // The present object's links wait here while their places in `targets_` are fetched.
  std::vector<std::string> waiting_;
};

}  // namespace protean::repo

#endif  // PROTEAN_REPO_INDEX_REFERRERS_H_
