#ifndef PROTEAN_OPERATIONS_TOKENS_H_
#define PROTEAN_OPERATIONS_TOKENS_H_

// Who may use a server. The file `tokens.json` in the repository's folder holds only hashes.

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "model/time.h"
#include "operations/operation.h"
#include "versioning/rights.h"

namespace protean::operations {

struct Token {
  std::string id;  // Also the start of its secret, by which its holder can tell which it is.
  std::string owner;
  Access role = Access::kReader;
  Instant made;
  std::string hash;  // SHA-256 of the secret, in hexadecimal.
  // What an editor may write. Absent means all.
  std::optional<std::set<Right>> rights;
  std::set<std::string> parties;  // Those that it signs for.
};

// `reader`, `editor` or `administrator`.
absl::string_view ToText(Access role);
std::optional<Access> ParseRole(absl::string_view text);
// What such a caller may write, in words: nothing for a reader, and all unless `rights` say less.
std::vector<std::string> NamesOfRights(Access role, const std::optional<std::set<Right>>& rights);

// Oldest first.
absl::StatusOr<std::vector<Token>> ReadTokens(const std::string& folder);
// Nothing if `secret` is not, or is no longer, that of a token.
absl::StatusOr<std::optional<Token>> FindToken(const std::string& folder, absl::string_view secret);

struct NewToken {
  Token token;
  std::string secret;
};

// Gives `token` its id and its hash.
absl::StatusOr<NewToken> AddToken(const std::string& folder, Token token);
// Removes the token with that id, or all of that owner, and returns them.
absl::StatusOr<std::vector<Token>> RevokeTokens(const std::string& folder,
                                                absl::string_view id_or_owner);

}  // namespace protean::operations

#endif  // PROTEAN_OPERATIONS_TOKENS_H_
