#include <string>
#include <vector>

#include "absl/strings/str_join.h"
#include "cli/command.h"
#include "model/errors/status.h"
#include "operations/answers/tokens.h"

namespace protean::cli {
namespace {

absl::StatusOr<Answer> RunToken(Invocation& invocation) {
  Request request = invocation.request();
  const std::string action = request.Has("action") ? request.Get("action") : "list";
  const bool describes_token = request.Has("role") || request.Has("may") || request.Has("party");
  if (request.Has("name") == (action == "list") || (describes_token && action != "add")) {
    return BadInput(
        "`protean token` takes one of: list; add OWNER [--role ROLE]; revoke ID; revoke OWNER");
  }
  request.arguments.emplace_back(action == "add" ? "owner" : "token", request.Get("name"));
  const std::string operation = action == "list" ? "list-tokens" : action + "-token";
  PROTEAN_ASSIGN_OR_RETURN(const Reply reply, invocation.Call(operation, request));
  return invocation.Present(reply);
}

// Empty where the role says it all.
std::string NarrowedRights(const answers::TokenRecord& token) {
  if (token.role != "editor" || token.may.size() == std::size(kRightNames)) return "";
  return token.may.empty() ? "none" : absl::StrJoin(token.may, ", ");
}

void PrintNewToken(const answers::NewToken& made, Invocation& invocation) {
  const answers::TokenRecord& token = made.token;
  std::string terms = token.role;
  if (const std::string rights = NarrowedRights(token); !rights.empty()) {
    terms += "; rights: " + rights;
  }
  if (!token.parties.empty()) terms += "; signs for " + absl::StrJoin(token.parties, ", ");
  // Alone on standard output, so that a script can capture it.
  invocation.out().Line(made.secret);
  invocation.err().Line("Made token ", token.id, " for ", token.owner, " as ", terms,
                        ". Copy it now: only its hash is stored.");
}

void PrintTokens(const std::vector<answers::TokenRecord>& tokens, Invocation& invocation) {
  Console& out = invocation.out();
  if (invocation.request().Get("action") == "revoke") {
    out.Line("Revoked ", Counted(tokens.size(), "token"), ":");
  }
  Table table({"Id", "Owner", "Role", "Made", "Only these rights", "Signs for"});
  for (const answers::TokenRecord& token : tokens) {
    table.Add({token.id, token.owner, token.role, ShortTime(token.made), NarrowedRights(token),
               absl::StrJoin(token.parties, ", ")});
  }
  table.Print(out);
  if (table.empty()) out.Line("There are no tokens.");
}

Parameter OfAddToken(absl::string_view name) {
  return *operations::FindParameter(operations::FindOperation("add-token")->parameters, name);
}

}  // namespace

Command TokenCommand() {
  return {
      .name = "token",
      .topic = Topic::kAdminister,
      .summary = "List, add and revoke the tokens that give access to a server",
      .description =
          "A reader looks things up and configures. An editor also makes commits, as the token's "
          "owner; --may narrows what to. An administrator also changes the policy and the tokens. "
          "A running server "
          "sees changes at once.",
      .examples = {"protean token add service-desk --role editor",
                   "protean token add qa-lead --role editor --may units --party quality",
                   "protean token list", "protean token revoke service-desk"},
      .parameters = {{"action",
                      Kind::kOptionalOperand,
                      "ACTION",
                      "What to do (default: list)",
                      0,
                      {"list", "add", "revoke"}},
                     {"name", Kind::kOptionalOperand, "NAME",
                      "The owner; to revoke a single token, its id"},
                     OfAddToken("role"),
                     OfAddToken("may"),
                     OfAddToken("party")},
      .print = {PrintNewToken, PrintTokens},
      .run = RunToken};
}

}  // namespace protean::cli
