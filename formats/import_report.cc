#include "formats/import_report.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "model/errors/remedy.h"
#include "model/errors/status.h"

namespace protean::formats {
namespace {

std::string ShellWord(const std::string& word) {
  const auto is_plain = [](char c) {
    return absl::ascii_isalnum(c) || absl::StrContains("=-_./:+", c);
  };
  if (std::all_of(word.begin(), word.end(), is_plain)) return word;
  return absl::StrCat("'", absl::StrReplaceAll(word, {{"'", "'\\''"}}), "'");
}

Remedy RemedyOf(const ImportChoice& choice) {
  Remedy remedy{.label = choice.label};
  for (const auto& [name, value] : choice.arguments)
    remedy.arguments.emplace_back(name, value == "true" ? "" : value);
  return remedy;
}

}  // namespace

std::string FlagsOf(const ImportChoice& choice) {
  return absl::StrJoin(choice.arguments, " ", [](std::string* flags, const auto& argument) {
    const auto& [name, value] = argument;
    absl::StrAppend(flags, "--", name, value == "true" ? "" : " " + ShellWord(value));
  });
}

std::string HintFor(absl::Span<const ImportChoice> choices) {
  return absl::StrJoin(choices, "; ", [](std::string* hint, const ImportChoice& choice) {
    absl::StrAppend(hint, "if ", choice.label, ", add ", FlagsOf(choice));
  });
}

void ImportReport::Warn(std::string text, std::vector<ImportChoice> choices) {
  std::string warning = choices.empty() ? text : absl::StrCat(text, " (", HintFor(choices), ")");
  if (std::count(warnings.begin(), warnings.end(), warning) > 0) return;
  warnings.push_back(std::move(warning));
  if (!choices.empty()) doubts.push_back({std::move(text), std::move(choices)});
}

absl::Status ImportReport::Stop(absl::string_view place, ImportDoubt doubt,
                                absl::string_view excerpt) {
  const ImportDoubt& added = doubts.emplace_back(std::move(doubt));
  absl::Status failure =
      BadInput(place, added.question, excerpt, "\nhint: ", HintFor(added.choices));
  for (const ImportChoice& choice : added.choices) AddRemedy(RemedyOf(choice), failure);
  return failure;
}

void ImportReport::Assume(std::string text) {
  if (std::count(assumed.begin(), assumed.end(), text) == 0) assumed.push_back(std::move(text));
}

void ImportReport::AssumeEncoding(const DecodedText& text) {
  if (absl::EqualsIgnoreCase(text.encoding, "UTF-8")) return;
  Assume(absl::StrCat("the encoding is ", text.encoding,
                      text.guessed ? " (a guess; --encoding overrides it)" : ""));
}

std::string NameRows(absl::Span<const uint32_t> numbers) {
  constexpr size_t kMostNamed = 8;
  if (numbers.size() <= 1) return absl::StrCat("row ", absl::StrJoin(numbers, ""));
  const size_t named = std::min(numbers.size() - 1, kMostNamed);
  const size_t rest = numbers.size() - named;
  return absl::StrCat("rows ", absl::StrJoin(numbers.first(named), ", "), " and ",
                      rest == 1 ? absl::StrCat(numbers.back()) : absl::StrCat(rest, " more"));
}

std::string NumberOf(size_t count, absl::string_view noun, absl::string_view plural) {
  std::string digits = absl::StrCat(count);
  for (size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  if (count == 1) return absl::StrCat("1 ", noun);
  return plural.empty() ? absl::StrCat(digits, " ", noun, "s") : absl::StrCat(digits, " ", plural);
}

std::string Cited(absl::string_view text) {
  size_t length = std::min<size_t>(text.size(), 60);
  while (length < text.size() && (text[length] & 0xC0) == 0x80) ++length;
  std::string shown(text.substr(0, length));
  std::replace_if(shown.begin(), shown.end(), absl::ascii_iscntrl, ' ');
  return absl::StrCat("\"", shown, length < text.size() ? "…" : "", "\"");
}

}  // namespace protean::formats
