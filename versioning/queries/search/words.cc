#include "versioning/queries/search/words.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"

namespace protean {
namespace {

// Letters that Unicode does not take apart into a plain letter and an accent.
constexpr std::pair<char32_t, absl::string_view> kPlainLetters[] = {
    {U'ø', "o"}, {U'ł', "l"}, {U'đ', "d"}, {U'æ', "ae"}, {U'œ', "oe"}, {U'ı', "i"}};

// Takes one character off the front. A byte that is not UTF-8 reads as a space.
int32_t TakeCharacter(absl::string_view& text) {
  int32_t character = 0;
  const utf8proc_ssize_t length =
      utf8proc_iterate(reinterpret_cast<const uint8_t*>(text.data()),
                       static_cast<utf8proc_ssize_t>(text.size()), &character);
  text.remove_prefix(length > 0 ? length : 1);
  return length > 0 ? character : ' ';
}

std::string Encoded(int32_t character) {
  std::array<uint8_t, 4> bytes{};
  const utf8proc_ssize_t length = utf8proc_encode_char(character, bytes.data());
  return {bytes.begin(), bytes.begin() + length};
}

bool IsSpace(int32_t character) { return utf8proc_category(character) == UTF8PROC_CATEGORY_ZS; }

// Letters, marks and numbers come first among the categories.
bool IsInWord(int32_t character) {
  if (character < 0x80) return absl::ascii_isalnum(character);
  const utf8proc_category_t category = utf8proc_category(character);
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NO;
}

void AppendFolded(int32_t character, std::string& word) {
  if (character < 0x80) return word.push_back(absl::ascii_tolower(character));
  constexpr auto kFolding = static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT |
                                                           UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK);
  std::array<int32_t, 20> parts{};
  const utf8proc_ssize_t count =
      utf8proc_decompose_char(character, parts.data(), parts.size(), kFolding, nullptr);
  for (utf8proc_ssize_t i = 0; i < std::min(count, std::ssize(parts)); ++i) {
    const auto* plain = std::find_if(
        std::begin(kPlainLetters), std::end(kPlainLetters),
        [&](const auto& letter) { return static_cast<int32_t>(letter.first) == parts[i]; });
    word += plain != std::end(kPlainLetters) ? std::string(plain->second) : Encoded(parts[i]);
  }
}

void AppendWords(absl::string_view text, bool inner_too, std::string& words) {
  while (!text.empty()) {
    std::string word;
    std::vector<size_t> starts = {0};
    for (int32_t previous = 0; !text.empty();) {
      const int32_t character = TakeCharacter(text);
      if (!IsInWord(character)) break;
      if (inner_too && utf8proc_isupper(character) != 0 && utf8proc_islower(previous) != 0) {
        starts.push_back(word.size());
      }
      AppendFolded(character, word);
      previous = character;
    }
    if (word.empty()) continue;
    for (const size_t start : starts)
      absl::StrAppend(&words, " ", absl::string_view(word).substr(start));
  }
}

}  // namespace

void AppendWords(absl::string_view text, std::string& words) {
  AppendWords(text, /*inner_too=*/true, words);
}

void AppendWords(const Object& object, std::string& words) {
  for (const SharedElement& element : object.elements()) {
    const auto* assignment = element->As<Assignment>();
    if (assignment == nullptr) continue;
    if (const auto* text = std::get_if<Text>(&assignment->value)) AppendWords(text->text, words);
    if (const auto* symbol = std::get_if<Symbol>(&assignment->value))
      AppendWords(symbol->name, words);
  }
}

std::vector<std::string> BeginningsOf(absl::string_view query) {
  std::string words;
  AppendWords(query, /*inner_too=*/false, words);
  std::vector<std::string> beginnings;
  for (const absl::string_view word : absl::StrSplit(words, ' ', absl::SkipEmpty())) {
    beginnings.push_back(absl::StrCat(" ", word));
  }
  return beginnings;
}

std::vector<Letter> LettersOf(absl::string_view text) {
  std::vector<Letter> letters;
  while (!text.empty()) {
    const int32_t character = TakeCharacter(text);
    if (IsSpace(character)) continue;
    letters.push_back({Encoded(utf8proc_tolower(character)), Encoded(utf8proc_toupper(character))});
  }
  return letters;
}

std::string WithoutCaseOrSpaces(absl::string_view text) {
  std::string plain;
  if (std::all_of(text.begin(), text.end(), absl::ascii_isascii)) {
    plain = absl::AsciiStrToLower(text);
    std::erase(plain, ' ');
  } else {
    for (const Letter& letter : LettersOf(text)) plain += letter.lower;
  }
  return plain;
}

}  // namespace protean
