#include "versioning/bundles/renamings.h"

#include <algorithm>
#include <map>
#include <utility>

#include "model/errors/status.h"
#include "model/name_translator.h"
#include "versioning/naming/renamed_snapshot.h"
#include "versioning/writes/parts/rename.h"

namespace protean {

View WithStoredNames(const View& view) {
  SnapshotPtr stored = StoredUnder(view.snapshot());
  return stored != nullptr ? View(std::move(stored), view.known(), view.now()) : view;
}

absl::Status AddRenamings(const View& view, const std::set<std::string>& objects, Bundle& bundle) {
  PROTEAN_ASSIGN_OR_RETURN(std::vector<Statement> renamings,
                           RenamingsIn(view.snapshot(), view.known()));
  for (Statement& statement : renamings) {
    const std::string object = statement.As<Statement::Renaming>()->object;
    if (!objects.contains(object)) continue;
    Commit& commit = bundle.commits.emplace_back();
    PROTEAN_ASSIGN_OR_RETURN(commit.header, view.snapshot().Header(statement.commit));
    commit.header.id = statement.commit = {bundle.commits.size()};
    commit.header.reverts.reset();
    commit.changes.push_back({object, {std::move(statement)}});
  }
  return absl::OkStatus();
}

std::vector<Statement::Renaming> TakeRenamings(const View& view, Bundle& bundle) {
  std::vector<Statement::Renaming> renamings;
  for (Commit& commit : bundle.commits) {
    std::erase_if(commit.changes, [&](const ObjectChange& change) {
      const auto* renaming =
          change.stated.size() == 1 ? change.stated[0].As<Statement::Renaming>() : nullptr;
      if (renaming != nullptr) renamings.push_back(*renaming);
      return renaming != nullptr;
    });
    if (const Naming* naming = view.snapshot().naming()) {
      NameTranslator(*naming, NameTranslator::Into::kShown).Translate(commit);
    }
  }
  return renamings;
}

absl::Status ImportRenamings(ChangeSet& change, const std::vector<Statement::Renaming>& renamings) {
  Naming there;
  for (const Statement::Renaming& renaming : renamings)
    there.Rename(renaming.object, renaming.name);
  const Naming none;
  const Naming* here = change.view().snapshot().naming();
  for (const auto& [object, names] : there.histories()) {
    const Naming::Histories& histories = (here != nullptr ? *here : none).histories();
    const auto own = histories.find(here != nullptr ? here->Stored(object) : object);
    const std::vector<std::string> held =
        own != histories.end() ? own->second : std::vector{object};
    const auto [more_here, more_there] =
        std::mismatch(held.begin(), held.end(), names.begin(), names.end());
    if (more_here != held.end()) {
      if (held.back() == names.back()) continue;
      change.Note(absl::StrCat(names.back(), " is called ", held.back(), " here, and stays so"));
      continue;
    }
    for (auto name = more_there; name != names.end(); ++name) {
      PROTEAN_RETURN_IF_ERROR(RecordName(change, object, *name));
    }
  }
  return absl::OkStatus();
}

}  // namespace protean
