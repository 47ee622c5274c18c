#include "cli/demo/tour.h"

#include <string>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "cli/command.h"
#include "cli/environment.h"
#include "model/errors/status.h"

namespace protean::cli::demo {
namespace {

struct Step {
  // The words after `protean`. Double quotes keep words together.
  absl::string_view command;
  int exit_code = 0;
  // What it prints is left out from the first line that starts so, to keep the tour short.
  absl::string_view cut_at;
};

struct Chapter {
  absl::string_view title;
  std::vector<Step> steps;
};

// The years before the tour.
constexpr Step kHistory[] = {
    {"init --author admin"},
    {R"(apply lifts.pdm --author admin -m "The lift family and its revisions")"},
    {R"(apply lift-orders.pdm --author sales -m "Orders so far")"},

    {"approve mill_lane --party sales --at 2017-05-12 --author sales"},
    {"approve mill_lane --party factory --at 2017-05-19 --author factory"},
    {"instantiate mill_lane --as L-1701 --serial drive=D-0412 --at 2017-09-04 --author factory"},
    {"approve harbour_house --party sales --at 2019-02-20 --author sales"},
    {"approve harbour_house --party factory --at 2019-03-01 --author factory"},
    {"instantiate harbour_house --as L-1902 --serial drive=D-0977 --at 2019-08-12 --author "
     "factory"},
    {"approve park_court --party sales --at 2022-06-08 --author sales"},
    {"approve park_court --party factory --at 2022-06-15 --author factory"},
    {"instantiate park_court --as L-2203 --serial drive=D-1630 --at 2022-10-03 --author factory"},

    {R"(service L-1902 --swap BrakePad=CeramicPad --at 2022-02-14 --author service )"
     R"(-m "Brakes relined at the yearly inspection")"},
    {R"(service L-1701 --replace drive=Gearless9 --serial drive=D-1804 --at 2023-05-22 )"
     R"(--author service -m "Drive modernised")"},
    {R"(policy --reviewers quality --author admin -m "Quality signs every change")"},
};

std::vector<Chapter> Chapters() {
  return {
      {"An administrator tries to retire a part that is still in use.",
       {{"retire LockWasher --at 2025-01-01", 1}}},
      {"An engineer is told why a choice is impossible, then completes the cheapest lift and "
       "builds it.",
       {{"configure Residential --select accessible --select car=Car450", 1},
        {"configure Residential --select floors=5 --select travel=12 --select accessible "
         "--complete --minimize cost --save school_road --at 2024-04-02",
         0, "Numbers"},
        {"approve school_road --party sales --at 2024-04-03"},
        {"approve school_road --party factory --at 2024-04-10"},
        {"instantiate school_road --as L-2404 --at 2024-08-19"}}},
      {"After-sales compares a lift with how it was built, and finds those that had the old pads.",
       {{"diff L-1701 --from as-built --to now", 0, "Totals"},
        {"where-used BrakePad --individuals --ever"}}},
      {"It keeps that recall as a campaign, whose progress follows from the service record.",
       {{R"(campaign open SB-1 --part BrakePad --at 2022-01-10 -m "Pads glaze when hot")"},
        {"campaign show SB-1"}}},
      {"A designer proposes to do without that washer. The change waits for quality, who see its "
       "impact first.",
       {{R"(change open ECO-1 --author design -m "Brackets without lock washers")"},
        {"edit Bracket --drop LockWasher --change ECO-1 --author design"},
        {"change show ECO-1", 0, "History"},
        {"change release ECO-1 --author design", 1}}},
  };
}

std::vector<std::string> WordsOf(absl::string_view command, const std::filesystem::path& folder) {
  std::vector<std::string> words;
  bool quoted = false;
  for (absl::string_view piece : absl::StrSplit(command, '"')) {
    if (std::exchange(quoted, !quoted)) {
      words.emplace_back(piece);
      continue;
    }
    for (absl::string_view word : absl::StrSplit(piece, ' ', absl::SkipEmpty())) {
      const std::string text(word);
      words.push_back(absl::EndsWith(word, ".pdm") ? (folder / text).string() : text);
    }
  }
  // This wins over $PROTEAN_REPO, so no other repository is ever opened.
  words.insert(words.end(), {"--repo", (folder / kRepositoryName).string()});
  return words;
}

std::string Shortened(const std::string& output, absl::string_view cut_at) {
  const size_t cut = cut_at.empty() ? std::string::npos : output.find(absl::StrCat("\n", cut_at));
  return cut == std::string::npos ? output : output.substr(0, cut) + "\n...\n";
}

// What the command printed.
absl::StatusOr<std::string> RunTourRequest(const Step& step, const std::filesystem::path& folder) {
  std::string output;
  Console console(output);
  const int exit_code = RunCommandLine(WordsOf(step.command, folder), console, console);
  if (exit_code == step.exit_code) return Shortened(output, step.cut_at);
  return RepositoryFailed("the demo stopped at `protean ", step.command, "`, which said:\n",
                          output);
}

}  // namespace

absl::StatusOr<std::vector<answers::DemoChapter>> RunTour(const std::filesystem::path& folder) {
  for (const Step& step : kHistory) PROTEAN_RETURN_IF_ERROR(RunTourRequest(step, folder).status());
  std::vector<answers::DemoChapter> chapters;
  for (const Chapter& chapter : Chapters()) {
    std::vector<answers::DemoStep> steps;
    for (const Step& step : chapter.steps) {
      PROTEAN_ASSIGN_OR_RETURN(const std::string output, RunTourRequest(step, folder));
      steps.push_back({absl::StrCat("protean ", step.command), output, step.exit_code});
    }
    chapters.push_back({std::string(chapter.title), std::move(steps)});
  }
  return chapters;
}

}  // namespace protean::cli::demo
