// From the words of a command line to an exit code.

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "cli/arguments.h"
#include "cli/command.h"
#include "cli/help.h"
#include "model/errors/status.h"
#include "model/errors/suggestion.h"
#include "operations/failure.h"
#include "operations/version.h"

namespace protean::cli {
namespace {

using Words = std::vector<std::string>;

// What users of other tools try first.
constexpr std::pair<absl::string_view, absl::string_view> kSynonyms[] = {
    {"add", "apply"},     {"commit", "apply"},      {"copy", "clone"},    {"create", "new"},
    {"delete", "retire"}, {"explode", "bom"},       {"find", "list"},     {"get", "show"},
    {"ls", "list"},       {"recall", "where-used"}, {"remove", "retire"}, {"rm", "retire"},
    {"search", "list"},   {"server", "serve"},      {"set", "edit"},      {"status", "log"},
    {"tree", "bom"},      {"undo", "revert"},       {"web", "serve"}};

bool Holds(const Words& words, absl::string_view flag) {
  const auto end = std::find(words.begin(), words.end(), "--");
  return std::find(words.begin(), end, flag) != end;
}

bool TakesValue(absl::string_view flag) {
  for (const Command& command : AllCommands()) {
    const std::vector<Parameter> parameters = ParametersOf(command);
    if (const Parameter* found = FindFlag(parameters, flag)) return found->kind != Kind::kFlag;
  }
  return false;
}

// Removes and returns the first word that is neither a flag nor a flag's value; "" if none is.
std::string TakeCommandName(Words& words) {
  for (size_t i = 0; i < words.size(); ++i) {
    if (!absl::StartsWith(words[i], "-")) {
      std::string name = std::move(words[i]);
      words.erase(words.begin() + i);
      return name;
    }
    if (TakesValue(words[i])) ++i;
  }
  return "";
}

absl::Status UnknownCommand(const std::string& name) {
  Suggestion suggestion(name);
  for (const Command& command : AllCommands()) suggestion.Consider(command.name);
  std::string hint = suggestion.Hint();
  for (const auto& [synonym, real] : kSynonyms) {
    if (name == synonym) hint = absl::StrCat("did you mean ", real, "?");
  }
  return BadInput("there is no command '", name,
                  "'\nhint: ", hint.empty() ? "`protean --help` lists the commands" : hint);
}

absl::StatusOr<Answer> RunCommandLineRequest(const Command& command, const Words& words,
                                             Console& out, Console& err) {
  PROTEAN_ASSIGN_OR_RETURN(Request request, ParseArguments(command, words));
  PROTEAN_ASSIGN_OR_RETURN(Invocation invocation,
                           Invocation::Start(command, std::move(request), out, err));
  PROTEAN_ASSIGN_OR_RETURN(const Answer answer, command.run != nullptr ? command.run(invocation)
                                                                       : invocation.RunOperation());
  PROTEAN_RETURN_IF_ERROR(invocation.Finish());
  return answer;
}

absl::StatusOr<Answer> Dispatch(Words words, Console& out, Console& err) {
  std::string name = TakeCommandName(words);
  const bool help = name == "help" || Holds(words, "--help") || Holds(words, "-h");
  if (name == "help") name = TakeCommandName(words);
  if (name == "version" || (name.empty() && Holds(words, "--version"))) {
    out.Line("protean ", operations::ProgramVersion());
  } else if (name.empty()) {
    if (!help && !words.empty()) {
      return BadInput("the command is missing\nhint: `protean --help` lists the commands");
    }
    PrintOverview(out);
  } else if (const Command* command = FindCommand(name)) {
    if (!help) return RunCommandLineRequest(*command, words, out, err);
    PrintHelp(*command, out);
  } else {
    return UnknownCommand(name);
  }
  return Answer::kYes;
}

// Read from the bare words, since the failure may be that they could not be parsed.
bool WantsJson(const Words& words) {
  const auto format = std::find(words.begin(), words.end(), "--format");
  return Holds(words, "--format=json") || (words.end() - format > 1 && format[1] == "json");
}

void PrintFailure(const absl::Status& failure, Console& err) {
  err.Print({Styled(Style::kBad, operations::ExitCodeOf(failure) == 1 ? "refused: " : "error: ")});
  for (absl::string_view line : absl::StrSplit(failure.message(), '\n')) {
    if (absl::ConsumePrefix(&line, "hint: ")) err.Print({Styled(Style::kName, "hint: ")});
    err.Lines(line);
  }
}

}  // namespace

int RunCommandLine(const Words& words, Console& out, Console& err) {
  absl::StatusOr<Answer> answer = Dispatch(words, out, err);
  out.Flush();
  // A reader that stops early, as `head` does, has all it wants.
  if (absl::IsCancelled(out.status()) && absl::IsCancelled(answer.status())) return 0;
  if (answer.ok() && !out.status().ok() && !absl::IsCancelled(out.status())) answer = out.status();
  if (answer.ok()) return *answer == Answer::kYes ? 0 : 1;

  if (WantsJson(words)) out.Write(operations::FailureToJson(answer.status()).Write() + "\n");
  out.Flush();
  PrintFailure(answer.status(), err);
  err.Flush();
  return operations::ExitCodeOf(answer.status());
}

}  // namespace protean::cli
