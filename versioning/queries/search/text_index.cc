#include "versioning/queries/search/text_index.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "model/errors/status.h"
#include "model/naming.h"
#include "model/record_name.h"
#include "repo/snapshot.h"
#include "versioning/queries/layers.h"
#include "versioning/queries/search/words.h"

namespace protean {
namespace {

bool HasAll(absl::string_view words, const std::vector<std::string>& beginnings) {
  return std::all_of(beginnings.begin(), beginnings.end(),
                     [&](const std::string& start) { return absl::StrContains(words, start); });
}

}  // namespace

// Which of the beginnings each entry has, as a bit for each.
class TextIndex::Scan {
 public:
  // Any further words are left to HasWords.
  static constexpr size_t kMostWords = 31;

  Scan(const std::vector<Entry>& entries, absl::Span<const std::string> beginnings)
      : entries_(entries), beginnings_(beginnings.subspan(0, kMostWords)), found_(entries.size()) {}

  bool MayMatch(uint32_t number) {
    const uint32_t all = (uint32_t{1} << beginnings_.size()) - 1;
    return ((InValues(number) | In(entries_[number].name_words)) & all) == all;
  }

 private:
  static constexpr uint32_t kKnown = uint32_t{1} << kMostWords;

  uint32_t In(absl::string_view words) const {
    uint32_t bits = 0;
    for (size_t i = 0; i < beginnings_.size(); ++i) {
      if (memmem(words.data(), words.size(), beginnings_[i].data(), beginnings_[i].size())) {
        bits |= uint32_t{1} << i;
      }
    }
    return bits;
  }

  // In its own values and its ancestors'. Over time, two objects may each have been the other's
  // parent. So one that is met again on the way up counts as having every word.
  uint32_t InValues(uint32_t number) {
    if (found_[number] != 0) return found_[number];
    found_[number] = ~uint32_t{0};
    uint32_t bits = kKnown | In(entries_[number].value_words);
    for (const uint32_t parent : entries_[number].parents) bits |= InValues(parent);
    return found_[number] = bits;
  }

  const std::vector<Entry>& entries_;
  absl::Span<const std::string> beginnings_;
  std::vector<uint32_t> found_;
};

uint32_t TextIndex::NumberOf(absl::string_view name) {
  const auto [entry, is_new] = numbers_.try_emplace(name, entries_.size());
  if (is_new) AppendWords(name, entries_.emplace_back(Entry{std::string(name)}).name_words);
  return entry->second;
}

void TextIndex::Add(uint32_t number, const Object& object) {
  std::vector<std::string> above = object.heading.mixins;
  if (!object.heading.parent.empty()) above.push_back(object.heading.parent);
  for (const std::string& name : above) {
    const uint32_t parent = NumberOf(name);
    std::vector<uint32_t>& parents = entries_[number].parents;
    if (std::count(parents.begin(), parents.end(), parent) == 0) parents.push_back(parent);
  }
  std::string words;
  AppendWords(object, words);
  std::string& held = entries_[number].value_words;
  if (held.empty()) {
    held = std::move(words);
    return;
  }
  for (const absl::string_view word : absl::StrSplit(words, ' ', absl::SkipEmpty())) {
    const std::string spaced = absl::StrCat(" ", word);
    if (!absl::StrContains(held, spaced)) held += spaced;
  }
}

absl::Status TextIndex::CatchUp(const repo::Snapshot& stored) {
  for (; indexed_ < stored.head(); indexed_ = indexed_.Next()) {
    const CommitId commit = indexed_.Next();
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<std::string> names, stored.NamesChangedBy(commit));
    for (const std::string& name : names) {
      PROTEAN_ASSIGN_OR_RETURN(const ObjectChange change, stored.ChangeOf(name, commit));
      for (const Statement& statement : change.stated) {
        const auto* renaming = statement.As<Statement::Renaming>();
        if (renaming == nullptr) continue;
        const uint32_t renamed = NumberOf(renaming->object);
        AppendWords(renaming->name, entries_[renamed].name_words);
      }
      for (const Boundary& boundary : change.added) {
        if (boundary.object) Add(NumberOf(name), *boundary.object);
      }
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<std::vector<std::string>> TextIndex::Candidates(
    const repo::Snapshot& stored, const View& view, const std::vector<std::string>& beginnings) {
  std::vector<std::string> names;
  if (!view.change().empty()) {
    PROTEAN_ASSIGN_OR_RETURN(names, view.snapshot().NamesChangedBy(view.known()));
    std::erase_if(names, IsRecordName);
  }
  {
    const std::lock_guard lock(mutex_);
    PROTEAN_RETURN_IF_ERROR(CatchUp(stored));
    Scan scan(entries_, beginnings);
    for (uint32_t number = 0; number < entries_.size(); ++number) {
      if (scan.MayMatch(number)) names.emplace_back(view.CurrentName(entries_[number].name));
    }
  }
  if (!std::is_sorted(names.begin(), names.end())) std::sort(names.begin(), names.end());
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

absl::StatusOr<bool> HasWords(const View& view, absl::string_view name, const Version& version,
                              Instant at, const std::vector<std::string>& beginnings) {
  std::string words;
  AppendWords(name, words);
  if (const Naming* naming = view.snapshot().naming()) {
    for (const std::string& former : naming->FormerNames(name)) AppendWords(former, words);
  }
  AppendWords(*version.object, words);
  if (HasAll(words, beginnings)) return true;
  PROTEAN_ASSIGN_OR_RETURN(const Layers layers, LayersOf(view, version, at));
  AppendWords(layers.Overlaid(), words);
  return HasAll(words, beginnings);
}

}  // namespace protean
