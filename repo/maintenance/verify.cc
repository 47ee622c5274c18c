#include "repo/maintenance/verify.h"

#include <algorithm>

#include "absl/hash/hash.h"
#include "absl/strings/match.h"
#include "model/errors/status.h"
#include "model/record_name.h"
#include "repo/maintenance/log_walk.h"
#include "repo/replica.h"
#include "repo/writing/change_encoder.h"

namespace protean::repo {
namespace {

// Sums up index entries in any order, so that two sets of them can be compared in little memory.
class Fingerprint {
 public:
  void Add(absl::string_view key, absl::string_view value) {
    ++count_;
    sum_ += absl::Hash<std::pair<absl::string_view, absl::string_view>>()({key, value});
  }

  size_t count() const { return count_; }
  friend bool operator==(const Fingerprint&, const Fingerprint&) = default;

 private:
  size_t count_ = 0;
  uint64_t sum_ = 0;
};

absl::Status CheckIndex(const Folder& folder, const Tables& tables, const Fingerprint& expected) {
  Fingerprint found;
  PROTEAN_RETURN_IF_ERROR(tables.Scan({"", "\xff"}, Direction::kForward,
                                      [&](absl::string_view key, absl::string_view value) {
                                        found.Add(key, value);
                                        return true;
                                      }));
  if (found == expected) return absl::OkStatus();
  return IndexDamaged(folder.index_path(),
                      absl::StrCat("its ", found.count(), " entries are not the ", expected.count(),
                                   " that follow from the log"));
}

// Decodes all of one change, and works out again what its record says about the whole timeline.
absl::Status CheckChange(const StoredSnapshot& snapshot, const std::string& name, CommitId commit,
                         Verified& verified) {
  PROTEAN_ASSIGN_OR_RETURN(const ObjectChange change, snapshot.ChangeOf(name, commit));
  const Timeline earlier = snapshot.TimelineOf(name, commit.Previous());
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<Extent> before, earlier.ReadExtent());
  PROTEAN_ASSIGN_OR_RETURN(const Extent expected,
                           ExtentAfter(earlier, before.value_or(Extent()), change));
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<Extent> recorded,
                           snapshot.TimelineOf(name, commit).ReadExtent());
  if (recorded != expected) {
    return RepositoryFailed("the record of ", name, " in ", ToText(commit),
                            " is damaged: it does not follow from those before it");
  }
  if (!before && !IsRecordName(name)) ++verified.objects;
  verified.versions += std::count_if(change.added.begin(), change.added.end(),
                                     [](const Boundary& added) { return added.number != 0; });
  verified.statements += change.stated.size();
  return absl::OkStatus();
}

absl::Status CheckRecords(const StoredSnapshot& snapshot, size_t changes, const Progress& progress,
                          Verified& verified) {
  size_t done = 0;
  for (CommitId commit{1}; commit <= verified.head.commit; commit = commit.Next()) {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<std::string> names, snapshot.NamesChangedBy(commit));
    for (const std::string& name : names) {
      progress.Report("checking records", std::min(done++, changes), changes);
      PROTEAN_RETURN_IF_ERROR(CheckChange(snapshot, name, commit, verified));
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Verified> Verify(const Folder& folder, absl::string_view sought,
                                const Progress& progress) {
  PROTEAN_ASSIGN_OR_RETURN(File file, File::Open(folder.log_path(), File::Mode::kRead));
  const auto log = std::make_shared<OpenLog>(std::move(file));
  Verified verified;
  absl::StatusOr<StoredSnapshot::Ptr> saved;
  {
    PROTEAN_ASSIGN_OR_RETURN(const File gate, folder.TakeGate(File::Lock::kShared));
    PROTEAN_ASSIGN_OR_RETURN(verified.head, folder.ReadHead(gate));
    saved = OpenSaved(folder, log, verified.head);
  }

  // Damage to the log is the graver, so it is reported before any to the index.
  Fingerprint expected;
  size_t changes = 0;
  const auto note_commit = [&](Indexer& indexer) {
    const Position& position = indexer.position();
    if (!sought.empty() && absl::StartsWith(position.hash.ToHex(), sought)) {
      verified.found = position.commit;
    }
    const bool in_tables = saved.ok() && position.commit <= (*saved)->head();
    const Run entries = indexer.TakeEntries();
    for (size_t i = 0; i < entries.size(); ++i) {
      if (in_tables) expected.Add(entries.key(i), entries.value(i));
      if (entries.key(i)[0] == static_cast<char>(Space::kChange)) ++changes;
    }
    return absl::OkStatus();
  };
  PROTEAN_RETURN_IF_ERROR(WalkLog(log->file(), verified.head, {}, progress, note_commit).status());
  PROTEAN_RETURN_IF_ERROR(saved.status());
  if (const Tables* tables = (*saved)->index().tables()) {
    PROTEAN_RETURN_IF_ERROR(CheckIndex(folder, *tables, expected));
  }
  PROTEAN_ASSIGN_OR_RETURN(const StoredSnapshot::Ptr whole, ReadOn(*saved, verified.head.offset));
  PROTEAN_RETURN_IF_ERROR(CheckRecords(*whole, changes, progress, verified));
  return verified;
}

}  // namespace protean::repo
