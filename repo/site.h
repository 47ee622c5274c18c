#ifndef PROTEAN_REPO_SITE_H_
#define PROTEAN_REPO_SITE_H_

#include <memory>
#include <mutex>
#include <string>

#include "repo/replica.h"
#include "repo/sharing/follower.h"
#include "repo/store.h"

namespace protean::repo {

// The store in one folder. Its own log is the truth, unless the folder names a shared log: then it
// follows that one, and appends there first. That may change while the store is open.
class Site final : public Store {
 public:
  explicit Site(Folder folder, IndexLag lag = {}) : replica_(std::move(folder), lag) {}

  absl::StatusOr<std::shared_ptr<const Snapshot>> Read() override;
  absl::StatusOr<std::unique_ptr<Writer>> Write(const Progress& progress) override;
  absl::StatusOr<std::unique_ptr<Writer>> WriteAlone(const Progress& progress) override;
  absl::StatusOr<std::optional<uint64_t>> SizeOfDocument(absl::string_view sha256) override;
  absl::StatusOr<std::string> HashOf(CommitId commit) override;
  absl::Status ReadDocument(absl::string_view sha256, const ByteSink& sink) override;
  absl::StatusOr<std::vector<CommitId>> CommitsWithKey(absl::string_view key) override;
  std::string Caveat() const override;

 private:
  absl::StatusOr<StoredSnapshot::Ptr> Latest();
  absl::StatusOr<std::unique_ptr<Writer>> StartWriting(bool alone, const Progress& progress);
  // Null while the repository is embedded.
  absl::StatusOr<std::shared_ptr<Follower>> CurrentFollower();

  Replica replica_;
  mutable std::mutex mutex_;
  std::shared_ptr<Follower> follower_;
};

}  // namespace protean::repo

#endif  // PROTEAN_REPO_SITE_H_
