#include "versioning/queries/history/attribution.h"

#include <algorithm>

#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "repo/snapshot.h"
#include "versioning/commits/timeline.h"

namespace protean {
namespace {

// Whether `later` is `earlier` stated again, perhaps with effects on other individuals.
bool Restates(const Statement& later, const Statement& earlier) {
  const auto* service = later.As<Statement::Service>();
  if (service == nullptr) return SayTheSame(later.content, earlier.content);
  const auto* former = earlier.As<Statement::Service>();
  ServiceRecord asked =
      former != nullptr ? *former->record : ServiceRecord{TasksInferredFrom(earlier)};
  asked.holders = service->record->holders;
  return asked == *service->record;
}

}  // namespace

absl::StatusOr<const CommitHeader*> Attributor::HeaderOf(CommitId commit) {
  if (!headers_.contains(commit)) {
    PROTEAN_ASSIGN_OR_RETURN(CommitHeader header, view_.snapshot().Header(commit));
    headers_[commit] = std::move(header);
  }
  return &headers_.at(commit);
}

absl::StatusOr<std::vector<Statement>> Attributor::WithdrawnBy(CommitId commit,
                                                               const std::string& name,
                                                               Instant at) {
  const auto [ids, is_new] = withdrawn_.try_emplace({name, commit});
  if (is_new) {
    PROTEAN_ASSIGN_OR_RETURN(ObjectChange change, view_.snapshot().ChangeOf(name, commit));
    ids->second = std::move(change.withdrawn);
  }
  const std::vector<StatementId>& withdrawn = ids->second;
  if (withdrawn.empty()) return std::vector<Statement>();
  PROTEAN_ASSIGN_OR_RETURN(std::vector<Statement> statements,
                           view_.snapshot().Statements(name, Interval::At(at), commit.Previous()));
  std::erase_if(statements, [&](const Statement& statement) {
    return !std::binary_search(withdrawn.begin(), withdrawn.end(),
                               StatementId{at, statement.commit});
  });
  return statements;
}

// A commit states again what it withdraws itself, or what the commit that it reverts withdrew.
absl::StatusOr<CommitId> Attributor::FirstCommitOf(const std::string& name, Statement statement) {
  while (true) {
    PROTEAN_ASSIGN_OR_RETURN(const CommitHeader* header, HeaderOf(statement.commit));
    PROTEAN_ASSIGN_OR_RETURN(
        const std::vector<Statement> earlier,
        WithdrawnBy(header->reverts.value_or(statement.commit), name, statement.at));
    const auto original = std::find_if(earlier.begin(), earlier.end(),
                                       [&](const Statement& s) { return Restates(statement, s); });
    if (original == earlier.end()) return statement.commit;
    statement = *original;
  }
}

absl::StatusOr<Attribution> Attributor::Of(const std::string& name, const Statement& statement) {
  const auto* patch = statement.As<Statement::Patch>();
  if (patch != nullptr && !patch->addressee.empty()) {
    PROTEAN_ASSIGN_OR_RETURN(
        const std::vector<Statement> beside,
        view_.snapshot().Statements(patch->addressee, Interval::At(statement.at), view_.known()));
    const Statement* cause = nullptr;
    for (const Statement& other : beside) {
      const auto* service = other.As<Statement::Service>();
      if (service == nullptr || service->record->holders.empty()) continue;
      if (cause == nullptr || other.commit == statement.commit) cause = &other;
    }
    if (cause != nullptr) return Of(patch->addressee, *cause);
  }
  PROTEAN_ASSIGN_OR_RETURN(const CommitId commit, FirstCommitOf(name, statement));
  PROTEAN_ASSIGN_OR_RETURN(const CommitHeader* header, HeaderOf(commit));
  Attribution by{commit, header->author, header->message, header->recorded};
  if (const auto* service = statement.As<Statement::Service>()) {
    if (!service->record->author.empty()) by.author = service->record->author;
    if (!service->record->message.empty()) by.message = service->record->message;
  }
  return by;
}

absl::StatusOr<std::vector<Attribution>> Attributor::OfChangesAt(const std::string& name,
                                                                 Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Statement> statements,
                           view_.snapshot().Statements(name, Interval::At(at), view_.known()));
  std::vector<Attribution> all;
  for (const Statement& statement : statements) {
    PROTEAN_ASSIGN_OR_RETURN(const bool automatic, IsAutomatic(view_, statement));
    if (automatic || IsRemark(statement)) continue;
    PROTEAN_ASSIGN_OR_RETURN(Attribution by, Of(name, statement));
    if (std::find(all.begin(), all.end(), by) == all.end()) all.push_back(std::move(by));
  }
  return all;
}

absl::StatusOr<bool> IsAutomatic(const View& view, const Statement& statement) {
  const Statement::Patch migration{.basis = Basis{statement.at, statement.commit}};
  if (!SayTheSame(statement.content, migration)) return false;
  PROTEAN_ASSIGN_OR_RETURN(const CommitHeader header, view.snapshot().Header(statement.commit));
  return header.action != "migrate";
}

std::vector<ServiceTask> TasksInferredFrom(const Statement& statement) {
  const auto* patch = statement.As<Statement::Patch>();
  if (patch == nullptr || !patch->addressee.empty() || patch->heading || !patch->dropped.empty()) {
    return {};
  }
  if (patch->basis && patch->set.empty()) {
    return {{.kind = ServiceTask::Kind::kMigrate, .basis = patch->basis}};
  }
  std::vector<ServiceTask> tasks;
  for (const SharedElement& element : patch->set) {
    const auto* swap = element->As<Swap>();
    if (swap == nullptr || swap->basis.at != statement.at || swap->only_names_lot()) return {};
    tasks.push_back(
        {ServiceTask::Kind::kSwap, swap->old_part, ToText(swap->new_part), swap->basis});
  }
  return tasks;
}

}  // namespace protean
