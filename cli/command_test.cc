#include "cli/command.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "cli/arguments.h"
#include "cli/help.h"

namespace protean::cli {
namespace {

using testing::ElementsAre;
using testing::Pair;

// As a shell would split it, up to the first comment, pipe or redirection.
std::vector<std::string> WordsOf(absl::string_view line) {
  std::vector<std::string> words = {""};
  char quote = 0;
  for (const char c : line) {
    if (quote != 0 ? c == quote : c == '"' || c == '\'') {
      quote = quote != 0 ? 0 : c;
    } else if (quote == 0 && absl::StrContains("#|<>)&;", c)) {
      break;
    } else if (quote == 0 && c == ' ') {
      words.emplace_back();
    } else {
      words.back() += c;
    }
  }
  std::erase(words, "");
  return words;
}

bool ReadsAsPhrase(const std::string& text) {
  return !text.empty() && !absl::ascii_islower(text.front()) && text.back() != '.';
}

TEST(CommandTable, EveryExampleIsAccepted) {
  for (const Command& command : AllCommands()) {
    EXPECT_FALSE(command.examples.empty()) << command.name;
    for (const std::string& example : command.examples) {
      const size_t start = example.find("protean ");
      ASSERT_NE(start, std::string::npos) << example;
      const std::vector<std::string> words = WordsOf(example.substr(start));
      // An example may show another command that works with this one.
      const auto shown = std::ranges::find(AllCommands(), words[1], &Command::name);
      ASSERT_NE(shown, AllCommands().end()) << example;
      absl::StatusOr<Request> request = ParseArguments(*shown, {words.begin() + 2, words.end()});
      ASSERT_TRUE(request.ok()) << example << ": " << request.status();
      request->files.emplace_back("any", "");
      EXPECT_EQ(operations::CheckRequest(ParametersOf(*shown), *request), absl::OkStatus())
          << example;
    }
  }
}

TEST(CommandTable, HelpIsWrittenAlike) {
  for (const Command& command : AllCommands()) {
    EXPECT_TRUE(ReadsAsPhrase(command.summary)) << command.name;
    EXPECT_LE(command.summary.size(), 80) << command.name;
    std::set<char> letters;
    for (const Parameter& parameter : ParametersOf(command)) {
      SCOPED_TRACE(command.name + " " + SpellingOf(parameter));
      EXPECT_TRUE(ReadsAsPhrase(parameter.help));
      EXPECT_EQ(parameter.placeholder.empty(), parameter.kind == Kind::kFlag);
      EXPECT_FALSE(absl::StrContains(parameter.name, '_'));
      EXPECT_TRUE(parameter.letter == 0 || letters.insert(parameter.letter).second);
    }
  }
}

TEST(CommandTable, NamesAndRoutesAreDistinct) {
  for (const Command& command : AllCommands()) EXPECT_EQ(FindCommand(command.name), &command);
  std::set<std::string> routes;
  for (const operations::Operation& operation : operations::AllOperations()) {
    EXPECT_EQ(operations::FindOperation(operation.name), &operation) << operation.name;
    EXPECT_TRUE(routes.insert(operation.route).second) << operation.route;
  }
}

TEST(Arguments, KeepTheirOrderAndTheirText) {
  const Command command{.name = "try",
                        .parameters = {{"first", Kind::kOperand},
                                       {"rest", Kind::kOperands},
                                       {"select", Kind::kOptions},
                                       {"message", Kind::kOption, "", "", 'm'},
                                       {"flat", Kind::kFlag}}};
  const absl::StatusOr<Request> request = ParseArguments(
      command, {"--select", "-5", "[a,b]", "--flat", "-7", "--message=", "a=", "--select=x=-1",
                "-mtext", "--select", "[c]", "++", "OPERANDS", "--", "--flat", "-"});
  ASSERT_TRUE(request.ok()) << request.status();
  EXPECT_THAT(request->arguments,
              ElementsAre(Pair("select", "-5"), Pair("first", "[a,b]"), Pair("flat", "true"),
                          Pair("rest", "-7"), Pair("message", ""), Pair("rest", "a="),
                          Pair("select", "x=-1"), Pair("message", "text"), Pair("select", "[c]"),
                          Pair("rest", "++"), Pair("rest", "OPERANDS"), Pair("rest", "--flat"),
                          Pair("rest", "-")));
}

TEST(Table, AlignsByWhatATerminalShows) {
  Table table({"Part", "Note", {"Quantity", Align::kRight}});
  table.AddNested(0, {"Lift", "", 1});
  table.AddNested(1, {"电机", "", 20});
  table.AddNested(2, {"Tu\u0308r", "", 3});
  table.AddNested(1, {"a\n\xff", "", Json()});
  std::string text;
  Console console(text);
  table.Print(console);
  EXPECT_EQ(text,
            "Part        Quantity\n"
            "Lift               1\n"
            "├─ 电机           20\n"
            "│  └─ Tu\u0308r          3\n"
            "└─ a\\n\\xff\n");
}

}  // namespace
}  // namespace protean::cli
