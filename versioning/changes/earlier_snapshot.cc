#include "versioning/changes/earlier_snapshot.h"

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/errors/status.h"

namespace protean {
namespace {

// Names and referrers of later commits show through. That does no harm: both only tell a reader
// whose versions to look at.
class EarlierSnapshot final : public repo::Snapshot {
 public:
  EarlierSnapshot(std::shared_ptr<const repo::Snapshot> all, CommitId head)
      : all_(std::move(all)), head_(head) {}

  CommitId head() const override { return head_; }
  absl::StatusOr<std::vector<CommitId>> CommitsOf(absl::string_view name) const override {
    PROTEAN_ASSIGN_OR_RETURN(std::vector<CommitId> commits, all_->CommitsOf(name));
    std::erase_if(commits, [&](CommitId commit) { return commit > head_; });
    return commits;
  }

  absl::StatusOr<std::optional<repo::Summary>> Summarize(absl::string_view name,
                                                         CommitId known) const override {
    return all_->Summarize(name, known);
  }
  absl::StatusOr<std::optional<Version>> VersionAt(absl::string_view name,
                                                   Basis when) const override {
    return all_->VersionAt(name, when);
  }
  absl::StatusOr<std::vector<Version>> Versions(absl::string_view name, Interval within,
                                                CommitId known) const override {
    return all_->Versions(name, within, known);
  }
  absl::StatusOr<std::optional<Version>> VersionNumbered(absl::string_view name,
                                                         VersionNumber number,
                                                         CommitId known) const override {
    return all_->VersionNumbered(name, number, known);
  }
  absl::StatusOr<std::vector<Version>> RecordedVersions(absl::string_view name,
                                                        CommitId known) const override {
    return all_->RecordedVersions(name, known);
  }
  absl::StatusOr<std::vector<Statement>> Statements(absl::string_view name, Interval within,
                                                    CommitId known) const override {
    return all_->Statements(name, within, known);
  }
  absl::StatusOr<std::vector<repo::Referrer>> Referrers(absl::string_view name) const override {
    return all_->Referrers(name);
  }
  absl::StatusOr<std::vector<std::string>> Referrers(absl::string_view name,
                                                     LinkKind kind) const override {
    return all_->Referrers(name, kind);
  }
  absl::StatusOr<std::vector<std::string>> WholesReadByLines() const override {
    return all_->WholesReadByLines();
  }
  const Naming* naming() const override { return all_->naming(); }
  absl::Status ForEachName(absl::string_view prefix,
                           absl::FunctionRef<bool(absl::string_view)> visit) const override {
    return all_->ForEachName(prefix, visit);
  }
  absl::StatusOr<CommitHeader> Header(CommitId commit) const override {
    return all_->Header(commit);
  }
  absl::StatusOr<std::vector<std::string>> NamesChangedBy(CommitId commit) const override {
    return all_->NamesChangedBy(commit);
  }
  absl::StatusOr<ObjectChange> ChangeOf(absl::string_view name, CommitId commit) const override {
    return all_->ChangeOf(name, commit);
  }
  std::shared_ptr<repo::SheetReader> ReadSheets() const override { return all_->ReadSheets(); }

 private:
  std::shared_ptr<const repo::Snapshot> all_;
  CommitId head_;
};

}  // namespace

std::shared_ptr<const repo::Snapshot> SnapshotEndingAt(const View& view) {
  if (view.known() == view.snapshot().head()) return view.shared_snapshot();
  return std::make_shared<EarlierSnapshot>(view.shared_snapshot(), view.known());
}

}  // namespace protean
