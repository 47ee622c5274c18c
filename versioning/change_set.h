#ifndef PROTEAN_VERSIONING_CHANGE_SET_H_
#define PROTEAN_VERSIONING_CHANGE_SET_H_

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "model/runtime/progress.h"
#include "model/statement.h"
#include "versioning/view.h"

namespace protean {

class Draft;

// A statement that is not in a commit yet.
struct DatedStatement {
  // Absent means the present. A dated statement that changes nothing is still recorded, since it
  // stops carry-forward; an undated one is not.
  std::optional<Instant> at;
  Statement::Content content;
};

// The commit that is being put together inside Repository::Write. The functions in writes/ fill it.
class ChangeSet {
 public:
  ChangeSet(std::shared_ptr<Draft> draft, std::optional<Instant> date, Progress progress);

  // The repository with all that was stated so far. Propagated versions come only at the end.
  const View& view() const { return view_; }
  CommitId commit() const { return view_.known(); }
  // The date that the user gave for this write, if any; and that or else the present.
  std::optional<Instant> date() const { return date_; }
  Instant at() const { return date_.value_or(view_.now()); }
  // For a write that learns its date from the repository, as a release does.
  void SetDate(Instant date) { date_ = date; }
  const Progress& progress() const { return progress_; }

  // Adds statements to the timeline of `name` and replays it. Give all of one object's statements
  // in one call where there are many. Their elements must be bound.
  absl::Status State(const std::string& name, std::vector<DatedStatement> statements);
  // One statement, at date().
  absl::Status State(const std::string& name, Statement::Content content);
  absl::Status Withdraw(const std::string& name, const std::vector<StatementId>& statements);

  // The bytes of the documents that it states, to be stored unless they are already.
  std::vector<DocumentContent>& documents() { return documents_; }

  // Something that the user should know about this write.
  void Note(std::string text);
  const std::vector<std::string>& notes() const { return notes_; }
  // Propagates and checks this commit and starts the next, to be stored together with it or not at
  // all. If this one changes nothing, it just takes the new author and message.
  absl::Status NextCommit(std::string author, std::string message);
  // Starts the next commit, with the author, message and action of `header`, and leaves this one as
  // it is. Call Timeline::Reconsider in the last commit for all that such commits changed.
  void NextUncheckedCommit(const CommitHeader& header);

  Draft& draft() { return *draft_; }

  // For changes/: makes this the draft of a write into a change, which has one date and is one
  // commit. Statements for an earlier date are moved to date(), those for a later one are refused,
  // and `listener` hears of each, even if it changes nothing.
  using Listener = std::function<void(const std::string& name, const Statement::Content&)>;
  void ConfineToChange(std::string change, Listener listener);
  bool in_change() const { return listener_ != nullptr; }

  // For Repository: propagates and checks the last commit, and gives all that change something.
  absl::StatusOr<std::vector<std::shared_ptr<Draft>>> Finish();

 private:
  absl::StatusOr<bool> Conclude();
  absl::Status Confine(const std::string& name, std::vector<DatedStatement>& statements);
  bool HasChanges() const;
  void StartNextCommit();

  std::vector<std::shared_ptr<Draft>> concluded_;
  std::shared_ptr<Draft> draft_;
  View view_;
  std::optional<Instant> date_;
  Progress progress_;
  std::vector<std::string> notes_;
  std::vector<DocumentContent> documents_;
  Listener listener_;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_CHANGE_SET_H_
