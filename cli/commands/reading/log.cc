#include <string>

#include "cli/command.h"
#include "cli/commands/reading/query_text.h"

namespace protean::cli {
namespace {

constexpr size_t kMostObjects = 3;

std::string Action(const Json& commit) {
  const std::string action = commit["action"].text();
  return commit["reverts"].is_null() ? action : action + " " + commit["reverts"].text();
}

void PrintCommit(const Json& commit, Console& out) {
  out.Line(Bold(commit["commit"]), "  ", Action(commit), " by ", commit["author"], ", recorded ",
           ShortTime(commit["recorded"]));
  if (!commit["message"].text().empty()) out.Lines(commit["message"].text());
  if (CountOf(commit["object_count"]) == 0) out.Line("Policy: ", commit["policy"]);
  Table table({"Object", "Effect", {"Version", Align::kRight}, "From", "Change"});
  for (const Json& effect : commit["effects"].items()) {
    table.Add({Styled(Style::kName, effect["object"]), effect["effect"], effect["version"],
               ShortTime(effect["from"]), WhatChanged(effect)});
  }
  if (!table.empty()) out.Line();
  table.Print(out);
}

void PrintLog(const Json& body, Invocation& invocation) {
  if (body.is_object()) return PrintCommit(body, invocation.out());
  Table table({"Commit", "Recorded", "Author", "Action", "Objects", "Message"});
  for (const Json& commit : body.items()) {
    table.Add({Styled(Style::kName, commit["commit"]), ShortTime(commit["recorded"]),
               commit["author"], Action(commit),
               FirstFew(commit["objects"], kMostObjects, CountOf(commit["object_count"])),
               commit["message"]});
  }
  table.Print(invocation.out());
  if (table.empty()) invocation.err().Line("No commits found.");
}

}  // namespace

Command LogCommand() {
  return {.name = "log",
          .description =
              "The log follows record time: --since and --until ask when a commit was made, not "
              "when its changes take effect. For an object whose name looks like a commit, use "
              "--object.",
          .examples = {"protean log --limit 10", "protean log Brake --since 2016-01-01",
                       "protean log c12"},
          .print = PrintLog};
}

}  // namespace protean::cli
