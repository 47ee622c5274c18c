// A bundle's commits are replayed as they were, so that versions keep their numbers. The hard part
// is each basis: it needs a commit here at which all types read as they did there.

#include <algorithm>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "repo/snapshot.h"
#include "versioning/bundles/bundled_history.h"
#include "versioning/bundles/bundles.h"
#include "versioning/bundles/renamings.h"
#include "versioning/commits/draft.h"

namespace protean {
namespace {

using Entry = BundledHistory::Entry;

void ForEachLink(const Statement& statement, absl::FunctionRef<void(const Link&)> visit) {
  if (const auto* whole = statement.As<Statement::Whole>()) ForEachLink(*whole->object, visit);
  if (const auto* lines = statement.As<Statement::Lines>()) ForEachLink(*lines->holder, visit);
  if (const auto* patch = statement.As<Statement::Patch>()) {
    if (patch->heading) ForEachLink(Object(*patch->heading, {}), visit);
    for (const SharedElement& element : patch->set) ForEachLink(*element, Role::kType, visit);
  }
}

std::vector<Basis> BasesIn(const ObjectChange& change) {
  std::vector<Basis> bases;
  for (const Statement& statement : change.stated) {
    WithCommits(statement.content, [&](Basis basis) { return bases.emplace_back(basis).known; });
  }
  return bases;
}

// A type that does not read here as it did at a basis of the bundle.
struct Difference {
  std::string name;
  Instant at;
  ObjectPtr wanted;
};

class Import {
 public:
  Import(ChangeSet& change, const Bundle& bundle)
      : change_(change),
        bundle_(bundle),
        importer_(change.draft().header()),
        histories_(BundledHistory::AllIn(bundle)) {}

  absl::Status Run() {
    PROTEAN_RETURN_IF_ERROR(change_.NextCommit(importer_.author, importer_.message));
    std::vector<DocumentContent>& documents = change_.documents();
    documents.insert(documents.end(), bundle_.documents.begin(), bundle_.documents.end());
    for (auto& [name, history] : histories_) {
      PROTEAN_RETURN_IF_ERROR(history.Match(change_.view()));
      merging_ |= history.known_before();
      if (history.outrun()) change_.Note(name + " has later changes here, which stay");
      FindStaticReferences(history);
    }
    for (const Commit& commit : bundle_.commits) {
      change_.progress().Report("importing", commit.header.id.number, bundle_.commits.size());
      PROTEAN_RETURN_IF_ERROR(Add(commit));
    }
    change_.NextUncheckedCommit(importer_);
    if (changed_.empty()) return absl::OkStatus();
    if (bundle_.policy != importer_.policy) {
      change_.Note(absl::StrCat("the bundle comes from a repository with another policy: ",
                                ToText(bundle_.policy)));
    }
    for (const std::string& name : changed_) {
      PROTEAN_ASSIGN_OR_RETURN(Timeline * timeline, change_.draft().Change(name));
      PROTEAN_RETURN_IF_ERROR(timeline->Reconsider());
    }
    return CheckStaticReferences();
  }

 private:
  const repo::Snapshot& here() const { return change_.view().snapshot(); }

  void FindStaticReferences(const BundledHistory& history) {
    for (const Entry& entry : history.entries()) {
      for (const Statement& statement : entry.change->stated) {
        ForEachLink(statement, [this](const Link& link) {
          if (link.version != 0) static_.insert({std::string(link.target), link.version});
        });
      }
    }
  }

  // The log says who brought a commit in, since a bundle's hashes prove nothing about its authors.
  CommitHeader HeaderFor(const Commit& commit) const {
    CommitHeader header = commit.header;
    if (header.author != importer_.author)
      absl::StrAppend(&header.author, " via ", importer_.author);
    if (header.action != kRewindAction) header.action = importer_.action;
    return header;
  }

  // Types come first, since a basis may be this very commit.
  absl::Status Add(const Commit& commit) {
    header_ = HeaderFor(commit);
    change_.NextUncheckedCommit(header_);
    std::vector<const ObjectChange*> based;
    for (const ObjectChange& change : commit.changes) {
      BundledHistory& history = histories_.at(change.name);
      Entry& entry = *history.In(commit.header.id);
      if (entry.held) continue;
      if (history.is_type() && BasesIn(change).empty()) {
        PROTEAN_RETURN_IF_ERROR(Add(history, entry));
      } else {
        based.push_back(&change);
      }
    }
    for (const ObjectChange* change : based) {
      BundledHistory& history = histories_.at(change->name);
      PROTEAN_RETURN_IF_ERROR(Add(history, *history.In(commit.header.id)));
    }
    return absl::OkStatus();
  }

  absl::Status Add(BundledHistory& history, Entry& entry) {
    ObjectChange change = *entry.change;
    PROTEAN_ASSIGN_OR_RETURN(const auto summary, here().Summarize(change.name, change_.commit()));
    if ((summary ? summary->last_number : 0) != entry.versions_before) {
      // It has versions of its own here, or has these already. Propagation adds any that it lacks.
      if (!HasStatements(change)) return absl::OkStatus();
      change.added.clear();
      change.removed.clear();
    }
    for (StatementId& id : change.withdrawn) {
      const Entry* stated = history.In(id.commit);
      if (stated == nullptr || !stated->held) {
        return BadInput("the bundle withdraws a statement about ", change.name, " that it lacks");
      }
      id.commit = *stated->held;
    }
    if (merging_) PROTEAN_RETURN_IF_ERROR(RenewBases(history, entry.header->id, change));
    for (const Basis basis : BasesIn(change)) PROTEAN_RETURN_IF_ERROR(Settle(basis));
    for (Statement& statement : change.stated) {
      statement.content = WithCommits(statement.content, [this](Basis b) { return bases_.at(b); });
    }
    PROTEAN_ASSIGN_OR_RETURN(Timeline * timeline, change_.draft().Change(change.name));
    PROTEAN_RETURN_IF_ERROR(timeline->Record(change));
    if (!timeline->changed()) return absl::OkStatus();
    entry.held = change_.commit();
    changed_.insert(change.name);
    return absl::OkStatus();
  }

  // An edit may name a type that came here only after the object's basis did.
  absl::Status RenewBases(const BundledHistory& history, CommitId commit, ObjectChange& change) {
    std::vector<Statement> renewals;
    for (const Statement& statement : change.stated) {
      const auto* patch = statement.As<Statement::Patch>();
      if (patch == nullptr || patch->basis) continue;
      PROTEAN_ASSIGN_OR_RETURN(const auto local, change_.view().Find(change.name, statement.at));
      const ObjectPtr bundled = history.At({statement.at, commit});
      if (!local || !local->object->basis || !bundled || !bundled->basis) continue;
      std::set<std::string> targets;
      ForEachLink(statement, [&](const Link& link) { targets.emplace(link.target); });
      PROTEAN_ASSIGN_OR_RETURN(const std::vector<Difference> differences,
                               Differences(*bundled->basis, local->object->basis->known));
      if (std::any_of(differences.begin(), differences.end(),
                      [&](const Difference& d) { return targets.contains(d.name); })) {
        renewals.push_back({statement.at, commit, Statement::Patch{.basis = bundled->basis}});
      }
    }
    change.stated.insert(change.stated.end(), renewals.begin(), renewals.end());
    return absl::OkStatus();
  }

  // The first commit here that has all that the bundle says about types up to `known`.
  CommitId FirstToHold(CommitId known) const {
    CommitId first{1};
    for (const auto& [name, history] : histories_) {
      if (!history.is_type()) continue;
      for (const Entry& entry : history.entries()) {
        if (entry.header->id <= known && entry.held) first = std::max(first, *entry.held);
      }
    }
    return first;
  }

  absl::StatusOr<std::vector<Difference>> Differences(Basis basis, CommitId local) const {
    // What a static version refers to is read within that version's own time.
    std::set<Instant> instants = {basis.at};
    for (const Reference& pinned : static_) {
      PROTEAN_ASSIGN_OR_RETURN(const auto version,
                               here().VersionNumbered(pinned.name, pinned.version, local));
      if (!version) continue;
      const Interval during = version->effectivity;
      instants.insert(std::clamp(basis.at, during.from, during.until.Previous()));
    }
    std::vector<Difference> differences;
    for (const auto& [name, history] : histories_) {
      for (const Instant at : instants) {
        const ObjectPtr wanted = history.is_type() ? history.At({at, basis.known}) : nullptr;
        if (!wanted || wanted->heading.role != Role::kType) continue;
        PROTEAN_ASSIGN_OR_RETURN(const auto version, here().VersionAt(name, {at, local}));
        if (!version || *version->object != *wanted) differences.push_back({name, at, wanted});
      }
    }
    return differences;
  }

  absl::Status Settle(Basis basis) {
    const auto [entry, is_new] = bases_.try_emplace(basis);
    if (!is_new) return absl::OkStatus();
    entry->second = FirstToHold(basis.known);
    if (!merging_) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(const auto differences, Differences(basis, entry->second));
    if (differences.empty()) return absl::OkStatus();
    PROTEAN_ASSIGN_OR_RETURN(entry->second, Rewind(basis));
    return absl::OkStatus();
  }

  // Some types were corrected here before others arrived, so no commit shows the basis as it was.
  // One is made: it sets the corrected types back, and the next one takes that back.
  absl::StatusOr<CommitId> Rewind(Basis basis) {
    CommitHeader header = importer_;
    header.action = kRewindAction;
    header.message = absl::StrCat("Types as a basis of ", bundle_.subject, " knew them");
    change_.NextUncheckedCommit(header);
    const CommitId rewound = change_.commit();
    PROTEAN_ASSIGN_OR_RETURN(const auto differences, Differences(basis, rewound));
    std::vector<ObjectChange> undoing;
    for (const Difference& type : differences) {
      PROTEAN_ASSIGN_OR_RETURN(const auto before, change_.view().Find(type.name, type.at));
      PROTEAN_RETURN_IF_ERROR(change_.State(type.name, {{type.at, Statement::Whole{type.wanted}}}));
      ObjectChange& undo = undoing.emplace_back(ObjectChange{type.name, {}, {{type.at, rewound}}});
      if (!before || before->effectivity.from != type.at) undo.removed = {type.at};
    }
    header.message = "Types as they are known now, again";
    change_.NextUncheckedCommit(header);
    for (const ObjectChange& undo : undoing) {
      PROTEAN_ASSIGN_OR_RETURN(Timeline * timeline, change_.draft().Change(undo.name));
      PROTEAN_RETURN_IF_ERROR(timeline->Record(undo));
      changed_.insert(undo.name);
    }
    change_.NextUncheckedCommit(header_);
    return differences.empty() ? rewound.Previous() : rewound;
  }

  absl::Status CheckStaticReferences() const {
    for (const Reference& pinned : static_) {
      const auto history = histories_.find(pinned.name);
      if (history == histories_.end()) continue;
      const ObjectPtr wanted = history->second.Numbered(pinned.version);
      PROTEAN_ASSIGN_OR_RETURN(
          const auto version,
          here().VersionNumbered(pinned.name, pinned.version, change_.commit()));
      if (!wanted || (version && SayTheSameAnywhere(Statement::Whole{version->object},
                                                    Statement::Whole{wanted}))) {
        continue;
      }
      return Refused("the bundle refers to ", ToText(pinned), ", but the versions of ", pinned.name,
                     " are numbered differently in this repository",
                     "\nhint: import it into a new repository with the policy ",
                     ToText(bundle_.policy));
    }
    return absl::OkStatus();
  }

  ChangeSet& change_;
  const Bundle& bundle_;
  const CommitHeader importer_;
  std::map<std::string, BundledHistory> histories_;
  std::set<Reference> static_;
  bool merging_ = false;  // The repository had some of the objects.
  CommitHeader header_;   // For the commit being imported.
  std::map<Basis, CommitId> bases_;
  std::set<std::string> changed_;
};

}  // namespace

absl::Status ImportBundle(ChangeSet& change, const Bundle& bundle) {
  Bundle history = bundle;
  const std::vector<Statement::Renaming> renamings = TakeRenamings(change.view(), history);
  PROTEAN_RETURN_IF_ERROR(Import(change, history).Run());
  return ImportRenamings(change, renamings);
}

}  // namespace protean
