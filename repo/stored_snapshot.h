#ifndef PROTEAN_REPO_STORED_SNAPSHOT_H_
#define PROTEAN_REPO_STORED_SNAPSHOT_H_

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "repo/content_reader.h"
#include "repo/index/index.h"
#include "repo/index/indexer.h"
#include "repo/open_log.h"
#include "repo/snapshot.h"
#include "repo/timeline.h"

namespace protean::repo {

class SheetBuckets;

// A snapshot that finds things in the index and reads them from the log.
class StoredSnapshot final : public Snapshot {
 public:
  using Ptr = std::shared_ptr<const StoredSnapshot>;

  // Of the commits that `tables` cover; of none if that is null.
  static absl::StatusOr<Ptr> Of(std::shared_ptr<OpenLog> log, std::shared_ptr<const Tables> tables);
  // With the commits that `indexer` has seen since position(). Takes its entries.
  Ptr With(Indexer& indexer) const;

  const Position& position() const { return position_; }
  // How far the tables reach, and the uncompressed size of the log from there on.
  const Position& saved() const { return saved_; }
  uint64_t unsaved_bytes() const { return unsaved_bytes_; }
  const Index& index() const { return index_; }
  const std::shared_ptr<OpenLog>& log() const { return log_; }

  // `name` must outlive these.
  Timeline TimelineOf(absl::string_view name, CommitId known) const {
    return {index_, name, std::min(known, head()), histories_.get()};
  }
  ContentReader ContentOf(absl::string_view name) const { return {*log_, index_, name}; }
  absl::StatusOr<CommitEntry> EntryOf(CommitId commit) const;

  CommitId head() const override { return position_.commit; }
  absl::StatusOr<std::optional<Summary>> Summarize(absl::string_view name,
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
  absl::StatusOr<std::vector<Referrer>> Referrers(absl::string_view name) const override;
  absl::StatusOr<std::vector<std::string>> Referrers(absl::string_view name,
                                                     LinkKind kind) const override;
  absl::StatusOr<std::vector<std::string>> WholesReadByLines() const override;
  absl::Status ForEachName(absl::string_view prefix,
                           absl::FunctionRef<bool(absl::string_view)> visit) const override;
  absl::StatusOr<CommitHeader> Header(CommitId commit) const override;
  absl::StatusOr<std::vector<std::string>> NamesChangedBy(CommitId commit) const override;
  absl::StatusOr<ObjectChange> ChangeOf(absl::string_view name, CommitId commit) const override;
  absl::StatusOr<std::vector<CommitId>> CommitsOf(absl::string_view name) const override;
  std::shared_ptr<SheetReader> ReadSheets() const override;

 private:
  void UseIndex(Index index);
  // An instant that no boundary known at `known` is after. Bounding scans by it keeps them from
  // stepping over all that was recorded later.
  absl::StatusOr<Instant> LastBoundary(absl::string_view name, CommitId known) const;
  // When the version that starts at `from` ends.
  absl::StatusOr<Instant> EndOf(absl::string_view name, Instant from, CommitId known) const;

  std::shared_ptr<OpenLog> log_;
  Index index_;
  // What was read from the index. Both are null if it is empty.
  std::shared_ptr<const SheetBuckets> sheets_;
  std::shared_ptr<const ShortHistories> histories_;
  Position position_;
  Position saved_;
  uint64_t unsaved_bytes_ = 0;
};

}  // namespace protean::repo

#endif  // PROTEAN_REPO_STORED_SNAPSHOT_H_
