#include "cli/help.h"

#include <algorithm>
#include <optional>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "cli/arguments.h"

namespace protean::cli {
namespace {

constexpr size_t kIndent = 2;

void PrintEntry(const std::string& term, size_t width, absl::string_view explanation,
                Console& out) {
  out.Print({std::string(kIndent, ' '), Styled(Style::kName, term),
             std::string(width - term.size() + kIndent, ' ')});
  PrintWrapped(out, explanation, width + 2 * kIndent);
}

void PrintParameters(absl::string_view heading, const std::vector<Parameter>& parameters,
                     Console& out) {
  if (parameters.empty()) return;
  size_t width = 0;
  for (const Parameter& parameter : parameters) {
    width = std::max(width, SpellingOf(parameter).size());
  }
  out.Line();
  out.Line(Bold(heading));
  for (const Parameter& parameter : parameters) {
    PrintEntry(SpellingOf(parameter), width, ExplanationOf(parameter), out);
  }
}

// Those of `command` that every command has, or the others.
std::vector<Parameter> Select(const Command& command, bool common) {
  std::vector<Parameter> parameters = ParametersOf(command);
  const std::vector<Parameter> all_common = CommonParameters();
  std::erase_if(parameters, [&](const Parameter& parameter) {
    return (operations::FindParameter(all_common, parameter.name) != nullptr) != common;
  });
  return parameters;
}

}  // namespace

absl::string_view ToText(Topic topic) {
  switch (topic) {
    case Topic::kStart:
      return "Start";
    case Topic::kRead:
      return "Look things up";
    case Topic::kChange:
      return "Change products";
    case Topic::kConfigure:
      return "Configure orders";
    case Topic::kAfterSales:
      return "Build and service units";
    case Topic::kExchange:
      return "Exchange files";
    case Topic::kAdminister:
      return "Administer";
  }
  return "";
}

std::vector<Parameter> OwnParametersOf(const Command& command) {
  std::vector<Parameter> parameters = Select(command, /*common=*/false);
  std::stable_partition(parameters.begin(), parameters.end(), operations::IsPositional);
  return parameters;
}

std::string UsageOf(const Command& command) {
  std::string usage = "protean " + command.name;
  for (const Parameter& parameter : OwnParametersOf(command)) {
    if (IsRequired(parameter)) {
      absl::StrAppend(&usage, " ", SpellingOf(parameter));
    } else if (IsPositional(parameter)) {
      absl::StrAppend(&usage, " [", SpellingOf(parameter), "]");
    }
  }
  return usage + " [FLAGS]";
}

std::string SpellingOf(const Parameter& parameter) {
  std::string spelling = ToText(parameter);
  if (IsPositional(parameter)) {
    return IsRepeatable(parameter) && !absl::EndsWith(spelling, "...") ? spelling + "..."
                                                                       : spelling;
  }
  if (parameter.letter != 0) spelling.insert(0, {'-', parameter.letter, ',', ' '});
  return parameter.kind == Kind::kFlag ? spelling : spelling + " " + parameter.placeholder;
}

std::string ExplanationOf(const Parameter& parameter) {
  std::string text = parameter.help;
  if (const absl::Span<const std::string> choices = parameter.choices; !choices.empty()) {
    const std::string others = absl::StrJoin(choices.first(choices.size() - 1), ", ");
    text.insert(std::min(text.find(" (default"), text.size()),
                absl::StrCat(": ", others, others.empty() ? "" : " or ", choices.back()));
  }
  const bool says_so = absl::StrContains(text, "repeat");
  return parameter.kind == Kind::kOptions && !says_so ? text + " (repeatable)" : text;
}

void PrintOverview(Console& out) {
  out.Line(Bold("Protean"), ", ", kTagline);
  out.Line();
  out.Line(Bold("Usage:"), " protean COMMAND [ARGUMENTS] [FLAGS]");
  size_t width = 0;
  for (const Command& command : AllCommands()) width = std::max(width, command.name.size());
  std::optional<Topic> topic;
  for (const Command& command : AllCommands()) {
    if (std::exchange(topic, command.topic) != command.topic) {
      out.Line();
      out.Line(Bold(ToText(command.topic)));
    }
    PrintEntry(command.name, width, command.summary, out);
  }
  out.Line();
  out.Line("`protean COMMAND --help` shows its flags and examples.");
  out.Line("New here? `protean demo` makes a sample repository, in which the examples work.");
}

void PrintHelp(const Command& command, Console& out) {
  PrintWrapped(out, command.summary);
  out.Line();
  out.Line(Bold("Usage:"), " ", UsageOf(command));
  if (!command.description.empty()) {
    out.Line();
    PrintWrapped(out, command.description);
  }
  PrintParameters("Arguments and flags", OwnParametersOf(command), out);
  PrintParameters("Flags of every command", Select(command, /*common=*/true), out);
  out.Line();
  out.Line(Bold(command.examples.size() == 1 ? "Example" : "Examples"));
  for (const std::string& example : command.examples) out.Line("  ", example);
}

}  // namespace protean::cli
