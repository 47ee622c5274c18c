#ifndef PROTEAN_VERSIONING_CHANGES_CHANGE_ORDER_H_
#define PROTEAN_VERSIONING_CHANGES_CHANGE_ORDER_H_

// A change holds edits to types for review; see docs/changes.md.
//
// The log keeps it as a record (model/record_name.h) whose statements are the steps that people
// took. Adding those up gives what is below. Nothing is stated of the objects themselves until the
// release, so open changes cost other reads nothing.
//
//   c4  open for 2040-07-01
//   c5  edit     Skid: flow 50 → 60, + 1 Guard
//   c6  approve  quality                          void from c7 on
//   c7  edit     Skid: flow 50 → 55               in place of c5's edit of flow
//
// The other files of this folder: merging.h lays the edits over an object, preview.h shows the
// repository with them, proposing.h turns any write into edits, steps.h takes the other steps, and
// conflicts.h and assessment.h say what stands in the way of a release and what it would do.

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "model/change_step.h"
#include "versioning/view.h"

namespace protean {

template <typename Thing>
struct Pending : Proposal<Thing> {
  CommitId stated;
};

// All that a change says about one object. It is never empty.
struct PendingObject {
  std::optional<Pending<Heading>> heading;
  std::map<std::string, Pending<SharedElement>> elements;  // By key.
  std::vector<Statement::Content> remarks;

  bool creates() const { return heading && !heading->before; }
  bool retires() const { return heading && !heading->after; }
};

struct TakenStep {
  std::shared_ptr<const ChangeStep> step;
  Instant recorded;
  CommitId commit;
};

enum class ChangeState { kOpen, kApproved, kReleased, kCancelled };

absl::string_view ToText(ChangeState state);
// `open`, `plan`, `edit`, `withdraw`, `approve`, `reject`, `release` or `cancel`.
absl::string_view ToText(ChangeStep::Kind kind);

struct ChangeOrder {
  std::string name;
  std::vector<TakenStep> steps;  // Oldest first. The first opens it.
  // When it takes effect. Absent means at its release, which then fills it in.
  std::optional<Instant> date;
  std::map<std::string, PendingObject> objects;
  // Those who ever added to it or withdrew from it.
  std::vector<std::string> writers;
  // By party: its latest approval or rejection, unless a later edit or date has voided that.
  std::map<std::string, TakenStep> signatures;
  // The latest commit that changed its edits or its date.
  CommitId revised;

  const std::string& title() const { return steps.front().step->message; }
  const std::string& opened_by() const { return steps.front().step->author; }
  // Neither released nor cancelled.
  bool pending() const;

  // The reviewers who have not approved, and any other party that has rejected it.
  std::vector<std::string> Awaited(const ReviewPolicy& review) const;
  // It is approved once someone has approved it and nobody is awaited.
  ChangeState State(const ReviewPolicy& review) const;
  // Why `person` may not approve it for `party`; empty if they may.
  std::string WhyCannotApprove(absl::string_view person, absl::string_view party) const;

  void Add(TakenStep taken);
};

// The name under which the log keeps a change's steps.
std::string RecordNameOfChange(absl::string_view change);
bool IsChangeRecord(absl::string_view name);

// Absent if there is none of that name.
absl::StatusOr<std::optional<ChangeOrder>> FindChange(const View& view, const std::string& name);
// UnknownName, with the nearest real one, if there is none.
absl::StatusOr<ChangeOrder> GetChange(const View& view, const std::string& name);
// As GetChange, and Refused if it is released or cancelled.
absl::StatusOr<ChangeOrder> GetPendingChange(const View& view, const std::string& name);
// In the order in which they were opened.
absl::StatusOr<std::vector<ChangeOrder>> AllChanges(const View& view);

absl::StatusOr<ReviewPolicy> ReviewPolicyOf(const View& view);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_CHANGES_CHANGE_ORDER_H_
