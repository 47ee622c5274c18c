#include "formats/tables/values/lists.h"

#include <optional>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "formats/tables/cells/grid.h"
#include "model/notation/notation.h"

namespace protean::formats {
namespace {

constexpr absl::string_view kSeparators = ",;|\n";

bool IsQuoted(absl::string_view text) {
  return text.size() >= 2 && text.front() == '"' && text.back() == '"';
}

std::string Quoted(absl::string_view text) {
  return absl::StrCat("\"", absl::StrReplaceAll(text, {{"\"", "\"\""}}), "\"");
}

std::string Unquoted(absl::string_view text) {
  if (!IsQuoted(text)) return std::string(text);
  return absl::StrReplaceAll(text.substr(1, text.size() - 2), {{"\"\"", "\""}});
}

}  // namespace

std::vector<std::string> SplitList(absl::string_view cell) {
  std::vector<std::string> names;
  while (!(cell = Trimmed(cell)).empty()) {
    // Only a quote at the start opens one; any other is an inch mark.
    const bool quoted = cell.front() == '"';
    bool open = false;
    size_t end = 0;
    for (; end < cell.size() && (open || !absl::StrContains(kSeparators, cell[end])); ++end) {
      if (quoted && cell[end] == '"') open = !open;
    }
    if (end > 0) names.push_back(Unquoted(Trimmed(cell.substr(0, end))));
    cell.remove_prefix(std::min(end + 1, cell.size()));
  }
  return names;
}

std::string JoinList(const std::vector<std::string>& names) {
  return absl::StrJoin(names, "; ", [](std::string* cell, absl::string_view name) {
    const bool plain =
        name.find_first_of(kSeparators) == name.npos && !absl::StartsWith(name, "\"");
    *cell += plain ? std::string(name) : Quoted(name);
  });
}

Value NoteFromCell(absl::string_view cell) {
  if (cell == "true" || cell == "false") return cell == "true";
  if (const std::optional<Number> number = Number::Parse(cell);
      number && number->ToText() == cell) {
    return *number;
  }
  if (const absl::StatusOr<Instant> date = ParseInstant(cell); date.ok() && ToText(*date) == cell) {
    return *date;
  }
  return Text{Unquoted(cell)};
}

std::string NoteToCell(const Value& note) {
  const auto* text = std::get_if<Text>(&note);
  if (text == nullptr) return ToText(note);
  const bool plain = !text->text.empty() && Trimmed(text->text) == text->text &&
                     NoteFromCell(text->text) == note && text->text.front() != '#';
  return plain ? text->text : Quoted(text->text);
}

}  // namespace protean::formats
