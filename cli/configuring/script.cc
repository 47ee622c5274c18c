#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <memory>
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

constexpr OptionState kStates[] = {OptionState::kSelected, OptionState::kSelectable,
                                   OptionState::kNotSelectable, OptionState::kUndecided};

// Where the clicks of a script go.
class Clicks {
 public:
  virtual ~Clicks() = default;

  // Gives the conflict if the action is refused, and otherwise null. With no action, gives the
  // conflict among the starting choices.
  virtual absl::StatusOr<Json> Act(const std::string& action, const std::string& option) = 0;
  virtual const std::vector<std::string>& options() = 0;
  virtual const std::vector<OptionState>& States() = 0;
};

// One session for the whole script, so that a click costs only what it changes.
class LocalClicks : public Clicks {
 public:
  explicit LocalClicks(ConfiguringSession session) : session_(std::move(session)) {}

  absl::StatusOr<Json> Act(const std::string& action, const std::string& option) override {
    engine::Configurator& configurator = session_.configurator();
    const engine::Choice wanted{option, action == "reject"};
    std::optional<engine::Conflict> conflict;
    if (action == "unselect") {
      PROTEAN_RETURN_IF_ERROR(configurator.Unselect(option));
    } else if (action.empty()) {
      conflict = configurator.FindConflict();
    } else {
      PROTEAN_ASSIGN_OR_RETURN(conflict, session_.Choose(wanted));
    }
    configurator.States();
    PROTEAN_RETURN_IF_ERROR(configurator.failure());
    if (!conflict) return Json();
    return operations::ToJson(*conflict).Add("wanted",
                                             action.empty() ? Json() : operations::ToJson(wanted));
  }
  const std::vector<std::string>& options() override { return session_.configurator().options(); }
  const std::vector<OptionState>& States() override { return session_.configurator().States(); }

 private:
  ConfiguringSession session_;
};

// Sends a server all the actions so far each time.
class RemoteClicks : public Clicks {
 public:
  RemoteClicks(Invocation& invocation, Request request)
      : invocation_(invocation), request_(std::move(request)) {}

  absl::StatusOr<Json> Act(const std::string& action, const std::string& option) override {
    Request request = request_;
    if (!action.empty()) request.arguments.emplace_back(action, option);
    PROTEAN_ASSIGN_OR_RETURN(const Reply reply, invocation_.Call("configure", request));
    if (reply.body["conflict"]["wanted"].is_null()) request_ = std::move(request);
    if (reply.negative) return reply.body["conflict"];
    std::map<std::string, OptionState> states;
    for (const OptionState state : kStates) {
      for (const Json& name : reply.body[ToText(state)].items()) states[name.text()] = state;
    }
    options_.clear();
    states_.clear();
    for (const auto& [name, state] : states) {
      options_.push_back(name);
      states_.push_back(state);
    }
    return Json();
  }
  const std::vector<std::string>& options() override { return options_; }
  const std::vector<OptionState>& States() override { return states_; }

 private:
  Invocation& invocation_;
  Request request_;
  std::vector<std::string> options_;
  std::vector<OptionState> states_;
};

bool IsAction(absl::string_view word) {
  return word == "select" || word == "reject" || word == "unselect";
}

absl::StatusOr<std::unique_ptr<Clicks>> Connect(Invocation& invocation) {
  Request request = WithoutConclusions(invocation.request());
  std::erase_if(request.arguments, [](const auto& argument) { return IsAction(argument.first); });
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
      if (!IsAction(name)) continue;
      PROTEAN_ASSIGN_OR_RETURN(const Json conflict, clicks_.Act(name, value));
      if (!conflict["wanted"].is_null())
        return invocation_.Present({.body = ConflictBody(conflict), .negative = true});
    }
    PROTEAN_ASSIGN_OR_RETURN(const Json conflict, clicks_.Act("", ""));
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
  Json ConflictBody(const Json& conflict) const {
    return Json::Object({{"name", request_.Get("object")}, {"conflict", conflict}});
  }

  absl::Status Perform(const std::string& action, const std::string& option) {
    if (!IsAction(action) || option.empty()) {
      return BadInput("expected `select X`, `reject X` or `unselect X`, not `", action,
                      option.empty() ? "" : " ", option, "`");
    }
    const absl::StatusOr<Json> conflict = clicks_.Act(action, option);
    if (!conflict.ok() && !absl::IsFailedPrecondition(conflict.status())) return conflict.status();
    const bool done = conflict.ok() && (*conflict)["wanted"].is_null();
    if (done) request_.arguments.emplace_back(action, option);
    refused_ = refused_ || !done;
    Report(absl::StrCat(action, " ", option), conflict.value_or(Json()),
           conflict.status().message());
    return absl::OkStatus();
  }

  void Report(const std::string& title, const Json& conflict, absl::string_view refusal) {
    const std::vector<OptionState>& states = clicks_.States();
    std::array<size_t, 4> counts{};
    for (const OptionState state : states) ++counts[static_cast<size_t>(state)];
    std::vector<size_t> changed;
    for (size_t i = 0; i < before_.size() && i < states.size(); ++i) {
      if (states[i] != before_[i]) changed.push_back(i);
    }
    before_ = states;
    if (invocation_.format() == "json") {
      WriteJson(counts, changed, conflict, refusal);
    } else {
      WriteText(title, counts, changed, conflict, refusal);
    }
    started_ = true;
    out_.Flush();
  }

  void WriteJson(const std::array<size_t, 4>& counts, const std::vector<size_t>& changed,
                 const Json& conflict, absl::string_view refusal) {
    Json by_state = Json::Object(
        {{"selected", counts[0]}, {"selectable", counts[1]}, {"not_selectable", counts[2]}});
    if (counts[3] > 0) by_state.Add("undecided", counts[3]);
    Json line = Json::Object({{"counts", std::move(by_state)}});
    Json changes = Json::Object();
    for (const size_t i : changed) changes.Add(clicks_.options()[i], ToText(before_[i]));
    if (started_) line.Add("changed", std::move(changes));
    if (!conflict.is_null()) line.Add("conflict", conflict);
    if (!refusal.empty()) line.Add("refused", refusal);
    out_.Write(line.Write() + "\n");
  }

  void WriteText(const std::string& title, const std::array<size_t, 4>& counts,
                 const std::vector<size_t>& changed, const Json& conflict,
                 absl::string_view refusal) {
    out_.Line(Bold(title), ": ", counts[0], " selected, ", counts[1], " selectable, ", counts[2],
              " not selectable", counts[3] > 0 ? absl::StrCat(", ", counts[3], " undecided") : "");
    std::map<std::string, std::string> changes;
    for (const size_t i : changed) changes.emplace(clicks_.options()[i], ToText(before_[i]));
    PrintChanges(changes, out_);
    if (!conflict.is_null()) PrintConflict(ConflictBody(conflict), out_);
    if (!refusal.empty()) out_.Lines(refusal);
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
    out_.Write(reply.body.Write() + "\n");
    return reply.negative ? Answer::kNo : Answer::kYes;
  }

  Invocation& invocation_;
  Console& out_;
  Clicks& clicks_;
  Request request_ = invocation_.request();
  std::vector<OptionState> before_;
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
    return name == "complete" || name == "minimize" || name == "save" || name == "why" ||
           name == "bom" || name == "procedures";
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
