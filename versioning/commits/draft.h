#ifndef PROTEAN_VERSIONING_COMMITS_DRAFT_H_
#define PROTEAN_VERSIONING_COMMITS_DRAFT_H_

#include <array>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <set>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "repo/snapshot.h"
#include "versioning/commits/schema_memo.h"
#include "versioning/commits/timeline.h"

namespace protean {

// The repository as it would be with one more commit. Unlike other snapshots it changes as that
// commit is put together; only while nothing changes it may several threads read it.
class Draft final : public repo::Snapshot {
 public:
  // Writes finished commits ahead, and gives the state after them.
  using Stage = std::function<absl::StatusOr<std::shared_ptr<const repo::Snapshot>>(
      const std::vector<std::shared_ptr<Draft>>& drafts, const View& view)>;

  // `header.id` follows the head of `base`. A dry run has no `stage`.
  Draft(std::shared_ptr<const repo::Snapshot> base, CommitHeader header, Stage stage = {});

  const Stage& stage() const { return stage_; }
  // Whether ChangeSet::NextCommit would stage it and so free its memory, as bulk writes want.
  bool IsLarge() const;

  CommitHeader& header() { return header_; }
  const CommitHeader& header() const { return header_; }
  const repo::Snapshot& base() const { return *base_; }

  // The timeline of `name`, to be changed at once. It keeps its address.
  absl::StatusOr<Timeline*> Change(absl::string_view name);
  // Null unless Change was called for it.
  const Timeline* Find(absl::string_view name) const;
  const std::deque<Timeline>& timelines() const { return timelines_; }
  // The timelines with something to record, by name.
  std::vector<const Timeline*> Changed() const;
  // Leaves the draft without its timelines, so that a large commit is not held twice.
  Commit TakeCommit();

  CommitId head() const override { return header_.id; }
  absl::StatusOr<std::optional<repo::Summary>> Summarize(absl::string_view name,
                                                         CommitId known) const override;
  absl::StatusOr<std::optional<Version>> VersionAt(absl::string_view name,
                                                   Basis when) const override;
  absl::StatusOr<std::vector<Version>> Versions(absl::string_view name, Interval within,
                                                CommitId known) const override;
  absl::StatusOr<std::optional<Version>> VersionNumbered(absl::string_view name,
                                                         VersionNumber number,
                                                         CommitId known) const override;
  absl::StatusOr<std::vector<Version>> RecordedVersions(absl::string_view name,
                                                        CommitId known) const override;
  absl::StatusOr<std::vector<Statement>> Statements(absl::string_view name, Interval within,
                                                    CommitId known) const override;
  absl::StatusOr<std::vector<repo::Referrer>> Referrers(absl::string_view name) const override;
  absl::StatusOr<std::vector<std::string>> Referrers(absl::string_view name,
                                                     LinkKind kind) const override;
  absl::StatusOr<std::vector<std::string>> WholesReadByLines() const override;
  absl::Status ForEachName(absl::string_view prefix,
                           absl::FunctionRef<bool(absl::string_view)> visit) const override;
  absl::StatusOr<CommitHeader> Header(CommitId commit) const override;
  absl::StatusOr<std::vector<std::string>> NamesChangedBy(CommitId commit) const override;
  absl::StatusOr<ObjectChange> ChangeOf(absl::string_view name, CommitId commit) const override;
  absl::StatusOr<std::vector<CommitId>> CommitsOf(absl::string_view name) const override;
  const Naming* naming() const override { return base_->naming(); }
  std::shared_ptr<repo::SheetReader> ReadSheets() const override;

 private:
  static constexpr size_t kLinkKinds = static_cast<size_t>(LinkKind::kPlaces) + 1;

  // The links of one kind in new versions. Most commits never ask, so it is filled on demand.
  struct LinkIndex {
    size_t changes_seen = 0;
    absl::flat_hash_map<const Timeline*, size_t> contents_seen;
    absl::flat_hash_map<std::string, std::vector<const Timeline*>> by_target;
    std::set<std::string> wholes_of_lines;
  };

  const Timeline* Find(absl::string_view name, CommitId known) const;
  CommitId InBase(CommitId known) const { return std::min(known, base_->head()); }
  const LinkIndex& IndexOf(LinkKind kind) const;

  std::shared_ptr<const repo::Snapshot> base_;
  CommitHeader header_;
  Stage stage_;
  std::deque<Timeline> timelines_;
  absl::flat_hash_map<absl::string_view, Timeline*> by_name_;
  std::vector<const Timeline*> changes_;  // One for each call of Change.
  mutable std::mutex filling_links_;
  mutable std::array<LinkIndex, kLinkKinds> links_;
  mutable SchemaMemo schema_;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_COMMITS_DRAFT_H_
