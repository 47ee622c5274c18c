#include "cli/command.h"

namespace protean::cli {
namespace {

void PrintVerify(const Json& body, Invocation& invocation) {
  Console& out = invocation.out();
  if (body["rebuilt"].truth()) out.Line("Rebuilt the indexes from the log.");
  out.Line(Styled(Style::kGood, "The repository is intact"), ": ",
           Counted(CountOf(body["objects"]), "object"), ", ",
           Counted(CountOf(body["versions"]), "version"), " and ",
           Counted(CountOf(body["statements"]), "statement"), ".");
  out.Line("Head: ", body["commit"], " ", Bold(body["hash"]));
  const Json& expected = body["expected"];
  if (expected.is_null()) return;
  if (expected["commit"].is_null()) {
    out.Line(Styled(Style::kBad, "No commit has the expected hash"),
             ": this history was rewritten or cut short, or is another repository's.");
  } else {
    out.Line("The expected hash is that of ", expected["commit"],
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
