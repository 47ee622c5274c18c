#include "operations/authority.h"

#include <set>
#include <string>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "operations/tokens.h"

namespace protean::operations {
namespace {

absl::Status CheckSignature(const Operation& operation, const Repository& repository,
                            const Request& request) {
  const std::string party = request.Get("party");
  const std::string author = request.Get("author");
  const Rights& rights = request.rights;
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Token> tokens, ReadTokens(repository.folder()));
  std::set<std::string> holders;
  for (const Token& token : tokens) {
    if (token.parties.contains(party)) holders.insert(token.owner);
  }
  if (holders.empty()) {
    return rights.Require(operation.name == "approve" ? Right::kOrders : Right::kProducts,
                          absl::StrCat("signing for ", party, ", which no token holds,"));
  }
  if (rights.parties ? rights.parties->contains(party) : holders.contains(author)) {
    return absl::OkStatus();
  }
  return absl::PermissionDeniedError(
      absl::StrCat("signing for ", party, " needs the party ", party, ", which ", author,
                   rights.parties ? "'s token" : "", " does not hold\nhint: it is held by ",
                   absl::StrJoin(holders, ", ")));
}

// A renaming states nothing about its object, so the commit's own check does not see it.
absl::Status CheckRenaming(const Repository& repository, const Request& request) {
  const Rights& rights = request.rights;
  const std::string name = request.Get("object");
  PROTEAN_RETURN_IF_ERROR(
      rights.Require(Right::kBackDate, "renaming, which holds for the past too,"));
  PROTEAN_ASSIGN_OR_RETURN(const View view, repository.Read());
  PROTEAN_ASSIGN_OR_RETURN(const Interval lifetime, view.Lifetime(name));
  PROTEAN_ASSIGN_OR_RETURN(const Version last, view.Get({name}, lifetime.until.Previous()));
  const Role role = last.object->heading.role;
  const Right needed = role == Role::kType            ? Right::kProducts
                       : role == Role::kConfiguration ? Right::kOrders
                                                      : Right::kUnits;
  return rights.Require(needed, absl::StrCat("renaming ", name));
}

}  // namespace

absl::Status CheckAuthority(const Operation& operation, const Repository& repository,
                            const Request& request) {
  if (!Commits(operation)) return absl::OkStatus();
  if (request.Has("party")) return CheckSignature(operation, repository, request);
  const Rights& rights = request.rights;
  if (absl::StrContains(operation.route, " /changes") || request.Has("change")) {
    return rights.Require(Right::kProducts, "working on a change");
  }
  if (absl::StrContains(operation.route, " /campaigns")) {
    return rights.Require(Right::kUnits, "working on a campaign");
  }
  if (request.Has("correct")) return rights.Require(Right::kBackDate, "correcting a record");
  if (operation.name == "rename") return CheckRenaming(repository, request);
  return absl::OkStatus();
}

}  // namespace protean::operations
