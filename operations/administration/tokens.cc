#include "operations/tokens.h"

#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "model/errors/status.h"
#include "model/errors/suggestion.h"
#include "operations/answers/tokens.h"
#include "operations/operation.h"

namespace protean::operations {
namespace {

answers::TokenRecord TokenAnswer(const Token& token) {
  return {token.id,
          token.owner,
          std::string(ToText(token.role)),
          token.made,
          NamesOfRights(token.role, token.rights),
          {token.parties.begin(), token.parties.end()}};
}

absl::StatusOr<Reply> List(const Repository& repository, const Request& /*request*/) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Token> tokens, ReadTokens(repository.folder()));
  return Reply{.answer = ListOf(tokens, TokenAnswer)};
}

absl::StatusOr<std::set<Right>> GetRights(const Request& request) {
  std::set<Right> rights;
  for (const std::string& list : request.GetAll("may")) {
    for (absl::string_view name : absl::StrSplit(list, ',')) {
      name = absl::StripAsciiWhitespace(name);
      if (const std::optional<Right> right = ParseRight(name)) {
        rights.insert(*right);
      } else if (name != "none") {
        Suggestion suggestion(name);
        for (const absl::string_view known : kRightNames) suggestion.Consider(known);
        return BadInput(Remedy::Flag("may"), " takes ", absl::StrJoin(kRightNames, ", "),
                        " or none; not '", name, "'", suggestion.HintLine());
      }
    }
  }
  return rights;
}

absl::StatusOr<Reply> Add(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const View view, repository.Read());
  const std::vector<std::string> parties = request.GetAll("party");
  Token token{.owner = request.Get("owner"),
              .role = ParseRole(request.Get("role")).value_or(Access::kReader),
              .made = view.now(),
              .parties = {parties.begin(), parties.end()}};
  if ((request.Has("may") && token.role != Access::kEditor) ||
      (!parties.empty() && token.role == Access::kReader)) {
    return BadInput(token.role == Access::kReader ? "a reader writes and signs nothing"
                                                  : "an administrator has every right",
                    "\nhint: give ", Remedy::Flag("role", "editor"));
  }
  if (request.Has("may")) {
    PROTEAN_ASSIGN_OR_RETURN(token.rights, GetRights(request));
  }
  PROTEAN_ASSIGN_OR_RETURN(const NewToken added, AddToken(repository.folder(), std::move(token)));
  return Reply{.answer = answers::NewToken{TokenAnswer(added.token), added.secret}};
}

absl::StatusOr<Reply> Revoke(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Token> revoked,
                           RevokeTokens(repository.folder(), request.Get("token")));
  return Reply{.answer = ListOf(revoked, TokenAnswer)};
}

}  // namespace

Operation ListTokensOperation() {
  return {.name = "list-tokens",
          .summary = "List the tokens that give access to the server",
          .access = Access::kAdministrator,
          .route = "GET /tokens",
          .run = List,
          .columns = {"id", "owner", "role", "made", "may", "parties"},
          .answers = {TypeOf<std::vector<answers::TokenRecord>>()}};
}

Operation AddTokenOperation() {
  return {
      .name = "add-token",
      .summary = "Make a token, and show its secret this once",
      .access = Access::kAdministrator,
      .route = "POST /tokens",
      .parameters =
          {{"owner", Kind::kOperand, "OWNER", "The author of the commits made with it"},
           {"role",
            Kind::kOption,
            "ROLE",
            "What it may do (default: reader)",
            0,
            {"reader", "editor", "administrator"}},
           {"may", Kind::kOptions, "RIGHTS",
            "What an editor may write: products, orders, units, back-date, or none (default: all)"},
           {"party", Kind::kOptions, "PARTY",
            "A party that it signs for; from then on only its holders do"}},
      .run = Add,
      .answers = {TypeOf<answers::NewToken>()}};
}

Operation RevokeTokenOperation() {
  return {.name = "revoke-token",
          .summary = "Revoke one token, or all of one owner",
          .access = Access::kAdministrator,
          .route = "DELETE /tokens/{token}",
          .parameters = {{"token", Kind::kOperand, "ID|OWNER", "The token's id, or its owner"}},
          .run = Revoke,
          .answers = {TypeOf<std::vector<answers::TokenRecord>>()}};
}

}  // namespace protean::operations
