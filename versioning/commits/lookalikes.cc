// A commit must cost what it touches, so a new name is not compared with all the others. Its other
// spellings are built a letter at a time instead, and one is dropped as soon as no stored name
// starts with it: for `Bolt`, only `b`, `B` and ` ` are looked up first. An import of many names
// reads all names once, which is then quicker.

#include "versioning/commits/lookalikes.h"

#include <string>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_cat.h"
#include "model/errors/status.h"
#include "versioning/commits/draft.h"
#include "versioning/queries/search/words.h"

namespace protean {
namespace {

constexpr size_t kMostSpelledOut = 200;
constexpr size_t kMostWarnings = 10;

using Visit = absl::FunctionRef<void(absl::string_view)>;

// Visits some stored names, among which are all the other spellings of `name`.
absl::Status ForEachSpelling(const repo::Snapshot& stored, absl::string_view name, Visit visit) {
  const std::vector<Letter> letters = LettersOf(name);
  std::vector<std::pair<std::string, size_t>> pending = {{"", 0}};
  while (!pending.empty()) {
    const auto [start, taken] = std::move(pending.back());
    pending.pop_back();
    std::vector<std::pair<std::string, size_t>> longer = {{start + " ", taken}};
    if (taken < letters.size()) {
      const Letter& letter = letters[taken];
      longer.emplace_back(start + letter.lower, taken + 1);
      if (letter.upper != letter.lower) longer.emplace_back(start + letter.upper, taken + 1);
    }
    for (auto& next : longer) {
      bool exists = false;
      PROTEAN_RETURN_IF_ERROR(stored.ForEachName(next.first, [&](absl::string_view first) {
        exists = true;
        if (first == next.first) visit(first);
        return false;
      }));
      if (exists) pending.push_back(std::move(next));
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status NoteLookalikes(ChangeSet& change, const std::vector<absl::string_view>& names,
                            absl::string_view except) {
  std::vector<std::pair<absl::string_view, std::string>> pairs;
  absl::flat_hash_map<std::string, absl::string_view> by_plain_name;
  by_plain_name.reserve(names.size());
  for (const absl::string_view name : names) {
    const auto [entry, is_new] = by_plain_name.try_emplace(WithoutCaseOrSpaces(name), name);
    if (!is_new) pairs.emplace_back(name, entry->second);
  }
  const auto compare = [&](absl::string_view other) {
    const auto found = by_plain_name.find(WithoutCaseOrSpaces(other));
    if (found == by_plain_name.end() || found->second == other || other == except) return;
    pairs.emplace_back(found->second, other);
    by_plain_name.erase(found);
  };
  const repo::Snapshot& stored = change.draft().base();
  if (names.size() > kMostSpelledOut) {
    PROTEAN_RETURN_IF_ERROR(stored.ForEachName("", [&](absl::string_view other) {
      compare(other);
      return true;
    }));
  } else {
    for (const absl::string_view name : names) {
      PROTEAN_RETURN_IF_ERROR(ForEachSpelling(stored, name, compare));
    }
  }
  size_t count = 0;
  for (const auto& [name, other] : pairs) {
    // A name whose object was reverted confuses nobody.
    PROTEAN_ASSIGN_OR_RETURN(const auto summary, change.draft().Summarize(other, change.commit()));
    if (!summary || summary->lifetime.empty() || ++count > kMostWarnings) continue;
    change.Note(absl::StrCat("warning: '", name, "' and '", other,
                             "' differ only in case or spacing, and are two different objects"));
  }
  if (count > kMostWarnings) {
    change.Note(absl::StrCat("warning: so do ", count - kMostWarnings, " more pairs of names"));
  }
  return absl::OkStatus();
}

}  // namespace protean
