#include "cli/invocation.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "cli/command.h"
#include "cli/environment.h"
#include "cli/output_file.h"
#include "cli/terminal/characters.h"
#include "cli/terminal/progress_bar.h"
#include "model/errors/status.h"
#include "operations/rows.h"
#include "server/api/client.h"
#include "server/api/routes.h"

namespace protean::cli {
namespace {

using operations::FindParameter;
using operations::Operation;

// An ending that names a format wins over `--format json`, which then shapes only the messages.
absl::StatusOr<std::string> ChooseFormat(const Request& request,
                                         const std::vector<std::string>& formats) {
  const std::string asked = request.Get("format");
  // A stored document is written as it is, whatever its name.
  if (request.Has("get")) return "text";
  const std::string ending = formats::EndingOf(request.Get("output"));
  if (std::count(formats.begin(), formats.end(), ending) > 0) {
    if (asked.empty() || asked == ending || asked == "json") return ending;
    return BadInput("--format says ", asked, ", but ", request.Get("output"), " ends in .", ending);
  }
  if (!asked.empty()) return asked;
  if (ending.empty() || ending == "txt") return "text";
  return BadInput("cannot write a .", ending, " file\nhint: end its name in .",
                  absl::StrJoin(formats.begin() + 1, formats.end(), ", ."),
                  " or .txt, or give --format");
}

absl::Status WithExample(const absl::Status& misuse, const Command& command) {
  if (misuse.ok() || absl::StrContains(misuse.message(), "\nhint: ")) return misuse;
  return BadInput(misuse.message(), "\nhint: for example, ", command.examples.front());
}

absl::Status ReadFiles(const std::vector<Parameter>& parameters, Request& request) {
  for (const Parameter& parameter : parameters) {
    if (parameter.kind != Kind::kFiles) continue;
    for (const std::string& path : request.GetAll(parameter.name)) {
      PROTEAN_ASSIGN_OR_RETURN(formats::InputFile file, formats::InputFile::Read(path));
      request.files.push_back(std::move(file));
    }
  }
  request.open_file = formats::InputFile::Read;
  return absl::OkStatus();
}

// The first of the command's operations that takes all the arguments meant for any of them, or
// else the last, which can say what is missing.
const Operation* ChooseOperation(const Command& command, const Request& request) {
  std::vector<const Operation*> operations;
  for (const std::string& name : command.operations) {
    operations.push_back(operations::FindOperation(name));
  }
  const auto takes_all = [&](const Operation* operation) {
    return std::all_of(request.arguments.begin(), request.arguments.end(), [&](const auto& given) {
      const auto takes = [&](const Operation* each) {
        return FindParameter(each->parameters, given.first) != nullptr;
      };
      return takes(operation) || std::none_of(operations.begin(), operations.end(), takes);
    });
  };
  if (operations.empty()) return nullptr;
  return *std::find_if(operations.begin(), operations.end() - 1, takes_all);
}

absl::Status PrintAnswer(const Reply& reply, const Command& command, const Operation* operation,
                         Invocation& invocation) {
  const Request& request = invocation.request();
  if (operations::IsRowFormat(request.format)) {
    return operations::WriteRows(operation, JsonOf(reply), request);
  }
  if (request.format != "text" || command.print.empty()) {
    return request.stream(WriteJson(reply, /*indented=*/true) + "\n");
  }
  command.print.Print(reply, invocation);
  return absl::OkStatus();
}

}  // namespace

struct Invocation::State {
  absl::Status Stream(absl::string_view bytes) const {
    err->ShowPassing("");
    std::string harmless;
    if (out->terminal()) AppendHarmless(bytes, harmless, "\n\r\t");
    out->Write(out->terminal() ? harmless : bytes);
    return out->status();
  }

  const Command* command;
  const Operation* operation;  // Null if the command has none.
  Request request;
  Console* out;
  Console* standard_out;
  Console* err;
  Clock clock;
  std::string location;  // Empty unless the user named one.
  std::unique_ptr<OutputFile> file;
  std::optional<Repository> repository;
};

absl::StatusOr<Invocation> Invocation::Start(const Command& command, Request request, Console& out,
                                             Console& err) {
  const std::vector<Parameter> parameters = ParametersOf(command);
  PROTEAN_RETURN_IF_ERROR(ReadFiles(parameters, request));
  PROTEAN_RETURN_IF_ERROR(WithExample(operations::CheckRequest(parameters, request), command));
  PROTEAN_ASSIGN_OR_RETURN(request.format,
                           ChooseFormat(request, FindParameter(parameters, "format")->choices));

  auto state = std::make_unique<State>();
  state->command = &command;
  state->operation = ChooseOperation(command, request);
  state->out = state->standard_out = &out;
  state->err = &err;
  PROTEAN_ASSIGN_OR_RETURN(state->clock, DefaultClock());
  state->location = request.Has("repo") ? request.Get("repo") : Variable("PROTEAN_REPO");
  if (request.Has("output") && request.Get("output") != "-") {
    PROTEAN_ASSIGN_OR_RETURN(state->file, OutputFile::Open(request.Get("output")));
    state->out = &state->file->console();
  }
  if (request.format == "xlsx" && state->out->terminal()) {
    return BadInput("a workbook cannot be shown on a terminal\nhint: give -o FILE.xlsx");
  }
  request.stream = [state = state.get()](absl::string_view bytes) { return state->Stream(bytes); };
  request.progress = ProgressBar(err);
  state->request = std::move(request);
  return Invocation(std::move(state));
}

Invocation::Invocation(std::unique_ptr<State> state) : state_(std::move(state)) {}
Invocation::Invocation(Invocation&&) noexcept = default;
Invocation::~Invocation() = default;

const Request& Invocation::request() const { return state_->request; }
Console& Invocation::err() { return *state_->err; }
const Clock& Invocation::clock() const { return state_->clock; }

Console& Invocation::out() {
  err().ShowPassing("");
  return *state_->out;
}

std::string Invocation::author() const {
  return request().Has("author") ? request().Get("author") : DefaultAuthor();
}

bool Invocation::remote() const { return absl::StrContains(state_->location, "://"); }

absl::StatusOr<std::string> Invocation::NewRepositoryFolder() const {
  if (remote()) {
    return BadInput("`protean ", state_->command->name,
                    "` needs the repository's folder, not a server\n"
                    "hint: run it on the machine that holds the folder, with --repo DIR");
  }
  return state_->location.empty() ? kRepositoryName : state_->location;
}

absl::StatusOr<std::string> Invocation::RepositoryFolder() const {
  return remote() ? NewRepositoryFolder() : FindRepository(state_->location);
}

absl::StatusOr<Repository> Invocation::OpenRepository() {
  if (!state_->repository) {
    PROTEAN_ASSIGN_OR_RETURN(const std::string folder, RepositoryFolder());
    PROTEAN_ASSIGN_OR_RETURN(state_->repository, Repository::Open(folder, clock()));
  }
  return *state_->repository;
}

absl::StatusOr<Reply> Invocation::Call(absl::string_view name, Request request) {
  const Operation& operation = *operations::FindOperation(name);
  // A command that picks its own operation needs that one's columns for a table.
  if (state_->command->operations.empty()) state_->operation = &operation;
  std::erase_if(request.arguments, [&](const auto& argument) {
    return FindParameter(operation.parameters, argument.first) == nullptr;
  });
  if (operations::Commits(operation) && !request.Has("author")) {
    request.arguments.emplace_back("author", author());
  }
  PROTEAN_RETURN_IF_ERROR(operations::CheckRequest(operation.parameters, request));
  if (remote()) {
    return server::CallServer(state_->location, Variable("PROTEAN_TOKEN"), operation, request);
  }
  PROTEAN_ASSIGN_OR_RETURN(const Repository repository, OpenRepository());
  return operations::RunOperation(operation, repository, request);
}

absl::StatusOr<Answer> Invocation::Present(const Reply& reply) {
  const absl::Status written = reply.streamed_type.empty()
                                   ? PrintAnswer(reply, *state_->command, state_->operation, *this)
                                   : absl::OkStatus();
  // A reader that stops early does not change the answer.
  if (!absl::IsCancelled(written)) PROTEAN_RETURN_IF_ERROR(written);
  for (const std::string& note : reply.notes) {
    if (!absl::StartsWith(note, "hint: ")) err().Print({Styled(Style::kWarning, "note: ")});
    err().Lines(note);
  }
  return reply.negative ? Answer::kNo : Answer::kYes;
}

absl::StatusOr<Answer> Invocation::RunOperation() {
  PROTEAN_ASSIGN_OR_RETURN(const Reply reply, Call(state_->operation->name, request()));
  return Present(reply);
}

absl::Status Invocation::Finish() {
  err().ShowPassing("");
  if (state_->file == nullptr) return absl::OkStatus();
  PROTEAN_RETURN_IF_ERROR(state_->file->Keep());
  const std::string path = request().Get("output");
  if (request().Get("format") == "json" && format() != "json") {
    state_->standard_out->Write(Json::Object({{"file", path}, {"format", format()}}).Write() +
                                "\n");
  } else if (!absl::StartsWith(path, "/dev/")) {
    err().Line("Wrote ", path);
  }
  return absl::OkStatus();
}

}  // namespace protean::cli
