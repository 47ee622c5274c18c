#include "operations/spelled_remedies.h"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "model/errors/remedy.h"

namespace protean::operations {
namespace {

constexpr absl::string_view kCommandStart = "`protean ";

// `text` starts with kCommandStart.
std::optional<Remedy> CommandAt(absl::string_view text) {
  text.remove_prefix(kCommandStart.size());
  const std::vector<std::string> words = absl::StrSplit(text.substr(0, text.find('`')), ' ');
  if (FindOperation(words.front()) == nullptr) return std::nullopt;
  Remedy remedy = Remedy::Command(words.front());
  for (size_t i = 1; i < words.size(); ++i) {
    if (words[i].starts_with("--")) {
      remedy.arguments.emplace_back(words[i].substr(2), "");
    } else if (remedy.arguments.empty()) {
      remedy.operands.push_back(words[i]);
    } else {
      remedy.arguments.back().second = words[i];
    }
  }
  return remedy;
}

// `text` starts with two dashes. What follows the flag stays text, as it may be no value.
std::optional<Remedy> FlagAt(absl::string_view text, const Operation& operation) {
  text.remove_prefix(2);
  const absl::string_view name =
      text.substr(0, text.find_first_not_of("abcdefghijklmnopqrstuvwxyz-"));
  if (FindParameter(operation.parameters, name) == nullptr) return std::nullopt;
  return Remedy::Flag(name);
}

}  // namespace

absl::Status WithSpelledRemedies(absl::Status failure, const Operation& operation) {
  const std::string message(failure.message());
  std::vector<std::string> covered =
      ListOf(RemediesOf(failure), [](const Remedy& remedy) { return ToText(remedy); });
  for (size_t at = 0; at < message.size(); ++at) {
    if (at > 0 && !absl::StrContains(" (\n", message[at - 1])) continue;
    const absl::string_view rest = absl::string_view(message).substr(at);
    const auto stands_here = [rest](const std::string& words) {
      return absl::StartsWith(rest, words);
    };
    if (const auto known = std::find_if(covered.begin(), covered.end(), stands_here);
        known != covered.end()) {
      at += known->size();
      continue;
    }
    std::optional<Remedy> remedy;
    if (absl::StartsWith(rest, kCommandStart)) remedy = CommandAt(rest);
    if (absl::StartsWith(rest, "--")) remedy = FlagAt(rest, operation);
    if (!remedy || !stands_here(ToText(*remedy))) continue;
    AddRemedy(*remedy, failure);
    at += covered.emplace_back(ToText(*remedy)).size();
  }
  return failure;
}

}  // namespace protean::operations
