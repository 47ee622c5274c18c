#include "versioning/writes/revert.h"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "engine/binding.h"
#include "model/errors/remedy.h"
#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "model/record_name.h"
#include "versioning/audit/audit.h"
#include "versioning/changes/steps.h"
#include "versioning/commits/draft.h"
#include "versioning/commits/invariants.h"
#include "versioning/queries/history/attribution.h"
#include "versioning/resolution.h"
#include "versioning/writes/model_checks.h"

namespace protean {
namespace {

// A dropped copy returns if the object comes to inherit its original again. Empty if none does.
std::string WhatComesBack(const std::string& name, const Statement::Patch& patch, const Object& was,
                          const Object& remains) {
  const auto has_left = [](const Object& object, const std::string& ancestor) {
    const std::vector<std::string>& lineage = object.heading.lineage;
    return std::find(lineage.begin(), lineage.end(), ancestor) != lineage.end();
  };
  for (const SharedElement& copy : patch.dropped) {
    if (!has_left(was, copy->origin) || has_left(remains, copy->origin)) continue;
    return absl::StrCat("it drops `", ToSource(copy->body), "`, which ", name,
                        " would inherit again");
  }
  return "";
}

class Reversal {
 public:
  Reversal(ChangeSet& change, CommitId commit)
      : change_(change),
        commit_(commit),
        before_(change.view().AsKnownAt(change.commit().Previous())),
        stored_(change.draft().base()) {}

  absl::Status Run() {
    PROTEAN_RETURN_IF_ERROR(CheckStands());
    PROTEAN_ASSIGN_OR_RETURN(const auto names, stored_.NamesChangedBy(commit_));
    for (const std::string& name : names) PROTEAN_RETURN_IF_ERROR(Undo(name));
    for (CommitId later = commit_.Next(); later <= stored_.head(); later = later.Next()) {
      PROTEAN_RETURN_IF_ERROR(CheckIndependent(later));
    }
    PROTEAN_RETURN_IF_ERROR(Explained(CheckCycles(change_.draft())));
    PROTEAN_RETURN_IF_ERROR(Explained(CheckExistence(change_.draft(), change_.view())));
    PROTEAN_RETURN_IF_ERROR(Explained(CheckModels(change_, restored_, earliest_)));
    change_.draft().header().reverts = commit_;
    NoteWithdrawn();
    return RestorePolicy();
  }

 private:
  // What is undone with nothing in its place makes no version, and would go unmentioned.
  void NoteWithdrawn() {
    constexpr size_t kMostNamed = 20;
    std::vector<std::string> versions;
    std::vector<std::string> objects;
    for (const Timeline* timeline : change_.draft().Changed()) {
      if (IsRecordName(timeline->name())) continue;
      if (timeline->summary().lifetime.empty()) {
        objects.push_back(timeline->name());
        continue;
      }
      for (const Instant at : timeline->Change().removed) {
        const VersionNumber number = timeline->Superseded(at);
        versions.push_back(number == 0 ? "the retirement of " + timeline->name()
                                       : absl::StrCat(timeline->name(), "@", number));
      }
    }
    const auto note = [&](absl::string_view lead, absl::Span<const std::string> names) {
      if (names.empty()) return;
      const size_t rest = names.size() - std::min(names.size(), kMostNamed);
      change_.Note(absl::StrCat(lead, absl::StrJoin(names.subspan(0, kMostNamed), ", "),
                                rest > 0 ? absl::StrCat(" and ", rest, " more") : ""));
    };
    note("withdrawn: ", versions);
    note("withdrawn with all their versions: ", objects);
  }

  absl::Status Explained(const absl::Status& status) const {
    if (status.ok() || absl::IsDataLoss(status)) return status;
    return Refused("later commits depend on ", ToText(commit_), ": ", status.message());
  }

  absl::Status CheckStands() const {
    if (commit_.number == 0 || commit_ > stored_.head()) {
      return UnknownName("there is no commit ", ToText(commit_), "\nhint: they run from c1 to ",
                         ToText(stored_.head()));
    }
    if (commit_.number == 1) return Refused("c1 made the repository, and cannot be reverted");
    std::set<CommitId> reverted;
    for (CommitId later = stored_.head(); later > commit_; later = later.Previous()) {
      PROTEAN_ASSIGN_OR_RETURN(const CommitHeader header, stored_.Header(later));
      if (!header.reverts || reverted.contains(later)) continue;
      reverted.insert(*header.reverts);
      if (header.reverts != commit_) continue;
      return Refused(ToText(commit_), " was already reverted by ", ToText(later),
                     "\nhint: reverting ", ToText(later), " brings it back");
    }
    return absl::OkStatus();
  }

  absl::Status Undo(const std::string& name) {
    if (IsChangeRecord(name)) return RevertStep(change_, name, commit_);
    PROTEAN_ASSIGN_OR_RETURN(const ObjectChange done, stored_.ChangeOf(name, commit_));
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<StatementId> statements, StatementsOf(done));
    PROTEAN_ASSIGN_OR_RETURN(const auto latest, stored_.CommitsOf(name));
    if (latest.back() != commit_) PROTEAN_RETURN_IF_ERROR(CheckNotOvertaken(done, statements));
    std::vector<Instant> made_boundaries;
    std::vector<Instant> ended_boundaries = done.removed;
    for (const Boundary& boundary : done.added) {
      made_.emplace(name, boundary.number);
      PROTEAN_ASSIGN_OR_RETURN(const auto earlier,
                               stored_.VersionAt(name, {boundary.from, commit_.Previous()}));
      if (!earlier || earlier->effectivity.from != boundary.from) {
        made_boundaries.push_back(boundary.from);
      } else if (!boundary.object) {
        ended_boundaries.push_back(boundary.from);
      }
    }
    PROTEAN_ASSIGN_OR_RETURN(auto restated, Withdrawn(name, done.withdrawn));
    for (const StatementId id : statements) earliest_ = std::min(earliest_, id.at);
    for (const StatementId id : done.withdrawn) earliest_ = std::min(earliest_, id.at);
    restored_[name] = {};

    PROTEAN_ASSIGN_OR_RETURN(Timeline * timeline, change_.draft().Change(name));
    PROTEAN_RETURN_IF_ERROR(timeline->Withdraw(statements));
    PROTEAN_RETURN_IF_ERROR(timeline->Dissolve(made_boundaries));
    PROTEAN_RETURN_IF_ERROR(Explained(change_.State(name, std::move(restated))));
    for (const Instant at : ended_boundaries) {
      PROTEAN_RETURN_IF_ERROR(
          timeline->Split(at, {Cause::Kind::kReverted}, Timeline::Existing::kKeep).status());
    }
    return WithdrawStaleMigrations(name, made_boundaries);
  }

  // What the commit stated, also where that was withdrawn and brought back by a revert.
  absl::StatusOr<std::vector<StatementId>> StatementsOf(const ObjectChange& done) const {
    std::vector<StatementId> ids;
    for (const Statement& statement : done.stated) ids.push_back({statement.at, commit_});
    std::multimap<CommitId, Instant> withdrawn_by;
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<CommitId> commits, stored_.CommitsOf(done.name));
    for (const CommitId later : commits) {
      if (later <= commit_) continue;
      PROTEAN_ASSIGN_OR_RETURN(const CommitHeader header, stored_.Header(later));
      const auto [first, last] = withdrawn_by.equal_range(header.reverts.value_or(CommitId()));
      for (auto entry = first; entry != last; ++entry) ids.push_back({entry->second, later});
      PROTEAN_ASSIGN_OR_RETURN(const ObjectChange since, stored_.ChangeOf(done.name, later));
      for (const StatementId id : since.withdrawn) {
        if (std::count(ids.begin(), ids.end(), id) > 0) withdrawn_by.emplace(later, id.at);
      }
    }
    return ids;
  }

  absl::StatusOr<bool> IsAutomatic(const Statement& statement) const {
    if (statement.commit > stored_.head()) return false;
    return protean::IsAutomatic(before_, statement);
  }

  // A later commit may have corrected a service, or stated it again for another component. Taking
  // back what is left of it would look like success and change nothing.
  absl::Status CheckNotOvertaken(const ObjectChange& done,
                                 const std::vector<StatementId>& ids) const {
    for (const Statement& statement : done.stated) {
      PROTEAN_ASSIGN_OR_RETURN(const bool automatic, IsAutomatic(statement));
      if (automatic) continue;
      PROTEAN_ASSIGN_OR_RETURN(
          const auto standing,
          stored_.Statements(done.name, Interval::At(statement.at), stored_.head()));
      if (std::any_of(standing.begin(), standing.end(), [&](const Statement& s) {
            return std::count(ids.begin(), ids.end(), StatementId{s.at, s.commit}) > 0;
          })) {
        continue;
      }
      const auto* patch = statement.As<Statement::Patch>();
      const std::string& unit =
          patch != nullptr && !patch->addressee.empty() ? patch->addressee : done.name;
      return Refused(
          "what ", ToText(commit_), " says of ", done.name, " on ", ToText(statement.at),
          " has been corrected, withdrawn or moved to another component since",
          "\nhint: withdraw a service with ",
          Remedy::Command("service", {unit}).With("correct").With("at", ToText(statement.at)));
    }
    return absl::OkStatus();
  }

  // Later commits may have migrated versions that now go.
  absl::Status WithdrawStaleMigrations(const std::string& name, const std::vector<Instant>& gone) {
    if (gone.empty()) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(const auto statements,
                             change_.draft().Statements(name, {gone.front()}, change_.commit()));
    std::set<StatementId> stale;
    std::set<StatementId> by_users;
    for (const Statement& statement : statements) {
      PROTEAN_ASSIGN_OR_RETURN(const bool automatic, IsAutomatic(statement));
      if (!automatic) by_users.insert({statement.at, statement.commit});
      PROTEAN_ASSIGN_OR_RETURN(const auto remains, change_.view().Find(name, statement.at));
      if (!remains || std::binary_search(gone.begin(), gone.end(), statement.at)) {
        stale.insert({statement.at, statement.commit});
      }
    }
    std::erase_if(stale, [&](StatementId id) { return by_users.contains(id); });
    return change_.Withdraw(name, {stale.begin(), stale.end()});
  }

  // The statements that the commit took back, to be stated again.
  absl::StatusOr<std::vector<DatedStatement>> Withdrawn(const std::string& name,
                                                        const std::vector<StatementId>& ids) const {
    std::vector<DatedStatement> restated;
    for (const StatementId id : ids) {
      PROTEAN_ASSIGN_OR_RETURN(const auto statements,
                               stored_.Statements(name, Interval::At(id.at), commit_.Previous()));
      for (const Statement& statement : statements) {
        if (statement.commit == id.commit) restated.push_back({id.at, statement.content});
      }
    }
    return restated;
  }

  absl::Status CheckIndependent(CommitId later) {
    PROTEAN_ASSIGN_OR_RETURN(const auto names, stored_.NamesChangedBy(later));
    for (const std::string& name : names) {
      PROTEAN_ASSIGN_OR_RETURN(const ObjectChange done, stored_.ChangeOf(name, later));
      for (const Statement& statement : done.stated) {
        PROTEAN_ASSIGN_OR_RETURN(
            const auto standing,
            change_.draft().Statements(name, Interval::At(statement.at), change_.commit()));
        const auto of_later = [later](const Statement& s) { return s.commit == later; };
        PROTEAN_ASSIGN_OR_RETURN(const bool automatic, IsAutomatic(statement));
        if (automatic || std::none_of(standing.begin(), standing.end(), of_later)) continue;
        PROTEAN_ASSIGN_OR_RETURN(const std::string reason, WhyItDepends(name, statement));
        if (reason.empty()) continue;
        return Refused(ToText(later), " depends on ", ToText(commit_), ": ", reason,
                       "\nhint: revert ", ToText(later), " first, or correct ", ToText(commit_),
                       " by stating the right thing for the same date");
      }
    }
    return absl::OkStatus();
  }

  // Empty if it does not.
  absl::StatusOr<std::string> WhyItDepends(const std::string& name, const Statement& statement) {
    const bool retires = statement.As<Statement::Retirement>() != nullptr;
    const Instant at = retires ? statement.at.Previous() : statement.at;
    PROTEAN_ASSIGN_OR_RETURN(const auto was, before_.Find(name, at));
    PROTEAN_ASSIGN_OR_RETURN(const auto remains, change_.view().Find(name, at));
    if (was && !remains) return absl::StrCat("it changes ", name, ", which would not exist then");
    const auto* patch = statement.As<Statement::Patch>();
    if (!was || (patch == nullptr && statement.As<Statement::Whole>() == nullptr)) return "";

    std::string reason;
    if (patch != nullptr) reason = WhatComesBack(name, *patch, *was->object, *remains->object);
    ForEachLink(*remains->object, [&](const Link& link) {
      if (link.version == 0 || !made_.contains({std::string(link.target), link.version})) return;
      reason = absl::StrCat(name, " refers to ", link.target, "@", link.version);
    });
    if (reason.empty() && remains->object->basis && remains->object->basis->known >= commit_) {
      PROTEAN_ASSIGN_OR_RETURN(reason, WhatItsBasisReads(name, at));
    }
    return reason.empty() ? WhatItOrphans(name, at) : reason;
  }

  absl::StatusOr<std::string> WhatItsBasisReads(const std::string& name, Instant at) const {
    PROTEAN_ASSIGN_OR_RETURN(
        const Resolved resolved,
        Resolve(before_, {name}, at, {.rules = ResolveOptions::Rules::kOfType}));
    for (const Prototype& read : resolved.tree().prototypes()) {
      if (read.heading().role == Role::kType && made_.contains({read.name, read.version})) {
        return absl::StrCat(name, " is based on ", read.name, "@", read.version);
      }
    }
    for (const std::string& order : resolved.prototype->heading().lineage) {
      PROTEAN_ASSIGN_OR_RETURN(const auto version, before_.Find(order, at));
      if (version && made_.contains({order, version->number})) {
        return absl::StrCat(name, " was made from ", order, "@", version->number);
      }
    }
    return "";
  }

  absl::StatusOr<std::string> WhatItOrphans(const std::string& name, Instant at) const {
    PROTEAN_ASSIGN_OR_RETURN(Resolved was, Resolve(before_, {name}, at));
    absl::StatusOr<Resolved> remains = Resolve(change_.view(), {name}, at);
    if (absl::IsDataLoss(remains.status())) return remains.status();
    if (!remains.ok()) return absl::StrCat(name, " would lose what it inherits from");
    std::set<std::string> already;
    for (const auto& orphan : engine::FindOrphans(was.resolver.surroundings(), *was.prototype)) {
      already.insert(orphan.missing);
    }
    for (const auto& orphan :
         engine::FindOrphans(remains->resolver.surroundings(), *remains->prototype)) {
      if (already.contains(orphan.missing)) continue;
      return absl::StrCat("`", orphan.element, "` in ", name, " needs ", orphan.missing);
    }
    return "";
  }

  absl::Status RestorePolicy() {
    PROTEAN_ASSIGN_OR_RETURN(const CommitHeader previous, stored_.Header(commit_.Previous()));
    PROTEAN_ASSIGN_OR_RETURN(const CommitHeader reverted, stored_.Header(commit_));
    CommitHeader& header = change_.draft().header();
    const bool set_invariants = previous.policy != reverted.policy;
    const bool set_review = previous.review != reverted.review;
    if ((set_invariants && header.policy != reverted.policy) ||
        (set_review && header.review != reverted.review)) {
      return Refused("the policy has been changed again since ", ToText(commit_),
                     "\nhint: set the one you want with `protean policy`");
    }
    if (set_review) header.review = previous.review;
    return set_invariants ? ChangePolicy(change_, previous.policy) : absl::OkStatus();
  }

  ChangeSet& change_;
  const CommitId commit_;
  const View before_;
  const repo::Snapshot& stored_;
  std::set<std::pair<std::string, VersionNumber>> made_;
  PlacedNames restored_;
  Instant earliest_ = kForever;
};

}  // namespace

absl::Status Revert(ChangeSet& change, CommitId commit) { return Reversal(change, commit).Run(); }

}  // namespace protean
