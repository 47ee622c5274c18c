// A header is looked up whole, then with its number word replaced by `#`, then in both ways without
// its brackets, and last by the words that it contains. `Part No. (new)` tries `partnonew`,
// `partno` and `part#`, which is a part number.

#include "formats/tables/headers/meaning.h"

#include <algorithm>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "formats/tables/cells/grid.h"
#include "formats/tables/headers/vocabulary.h"

namespace protean::formats {
namespace {

constexpr size_t kLongestHeader = 200;
// Words inside headers are found by their first letters. None is shorter.
constexpr size_t kStemLength = 3;

// For U+00C0 to U+00DF, and so for the small letters after them. A dot has no plain letter.
constexpr absl::string_view kPlainLatin = "aaaaaa.ceeeeiiii.nooooo.ouuuuy..";
constexpr std::pair<absl::string_view, absl::string_view> kFoldings[] = {
    {"ß", "ss"},    {"°", "o"},     {"º", "o"},     {"№", "no"},    {"\u0300", ""}, {"\u0301", ""},
    {"\u0302", ""}, {"\u0303", ""}, {"\u0308", ""}, {"\u00A0", ""}, {"–", ""},      {"’", ""}};

constexpr absl::string_view kNumberEndings[] = {"number", "nummer", "num",  "nbr", "no",
                                                "nr",     "id",     "code", "sku"};
// French, Spanish and Italian put the word first.
constexpr absl::string_view kNumberOpenings[] = {
    "numerode", "numerodi", "numero", "num", "node", "no",        "codigode",
    "codigo",   "codice",   "code",   "cod", "ref",  "reference", "referencia"};

// Takes the first character off `text`, which starts beyond ASCII.
absl::string_view TakeFolded(absl::string_view& text) {
  if (text.size() > 1 && text[0] == '\xC3' && kPlainLatin[text[1] & 0x1F] != '.') {
    const absl::string_view plain = kPlainLatin.substr(text[1] & 0x1F, 1);
    text.remove_prefix(2);
    return plain;
  }
  for (const auto& [character, folded] : kFoldings) {
    if (absl::ConsumePrefix(&text, character)) return folded;
  }
  const absl::string_view byte = text.substr(0, 1);
  text.remove_prefix(1);
  return byte;
}

void AddKeys(const std::string& folded, std::vector<std::string>& keys) {
  keys.push_back(folded);
  for (absl::string_view word : kNumberEndings) {
    if (absl::EndsWith(folded, word))
      keys.push_back(absl::StrCat(absl::StripSuffix(folded, word), "#"));
  }
  for (absl::string_view word : kNumberOpenings) {
    if (folded.size() > word.size() + 2 && absl::StartsWith(folded, word)) {
      keys.push_back(folded.substr(word.size()) + "#");
    }
  }
}

// The vocabulary, arranged for looking up.
struct Dictionary {
  struct Entry {
    Meaning meaning;
    uint16_t rank;
    std::string word;
  };

  Dictionary() {
    for (const Term& term : AllTerms()) {
      for (absl::string_view spelling : absl::StrSplit(term.spellings, ' ')) {
        Add(term.meaning, spelling);
      }
    }
  }

  void Add(Meaning meaning, absl::string_view spelling) {
    const std::string word = Folded(absl::StripSuffix(spelling, "#"));
    if (spelling.front() == '!') return exceptions[meaning].push_back(word);
    if (spelling.front() == '*') {
      const auto rank = static_cast<uint16_t>(HeaderMeanings::kRanks / 2 + count++);
      return by_stem[word.substr(0, kStemLength)].push_back({meaning, rank, word});
    }
    if (spelling.back() == '#' || spelling.back() == '?')
      whole[word + "#"].push_back({meaning, count++});
    if (spelling.back() != '#') whole[word].push_back({meaning, count++});
  }

  // Whether a word before or after `entry`, which is at `start`, says that `key` is something else.
  bool IsException(absl::string_view key, size_t start, const Entry& entry) const {
    const auto words = exceptions.find(entry.meaning);
    const auto is_beside = [&](const std::string& word) {
      return absl::StrContains(key.substr(0, start), word) ||
             absl::StrContains(key.substr(start + entry.word.size()), word);
    };
    return words != exceptions.end() &&
           std::any_of(words->second.begin(), words->second.end(), is_beside);
  }

  absl::flat_hash_map<std::string, std::vector<Entry>> whole;
  absl::flat_hash_map<std::string, std::vector<Entry>> by_stem;
  absl::flat_hash_map<Meaning, std::vector<std::string>> exceptions;
  uint16_t count = 0;
};

}  // namespace

HeaderMeanings::HeaderMeanings(absl::string_view header) {
  static const Dictionary& dictionary = *new Dictionary;
  std::vector<std::string> keys;
  AddKeys(Folded(header), keys);
  if (const SplitHeader split(header); split.name != header) AddKeys(Folded(split.name), keys);
  for (const std::string& key : keys) {
    const auto found = dictionary.whole.find(key);
    if (found == dictionary.whole.end()) continue;
    for (const Dictionary::Entry& entry : found->second)
      ranks_.emplace_back(entry.meaning, entry.rank);
  }
  const absl::string_view key = keys.front();
  for (size_t start = 0; start + kStemLength <= key.size(); ++start) {
    const auto found = dictionary.by_stem.find(key.substr(start, kStemLength));
    if (found == dictionary.by_stem.end()) continue;
    for (const Dictionary::Entry& entry : found->second) {
      if (absl::StartsWith(key.substr(start), entry.word) &&
          !dictionary.IsException(key, start, entry)) {
        ranks_.emplace_back(entry.meaning, entry.rank);
      }
    }
  }
}

std::optional<size_t> HeaderMeanings::Rank(Meaning meaning) const {
  for (const auto& [own, rank] : ranks_) {
    if (own == meaning) return rank;
  }
  return std::nullopt;
}

std::string Folded(absl::string_view header) {
  std::string key;
  for (absl::string_view rest = header.substr(0, kLongestHeader); !rest.empty();) {
    const absl::string_view first = rest.substr(0, 1);
    if (absl::ascii_isascii(first[0])) rest.remove_prefix(1);
    for (const char byte : absl::ascii_isascii(first[0]) ? first : TakeFolded(rest)) {
      const char c = absl::ascii_tolower(byte);
      // `ue` is `ü` where there are no umlauts.
      const bool umlaut = c == 'e' && !key.empty() && absl::StrContains("aou", key.back());
      if (c == '#') key += "no";
      if ((absl::ascii_isalnum(c) || !absl::ascii_isascii(c)) && !umlaut) key += c;
    }
  }
  return key;
}

bool EndsInNumberWord(absl::string_view header) {
  const std::string key = Folded(header);
  // `Fluid` and `Grid` only happen to.
  const bool by_chance = absl::EndsWith(header, "id") && !absl::EndsWith(header, "_id") &&
                         !absl::EndsWith(header, " id");
  return !by_chance &&
         std::any_of(std::begin(kNumberEndings), std::end(kNumberEndings),
                     [&](absl::string_view word) { return absl::EndsWith(key, word); });
}

SplitHeader::SplitHeader(absl::string_view header) : name(header) {
  if (!absl::EndsWith(header, ")") && !absl::EndsWith(header, "]")) return;
  const size_t open = header.find_last_of("([");
  if (open == absl::string_view::npos || open == 0) return;
  name = Trimmed(header.substr(0, open));
  bracketed = Trimmed(header.substr(open + 1, header.size() - open - 2));
}

}  // namespace protean::formats
