#include "cli/manual/manual.h"

#include <string>

#include "cli/command.h"
#include "model/errors/status.h"
#include "server/api/openapi.h"

namespace protean::cli {
namespace {

absl::StatusOr<Answer> RunManual(Invocation& invocation) {
  const std::string kind = invocation.request().Get("kind");
  if (kind == "openapi") {
    invocation.out().Write(server::DescribeApi().Write(/*indented=*/true) + "\n");
  } else if (kind == "typescript") {
    PROTEAN_ASSIGN_OR_RETURN(const std::string types, server::DescribeApiInTypeScript());
    invocation.out().Write(types);
  } else {
    invocation.out().Write(kind == "man" ? WriteManPage() : WriteCommandReference());
  }
  return Answer::kYes;
}

}  // namespace

Command ManualCommand() {
  return {.name = "manual",
          .topic = Topic::kAdminister,
          .summary = "Print the reference of all commands, or of the HTTP API",
          .examples = {"protean manual man | man -l -", "protean manual openapi > openapi.json"},
          .parameters = {{"kind",
                          Kind::kOperand,
                          "KIND",
                          "Which document",
                          0,
                          {"man", "markdown", "openapi", "typescript"}}},
          .run = RunManual};
}

}  // namespace protean::cli
