#include "operations/tokens.h"

#include <string>
#include <vector>

#include "model/errors/status.h"
#include "operations/operation.h"

namespace protean::operations {
namespace {

Reply ListOf(const std::vector<Token>& tokens) {
  return {.body = Json::ArrayOf(tokens, [](const Token& token) { return ToJson(token); })};
}

absl::StatusOr<Reply> List(const Repository& repository, const Request& /*request*/) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Token> tokens, ReadTokens(repository.folder()));
  return ListOf(tokens);
}

absl::StatusOr<Reply> Add(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const View view, repository.Read());
  const Access role = ParseRole(request.Get("role")).value_or(Access::kReader);
  PROTEAN_ASSIGN_OR_RETURN(const NewToken added,
                           AddToken(repository.folder(), request.Get("owner"), role, view.now()));
  return Reply{.body = ToJson(added.token).Add("secret", added.secret)};
}

absl::StatusOr<Reply> Revoke(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Token> revoked,
                           RevokeTokens(repository.folder(), request.Get("token")));
  return ListOf(revoked);
}

}  // namespace

Operation ListTokensOperation() {
  return {.name = "list-tokens",
          .summary = "List the tokens that give access to the server",
          .access = Access::kAdministrator,
          .route = "GET /tokens",
          .run = List,
          .columns = {"id", "owner", "role", "made"}};
}

Operation AddTokenOperation() {
  return {
      .name = "add-token",
      .summary = "Make a token, and show its secret this once",
      .access = Access::kAdministrator,
      .route = "POST /tokens",
      .parameters = {{"owner", Kind::kOperand, "OWNER", "The author of the commits made with it"},
                     {"role",
                      Kind::kOption,
                      "ROLE",
                      "What it may do (default: reader)",
                      0,
                      {"reader", "editor", "administrator"}}},
      .run = Add};
}

Operation RevokeTokenOperation() {
  return {.name = "revoke-token",
          .summary = "Revoke one token, or all of one owner",
          .access = Access::kAdministrator,
          .route = "DELETE /tokens/{token}",
          .parameters = {{"token", Kind::kOperand, "ID|OWNER", "The token's id, or its owner"}},
          .run = Revoke};
}

}  // namespace protean::operations
