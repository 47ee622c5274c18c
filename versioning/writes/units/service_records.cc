#include "versioning/writes/units/service_records.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "model/errors/status.h"
#include "versioning/commits/draft.h"
#include "versioning/queries/history/attribution.h"
#include "versioning/queries/usage/stays.h"

namespace protean {
namespace {

// Whether the patches alone would not tell all that `record` does.
absl::StatusOr<bool> NeedsStoring(ChangeSet& change, const std::string& unit,
                                  const ServiceRecord& record) {
  const bool policy_migrates = MigratesByItself(change.draft().header().policy);
  const auto needs_it = [policy_migrates](const ServiceTask& task) {
    return (task.kind == ServiceTask::Kind::kMigrate && policy_migrates) ||
           task.kind == ServiceTask::Kind::kLot || task.kind == ServiceTask::Kind::kMigrateRules ||
           task.kind == ServiceTask::Kind::kScrap;
  };
  if (!record.event.empty() || !record.author.empty() || !record.message.empty() ||
      !record.place.empty() || record.corrects ||
      std::any_of(record.tasks.begin(), record.tasks.end(), needs_it) ||
      std::any_of(record.holders.begin(), record.holders.end(),
                  [&](const std::string& holder) { return holder != unit; })) {
    return true;
  }
  PROTEAN_ASSIGN_OR_RETURN(const auto wholes,
                           change.draft().base().Referrers(unit, LinkKind::kHasPart));
  return !wholes.empty();
}

absl::StatusOr<bool> ChangesAnything(const View& view, const std::vector<NamedPatch>& patches) {
  for (const NamedPatch& named : patches) {
    PROTEAN_ASSIGN_OR_RETURN(const Version version, view.Get({named.name}, view.now()));
    if (Replay(version.object, named.patch) != version.object) return true;
  }
  return false;
}

// Under strong has-part the whole got a version because its component did.
absl::Status JoinVersionsOfWhole(ChangeSet& change, const std::string& component, Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(const Policy policy, change.view().policy());
  if (policy.has_part != Containment::kStrong) return absl::OkStatus();
  PROTEAN_ASSIGN_OR_RETURN(const auto wholes, WholesAround(change.view(), component, at));
  if (wholes.empty()) return absl::OkStatus();
  return Retract(change, wholes.front().whole, at, [](const Statement&) { return false; });
}

}  // namespace

absl::Status StateService(ChangeSet& change, const std::string& unit, std::optional<Instant> date,
                          ServiceRecord record, std::vector<NamedPatch> patches) {
  record.holders.clear();
  for (const NamedPatch& named : patches) record.holders.push_back(named.name);
  std::sort(record.holders.begin(), record.holders.end());
  record.holders.erase(std::unique(record.holders.begin(), record.holders.end()),
                       record.holders.end());
  if (!date && !patches.empty() && record.event.empty()) {
    PROTEAN_ASSIGN_OR_RETURN(const bool changes, ChangesAnything(change.view(), patches));
    if (!changes) return absl::OkStatus();
  }
  PROTEAN_ASSIGN_OR_RETURN(const bool stored, NeedsStoring(change, unit, record));
  if (stored) {
    const Statement::Service service{std::make_shared<const ServiceRecord>(std::move(record))};
    PROTEAN_RETURN_IF_ERROR(change.State(unit, {{date, service}}));
  }
  for (NamedPatch& named : patches) {
    if (stored) named.patch.addressee = unit;
    PROTEAN_RETURN_IF_ERROR(change.State(named.name, {{date, std::move(named.patch)}}));
  }
  return absl::OkStatus();
}

absl::StatusOr<std::vector<ServiceRecord>> ServicesAt(const View& view, const std::string& unit,
                                                      Instant at) {
  PROTEAN_ASSIGN_OR_RETURN(const auto statements,
                           view.snapshot().Statements(unit, Interval::At(at), view.known()));
  std::vector<ServiceRecord> records;
  for (const Statement& statement : statements) {
    if (const auto* service = statement.As<Statement::Service>())
      records.push_back(*service->record);
  }
  return records;
}

bool MigratesByItself(Policy policy) {
  return policy.conformance == Conformance::kStrong || policy.conformance == Conformance::kDelayed;
}

bool IsBarePatch(const Statement& statement) {
  const auto* patch = statement.As<Statement::Patch>();
  return patch != nullptr && patch->addressee.empty() && !patch->heading;
}

// The log withdraws all of a commit's statements at one instant together. So those that stay are
// stated again, and so are later ones, to keep their order.
absl::Status Retract(ChangeSet& change, const std::string& name, Instant at,
                     absl::FunctionRef<bool(const Statement&)> goes) {
  const View& view = change.view();
  PROTEAN_ASSIGN_OR_RETURN(const Policy policy, view.policy());
  PROTEAN_ASSIGN_OR_RETURN(const auto statements,
                           view.snapshot().Statements(name, Interval::At(at), view.known()));
  std::vector<bool> leaves;
  bool version_stays = false;
  for (const Statement& statement : statements) {
    PROTEAN_ASSIGN_OR_RETURN(const bool automatic, IsAutomatic(view, statement));
    leaves.push_back((automatic && MigratesByItself(policy)) || goes(statement));
    version_stays = version_stays || (!leaves.back() && !IsRemark(statement));
  }
  if (version_stays && std::none_of(statements.begin(), statements.end(), goes)) {
    return absl::OkStatus();
  }

  const size_t first = std::find(leaves.begin(), leaves.end(), true) - leaves.begin();
  std::vector<StatementId> withdrawn;
  std::vector<DatedStatement> restated;
  for (size_t i = 0; first < statements.size() && i < statements.size(); ++i) {
    if (statements[i].commit < statements[first].commit) continue;
    withdrawn.push_back({at, statements[i].commit});
    if (!leaves[i]) restated.push_back({at, statements[i].content});
  }
  PROTEAN_ASSIGN_OR_RETURN(Timeline * timeline, change.draft().Change(name));
  PROTEAN_RETURN_IF_ERROR(timeline->Supersede(withdrawn));
  PROTEAN_RETURN_IF_ERROR(change.State(name, std::move(restated)));
  if (version_stays) return absl::OkStatus();
  PROTEAN_RETURN_IF_ERROR(timeline->Dissolve({at}));
  return JoinVersionsOfWhole(change, name, at);
}

absl::Status DropEmptyVersion(ChangeSet& change, const std::string& name, Instant at) {
  PROTEAN_RETURN_IF_ERROR(Retract(change, name, at, [&](const Statement& statement) {
    return IsAutomatic(change.view(), statement).value_or(false);
  }));
  PROTEAN_ASSIGN_OR_RETURN(Timeline * timeline, change.draft().Change(name));
  PROTEAN_RETURN_IF_ERROR(timeline->Dissolve({at}));
  return JoinVersionsOfWhole(change, name, at);
}

absl::StatusOr<std::string> NameService(const View& view, const std::string& name,
                                        const Statement& statement) {
  PROTEAN_ASSIGN_OR_RETURN(const Attribution by, Attributor(view).Of(name, statement));
  return absl::StrCat("the service of ", name, " on ", ToText(statement.at), " (",
                      ToText(by.commit), ", by ", by.author, by.message.empty() ? "" : ": ",
                      by.message, ")");
}

}  // namespace protean
