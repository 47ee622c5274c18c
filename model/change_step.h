#ifndef PROTEAN_MODEL_CHANGE_STEP_H_
#define PROTEAN_MODEL_CHANGE_STEP_H_

// What the log keeps of a change under review: the steps that people took, one to a commit.
// versioning/changes/change_order.h adds them up.

#include <optional>
#include <string>
#include <vector>

#include "model/statement.h"

namespace protean {

// One thing as it was outside the change, and as the change wants it; absent is "not there". An
// edit whose sides are equal takes back what earlier steps said about that thing.
template <typename Thing>
struct Proposal {
  std::optional<Thing> before;
  std::optional<Thing> after;

  bool takes_back() const { return before == after; }
  // Whichever side there is.
  const Thing& either() const { return after ? *after : *before; }
  friend bool operator==(const Proposal&, const Proposal&) = default;
};

// What one step says about one object.
struct ObjectEdit {
  std::string object;
  // With no `before` it creates the object, and with no `after` it retires it.
  std::optional<Proposal<Heading>> heading;
  // Each has a side, and both sides have one key.
  std::vector<Proposal<SharedElement>> elements;
  // Statements that are about no element, such as labels. The release makes them as they are.
  std::vector<Statement::Content> remarks;
  // Takes back all that earlier steps said about the object.
  bool withdrawn = false;
};

struct ChangeStep {
  // Stored by number: append only.
  enum class Kind { kOpen, kPlan, kEdit, kWithdraw, kApprove, kReject, kRelease, kCancel };

  Kind kind = Kind::kOpen;
  // As in the commit's header. They are repeated here so that they survive a revert of a revert.
  std::string author;
  std::string message;
  std::optional<Instant> date;    // Of kOpen, kPlan and kRelease.
  std::string party;              // Of kApprove and kReject.
  std::vector<ObjectEdit> edits;  // Of kEdit and kWithdraw.
};

bool operator==(const ObjectEdit& a, const ObjectEdit& b);
bool operator==(const ChangeStep& a, const ChangeStep& b);

}  // namespace protean

#endif  // PROTEAN_MODEL_CHANGE_STEP_H_
