#include <unistd.h>

#include <algorithm>
#include <iostream>
#include <map>
#include <optional>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "cli/command.h"
#include "cli/configuring/dialogues.h"
#include "cli/configuring/text.h"
#include "cli/terminal/table.h"
#include "model/errors/status.h"
#include "model/errors/suggestion.h"

namespace protean::cli {
namespace {

struct Verb {
  const char* word;
  const char* operand;
  const char* help;
};

constexpr Verb kVerbs[] = {
    {"select", "OPTION", "choose it; the option alone does the same"},
    {"reject", "OPTION", "rule it out"},
    {"unselect", "OPTION", "withdraw a choice"},
    {"force", "OPTION", "choose it, withdrawing the fewest choices that stand against it"},
    {"why", "OPTION", "explain its state"},
    {"undo", "", "take back the last step"},
    {"show", "", "the whole state"},
    {"find", "TEXT", "the options whose names have this in them"},
    {"open", "", "the choices still open"},
    {"bom", "", "the bill of materials so far"},
    {"procedures", "", "those that can run"},
    {"run", "[PROCEDURE]", "run one, or all"},
    {"run-for", "COMPONENT", "run those of one component"},
    {"complete", "", "add what a valid product still needs"},
    {"minimize", "ATTRIBUTE", "complete it with this number as small as it can be"},
    {"maximize", "ATTRIBUTE", "or as large"},
    {"reopen", "", "withdraw all that completing filled in"},
    {"save", "[NAME]", "store it as an order, or onto the order itself"},
    {"help", "", "this list"},
    {"quit", "", "leave without saving"},
};

using Arguments = std::vector<std::pair<std::string, std::string>>;

// What the configurator says after some steps: how things stand, or else the conflict.
struct Outcome {
  static Outcome Of(const Reply& reply) {
    if (!reply.negative) return {operations::AnswerOf<answers::Standing>(reply)};
    auto refusal = operations::AnswerOf<answers::Refusal>(reply);
    return {{.object = std::move(refusal.object)}, std::move(refusal.conflict)};
  }

  bool refuses_a_choice() const { return conflict && conflict->wanted; }

  answers::Standing standing;  // With a conflict, only its `object` is filled in.
  std::optional<answers::Conflict> conflict;
};

std::map<std::string, std::string> StatesIn(const Outcome& outcome) {
  std::map<std::string, std::string> states;
  for (size_t state = 0; state < std::size(answers::kOptionLists); ++state) {
    for (const std::string& option : outcome.standing.*answers::kOptionLists[state]) {
      states[option] = std::string(answers::kOptionStates[state]);
    }
  }
  return states;
}

// Every step asks the operation afresh with all the steps before it, as the web page does.
class Conversation {
 public:
  explicit Conversation(Invocation& invocation)
      : invocation_(invocation),
        out_(invocation.out()),
        request_(WithoutConclusions(invocation.request())) {}

  absl::StatusOr<Answer> Run() {
    PROTEAN_ASSIGN_OR_RETURN(const Reply first, Call({}));
    PROTEAN_RETURN_IF_ERROR(invocation_.Present(first).status());
    state_ = Outcome::Of(first);
    if (state_.refuses_a_choice()) return Answer::kNo;
    out_.Line();
    out_.Line(Dim("Type an option to select it, or `help`."));
    for (std::string line; Prompt(line);) {
      const auto [word, operand] = SplitLine(line);
      if (word == "quit" || word == "exit") break;
      const absl::Status status = word.empty() ? absl::OkStatus() : Obey(word, operand);
      if (absl::IsDataLoss(status)) return status;
      if (!status.ok()) out_.Lines(status.message());
    }
    if (!steps_.empty()) out_.Line(Dim("These choices were not saved."));
    return Answer::kYes;
  }

 private:
  bool Prompt(std::string& line) {
    out_.Print({Styled(Style::kName, request_.Get("object")), "> "});
    out_.Flush();
    const bool read = static_cast<bool>(std::getline(std::cin, line));
    // Only a terminal shows what was typed by itself.
    if (!read || isatty(STDIN_FILENO) == 0) out_.Line(absl::StripTrailingAsciiWhitespace(line));
    return read && out_.status().ok();
  }

  absl::StatusOr<Outcome> Ask(const Arguments& more) {
    PROTEAN_ASSIGN_OR_RETURN(const Reply reply, Call(more));
    return Outcome::Of(reply);
  }

  absl::StatusOr<Reply> Call(const Arguments& more, const char* operation = "configure") {
    Request request = request_;
    for (const Arguments& step : steps_)
      request.arguments.insert(request.arguments.end(), step.begin(), step.end());
    request.arguments.insert(request.arguments.end(), more.begin(), more.end());
    return invocation_.Call(operation, std::move(request));
  }

  absl::Status Obey(const std::string& word, const std::string& operand) {
    const Verb* verb = std::find_if(std::begin(kVerbs), std::end(kVerbs),
                                    [&](const Verb& v) { return word == v.word; });
    if (verb == std::end(kVerbs)) return SelectBare(word, operand);
    if (operand.empty() && absl::ascii_isupper(verb->operand[0]))
      return BadInput("usage: ", word, " ", verb->operand);
    if (word == "select" || word == "reject" || word == "unselect" || word == "minimize" ||
        word == "maximize" || word == "run-for") {
      return Take({{word, operand}});
    }
    if (word == "run" && !operand.empty()) return Take({{word, operand}});
    if (word == "run" || word == "complete" || word == "reopen")
      return Take({{word == "run" ? "run-all" : word, "true"}});
    if (word == "force") return Force(operand);
    if (word == "undo") return Undo();
    if (word == "save") return Save(operand.empty() ? state_.standing.object.name : operand);
    if (word == "why") return Tell({word, operand});
    if (word == "bom" || word == "procedures") return Tell({word, "true"});
    if (word == "show" && !state_.conflict) {
      PrintStanding(state_.standing, out_);
    } else if (word == "show" || word == "open") {
      PrintWhatIsOpen();
    }
    if (word == "find") Find(operand);
    if (word == "help") Help();
    return absl::OkStatus();
  }

  absl::Status SelectBare(const std::string& word, const std::string& rest) {
    absl::Status status = Take({{"select", rest.empty() ? word : word + " " + rest}});
    Suggestion suggestion(word);
    for (const Verb& verb : kVerbs) suggestion.Consider(verb.word);
    if (!absl::IsNotFound(status) || absl::StrContains(status.message(), "hint: ")) return status;
    return UnknownName(status.message(), suggestion.Hint().empty()
                                             ? "\nhint: `help` lists the commands"
                                             : suggestion.HintLine());
  }

  absl::Status Tell(const Arguments::value_type& question) {
    PROTEAN_ASSIGN_OR_RETURN(const Outcome outcome, Ask({question}));
    const answers::Standing& told = outcome.standing;
    if (told.object.procedures) {
      PrintProcedures(*told.object.procedures, out_);
    } else if (outcome.conflict) {
      PrintConflict(told.object.name, *outcome.conflict, out_);
    }
    if (told.why) PrintWhy(*told.why, out_);
    if (told.bom) PrintBom(*told.bom, out_);
    return absl::OkStatus();
  }

  absl::Status Take(Arguments step) {
    PROTEAN_ASSIGN_OR_RETURN(const Outcome outcome, Ask(step));
    const std::string verb = step[0].first;
    // These two may be a first step out of a conflict.
    const bool may_leave_conflict = verb == "unselect" || verb == "run";
    if (outcome.conflict && (outcome.refuses_a_choice() || !may_leave_conflict)) {
      PrintConflict(outcome.standing.object.name, *outcome.conflict, out_);
      return absl::OkStatus();
    }
    const std::vector<answers::Addition>& all = outcome.standing.added;
    const auto added =
        absl::MakeConstSpan(all).subspan(std::min(all.size(), state_.standing.added.size()));
    // A completion is kept as the choices that it made, so that later steps come after it.
    if (verb == "complete" || verb == "minimize" || verb == "maximize") {
      step = verb == "complete" ? Arguments() : Arguments{{"reopen", "true"}};
      for (const answers::Addition& addition : added) {
        step.emplace_back(addition.choice.action, addition.choice.option);
        step.emplace_back("filled", addition.choice.option);
      }
    }
    steps_.push_back(std::move(step));
    PrintAdded(added, out_);
    return Refresh();
  }

  // Shows what has changed.
  absl::Status Refresh() {
    PROTEAN_ASSIGN_OR_RETURN(Outcome outcome, Ask({}));
    const Outcome before = std::exchange(state_, std::move(outcome));
    std::map<std::string, std::string> changes = StatesIn(state_);
    for (const auto& [option, state] : StatesIn(before)) {
      if (changes.contains(option) && changes[option] == state) changes.erase(option);
    }
    PrintChanges(changes, out_);
    for (const auto& [path, range] : state_.standing.ranges) {
      const answers::NumberRange* old = FindRange(before.standing.ranges, path);
      if (old == nullptr || *old != range) out_.Line("  ", path, ": ", RangeText(range));
    }
    PrintWhatIsOpen();
    return absl::OkStatus();
  }

  void PrintWhatIsOpen() {
    if (state_.conflict) return PrintConflict(state_.standing.object.name, *state_.conflict, out_);
    PrintSummary(state_.standing, out_);
    PrintOpenChoices(state_.standing, out_);
  }

  absl::Status Force(const std::string& option) {
    PROTEAN_ASSIGN_OR_RETURN(const Outcome outcome, Ask({{"select", option}}));
    Arguments step;
    if (outcome.conflict && outcome.conflict->causes.unselect) {
      const std::vector<std::string>& obstacles = *outcome.conflict->causes.unselect;
      for (const std::string& choice : obstacles) step.emplace_back("unselect", choice);
      PrintNames("Unselecting", obstacles, Style::kWarning, out_);
    }
    step.emplace_back("select", option);
    return Take(std::move(step));
  }

  absl::Status Undo() {
    if (steps_.empty()) return Refused("there is nothing to undo");
    steps_.pop_back();
    return Refresh();
  }

  // From then on it is the saved order that is being configured.
  absl::Status Save(const std::string& name) {
    if (request_.Has("known")) return BadInput("choices made with --known cannot be saved");
    PROTEAN_ASSIGN_OR_RETURN(const Reply reply, Call({{"save", name}}, "save-configuration"));
    if (reply.negative) return Refused("nothing was saved, since the choices conflict");
    PrintImpact(operations::AnswerOf<answers::SavedOrder>(reply).impact, invocation_);
    if (request_.Has("dry-run")) return absl::OkStatus();
    steps_.clear();
    std::erase_if(request_.arguments, [](const auto& argument) {
      const std::string& key = argument.first;
      return key != "at" && key != "time-limit" && key != "author" && key != "message";
    });
    request_.arguments.emplace_back("object", name);
    PROTEAN_ASSIGN_OR_RETURN(state_, Ask({}));
    return absl::OkStatus();
  }

  void Find(const std::string& text) {
    std::map<std::string, std::string> found = StatesIn(state_);
    const std::string wanted = absl::AsciiStrToLower(text);
    std::erase_if(found, [&](const auto& entry) {
      return !absl::StrContains(absl::AsciiStrToLower(entry.first), wanted);
    });
    if (found.empty()) out_.Line("No option has ", text, " in its name.");
    PrintChanges(found, out_);
  }

  void Help() {
    Table table;
    for (const Verb& verb : kVerbs)
      table.Add({Bold(absl::StrCat(verb.word, " ", verb.operand)), verb.help});
    table.Print(out_, 2);
  }

  Invocation& invocation_;
  Console& out_;
  Request request_;
  std::vector<Arguments> steps_;
  Outcome state_;
};

}  // namespace

absl::StatusOr<Answer> RunInteractively(Invocation& invocation) {
  const Request& request = invocation.request();
  if (invocation.format() != "text" || request.Has("output") ||
      WithoutConclusions(request).arguments.size() < request.arguments.size()) {
    return BadInput("-i takes no other output format, and no flag that acts on the result\n",
                    "hint: the session has commands for these, such as `complete` and `save NAME`");
  }
  return Conversation(invocation).Run();
}

}  // namespace protean::cli
