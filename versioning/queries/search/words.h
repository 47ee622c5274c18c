#ifndef PROTEAN_VERSIONING_QUERIES_SEARCH_WORDS_H_
#define PROTEAN_VERSIONING_QUERIES_SEARCH_WORDS_H_

// Texts as words, without letter case or accents.

#include <string>
#include <vector>

#include "absl/strings/string_view.h"
#include "model/object.h"

namespace protean {

// Appends the words of `text`, each after a space. A word is letters and digits, and a capital
// within it starts another as well: `HexBolt-M8 Öl` gives ` hexbolt bolt m8 ol`.
void AppendWords(absl::string_view text, std::string& words);
// The same for the values of the object's own elements that are texts or values of enumerations.
void AppendWords(const Object& object, std::string& words);

// What to look for in such words, as substrings, to find those that begin like the words of
// `query`.
std::vector<std::string> BeginningsOf(absl::string_view query);

// The characters of `text` but its spaces, each in lower and in upper case.
struct Letter {
  std::string lower;
  std::string upper;
};
std::vector<Letter> LettersOf(absl::string_view text);
// The lower-case ones, joined.
std::string WithoutCaseOrSpaces(absl::string_view text);

}  // namespace protean

#endif  // PROTEAN_VERSIONING_QUERIES_SEARCH_WORDS_H_
