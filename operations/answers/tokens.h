#ifndef PROTEAN_OPERATIONS_ANSWERS_TOKENS_H_
#define PROTEAN_OPERATIONS_ANSWERS_TOKENS_H_

// What `token` answers.

#include <string>
#include <vector>

#include "operations/schema/type.h"

namespace protean::answers {

inline constexpr absl::string_view kAccessRoles[] = {"reader", "editor", "administrator"};

struct TokenRecord {
  std::string id;
  std::string owner;
  std::string role;
  Instant made;
  std::vector<std::string> may;
  std::vector<std::string> parties;

  void Describe(Keys& keys) const {
    keys.Of("Token", "A token that gives access to a server");
    keys.Add("id", id, "Its secret starts with it too");
    keys.Add("owner", owner, "The author of the commits made with it");
    keys.AddChoice("role", role, kAccessRoles, "Which operations it may call");
    keys.Add("made", made, "When it was made");
    keys.Add("may", may, "Its rights, of products, orders, units and back-date");
    keys.Add("parties", parties, "Those that it signs for");
  }
};

struct NewToken {
  TokenRecord token;
  std::string secret;

  void Describe(Keys& keys) const {
    keys.Of("NewToken", "A token that was just made");
    keys.Embed(token);
    keys.Add("secret", secret, "Shown only this once");
  }
};

}  // namespace protean::answers

#endif  // PROTEAN_OPERATIONS_ANSWERS_TOKENS_H_
