#include "versioning/naming/renamed_snapshot.h"

#include <algorithm>
#include <mutex>
#include <optional>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "model/errors/status.h"
#include "model/name_translator.h"
#include "model/record_name.h"
#include "versioning/naming/renamed_sheets.h"

namespace protean {
namespace {

class RenamedSnapshot final : public repo::Snapshot {
 public:
  RenamedSnapshot(SnapshotPtr stored, std::shared_ptr<const Naming> naming)
      : stored_(std::move(stored)), naming_(std::move(naming)) {}

  const SnapshotPtr& stored() const { return stored_; }
  const Naming* naming() const override { return naming_.get(); }
  CommitId head() const override { return stored_->head(); }

  absl::StatusOr<std::optional<repo::Summary>> Summarize(absl::string_view name,
                                                         CommitId known) const override {
    return stored_->Summarize(Stored(name), known);
  }
  absl::StatusOr<std::optional<Version>> VersionAt(absl::string_view name,
                                                   Basis when) const override {
    return Shown(stored_->VersionAt(Stored(name), when));
  }
  absl::StatusOr<std::vector<Version>> Versions(absl::string_view name, Interval within,
                                                CommitId known) const override {
    return Shown(stored_->Versions(Stored(name), within, known));
  }
  absl::StatusOr<std::optional<Version>> VersionNumbered(absl::string_view name,
                                                         VersionNumber number,
                                                         CommitId known) const override {
    return Shown(stored_->VersionNumbered(Stored(name), number, known));
  }
  absl::StatusOr<std::vector<Version>> RecordedVersions(absl::string_view name,
                                                        CommitId known) const override {
    return Shown(stored_->RecordedVersions(Stored(name), known));
  }
  absl::StatusOr<std::vector<Statement>> Statements(absl::string_view name, Interval within,
                                                    CommitId known) const override {
    return Shown(stored_->Statements(Stored(name), within, known));
  }
  absl::StatusOr<std::vector<repo::Referrer>> Referrers(absl::string_view name) const override {
    return Sorted(Shown(stored_->Referrers(Stored(name))));
  }
  absl::StatusOr<std::vector<std::string>> Referrers(absl::string_view name,
                                                     LinkKind kind) const override {
    return Sorted(Shown(stored_->Referrers(Stored(name), kind)));
  }
  absl::StatusOr<std::vector<std::string>> WholesReadByLines() const override {
    return Sorted(Shown(stored_->WholesReadByLines()));
  }
  absl::Status ForEachName(absl::string_view prefix,
                           absl::FunctionRef<bool(absl::string_view)> visit) const override;
  absl::StatusOr<CommitHeader> Header(CommitId commit) const override {
    return stored_->Header(commit);
  }
  absl::StatusOr<std::vector<std::string>> NamesChangedBy(CommitId commit) const override {
    return Sorted(Shown(stored_->NamesChangedBy(commit)));
  }
  absl::StatusOr<ObjectChange> ChangeOf(absl::string_view name, CommitId commit) const override {
    return Shown(stored_->ChangeOf(Stored(name), commit));
  }
  absl::StatusOr<std::vector<CommitId>> CommitsOf(absl::string_view name) const override {
    return stored_->CommitsOf(Stored(name));
  }
  std::shared_ptr<repo::SheetReader> ReadSheets() const override {
    return WithNames(stored_->ReadSheets(), *naming_);
  }

 private:
  absl::string_view Stored(absl::string_view name) const { return naming_->Stored(name); }

  template <typename Answer>
  absl::StatusOr<Answer> Shown(absl::StatusOr<Answer> answer) const {
    NameTranslator translator(*naming_, NameTranslator::Into::kShown);
    if (answer.ok()) Show(*answer, translator);
    return answer;
  }

  static void Show(auto& item, NameTranslator& translator) { translator.Translate(item); }
  static void Show(Statement& statement, NameTranslator& translator) {
    translator.Translate(statement.content);
  }
  static void Show(repo::Referrer& referrer, NameTranslator& translator) {
    translator.Translate(referrer.name);
  }
  static void Show(std::optional<Version>& version, NameTranslator& translator) {
    if (version) translator.Translate(*version);
  }
  template <typename Item>
  static void Show(std::vector<Item>& items, NameTranslator& translator) {
    for (Item& item : items) Show(item, translator);
  }

  template <typename Item>
  static absl::StatusOr<std::vector<Item>> Sorted(absl::StatusOr<std::vector<Item>> items) {
    if (items.ok() && !std::is_sorted(items->begin(), items->end())) {
      std::sort(items->begin(), items->end());
    }
    return items;
  }

  SnapshotPtr stored_;
  std::shared_ptr<const Naming> naming_;
};

// The stored names of renamed objects are left out, and their present ones merged in.
absl::Status RenamedSnapshot::ForEachName(absl::string_view prefix,
                                          absl::FunctionRef<bool(absl::string_view)> visit) const {
  std::vector<absl::string_view> given;
  for (const auto& [stored, names] : naming_->histories()) {
    if (absl::StartsWith(names.back(), prefix)) given.emplace_back(names.back());
  }
  std::sort(given.begin(), given.end());
  auto next = given.begin();
  bool going = true;
  PROTEAN_RETURN_IF_ERROR(stored_->ForEachName(prefix, [&](absl::string_view name) {
    while (going && next != given.end() && *next < name) going = visit(*next++);
    going = going && (naming_->histories().contains(name) || visit(name));
    return going;
  }));
  while (going && next != given.end()) going = visit(*next++);
  return absl::OkStatus();
}

// Null if nothing was ever renamed.
absl::StatusOr<std::shared_ptr<const Naming>> ReadNaming(const repo::Snapshot& stored,
                                                         CommitId known) {
  PROTEAN_ASSIGN_OR_RETURN(std::vector<Statement> statements, RenamingsIn(stored, stored.head()));
  auto naming = std::make_shared<Naming>();
  bool any = !statements.empty();
  if (known != stored.head()) {
    for (const Statement& later : statements) {
      naming->Accept(later.As<Statement::Renaming>()->object,
                     later.As<Statement::Renaming>()->name);
    }
    PROTEAN_ASSIGN_OR_RETURN(statements, RenamingsIn(stored, known));
    any = any || !statements.empty();
  }
  for (const Statement& statement : statements) {
    const Statement::Renaming& renaming = *statement.As<Statement::Renaming>();
    naming->Rename(renaming.object, renaming.name);
  }
  return any ? std::shared_ptr<const Naming>(std::move(naming)) : nullptr;
}

// A server asks for the names of the same snapshot with every request, so the last are kept.
absl::StatusOr<std::shared_ptr<const Naming>> LatestNaming(const SnapshotPtr& stored) {
  struct Kept {
    std::mutex mutex;
    std::weak_ptr<const repo::Snapshot> of;
    std::shared_ptr<const Naming> naming;
  };
  static Kept& kept = *new Kept();
  const std::lock_guard lock(kept.mutex);
  if (kept.of.lock() != stored) {
    PROTEAN_ASSIGN_OR_RETURN(kept.naming, ReadNaming(*stored, stored->head()));
    kept.of = stored;
  }
  return kept.naming;
}

}  // namespace

std::string RenamingRecordOf(absl::string_view stored) {
  return absl::StrCat(absl::string_view(&kRecordMark, 1), "name/", stored);
}

absl::StatusOr<std::vector<Statement>> RenamingsIn(const repo::Snapshot& snapshot, CommitId known) {
  std::vector<std::string> records;
  PROTEAN_RETURN_IF_ERROR(snapshot.ForEachName(RenamingRecordOf(""), [&](absl::string_view record) {
    records.emplace_back(record);
    return true;
  }));
  std::vector<Statement> renamings;
  for (const std::string& record : records) {
    PROTEAN_ASSIGN_OR_RETURN(std::vector<Statement> statements,
                             snapshot.Statements(record, {}, known));
    for (Statement& statement : statements) {
      if (statement.As<Statement::Renaming>() != nullptr) renamings.push_back(std::move(statement));
    }
  }
  return renamings;
}

absl::StatusOr<SnapshotPtr> WithNames(SnapshotPtr stored, CommitId known) {
  PROTEAN_ASSIGN_OR_RETURN(std::shared_ptr<const Naming> naming, known == stored->head()
                                                                     ? LatestNaming(stored)
                                                                     : ReadNaming(*stored, known));
  if (naming == nullptr) return stored;
  return SnapshotPtr(std::make_shared<RenamedSnapshot>(std::move(stored), std::move(naming)));
}

absl::StatusOr<SnapshotPtr> WithNamesAsOf(SnapshotPtr snapshot, CommitId known) {
  SnapshotPtr stored = StoredUnder(*snapshot);
  if (stored == nullptr) return snapshot;
  return WithNames(std::move(stored), known);
}

SnapshotPtr StoredUnder(const repo::Snapshot& snapshot) {
  const auto* renamed = dynamic_cast<const RenamedSnapshot*>(&snapshot);
  return renamed != nullptr ? renamed->stored() : nullptr;
}

void ToStoredNames(const repo::Snapshot& snapshot, std::vector<Commit>& commits) {
  if (snapshot.naming() == nullptr) return;
  for (Commit& commit : commits) {
    NameTranslator(*snapshot.naming(), NameTranslator::Into::kStored).Translate(commit);
  }
}

}  // namespace protean
