#include "formats/bundle/syntax.h"

// The newer EVP interface loads providers, which takes milliseconds.
#define OPENSSL_API_COMPAT 10101
#include <openssl/sha.h>

#include "absl/strings/escaping.h"

namespace protean::formats::bundle {

std::string HashOf(absl::string_view previous, absl::Span<const Token> tokens) {
  TokenHasher hasher(previous);
  hasher.Add(tokens);
  return hasher.Seal();
}

TokenHasher::TokenHasher(absl::string_view previous) : state_(std::make_unique<SHA256_CTX>()) {
  Start(previous);
}

TokenHasher::~TokenHasher() = default;

void TokenHasher::Start(absl::string_view previous) {
  SHA256_Init(state_.get());
  SHA256_Update(state_.get(), previous.data(), previous.size());
}

void TokenHasher::Add(absl::Span<const Token> tokens) {
  for (const Token& token : tokens) {
    SHA256_Update(state_.get(), token.starts_line ? "\n" : " ", 1);
    SHA256_Update(state_.get(), token.text.data(), token.text.size());
  }
}

std::string TokenHasher::Seal() {
  std::string digest(SHA256_DIGEST_LENGTH, '\0');
  SHA256_Final(reinterpret_cast<unsigned char*>(digest.data()), state_.get());
  std::string hash = absl::BytesToHexString(digest);
  Start(hash);
  return hash;
}

}  // namespace protean::formats::bundle
