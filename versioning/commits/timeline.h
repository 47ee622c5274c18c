#ifndef PROTEAN_VERSIONING_COMMITS_TIMELINE_H_
#define PROTEAN_VERSIONING_COMMITS_TIMELINE_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "model/commit.h"
#include "repo/snapshot.h"
#include "versioning/change_set.h"

namespace protean {

// Whether it is of a kind that notes something about an instant and never changes the object.
bool IsRemark(const Statement& statement);

// One generic object's history while a commit changes it. Only the part from the earliest change on
// is loaded, so that adding to a long history costs no more than adding to a short one.
class Timeline {
 public:
  // `stored` is the object as `base` has it. The commit being made is the one after base's head.
  Timeline(const repo::Snapshot& base, std::string name, std::optional<repo::Summary> stored);

  // Leaves out statements that there is no point in recording. Refused after a retirement.
  absl::Status State(std::vector<DatedStatement> statements, Instant now);
  absl::Status Withdraw(const std::vector<StatementId>& statements);
  // The same, for a service that is corrected or moved: later versions count as carried forward.
  absl::Status Supersede(const std::vector<StatementId>& statements);
  // Lets these stored boundaries go, unless the object changes there or Split asks for them again.
  absl::Status Dissolve(const std::vector<Instant>& boundaries);

  // Repeats what another repository recorded: every statement is kept, and a version starts at each
  // added boundary.
  absl::Status Record(const ObjectChange& change);
  // Has the whole history propagated and checked, as if this commit had made it.
  absl::Status Reconsider();
  bool reconsidered() const { return reconsidered_; }

  enum class Existing { kKeep, kSupersede };
  // Makes a version start at `at` with unchanged content, and says whether that made a new one.
  absl::StatusOr<bool> Split(Instant at, const Cause& cause, Existing existing);

  const std::string& name() const { return name_; }
  const std::optional<repo::Summary>& stored() const { return stored_summary_; }
  repo::Summary summary() const;
  // Before this instant, the stored versions are right as they are.
  Instant start() const;
  // These four see only the versions from start() on.
  std::optional<Version> VersionAt(Instant at) const;
  void AppendVersions(Interval within, std::vector<Version>& versions) const;
  std::optional<Version> VersionNumbered(VersionNumber number) const;
  // The stored version that a new one starting at `at` replaces, or 0.
  VersionNumber Superseded(Instant at) const;
  // Before this instant, the same goes for the stored statements.
  Instant window() const { return window_; }
  void AppendStatements(Interval within, std::vector<Statement>& statements) const;

  // What has to be checked: the new versions, and stored ones for the time that they gained.
  std::vector<Version> Altered() const;
  // Every content that a replay has given a new version, in the order made. It only grows.
  const std::vector<ObjectPtr>& contents_made() const { return contents_made_; }
  // The content of the stored version that covers `during`, from start() on; null if none does.
  ObjectPtr StoredThroughout(Interval during) const;
  // The time for which it was effective and no longer is.
  std::vector<Interval> Lost() const;
  // Whether there is anything to record.
  bool changed() const;
  bool withdraws() const { return !withdrawn_.empty(); }
  ObjectChange Change() const;

 private:
  // A boundary, with the commit that made it.
  struct Start {
    Boundary boundary;
    CommitId commit;
    bool dissolved = false;
  };
  // A new statement is judged at its first replay, which shows whether it is worth recording.
  enum class Standing { kRecorded, kNewWithDate, kNewWithoutDate };
  struct Listed {
    Statement statement;
    Standing standing = Standing::kRecorded;
    bool pointless = false;
  };

  absl::Status LoadFrom(Instant from);
  absl::Status ReplayFrom(Instant from);
  absl::StatusOr<ObjectPtr> ReplayInstant(absl::Span<Listed> statements);
  static bool IsRepetition(const Statement& statement, absl::Span<const Listed> earlier);
  void KeepOrMakeBoundary(Instant at, ObjectPtr object, absl::Span<const Listed> statements,
                          const Start* stored);
  Cause CauseOf(absl::Span<const Listed> statements, const Start* stored) const;
  void Renumber();
  bool retired() const { return !current_.empty() && !current_.back().boundary.object; }
  bool IsNew(const Start& entry) const { return entry.commit == commit_; }
  static Version VersionOf(const std::vector<Start>& entries, size_t position);

  const repo::Snapshot* base_;
  std::string name_;
  CommitId commit_;
  std::optional<repo::Summary> stored_summary_;
  Instant window_;
  // Both begin with the last boundary before `window_`, if there is one.
  std::vector<Start> stored_;
  std::vector<Start> current_;
  std::vector<Listed> statements_;  // In replay order.
  std::vector<StatementId> withdrawn_;
  std::vector<Start> splits_;
  std::vector<ObjectPtr> contents_made_;
  bool reconsidered_ = false;
  bool supersedes_ = false;
};

}  // namespace protean

#endif  // PROTEAN_VERSIONING_COMMITS_TIMELINE_H_
