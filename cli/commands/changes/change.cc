#include "cli/actions.h"
#include "cli/command.h"
#include "cli/commands/changes/change_text.h"

namespace protean::cli {
namespace {

// In the order in which the help lists their flags.
constexpr Action kChangeActions[] = {{"open", "open-change"},
                                     {"plan", "plan-change"},
                                     {"withdraw", "withdraw-from-change"},
                                     {"approve", "approve-change"},
                                     {"reject", "reject-change"},
                                     {"release", "release-change"},
                                     {"cancel", "cancel-change"},
                                     {"show", "show-change"},
                                     {"list", "list-changes"}};

absl::StatusOr<Answer> RunChangeAction(Invocation& invocation) {
  return RunAction("change", kChangeActions, invocation);
}

}  // namespace

Command ChangeCommand() {
  return {
      .name = "change",
      .topic = Topic::kChange,
      .summary = "Hold edits to types for review, and approve and release them",
      .description =
          "Open a change, and add to it by giving --change NAME to any write. Until it is "
          "released it alters no answer, but any read with --change NAME answers as if it were. "
          "`show` gives the redline and the impact. A later edit or a new date voids the "
          "approvals, and nobody who wrote to a change can approve it. `protean policy` says who "
          "must approve.",
      .examples = {"protean change open ECO-7 --at 2040-03-01 -m \"New list prices\"",
                   "protean edit Drive4 price=4400 power=5 --change ECO-7",
                   "protean change withdraw ECO-7 Drive4 power", "protean change show ECO-7",
                   "protean change approve ECO-7 --party quality --author qa",
                   "protean change release ECO-7", "protean change list --state open"},
      .parameters = ParametersOfActions(kChangeActions),
      .print = {PrintChanges, PrintChangeReview, PrintChangeStep},
      .run = RunChangeAction};
}

}  // namespace protean::cli
