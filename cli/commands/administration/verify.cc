#include "cli/command.h"
#include "operations/answers/repository.h"

namespace protean::cli {
namespace {

void PrintVerify(const answers::Verification& found, Invocation& invocation) {
  Console& out = invocation.out();
  if (found.rebuilt) out.Line("Rebuilt the indexes from the log.");
  out.Line(Styled(Style::kGood, "The repository is intact"), ": ", Counted(found.objects, "object"),
           ", ", Counted(found.versions, "version"), " and ",
           Counted(found.statements, "statement"), ".");
  out.Line("Head: ", found.head.commit, " ", Bold(found.head.hash));
  if (!found.expected) return;
  if (!found.expected->commit) {
    out.Line(Styled(Style::kBad, "No commit has the expected hash"),
             ": this history was rewritten or cut short, or is another repository's.");
  } else {
    out.Line("The expected hash is that of ", found.expected->commit,
             ", so nothing up to it has changed.");
  }
}

}  // namespace

Command VerifyCommand() {
  return {.name = "verify",
          .topic = Topic::kAdminister,
          .description =
              "It reads the whole log, and prints the hash of the latest commit, which vouches for "
              "all before it. Keep that hash elsewhere, and --expect later shows that the history "
              "up to it is unchanged. Damage is named, with exit code 3. `protean check` audits "
              "the invariants instead.",
          .examples = {"protean verify", "protean verify --expect 9f2c41d07ab3",
                       "protean verify --rebuild-indexes"},
          .operations = {"verify", "rebuild-indexes"},
          .print = PrintVerify};
}

}  // namespace protean::cli
