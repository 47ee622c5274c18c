#include "cli/manual/manual.h"

#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "cli/arguments.h"
#include "cli/help.h"
#include "operations/version.h"

namespace protean::cli {
namespace {

// Terms with their meanings.
using Glossary = std::vector<std::pair<std::string, std::string>>;

constexpr absl::string_view kConventions =
    "Flags may come before or after the command. WHEN is a date such as 2019-01-31, an RFC 3339 "
    "time, or a label on the object's history, such as as-built. Results go to standard output; "
    "errors, notes and progress go to standard error. With `--format json`, a failure also prints "
    "`{\"error\": {\"kind\", \"message\", \"hint\"}}` on standard output.";

Glossary ExitCodes() {
  return {{"0", "Done, or yes"},
          {"1", "No: invalid, refused, a conflict, or not effective then"},
          {"2", "Bad usage, an unknown name, or unreadable input"},
          {"3", "The repository failed, or its server cannot be reached"}};
}

Glossary Environment() {
  return {{"PROTEAN_REPO", "The repository's folder or server, unless --repo is given"},
          {"PROTEAN_AUTHOR", "The author of commits, unless --author is given"},
          {"PROTEAN_TOKEN", "The token that is sent to a server"},
          {"PROTEAN_NOW", "A time at which the clock stands still, for tests"},
          {"NO_COLOR", "If set, output has no colour even on a terminal"}};
}

Glossary GlossaryOf(const std::vector<Parameter>& parameters) {
  Glossary glossary;
  for (const Parameter& parameter : parameters) {
    glossary.emplace_back(SpellingOf(parameter), ExplanationOf(parameter));
  }
  return glossary;
}

// A line of text that roff cannot take for a request.
std::string RoffLine(absl::string_view text) {
  return "\\&" +
         absl::StrReplaceAll(
             text,
             {{"\\", "\\e"}, {"-", "\\-"}, {"`", "\\(ga"}, {"'", "\\(aq"}, {"\n", "\n.br\n\\&"}}) +
         "\n";
}

std::string RoffList(const Glossary& glossary) {
  std::string list;
  for (const auto& [term, meaning] : glossary) {
    absl::StrAppend(&list, ".TP\n.B\n", RoffLine(term), RoffLine(meaning));
  }
  return list;
}

std::string RoffSection(const Command& command) {
  std::string section = absl::StrCat(".SS\n", RoffLine(UsageOf(command)),
                                     RoffLine(command.summary + ". " + command.description),
                                     RoffList(GlossaryOf(OwnParametersOf(command))), ".PP\n.EX\n");
  for (const std::string& example : command.examples) section += RoffLine(example);
  return section + ".EE\n";
}

std::string MarkdownTable(absl::string_view headings, const Glossary& glossary) {
  if (glossary.empty()) return "";
  const auto cell = [](const std::string& text) {
    return absl::StrReplaceAll(text, {{"|", "\\|"}});
  };
  std::string table = absl::StrCat("\n| ", headings, " |\n| --- | --- |\n");
  for (const auto& [term, meaning] : glossary) {
    absl::StrAppend(&table, "| `", cell(term), "` | ", cell(meaning), " |\n");
  }
  return table;
}

std::string MarkdownSection(const Command& command) {
  return absl::StrCat("\n### ", command.name, "\n\n`", UsageOf(command), "`\n\n", command.summary,
                      command.description.empty() ? "." : ". ", command.description, "\n",
                      MarkdownTable("argument | meaning", GlossaryOf(OwnParametersOf(command))),
                      "\n```sh\n", absl::StrJoin(command.examples, "\n"), "\n```\n");
}

std::string MarkdownContents() {
  std::string contents = "\n| to | commands |\n| --- | --- |";
  std::optional<Topic> topic;
  for (const Command& command : AllCommands()) {
    if (topic != command.topic) {
      absl::StrAppend(&contents, topic ? " |" : "", "\n| ", ToText(command.topic), " |");
    }
    absl::StrAppend(&contents, " [`", command.name, "`](#", command.name, ")");
    topic = command.topic;
  }
  return contents + " |\n";
}

}  // namespace

std::string WriteManPage() {
  std::string page =
      absl::StrCat(".TH PROTEAN 1 \"\" \"Protean ", operations::ProgramVersion(),
                   "\" \"User Commands\"\n.ad l\n.nh\n", ".SH NAME\nprotean \\- ", kTagline,
                   "\n.SH SYNOPSIS\n.B protean\n", "COMMAND [ARGUMENTS] [FLAGS]\n.SH DESCRIPTION\n",
                   RoffLine(kConventions), ".SH OPTIONS\n",
                   RoffList(GlossaryOf(CommonParameters())), ".SH COMMANDS\n");
  for (const Command& command : AllCommands()) page += RoffSection(command);
  return absl::StrCat(
      page, ".SH EXIT STATUS\n", RoffList(ExitCodes()), ".SH ENVIRONMENT\n",
      RoffList(Environment()), ".SH SEE ALSO\n",
      RoffLine("The manual, in share/doc/protean under the installation's prefix."));
}

std::string WriteCommandReference() {
  std::string page = absl::StrCat(
      "# Commands\n\n<!-- Made from the command table by tools/update-reference. -->\n",
      MarkdownContents(), "\n## All commands\n\n", kConventions, "\n",
      MarkdownTable("flag | meaning", GlossaryOf(CommonParameters())),
      MarkdownTable("exit code | meaning", ExitCodes()),
      MarkdownTable("variable | meaning", Environment()));
  std::optional<Topic> topic;
  for (const Command& command : AllCommands()) {
    if (std::exchange(topic, command.topic) != command.topic) {
      absl::StrAppend(&page, "\n## ", ToText(command.topic), "\n");
    }
    page += MarkdownSection(command);
  }
  return page;
}

}  // namespace protean::cli
