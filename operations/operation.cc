#include "operations/operation.h"

#include <algorithm>

#include "absl/strings/numbers.h"
#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "model/errors/suggestion.h"
#include "model/runtime/cancellation.h"
#include "operations/answers/impact.h"
#include "operations/authority.h"
#include "operations/changes/entering.h"
#include "operations/former_names.h"
#include "operations/idempotency.h"
#include "operations/spelled_remedies.h"
#include "versioning/sites.h"

namespace protean::operations {
namespace {

absl::Status CheckChoice(const Parameter& parameter, const std::string& value) {
  const std::vector<std::string>& choices = parameter.choices;
  if (choices.empty() || std::count(choices.begin(), choices.end(), value) > 0) {
    return absl::OkStatus();
  }
  Suggestion suggestion(value);
  for (const std::string& choice : choices) suggestion.Consider(choice);
  return BadInput(ToText(parameter), " takes one of ", absl::StrJoin(choices, ", "), "; not '",
                  value, "'", suggestion.HintLine());
}

absl::Status CheckCount(const Parameter& parameter, const Request& request) {
  const std::vector<std::string> values = request.GetAll(parameter.name);
  const bool given = parameter.kind == Kind::kFiles ? !request.files.empty() : !values.empty();
  if (!given && IsRequired(parameter)) {
    return BadInput(ToText(parameter), " is missing (", parameter.help, ")");
  }
  const auto other = std::adjacent_find(values.begin(), values.end(), std::not_equal_to());
  if (other != values.end() && !IsRepeatable(parameter)) {
    return BadInput(ToText(parameter), " is given twice, as '", other[0], "' and as '", other[1],
                    "'");
  }
  return absl::OkStatus();
}

// What the schema promises must be what the operation gives.
absl::Status CheckDeclared(const Operation& operation, const Reply& reply) {
  const answers::Type* given = reply.answer.type();
  const std::vector<const answers::Type*> declared = AnswersOf(operation);
  if (given == nullptr || std::count(declared.begin(), declared.end(), given) > 0) {
    return absl::OkStatus();
  }
  return absl::InternalError(operation.name + " gave an answer that is not among its `answers`");
}

absl::StatusOr<Reply> RunInChange(const Operation& operation, const Repository& repository,
                                  const Request& request) {
  if (!request.Has("change")) return operation.run(repository, request);
  Request inner = request;
  PROTEAN_ASSIGN_OR_RETURN(const Repository inside, EnterChange(repository, inner));
  return operation.run(inside, inner);
}

// A write is finished even for a client that has gone, since it may come back for the outcome.
bool MayBeStopped(const Operation& operation, const Request& request) {
  return operation.route.starts_with("GET ") || request.Has("dry-run") ||
         FindParameter(operation.parameters, "time-limit") != nullptr;
}

absl::StatusOr<Reply> RunUnlessAbandoned(const Operation& operation, const Repository& repository,
                                         const Request& request) {
  std::optional<Request> renamed;
  if (Commits(operation)) {
    PROTEAN_ASSIGN_OR_RETURN(renamed, WithPresentNames(repository, request));
  }
  const CancellationScope scope(MayBeStopped(operation, request) ? request.abandoned : nullptr);
  absl::StatusOr<Reply> reply = RunInChange(operation, repository, renamed ? *renamed : request);
  // Nothing is stored once the scope has fired, but a commit may have come just before.
  const bool may_have_stored = reply.ok() && Commits(operation) && !request.Has("dry-run");
  return scope.fired() && !may_have_stored ? CheckCancelled() : std::move(reply);
}

absl::StatusOr<Reply> RunOnce(const Operation& operation, const Repository& repository,
                              const Request& request) {
  PROTEAN_RETURN_IF_ERROR(CheckAuthority(operation, repository, request));
  if (!request.Has(kIdempotencyKey) || request.Has("dry-run")) {
    return RunUnlessAbandoned(operation, repository, request);
  }
  Request keyed = request;
  PROTEAN_ASSIGN_OR_RETURN(keyed.key, RequestKeyOf(operation, request));
  absl::StatusOr<Reply> reply = RunUnlessAbandoned(operation, repository, keyed);
  if (reply.ok() || absl::IsUnknown(reply.status())) return reply;
  // A repeat always fails, on its key or sooner, on what it did the first time.
  PROTEAN_ASSIGN_OR_RETURN(std::optional<Reply> repeated, ReplyToRepeat(repository, keyed.key));
  return repeated ? *std::move(repeated) : std::move(reply);
}

}  // namespace

Json JsonOf(const Reply& reply) {
  return reply.answer.type() != nullptr ? reply.answer.ToJson() : reply.body;
}

std::string WriteJson(const Reply& reply, bool indented) {
  return reply.answer.type() != nullptr ? reply.answer.Write(indented) : reply.body.Write(indented);
}

bool Request::Has(absl::string_view name) const {
  return std::any_of(arguments.begin(), arguments.end(),
                     [name](const auto& argument) { return argument.first == name; });
}

std::string Request::Get(absl::string_view name) const {
  const auto last = std::find_if(arguments.rbegin(), arguments.rend(),
                                 [name](const auto& argument) { return argument.first == name; });
  return last == arguments.rend() ? "" : last->second;
}

std::vector<std::string> Request::GetAll(absl::string_view name) const {
  std::vector<std::string> values;
  for (const auto& [key, value] : arguments) {
    if (key == name) values.push_back(value);
  }
  return values;
}

absl::StatusOr<std::optional<size_t>> Request::GetCount(absl::string_view name) const {
  if (!Has(name)) return std::optional<size_t>();
  size_t count = 0;
  if (!absl::SimpleAtoi(Get(name), &count)) {
    return BadInput(Remedy::Flag(name), " takes a whole number from 0 up, not '", Get(name), "'");
  }
  return std::optional(count);
}

absl::Status CheckRequest(const std::vector<Parameter>& parameters, const Request& request) {
  for (const auto& [name, value] : request.arguments) {
    const Parameter* parameter = FindParameter(parameters, name);
    if (parameter == nullptr) {
      Suggestion suggestion(name);
      for (const Parameter& known : parameters) suggestion.Consider(known.name);
      return BadInput("there is no parameter '", name, "'", suggestion.HintLine());
    }
    PROTEAN_RETURN_IF_ERROR(CheckChoice(*parameter, value));
  }
  for (const Parameter& parameter : parameters) {
    PROTEAN_RETURN_IF_ERROR(CheckCount(parameter, request));
  }
  return absl::OkStatus();
}

const Parameter* FindParameter(const std::vector<Parameter>& parameters, absl::string_view name) {
  for (const Parameter& parameter : parameters) {
    if (parameter.name == name) return &parameter;
  }
  return nullptr;
}

std::string ToText(const Parameter& parameter) {
  return IsPositional(parameter) ? parameter.placeholder : "--" + parameter.name;
}

bool IsPositional(const Parameter& parameter) { return parameter.kind >= Kind::kOperand; }

bool IsRequired(const Parameter& parameter) {
  return parameter.kind == Kind::kRequiredOption || parameter.kind == Kind::kOperand ||
         parameter.kind == Kind::kFiles;
}

bool IsRepeatable(const Parameter& parameter) {
  return parameter.kind == Kind::kOptions || parameter.kind == Kind::kOperands ||
         parameter.kind == Kind::kFiles;
}

const Operation* FindOperation(absl::string_view name) {
  for (const Operation& operation : AllOperations()) {
    if (operation.name == name) return &operation;
  }
  return nullptr;
}

bool Commits(const Operation& operation) {
  return !operation.route.starts_with("GET ") &&
         FindParameter(operation.parameters, "author") != nullptr;
}

std::vector<const answers::Type*> AnswersOf(const Operation& operation) {
  if (!operation.answers.empty() || !Commits(operation)) return operation.answers;
  return {TypeOf<answers::Impact>()};
}

absl::StatusOr<Reply> RunOperation(const Operation& operation, const Repository& repository,
                                   const Request& request) {
  absl::StatusOr<Reply> reply = RunOnce(operation, repository, request);
  if (!reply.ok()) reply = WithSpelledRemedies(reply.status(), operation);
  if (reply.ok()) PROTEAN_RETURN_IF_ERROR(CheckDeclared(operation, *reply));
  std::string caveat = CaveatOf(repository);
  if (caveat.empty()) return reply;
  if (reply.ok()) reply->notes.push_back(caveat);
  // What is missing here may exist in the commits that the site lacks.
  if (absl::IsNotFound(reply.status())) return Extended(reply.status(), "\n", caveat);
  return reply;
}

}  // namespace protean::operations
