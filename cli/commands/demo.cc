#include <algorithm>
#include <filesystem>
#include <string>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "cli/command.h"
#include "cli/demo/folder.h"
#include "cli/demo/tour.h"
#include "cli/environment.h"
#include "model/errors/status.h"

namespace protean::cli {
namespace {

constexpr std::pair<absl::string_view, absl::string_view> kThingsToTry[] = {
    {"protean serve                    ", "all of this in a browser"},
    {"protean bom L-1701 --at as-built ", "what was delivered in 2017"},
    {"protean validate station_tower   ", "an order with a mistake"},
    {"protean apply heat-exchanger.pdm ", "a second product family"},
};

absl::StatusOr<Answer> RunDemo(Invocation& invocation) {
  const Request& request = invocation.request();
  const std::string wanted = request.Has("folder") ? request.Get("folder") : request.Get("repo");
  if (absl::StrContains(wanted, "://")) {
    return BadInput("the demo is made in a folder, not on a server\nhint: protean demo FOLDER");
  }
  PROTEAN_ASSIGN_OR_RETURN(const std::filesystem::path folder, demo::PrepareFolder(wanted));
  PROTEAN_ASSIGN_OR_RETURN(auto chapters, demo::RunTour(folder));
  PROTEAN_RETURN_IF_ERROR(demo::SealFolder(folder));
  return invocation.Present({.answer = answers::Demo{folder.string(), std::move(chapters)}});
}

std::string ShellQuoted(const std::string& word) {
  const auto plain = [](char c) { return absl::ascii_isalnum(c) || absl::StrContains("/._-", c); };
  if (std::all_of(word.begin(), word.end(), plain)) return word;
  return absl::StrCat("'", absl::StrReplaceAll(word, {{"'", R"('\'')"}}), "'");
}

void PrintStep(const answers::DemoStep& step, Console& out) {
  out.Line(Styled(Style::kName, "$ "), Styled(Style::kName, step.command));
  for (absl::string_view line : absl::StrSplit(step.output, '\n', absl::SkipEmpty())) {
    out.Line("  ", line);
  }
}

void PrintDemo(const answers::Demo& made, Invocation& invocation) {
  Console& out = invocation.out();
  out.Line("A lift maker's repository: one family revised from 2016 to 2024, its orders, and the");
  out.Line("units that were delivered and serviced. Each command below has just run on it.");
  int number = 0;
  for (const answers::DemoChapter& chapter : made.chapters) {
    out.Line();
    out.Line(Bold(++number), Bold(". "), Bold(chapter.title));
    for (const answers::DemoStep& step : chapter.steps) PrintStep(step, out);
  }
  out.Line();
  out.Line(Bold("The repository is yours to explore:"));
  out.Line("  cd ", ShellQuoted(made.repository));
  if (!Variable("PROTEAN_REPO").empty()) {
    out.Line("  unset PROTEAN_REPO               ", Dim("# it names another repository"));
  }
  for (const auto& [command, purpose] : kThingsToTry) {
    out.Line("  ", command, Dim("# "), Dim(purpose));
  }
}

}  // namespace

Command DemoCommand() {
  return {
      .name = "demo",
      .topic = Topic::kStart,
      .summary = "Build a sample repository and walk through the main job",
      .description =
          "It goes in FOLDER, or the folder that --repo names, or else in ./protean-demo, beside "
          "the example models; $PROTEAN_REPO is ignored. Running it again starts afresh. If you "
          "have changed the sample meanwhile, it is kept and a new folder is made.",
      .examples = {"protean demo", "protean demo /tmp/lifts"},
      .parameters = {{"folder", Kind::kOptionalOperand, "FOLDER", "Where to make it"}},
      .print = PrintDemo,
      .run = RunDemo};
}

}  // namespace protean::cli
