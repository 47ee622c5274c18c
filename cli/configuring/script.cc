#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/strip.h"
#include "cli/configuring/dialogues.h"
#include "cli/configuring/text.h"
#include "model/errors/status.h"
#include "operations/changes/entering.h"
#include "operations/configuring/answers.h"
#include "operations/reading.h"
#include "versioning/configuring/sessions.h"

namespace protean::cli {
namespace {

using engine::OptionState;
using operations::IsClick;
using MaybeConflict = std::optional<answers::Conflict>;
using Ranges = answers::ByName<answers::NumberRange>;

struct StateCounts {
  size_t selected = 0;
  size_t selectable = 0;
  size_t not_selectable = 0;
  size_t undecided = 0;

  void Describe(answers::Keys& keys) const {
    keys.Of("StateCounts", "How many options are in each state");
    keys.Add("selected", selected, "In every product that is still possible");
    keys.Add("selectable", selectable, "In some");
    keys.Add("not_selectable", not_selectable, "In none");
    keys.AddIfSet("undecided", undecided, "Time ran out");
  }
};

struct ScriptLine {
  StateCounts counts;
  std::optional<answers::ByName<std::string>> changed;
  std::optional<Ranges> ranges;
  MaybeConflict conflict;
  std::string refused;

  void Describe(answers::Keys& keys) const {
    keys.Of("ScriptLine", "The answer to one action of a script");
    keys.Add("counts", counts, "After the action");
    keys.AddIfSet("changed", changed,
                  "The new state of each option that has one; not at the start");
    keys.AddIfSet("ranges", ranges, "By path, if they were asked for");
    keys.AddIfSet("conflict", conflict, "What stands against the action");
    keys.AddIfSet("refused", refused, "Why it was refused, if not for a conflict");
  }
};

// Where the clicks of a script go.
class Clicks {
 public:
  virtual ~Clicks() = default;

  // Gives the conflict if the action is refused. With no action, gives the
  // conflict among the starting choices.
  virtual absl::StatusOr<MaybeConflict> Act(const std::string& action,
                                            const std::string& option) = 0;
  virtual const std::vector<std::string>& options() = 0;
  virtual const std::vector<OptionState>& States() = 0;
  virtual Ranges CurrentRanges() = 0;
};

// One session for the whole script, so that a click costs only what it changes.
class LocalClicks : public Clicks {
 public:
  explicit LocalClicks(ConfiguringSession session) : session_(std::move(session)) {}

  absl::StatusOr<MaybeConflict> Act(const std::string& action, const std::string& option) override {
    engine::Configurator& configurator = session_.configurator();
    PROTEAN_ASSIGN_OR_RETURN(MaybeConflict conflict,
                             action.empty() ? operations::ConflictIn(configurator)
                                            : operations::Click(session_, action, option));
    configurator.States();
    PROTEAN_RETURN_IF_ERROR(configurator.failure());
    return conflict;
  }
  const std::vector<std::string>& options() override { return session_.configurator().options(); }
  const std::vector<OptionState>& States() override { return session_.configurator().States(); }
  Ranges CurrentRanges() override { return operations::RangesIn(session_.configurator()); }

 private:
  ConfiguringSession session_;
};

// Sends a server all the actions so far each time.
class RemoteClicks : public Clicks {
 public:
  RemoteClicks(Invocation& invocation, Request request)
      : invocation_(invocation), request_(std::move(request)) {}

  absl::StatusOr<MaybeConflict> Act(const std::string& action, const std::string& option) override {
    Request request = request_;
    if (!action.empty()) request.arguments.emplace_back(action, option);
    PROTEAN_ASSIGN_OR_RETURN(const Reply reply, invocation_.Call("configure", request));
    MaybeConflict conflict;
    if (reply.negative) conflict = operations::AnswerOf<answers::Refusal>(reply).conflict;
    if (!conflict || !conflict->wanted) request_ = std::move(request);
    if (conflict) return conflict;
    const auto standing = operations::AnswerOf<answers::Standing>(reply);
    std::map<std::string, OptionState> states;
    for (size_t state = 0; state < std::size(answers::kOptionLists); ++state) {
      for (const std::string& name : standing.*answers::kOptionLists[state])
        states[name] = static_cast<OptionState>(state);
    }
    ranges_ = standing.ranges;
    options_.clear();
    states_.clear();
    for (const auto& [name, state] : states) {
      options_.push_back(name);
      states_.push_back(state);
    }
    return conflict;
  }
  const std::vector<std::string>& options() override { return options_; }
  const std::vector<OptionState>& States() override { return states_; }
  Ranges CurrentRanges() override { return ranges_; }

 private:
  Invocation& invocation_;
  Request request_;
  std::vector<std::string> options_;
  std::vector<OptionState> states_;
  Ranges ranges_;
};

absl::StatusOr<std::unique_ptr<Clicks>> Connect(Invocation& invocation) {
  Request request = WithoutConclusions(invocation.request());
  std::erase_if(request.arguments, [](const auto& argument) { return IsClick(argument.first); });
  if (invocation.remote()) return std::make_unique<RemoteClicks>(invocation, std::move(request));
  PROTEAN_ASSIGN_OR_RETURN(const Repository opened, invocation.OpenRepository());
  PROTEAN_ASSIGN_OR_RETURN(const Repository repository, operations::EnterChange(opened, request));
  PROTEAN_ASSIGN_OR_RETURN(const operations::Reading reading,
                           operations::StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(const auto time_limit, operations::GetTimeLimit(request));
  PROTEAN_ASSIGN_OR_RETURN(auto session,
                           ConfiguringSession::Open(reading.view, reading.reference, reading.at));
  session.configurator().set_time_limit(time_limit);
  return std::make_unique<LocalClicks>(std::move(session));
}

class Script {
 public:
  Script(Invocation& invocation, Clicks& clicks)
      : invocation_(invocation), out_(invocation.out()), clicks_(clicks) {}

  // The actions on the command line count towards the starting state.
  absl::StatusOr<Answer> Run(std::istream& lines, const std::string& file) {
    for (const auto& [name, value] : request_.arguments) {
      if (!IsClick(name)) continue;
      PROTEAN_ASSIGN_OR_RETURN(const MaybeConflict conflict, clicks_.Act(name, value));
      if (conflict && conflict->wanted) {
        const answers::Refusal refusal{.object = {request_.Get("object")}, .conflict = *conflict};
        return invocation_.Present({.answer = refusal, .negative = true});
      }
    }
    PROTEAN_ASSIGN_OR_RETURN(const MaybeConflict conflict, clicks_.Act("", ""));
    Report("start", conflict, "");
    size_t number = 0;
    for (std::string line; out_.status().ok() && std::getline(lines, line);) {
      const auto [action, option] =
          SplitLine(++number == 1 ? absl::StripPrefix(line, "\xEF\xBB\xBF") : line);
      if (action.empty()) continue;
      const absl::Status status = Perform(action, option);
      if (!status.ok()) return Within(absl::StrCat(file, ":", number, ": "), status);
    }
    return Conclude();
  }

 private:
  absl::Status Perform(const std::string& action, const std::string& option) {
    if (!IsClick(action) || option.empty()) {
      return BadInput("expected `select X`, `reject X` or `unselect X`, not `", action,
                      option.empty() ? "" : " ", option, "`");
    }
    const absl::StatusOr<MaybeConflict> conflict = clicks_.Act(action, option);
    if (!conflict.ok() && !absl::IsFailedPrecondition(conflict.status())) return conflict.status();
    const bool done = conflict.ok() && (!*conflict || !(*conflict)->wanted);
    if (done) request_.arguments.emplace_back(action, option);
    refused_ = refused_ || !done;
    Report(absl::StrCat(action, " ", option), conflict.value_or(std::nullopt),
           conflict.status().message());
    return absl::OkStatus();
  }

  void Report(const std::string& title, const MaybeConflict& conflict, absl::string_view refusal) {
    const std::vector<OptionState>& states = clicks_.States();
    std::array<size_t, 4> counts{};
    for (const OptionState state : states) ++counts[static_cast<size_t>(state)];
    answers::ByName<std::string> changed;
    for (size_t i = 0; i < before_.size() && i < states.size(); ++i) {
      if (states[i] != before_[i]) changed.emplace_back(clicks_.options()[i], ToText(states[i]));
    }
    before_ = states;
    ScriptLine line{.counts = {counts[0], counts[1], counts[2], counts[3]},
                    .conflict = conflict,
                    .refused = std::string(refusal)};
    if (std::exchange(started_, true)) line.changed = std::move(changed);
    if (request_.Has("ranges")) line.ranges = clicks_.CurrentRanges();
    if (invocation_.format() == "json") {
      out_.Write(answers::AnyAnswer(std::move(line)).Write() + "\n");
    } else {
      WriteText(title, line);
    }
    out_.Flush();
  }

  void WriteText(const std::string& title, const ScriptLine& line) {
    const StateCounts& counts = line.counts;
    out_.Line(Bold(title), ": ", counts.selected, " selected, ", counts.selectable, " selectable, ",
              counts.not_selectable, " not selectable",
              counts.undecided > 0 ? absl::StrCat(", ", counts.undecided, " undecided") : "");
    if (line.changed) PrintChanges({line.changed->begin(), line.changed->end()}, out_);
    if (line.ranges) PrintChangedRanges(*line.ranges);
    if (line.conflict) PrintConflict(request_.Get("object"), *line.conflict, out_);
    if (!line.refused.empty()) out_.Lines(line.refused);
  }

  void PrintChangedRanges(const Ranges& ranges) {
    for (const auto& [path, range] : ranges) {
      const answers::NumberRange* before = FindRange(printed_ranges_, path);
      if (before == nullptr || RangeText(*before) != RangeText(range)) {
        out_.Line("  ", path, ": ", RangeText(range));
      }
    }
    printed_ranges_ = ranges;
  }

  // --complete, --save and the like act on the state that the script ends in.
  absl::StatusOr<Answer> Conclude() {
    const bool concludes =
        WithoutConclusions(request_).arguments.size() < request_.arguments.size();
    if (refused_ && request_.Has("save"))
      invocation_.err().Line("Nothing was saved, since an action was refused.");
    if (refused_ || !concludes) return refused_ ? Answer::kNo : Answer::kYes;
    PROTEAN_ASSIGN_OR_RETURN(
        const Reply reply,
        invocation_.Call(request_.Has("save") ? "save-configuration" : "configure", request_));
    if (invocation_.format() != "json") return invocation_.Present(reply);
    out_.Write(operations::WriteJson(reply) + "\n");
    return reply.negative ? Answer::kNo : Answer::kYes;
  }

  Invocation& invocation_;
  Console& out_;
  Clicks& clicks_;
  Request request_ = invocation_.request();
  std::vector<OptionState> before_;
  Ranges printed_ranges_;
  bool started_ = false;
  bool refused_ = false;
};

}  // namespace

std::pair<std::string, std::string> SplitLine(absl::string_view line) {
  line = absl::StripAsciiWhitespace(line);
  if (line.empty() || line[0] == '#') return {};
  const size_t end = std::min(line.find_first_of(" \t"), line.size());
  return {std::string(line.substr(0, end)),
          std::string(absl::StripAsciiWhitespace(line.substr(end)))};
}

Request WithoutConclusions(Request request) {
  std::erase_if(request.arguments, [](const auto& argument) {
    const std::string& name = argument.first;
    return name == "complete" || name == "minimize" || name == "maximize" || name == "save" ||
           name == "why" || name == "bom" || name == "procedures";
  });
  return request;
}

absl::StatusOr<Answer> RunScript(Invocation& invocation) {
  const Request& request = invocation.request();
  if (invocation.format() != "json" && invocation.format() != "text") {
    return BadInput("a script answers in text or JSON, not ", invocation.format());
  }
  if (request.Has("run") || request.Has("run-all") || request.Has("run-for")) {
    return BadInput(
        "procedures cannot be run together with --script\nhint: --complete runs them after it");
  }
  if (request.Has("reopen") || request.Has("filled")) {
    return BadInput(
        "--reopen and --filled cannot go with --script\nhint: unselect those choices in it");
  }
  const std::string file = request.Get("script");
  std::ifstream opened;
  std::error_code ignored;
  if (file != "-") opened.open(file);
  if (file != "-" && (!opened || std::filesystem::is_directory(file, ignored)))
    return BadInput("cannot read the script ", file);
  PROTEAN_ASSIGN_OR_RETURN(const std::unique_ptr<Clicks> clicks, Connect(invocation));
  return Script(invocation, *clicks)
      .Run(file == "-" ? std::cin : opened, file == "-" ? "standard input" : file);
}

}  // namespace protean::cli
