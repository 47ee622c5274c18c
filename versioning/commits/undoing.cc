#include "versioning/commits/undoing.h"

#include <optional>
#include <utility>

#include "absl/strings/str_join.h"
#include "model/errors/status.h"
#include "versioning/element_change.h"

namespace protean {
namespace {

constexpr size_t kMostNotes = 20;
constexpr size_t kMostElements = 20;

bool SameIn(const Object& a, const Object& b, absl::string_view key) {
  const SharedElement* in_a = a.Find(key);
  const SharedElement* in_b = b.Find(key);
  return in_a == nullptr || in_b == nullptr ? in_a == in_b : *in_a == *in_b;
}

// The differences from `changed` to `next` that only bring back what `unchanged` had.
std::vector<ElementChange> Setbacks(const Object& unchanged, const Object& changed,
                                    const Object& next) {
  const auto going_back = [&](const Object& object) {
    std::vector<SharedElement> elements = object.elements();
    std::erase_if(elements, [&](const SharedElement& element) {
      return !SameIn(unchanged, next, element.key());
    });
    const bool heading_too = unchanged.heading == next.heading;
    return Object(heading_too ? object.heading : Heading(), std::move(elements));
  };
  return ChangesBetween(going_back(changed), going_back(next));
}

absl::StatusOr<std::optional<std::string>> NoteFor(const Draft& draft, const Timeline& timeline,
                                                   const Statement& whole) {
  const repo::Snapshot& stored = draft.base();
  PROTEAN_ASSIGN_OR_RETURN(const auto unchanged,
                           stored.VersionAt(timeline.name(), {whole.at.Previous(), stored.head()}));
  const std::optional<Version> changed = timeline.VersionAt(whole.at.Previous());
  const std::optional<Version> next = timeline.VersionAt(whole.at);
  if (!unchanged || !changed || !next) return std::nullopt;
  std::vector<std::string> phrases;
  for (ElementChange& setback : Setbacks(*unchanged->object, *changed->object, *next->object)) {
    phrases.push_back(std::move(setback.text));
  }
  if (phrases.empty()) return std::nullopt;
  if (const size_t count = phrases.size(); count > kMostElements) {
    phrases.resize(kMostElements);
    phrases.push_back(absl::StrCat("and ", count - kMostElements, " more"));
  }
  PROTEAN_ASSIGN_OR_RETURN(const CommitHeader header, stored.Header(whole.commit));
  return absl::StrCat("this lasts only until ", ToText(whole.at), ", when ", ToText(whole.commit),
                      " by ", header.author, " states all ",
                      whole.As<Statement::Lines>() != nullptr ? "the lines of " : "of ",
                      timeline.name(), " and undoes it (", absl::StrJoin(phrases, ", "),
                      "); to keep it, state it for that date too");
}

}  // namespace

absl::StatusOr<std::vector<std::string>> FindUndoings(const Draft& draft) {
  std::vector<std::string> notes;
  if (draft.header().reverts) return notes;
  size_t count = 0;
  for (const Timeline& timeline : draft.timelines()) {
    if (!timeline.stored() || timeline.reconsidered()) continue;
    std::vector<Statement> statements;
    timeline.AppendStatements({timeline.window()}, statements);
    bool in_effect = false;  // Something that this commit states may still hold.
    for (const Statement& statement : statements) {
      if (statement.commit == draft.head()) {
        in_effect = in_effect || !IsRemark(statement);
        continue;
      }
      const bool is_whole = statement.As<Statement::Whole>() != nullptr;
      if (!in_effect || (!is_whole && statement.As<Statement::Lines>() == nullptr)) continue;
      in_effect = !is_whole;
      PROTEAN_ASSIGN_OR_RETURN(auto note, NoteFor(draft, timeline, statement));
      if (note && ++count <= kMostNotes) notes.push_back(*std::move(note));
    }
  }
  if (count > kMostNotes) {
    notes.push_back(absl::StrCat("later statements undo ", count - kMostNotes, " more changes"));
  }
  return notes;
}

}  // namespace protean
