#include "versioning/bundles/bundled_history.h"

#include <algorithm>
#include <deque>
#include <set>
#include <utility>

#include "model/errors/status.h"
#include "repo/snapshot.h"

namespace protean {
namespace {

bool MakesType(const Statement& statement) {
  if (const auto* whole = statement.As<Statement::Whole>()) {
    return whole->object->heading.role == Role::kType;
  }
  if (const auto* patch = statement.As<Statement::Patch>()) {
    return patch->heading && patch->heading->role == Role::kType;
  }
  return statement.As<Statement::Lines>() != nullptr ||
         statement.As<Statement::Mention>() != nullptr;
}

// Repositories add these by themselves, or without changing what the object is.
bool IsIncidental(const Statement& statement) {
  if (const auto* patch = statement.As<Statement::Patch>()) {
    return patch->basis && !patch->heading && patch->dropped.empty() && patch->set.empty();
  }
  return statement.As<Statement::Label>() != nullptr ||
         statement.As<Statement::Approval>() != nullptr;
}

// The statements of one commit, in a form that can be compared between repositories.
struct CommitStatements {
  CommitHeader header;
  bool incidental;
  std::vector<Statement> stated;
  std::vector<StatementId> withdrawn;

  CommitStatements(const CommitHeader& header, const ObjectChange& change)
      : header(header), stated(change.stated), withdrawn(change.withdrawn) {
    incidental = header.action == kRewindAction ||
                 (withdrawn.empty() && std::all_of(stated.begin(), stated.end(), IsIncidental));
    if (!incidental) std::erase_if(stated, IsIncidental);
  }

  Instant first() const { return stated.empty() ? withdrawn[0].at : stated[0].at; }

  bool Repeats(const CommitStatements& other) const {
    return std::equal(withdrawn.begin(), withdrawn.end(), other.withdrawn.begin(),
                      other.withdrawn.end(),
                      [](StatementId a, StatementId b) { return a.at == b.at; }) &&
           std::equal(stated.begin(), stated.end(), other.stated.begin(), other.stated.end(),
                      [](const Statement& a, const Statement& b) {
                        return a.at == b.at && SayTheSameAnywhere(a.content, b.content);
                      });
  }
};

absl::Status Clash(const std::string& name, const CommitStatements& here,
                   const CommitStatements& bundled) {
  return Refused(
      name, " has a different history in this repository: ", ToText(here.header.id), " here and ",
      ToText(bundled.header.id), " of the bundle say different things",
      here.first() == bundled.first()
          ? " about " + ToText(here.first())
          : absl::StrCat(", about ", ToText(here.first()), " and about ", ToText(bundled.first())),
      "\nhint: ", Remedy::Command("history", {name}),
      " shows what is here; to look at the bundle, import it into a new repository");
}

}  // namespace

bool SayTheSameAnywhere(const Statement::Content& a, const Statement::Content& b) {
  const auto none = [](Basis) { return CommitId{}; };
  return SayTheSame(WithCommits(a, none), WithCommits(b, none));
}

std::map<std::string, BundledHistory> BundledHistory::AllIn(const Bundle& bundle) {
  std::map<std::string, BundledHistory> histories;
  for (const Commit& commit : bundle.commits) {
    for (const ObjectChange& change : commit.changes) {
      BundledHistory& history = histories[change.name];
      Entry entry{&commit.header, &change};
      if (!history.entries_.empty()) {
        const Entry& last = history.entries_.back();
        entry.versions_before = last.versions_before + last.change->added.size();
      }
      history.entries_.push_back(entry);
      history.is_type_ |= std::any_of(change.stated.begin(), change.stated.end(), MakesType);
    }
  }
  return histories;
}

absl::Status BundledHistory::Match(const View& view) {
  PROTEAN_ASSIGN_OR_RETURN(const auto commits, view.snapshot().CommitsOf(name()));
  known_before_ = !commits.empty();
  std::deque<CommitStatements> essential;
  std::deque<CommitStatements> incidental;
  for (const CommitId commit : commits) {
    PROTEAN_ASSIGN_OR_RETURN(const ObjectChange change, view.snapshot().ChangeOf(name(), commit));
    if (!HasStatements(change)) continue;
    PROTEAN_ASSIGN_OR_RETURN(const CommitHeader header, view.snapshot().Header(commit));
    CommitStatements statements(header, change);
    (statements.incidental ? incidental : essential).push_back(std::move(statements));
  }
  for (Entry& entry : entries_) {
    if (!HasStatements(*entry.change) || (essential.empty() && incidental.empty())) continue;
    const CommitStatements statements(*entry.header, *entry.change);
    std::deque<CommitStatements>& here = statements.incidental ? incidental : essential;
    const auto same =
        std::find_if(here.begin(), here.end(), [&](const CommitStatements& candidate) {
          return !statements.incidental || candidate.Repeats(statements);
        });
    if (same == here.end()) continue;
    if (!same->Repeats(statements)) return Clash(name(), *same, statements);
    entry.held = same->header.id;
    here.erase(same);
  }
  outrun_ = !essential.empty();
  return absl::OkStatus();
}

BundledHistory::Entry* BundledHistory::In(CommitId commit) {
  const auto found = std::partition_point(
      entries_.begin(), entries_.end(), [commit](const Entry& e) { return e.header->id < commit; });
  return found != entries_.end() && found->header->id == commit ? &*found : nullptr;
}

ObjectPtr BundledHistory::At(Basis basis) const {
  std::map<StatementId, std::vector<const Statement*>> standing;
  for (const Entry& entry : entries_) {
    if (entry.header->id > basis.known) break;
    for (const StatementId id : entry.change->withdrawn) standing.erase(id);
    for (const Statement& statement : entry.change->stated) {
      if (statement.at <= basis.at)
        standing[{statement.at, entry.header->id}].push_back(&statement);
    }
  }
  ObjectPtr object;
  for (const auto& [id, statements] : standing) {
    for (const Statement* statement : statements) {
      if (object && statement->As<Statement::Retirement>() != nullptr) return nullptr;
      object = Replay(object, statement->content);
    }
  }
  return object;
}

ObjectPtr BundledHistory::Numbered(VersionNumber number) const {
  for (const Entry& entry : entries_) {
    for (const Boundary& start : entry.change->added) {
      if (start.number == number) return At({start.from, entry.header->id});
    }
  }
  return nullptr;
}

}  // namespace protean
