#include "cli/manual/completion.h"

#include <optional>
#include <string>
#include <vector>

#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "cli/command.h"
#include "model/errors/status.h"
#include "server/embedded_file.h"

namespace protean::cli {

// Defined in cli/CMakeLists.txt.
absl::Span<const server::EmbeddedFile> CompletionScripts();

namespace {

std::vector<std::string> ListNames(const std::string& repo, const std::string& prefix) {
  std::vector<std::string> words = {"list", "--ever", "--limit=200", "--format=json"};
  if (!prefix.empty()) words.push_back("--prefix=" + prefix);
  if (!repo.empty()) words.push_back("--repo=" + repo);
  std::string answer;
  std::string ignored;
  Console out(answer);
  Console err(ignored);
  RunCommandLine(words, out, err);
  const Json objects = Json::Parse(answer).value_or(Json());
  std::vector<std::string> names;
  for (const Json& object : objects.items()) names.push_back(object["name"].text());
  return names;
}

absl::StatusOr<Answer> PrintCandidates(Console& out) {
  PROTEAN_ASSIGN_OR_RETURN(const formats::InputFile input, formats::InputFile::Read("-"));
  const std::optional<std::vector<std::string>> candidates =
      Complete(absl::StrSplit(absl::StripSuffix(input.bytes(), "\n"), '\n'), ListNames);
  if (!candidates) return Answer::kNo;
  for (const std::string& candidate : *candidates) out.Line(candidate);
  return Answer::kYes;
}

absl::StatusOr<Answer> RunCompletion(Invocation& invocation) {
  const std::string shell = invocation.request().Get("shell");
  if (shell == "next") return PrintCandidates(invocation.out());
  for (const server::EmbeddedFile& script : CompletionScripts()) {
    if (script.name == "protean." + shell) invocation.out().Write(script.bytes);
  }
  return Answer::kYes;
}

}  // namespace

Command CompletionCommand() {
  return {.name = "completion",
          .topic = Topic::kAdminister,
          .summary = "Print a script that completes commands, flags and names in a shell",
          .description =
              "The package installs both scripts. They call `protean completion next`, which reads "
              "the words typed so far, one a line, and prints what the last could become; it exits "
              "with 1 where that is a file's name.",
          .examples = {"source <(protean completion bash)"},
          .parameters =
              {{"shell", Kind::kOperand, "SHELL", "Which script", 0, {"bash", "zsh", "next"}}},
          .run = RunCompletion};
}

}  // namespace protean::cli
