#ifndef PROTEAN_CLI_INVOCATION_H_
#define PROTEAN_CLI_INVOCATION_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "cli/terminal/console.h"
#include "operations/operation.h"

namespace protean::cli {

using operations::Reply;
using operations::Request;

struct Command;

// Exit codes 0 and 1.
enum class Answer { kYes, kNo };

// One run of one command.
class Invocation {
 public:
  static absl::StatusOr<Invocation> Start(const Command& command, Request request, Console& out,
                                          Console& err);
  Invocation(Invocation&&) noexcept;
  ~Invocation();

  // All arguments, the command's own too. Its `stream` goes where out() does, and its `progress`
  // draws a bar on a terminal.
  const Request& request() const;
  // `text`, `json`, `csv` and so on: the ending of --output, else --format, else `text`.
  const std::string& format() const { return request().format; }

  // For results: standard output, or the file that --output names once the command has ended well.
  Console& out();
  // For progress, notes and hints.
  Console& err();

  // --author, else $PROTEAN_AUTHOR, else the login name.
  std::string author() const;
  // The system's, unless $PROTEAN_NOW pins it.
  const Clock& clock() const;

  // Whether --repo names a server.
  bool remote() const;
  // Where a repository is to be made: --repo, else $PROTEAN_REPO, else `.protean`.
  absl::StatusOr<std::string> NewRepositoryFolder() const;
  // Where the existing one is, without opening it. Fails if it is remote.
  absl::StatusOr<std::string> RepositoryFolder() const;
  // Opens it once, however often this is called. Fails if it is remote.
  absl::StatusOr<Repository> OpenRepository();

  // Runs an operation, here or on the server. Arguments that it does not take are left out, and
  // the author is filled in.
  absl::StatusOr<Reply> Call(absl::string_view operation, Request request);
  // Prints the body in format(), by Command::print if that is text, and then the notes.
  absl::StatusOr<Answer> Present(const Reply& reply);
  // What a command without a `run` does: Call with request(), then Present.
  absl::StatusOr<Answer> RunOperation();

  // Completes the output.
  absl::Status Finish();

 private:
  struct State;
  explicit Invocation(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

}  // namespace protean::cli

#endif  // PROTEAN_CLI_INVOCATION_H_
