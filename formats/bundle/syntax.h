#ifndef PROTEAN_FORMATS_BUNDLE_SYNTAX_H_
#define PROTEAN_FORMATS_BUNDLE_SYNTAX_H_

// What the reader and the writer of bundles agree on.

#include <memory>
#include <string>

#include "absl/strings/string_view.h"
#include "absl/types/span.h"
#include "formats/language/lexer.h"
#include "formats/language/token_reader.h"
#include "model/commit.h"

struct SHA256state_st;

namespace protean::formats::bundle {

// In the order of Cause::Kind.
inline constexpr absl::string_view kCauses[] = {"stated",    "carried",     "ancestor",
                                                "component", "conformance", "reverted"};

// The SHA-256, in hexadecimal, of `previous` and then each token after a line end or a space. So it
// survives another encoding or indentation, and does not depend on how a release lays text out.
std::string HashOf(absl::string_view previous, absl::Span<const Token> tokens);

// The same hash, of tokens that come in parts.
class TokenHasher {
 public:
  explicit TokenHasher(absl::string_view previous);
  ~TokenHasher();

  void Add(absl::Span<const Token> tokens);
  // Gives the hash, and starts the one that follows it.
  std::string Seal();

 private:
  void Start(absl::string_view previous);

  std::unique_ptr<SHA256state_st> state_;
};

// What follows the word `object` in the commit with that number.
ObjectChange TakeObjectChange(TokenReader& in, CommitId commit);

}  // namespace protean::formats::bundle

#endif  // PROTEAN_FORMATS_BUNDLE_SYNTAX_H_
