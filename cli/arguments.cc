#include "cli/arguments.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/strip.h"
#include "model/errors/status.h"
#include "model/errors/suggestion.h"

namespace protean::cli {
namespace {

using Parameters = std::vector<Parameter>;

// Ends a word that CLI11 would take for a list (`[a,b]`) or for no value (`--message=`). No word of
// a command line can hold it.
constexpr absl::string_view kGuard("\0", 1);

absl::Status UnknownFlag(const Command& command, const Parameters& parameters,
                         absl::string_view word) {
  const absl::string_view flag = word.substr(0, word.find('='));
  if (FindFlag(parameters, flag) != nullptr) return BadInput(flag, " takes no value");
  const absl::string_view name = flag.substr(std::min(flag.find_first_not_of('-'), flag.size()));
  Suggestion suggestion(absl::StrCat("--", name));
  std::string completed;
  for (const Parameter& parameter : parameters) {
    if (IsPositional(parameter)) continue;
    suggestion.Consider(ToText(parameter));
    if (name.size() > 1 && absl::StartsWith(parameter.name, name)) completed = ToText(parameter);
  }
  std::string hint = completed.empty() ? suggestion.Hint() : "did you mean " + completed + "?";
  if (name == "log")
    hint = "a site remembers its log: give it once, to `protean init` or `protean site`";
  if (hint.empty()) hint = "`protean " + command.name + " --help` lists its flags";
  return BadInput("`protean ", command.name, "` has no flag ", flag, "\nhint: ", hint);
}

// Finds the mistakes that CLI11 would let pass, or would report without a way out.
absl::Status CheckFlags(const Command& command, const Parameters& parameters,
                        const std::vector<std::string>& words) {
  for (size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
    const absl::string_view word = words[i];
    if (word.size() < 2 || word[0] != '-' || absl::ascii_isdigit(word[1])) continue;
    const absl::string_view name = word.substr(0, word[1] == '-' ? word.find('=') : 2);
    const Parameter* flag = FindFlag(parameters, name);
    const bool has_value = name != word;
    // `-message x` is a slip for `--message x`, not the message "essage".
    const bool lost_a_dash = FindFlag(parameters, absl::StrCat("-", word)) != nullptr;
    if (flag == nullptr || lost_a_dash || (flag->kind == Kind::kFlag && has_value)) {
      return UnknownFlag(command, parameters, word);
    }
    if (flag->kind == Kind::kFlag || has_value) continue;
    if (++i == words.size() || FindFlag(parameters, words[i]) != nullptr) {
      return BadInput(word, " needs a value\nhint: ", word, " ", flag->placeholder, ": ",
                      flag->help);
    }
  }
  return absl::OkStatus();
}

// Each flag with its value, and each operand with null.
using Typed = std::vector<std::pair<const Parameter*, std::string>>;

absl::StatusOr<Typed> Tokenize(const Parameters& parameters, std::vector<std::string> words) try {
  CLI::App parser;
  parser.set_help_flag();
  parser.option_defaults()->take_all();
  std::map<const CLI::Option*, const Parameter*> flags;
  for (const Parameter& parameter : parameters) {
    if (IsPositional(parameter)) continue;
    std::string names = ToText(parameter);
    if (parameter.letter != 0) names += {',', '-', parameter.letter};
    CLI::Option* option =
        parameter.kind == Kind::kFlag ? parser.add_flag(names) : parser.add_option(names);
    flags[option] = &parameter;
  }
  parser.add_option("OPERANDS")
      ->expected(0, CLI::detail::expected_max_vector_size)
      ->allow_extra_args();

  for (std::string& word : words) {
    if (absl::EndsWith(word, "]") || absl::EndsWith(word, "=")) absl::StrAppend(&word, kGuard);
  }
  std::reverse(words.begin(), words.end());
  parser.parse(words);

  Typed typed;
  std::map<const CLI::Option*, size_t> taken;
  for (const CLI::Option* option : parser.parse_order()) {
    typed.emplace_back(flags[option],
                       absl::StripSuffix(option->results().at(taken[option]++), kGuard));
  }
  return typed;
} catch (const std::exception& error) {
  return BadInput(error.what());
}

// An address may hold a password.
std::string WithoutSecrets(const std::string& value) {
  const size_t scheme = value.find("://");
  return scheme == std::string::npos ? value : value.substr(0, scheme) + "://...";
}

}  // namespace

std::vector<Parameter> CommonParameters() {
  return {{"repo", Kind::kOption, "DIR|URL",
           "The repository's folder or server (default: $PROTEAN_REPO, else the nearest .protean)"},
          {"format",
           Kind::kOption,
           "FORMAT",
           "How to write the answer",
           0,
           {"text", "json", "csv", "xlsx"}},
          {"output", Kind::kOption, "FILE",
           "Write to this file, in the format that its ending names", 'o'},
          {"help", Kind::kFlag, "", "Show the command's flags and examples", 'h'}};
}

const Parameter* FindFlag(const Parameters& parameters, absl::string_view word) {
  for (const Parameter& parameter : parameters) {
    if (IsPositional(parameter)) continue;
    if (word == ToText(parameter)) return &parameter;
    if (word.size() == 2 && word[0] == '-' && word[1] == parameter.letter) return &parameter;
  }
  return nullptr;
}

absl::StatusOr<Request> ParseArguments(const Command& command,
                                       const std::vector<std::string>& words) {
  const Parameters parameters = ParametersOf(command);
  PROTEAN_RETURN_IF_ERROR(CheckFlags(command, parameters, words));
  PROTEAN_ASSIGN_OR_RETURN(Typed typed, Tokenize(parameters, words));

  Request request;
  auto operand = std::find_if(parameters.begin(), parameters.end(), operations::IsPositional);
  for (auto& [parameter, value] : typed) {
    if (parameter == nullptr) {
      if (operand == parameters.end()) {
        return BadInput("`protean ", command.name, "` did not expect '", WithoutSecrets(value),
                        "'\nhint: put quotes around a value with spaces; `protean ", command.name,
                        " --help` shows what it takes");
      }
      parameter = &*operand;
      if (!IsRepeatable(*operand)) {
        operand = std::find_if(operand + 1, parameters.end(), operations::IsPositional);
      }
    }
    // An unset shell variable must not quietly mean "now" or "the nearest repository".
    if (value.empty() && parameter->name != "message") {
      return BadInput(ToText(*parameter), " is empty");
    }
    request.arguments.emplace_back(parameter->name,
                                   parameter->kind == Kind::kFlag ? "true" : std::move(value));
  }
  return request;
}

}  // namespace protean::cli
