#ifndef PROTEAN_OPERATIONS_OPERATION_H_
#define PROTEAN_OPERATIONS_OPERATION_H_

// What the command line and the HTTP API share: an operation takes named arguments and gives a
// typed answer. Its parameters are described once, and give both the flags and the routes.

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "formats/input_file.h"
#include "formats/json.h"
#include "model/runtime/progress.h"
#include "operations/schema/answer.h"
#include "versioning/repository.h"

namespace protean::operations {

using answers::ListOf;
using answers::TypeOf;
using formats::Json;

struct Parameter {
  enum class Kind {
    kFlag,    // `--flat`; its value is "true".
    kOption,  // `--at WHEN`
    kCount,   // `--depth N`: a whole number from 0 up.
    kNumber,  // `--time-limit SECONDS`
    kRequiredOption,
    kOptions,  // The same, any number of times.
    kOperand,  // Positional and required.
    kOptionalOperand,
    kOperands,  // Positional, any number.
    kFiles,     // Positional, one or more; they arrive as Request::files.
  };

  std::string name;
  Kind kind;
  std::string placeholder;  // `WHEN`
  std::string help;
  char letter = 0;  // `-m`
  // If there are any, no other value reaches the operation.
  std::vector<std::string> choices;
};

using Kind = Parameter::Kind;

struct Request {
  // Name and value, in the order given.
  std::vector<std::pair<std::string, std::string>> arguments;
  std::vector<formats::InputFile> files;
  // Opens a file that one of `files` refers to. Empty where the caller's disk is out of reach.
  std::function<absl::StatusOr<formats::InputFile>(const std::string& path)> open_file;
  // Takes an answer that is a file or a long text, piece by piece, in place of Reply::answer.
  std::function<absl::Status(absl::string_view bytes)> stream;
  // What the caller will make of the answer: `text`, `json`, `csv`, `xlsx`, or one of
  // Operation::formats.
  std::string format = "json";
  Progress progress;
  // Of whoever asks. Someone with access to the repository's folder has all.
  Rights rights;
  RequestKey key;  // RunOperation makes it of the argument `idempotency-key`.
  // True once nobody waits for the answer any more. RunOperation makes it the CancellationScope of
  // a read, a dry run or a search.
  std::function<bool()> abandoned = [] { return false; };

  bool Has(absl::string_view name) const;
  // The last value of that name, or empty.
  std::string Get(absl::string_view name) const;
  std::vector<std::string> GetAll(absl::string_view name) const;
  // BadInput unless it is absent or a whole number from 0 up.
  absl::StatusOr<std::optional<size_t>> GetCount(absl::string_view name) const;
};

struct Reply {
  // Of a type among Operation::answers.
  answers::AnyAnswer answer;
  // In its place, what a server sent.
  Json body;
  // The answer is no: an invalid order, a conflict, violations found.
  bool negative = false;
  // Remarks for standard error.
  std::vector<std::string> notes;
  // Its media type, if the answer went to Request::stream.
  std::string streamed_type;
  // How many items a paged list has in all.
  std::optional<size_t> total;
  // What to call the streamed file, if it has a name of its own.
  std::string file_name;
  // The write was stored before, under the same idempotency key.
  bool replayed = false;
};

// Its answer, or what the server sent.
Json JsonOf(const Reply& reply);
std::string WriteJson(const Reply& reply, bool indented = false);
// The same as a struct, which must be the one that the request leads to.
template <typename T>
T AnswerOf(const Reply& reply) {
  const T* typed = reply.answer.As<T>();
  return typed != nullptr ? *typed : answers::FromJson<T>(JsonOf(reply));
}

// The least role that may call an operation.
enum class Access { kReader, kEditor, kAdministrator };

struct Operation {
  std::string name;     // Also the command's, if it has one.
  std::string summary;  // One line, in the imperative, with no full stop.
  Access access = Access::kReader;
  // Under /api/v1, such as `GET /objects/{object}/bom`. Braces name parameters.
  std::string route;
  std::vector<Parameter> parameters;
  // The request has passed CheckRequest. It may run on many threads at once.
  absl::StatusOr<Reply> (*run)(const Repository& repository, const Request& request);
  // The answer's JSON as an array of records, for CSV and xlsx. Without it, an array is taken as it
  // is and an object gives one row for each value in it.
  Json (*rows)(const Json& body) = nullptr;
  // The keys of those records that become columns. Without them, all do.
  std::vector<std::string> columns;
  // Formats beyond the usual four, which `run` streams itself, such as `pdm`.
  std::vector<std::string> formats;
  // What it may answer, such as `{TypeOf<answers::Audit>()}`. Without them, answers::Impact.
  std::vector<const protean::answers::Type*> answers;
};

// BadInput for an argument that is unknown, missing, repeated or not among its choices.
absl::Status CheckRequest(const std::vector<Parameter>& parameters, const Request& request);
// Null if there is none of that name.
const Parameter* FindParameter(const std::vector<Parameter>& parameters, absl::string_view name);
// `--at` or `OBJECT`, as messages name it.
std::string ToText(const Parameter& parameter);
bool IsPositional(const Parameter& parameter);
bool IsRequired(const Parameter& parameter);
bool IsRepeatable(const Parameter& parameter);

// Whether it makes commits, and so needs an author.
bool Commits(const Operation& operation);

// Operation::answers, or the default.
std::vector<const answers::Type*> AnswersOf(const Operation& operation);

// Calls Operation::run, if Request::rights allow it and it is not the repeat of a stored write.
// Fails with Cancelled if it was abandoned. A site that could not follow its shared log adds how
// far it has got.
absl::StatusOr<Reply> RunOperation(const Operation& operation, const Repository& repository,
                                   const Request& request);

const std::vector<Operation>& AllOperations();
// Null if there is none of that name.
const Operation* FindOperation(absl::string_view name);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_OPERATION_H_
