#include "operations/tokens.h"

// The newer interface would bring all of libcrypto into the program.
#define OPENSSL_SUPPRESS_DEPRECATED

#include <fcntl.h>
#include <openssl/sha.h>
#include <sys/file.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <fstream>
#include <iterator>
#include <memory>
#include <system_error>
#include <utility>

#include "absl/functional/function_ref.h"
#include "absl/strings/escaping.h"
#include "model/errors/status.h"
#include "model/errors/suggestion.h"
#include "model/notation/notation.h"

namespace protean::operations {
namespace {

constexpr size_t kIdBytes = 4;
constexpr size_t kSecretBytes = 24;

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

std::string PathIn(const std::string& folder) { return folder + "/tokens.json"; }

absl::Status Failed(absl::string_view action, const std::string& path) {
  return RepositoryFailed("cannot ", action, " ", path, ": ",
                          std::generic_category().message(errno));
}

// Secrets are random and long, so a slow hash would add nothing.
std::string HashOf(absl::string_view secret) {
  SHA256_CTX context;
  std::string digest(SHA256_DIGEST_LENGTH, '\0');
  SHA256_Init(&context);
  SHA256_Update(&context, secret.data(), secret.size());
  SHA256_Final(reinterpret_cast<unsigned char*>(digest.data()), &context);
  return absl::BytesToHexString(digest);
}

absl::StatusOr<std::string> RandomHex(size_t count) {
  std::string bytes(count, '\0');
  if (getentropy(bytes.data(), count) != 0) return Failed("read", "random numbers");
  return absl::BytesToHexString(bytes);
}

// A program that knows no rights would give a narrow token all of them. So the hash of such a token
// stands under another key, where that program does not find it.
Json ToStored(const Token& token) {
  Json stored = Json::Object({{"id", token.id},
                              {"owner", token.owner},
                              {"role", ToText(token.role)},
                              {"made", token.made},
                              {token.rights ? "narrow_sha256" : "sha256", token.hash}});
  if (token.rights) stored.Add("may", NamesOfRights(token.role, token.rights));
  if (!token.parties.empty()) {
    stored.Add("parties", std::vector<std::string>(token.parties.begin(), token.parties.end()));
  }
  return stored;
}

std::optional<Token> FromStored(const Json& stored) {
  const std::optional<Access> role = ParseRole(stored["role"].text());
  const absl::StatusOr<Instant> made = ParseInstant(stored["made"].text());
  if (!role || !made.ok()) return std::nullopt;
  Token token{stored["id"].text(), stored["owner"].text(), *role, *made, stored["sha256"].text()};
  for (const Json& party : stored["parties"].items()) token.parties.insert(party.text());
  if (!token.hash.empty()) return token;
  token.hash = stored["narrow_sha256"].text();
  token.rights.emplace();
  for (const Json& name : stored["may"].items()) {
    if (const std::optional<Right> right = ParseRight(name.text())) token.rights->insert(*right);
  }
  return token;
}

absl::Status Store(const std::string& folder, int folder_descriptor,
                   const std::vector<Token>& tokens) {
  const std::string text = Json::ArrayOf(tokens, ToStored).Write(/*indented=*/true);
  const std::string temporary = PathIn(folder) + ".new";
  const File file(std::fopen(temporary.c_str(), "we"), std::fclose);
  if (file == nullptr) return Failed("write", temporary);
  // If root makes a token, the account that owns the repository must still be able to read it.
  struct stat owner {};
  const int descriptor = fileno(file.get());
  const bool stored =
      fchmod(descriptor, S_IRUSR | S_IWUSR) == 0 && fstat(folder_descriptor, &owner) == 0 &&
      (geteuid() != 0 || fchown(descriptor, owner.st_uid, owner.st_gid) == 0) &&
      std::fprintf(file.get(), "%s\n", text.c_str()) > 0 && std::fflush(file.get()) == 0 &&
      fsync(descriptor) == 0 && std::rename(temporary.c_str(), PathIn(folder).c_str()) == 0 &&
      fsync(folder_descriptor) == 0;
  return stored ? absl::OkStatus() : Failed("write", PathIn(folder));
}

// Changes the list, one caller at a time.
absl::Status Update(const std::string& folder,
                    absl::FunctionRef<absl::Status(std::vector<Token>&)> change) {
  const std::string lock_path = folder + "/tokens.lock";
  const int lock_descriptor = open(lock_path.c_str(), O_RDONLY | O_CREAT | O_CLOEXEC, 0644);
  const File lock(lock_descriptor < 0 ? nullptr : fdopen(lock_descriptor, "r"), std::fclose);
  if (lock == nullptr || flock(lock_descriptor, LOCK_EX) != 0) return Failed("lock", lock_path);
  const File directory(std::fopen(folder.c_str(), "re"), std::fclose);
  if (directory == nullptr) return Failed("open", folder);
  PROTEAN_ASSIGN_OR_RETURN(std::vector<Token> tokens, ReadTokens(folder));
  PROTEAN_RETURN_IF_ERROR(change(tokens));
  return Store(folder, fileno(directory.get()), tokens);
}

}  // namespace

absl::string_view ToText(Access role) {
  if (role == Access::kReader) return "reader";
  return role == Access::kEditor ? "editor" : "administrator";
}

std::optional<Access> ParseRole(absl::string_view text) {
  for (const Access role : {Access::kReader, Access::kEditor, Access::kAdministrator}) {
    if (text == ToText(role)) return role;
  }
  return std::nullopt;
}

std::vector<std::string> NamesOfRights(Access role, const std::optional<std::set<Right>>& rights) {
  std::vector<std::string> names;
  for (const absl::string_view name : kRightNames) {
    if (role != Access::kReader && (!rights || rights->contains(*ParseRight(name)))) {
      names.emplace_back(name);
    }
  }
  return names;
}

absl::StatusOr<std::vector<Token>> ReadTokens(const std::string& folder) {
  const std::string path = PathIn(folder);
  std::vector<Token> tokens;
  std::ifstream file(path);
  if (!file && errno == ENOENT) return tokens;
  if (!file) return Failed("read", path);
  const absl::Status damaged =
      RepositoryFailed(path, " is damaged\nhint: delete it, and make the tokens again");
  const absl::StatusOr<Json> list =
      Json::Parse(std::string(std::istreambuf_iterator<char>(file), {}));
  if (!list.ok() || !list->is_array()) return damaged;
  for (const Json& item : list->items()) {
    std::optional<Token> token = FromStored(item);
    if (!token) return damaged;
    tokens.push_back(*std::move(token));
  }
  return tokens;
}

absl::StatusOr<std::optional<Token>> FindToken(const std::string& folder,
                                               absl::string_view secret) {
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<Token> tokens, ReadTokens(folder));
  const std::string hash = HashOf(secret);
  for (const Token& token : tokens) {
    if (token.hash == hash) return std::optional(token);
  }
  return std::optional<Token>();
}

absl::StatusOr<NewToken> AddToken(const std::string& folder, Token token) {
  PROTEAN_RETURN_IF_ERROR(CheckName(token.owner));
  for (const std::string& party : token.parties) PROTEAN_RETURN_IF_ERROR(CheckName(party));
  PROTEAN_ASSIGN_OR_RETURN(token.id, RandomHex(kIdBytes));
  PROTEAN_ASSIGN_OR_RETURN(const std::string random, RandomHex(kSecretBytes));
  const std::string secret = absl::StrCat("protean_", token.id, "_", random);
  token.hash = HashOf(secret);
  PROTEAN_RETURN_IF_ERROR(Update(folder, [&](std::vector<Token>& tokens) {
    tokens.push_back(token);
    return absl::OkStatus();
  }));
  return NewToken{token, secret};
}

absl::StatusOr<std::vector<Token>> RevokeTokens(const std::string& folder,
                                                absl::string_view id_or_owner) {
  std::vector<Token> revoked;
  PROTEAN_RETURN_IF_ERROR(Update(folder, [&](std::vector<Token>& tokens) {
    Suggestion suggestion(id_or_owner);
    for (Token& token : std::exchange(tokens, {})) {
      suggestion.Consider(token.id);
      suggestion.Consider(token.owner);
      const bool meant = token.id == id_or_owner || token.owner == id_or_owner;
      (meant ? revoked : tokens).push_back(std::move(token));
    }
    if (!revoked.empty()) return absl::OkStatus();
    return UnknownName("no token has the id or the owner '", id_or_owner, "'",
                       suggestion.HintLine());
  }));
  return revoked;
}

}  // namespace protean::operations
