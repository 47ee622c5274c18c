#include <string>

#include "cli/command.h"
#include "model/errors/status.h"

namespace protean::cli {
namespace {

absl::StatusOr<Answer> RunToken(Invocation& invocation) {
  Request request = invocation.request();
  const std::string action = request.Has("action") ? request.Get("action") : "list";
  if (request.Has("name") == (action == "list") || (request.Has("role") && action != "add")) {
    return BadInput(
        "`protean token` takes one of: list; add OWNER [--role ROLE]; revoke ID; revoke OWNER");
  }
  request.arguments.emplace_back(action == "add" ? "owner" : "token", request.Get("name"));
  const std::string operation = action == "list" ? "list-tokens" : action + "-token";
  PROTEAN_ASSIGN_OR_RETURN(const Reply reply, invocation.Call(operation, request));
  return invocation.Present(reply);
}

void PrintToken(const Json& body, Invocation& invocation) {
  Console& out = invocation.out();
  if (body.is_object()) {
    // Alone on standard output, so that a script can capture it.
    out.Line(body["secret"]);
    invocation.err().Line("Made token ", body["id"], " for ", body["owner"], " as ", body["role"],
                          ". Copy it now: only its hash is stored.");
    return;
  }
  if (invocation.request().Get("action") == "revoke") {
    out.Line("Revoked ", Counted(body.items().size(), "token"), ":");
  }
  Table table({"Id", "Owner", "Role", "Made"});
  for (const Json& token : body.items()) {
    table.Add({token["id"], token["owner"], token["role"], ShortTime(token["made"])});
  }
  table.Print(out);
  if (table.empty()) out.Line("There are no tokens.");
}

}  // namespace

Command TokenCommand() {
  return {
      .name = "token",
      .topic = Topic::kAdminister,
      .summary = "List, add and revoke the tokens that give access to a server",
      .description =
          "A reader looks things up and configures. An editor also makes commits, as the token's "
          "owner. An administrator also changes the policy and the tokens. A running server "
          "sees changes at once.",
      .examples = {"protean token add service-desk --role editor", "protean token list",
                   "protean token revoke service-desk"},
      .parameters = {{"action",
                      Kind::kOptionalOperand,
                      "ACTION",
                      "What to do (default: list)",
                      0,
                      {"list", "add", "revoke"}},
                     {"name", Kind::kOptionalOperand, "NAME",
                      "The owner; to revoke a single token, its id"},
                     *operations::FindParameter(operations::FindOperation("add-token")->parameters,
                                                "role")},
      .print = PrintToken,
      .run = RunToken};
}

}  // namespace protean::cli
