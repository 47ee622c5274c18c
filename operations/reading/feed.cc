#include "versioning/queries/history/feed.h"

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "model/notation/notation.h"
#include "operations/answers/feed.h"
#include "operations/reading.h"
#include "operations/reading/long_list.h"

namespace protean::operations {
namespace {

std::vector<std::string> FeedColumns() {
  return {"commit",    "object",      "from",       "kind",  "part",     "item",
          "attribute", "old",         "new",        "unit",  "old_unit", "version",
          "condition", "designators", "alternates", "notes", "cursor"};
}

Json ValueOf(const std::optional<Fact>& fact) {
  if (!fact) return {};
  if (!fact->element) return fact->text;
  const Element& element = **fact->element;
  if (const auto* assignment = element.As<Assignment>()) return Json::Of(assignment->value);
  if (const auto* revision = element.As<Revision>()) return revision->label;
  if (const auto* successor = element.As<Successor>()) return successor->part;
  if (fact->kind != Fact::Kind::kLine) return ToSource(element.body);
  const Line& line = *element.As<Line>();
  return line.formula ? Json(ToSource(line.formula)) : Json(line.quantity);
}

const std::string& UnitOf(const Fact& fact) {
  return fact.kind == Fact::Kind::kLine ? (*fact.element)->As<Line>()->unit : fact.unit;
}

answers::FeedEntry FeedAnswer(const FeedEntry& entry) {
  const Fact& fact = entry.after ? *entry.after : *entry.before;
  answers::FeedEntry answer{
      .commit = entry.commit,
      .object = entry.object,
      .from = entry.from,
      .kind = std::string(answers::kFeedKinds[static_cast<size_t>(fact.kind)]),
      .old_value = ValueOf(entry.before),
      .new_value = ValueOf(entry.after),
      .unit = UnitOf(fact),
      .cursor = ToText(entry.cursor)};
  if (entry.before && UnitOf(*entry.before) != answer.unit) answer.old_unit = UnitOf(*entry.before);
  if (fact.kind == Fact::Kind::kValue) answer.attribute = ToText(AssignedPath(**fact.element));
  if (fact.kind != Fact::Kind::kLine) return answer;
  const Line& line = *(*fact.element)->As<Line>();
  answer.part = line.part.name;
  answer.version = line.part.version;
  if (line.condition) answer.condition = ToSource(line.condition);
  answer.details = answers::LineDetailsRecord::Of(*line.details);
  return answer;
}

absl::StatusOr<std::optional<FeedCursor>> GetCursor(const Request& request) {
  if (!request.Has("after")) return std::optional<FeedCursor>();
  std::optional<FeedCursor> cursor = ParseFeedCursor(request.Get("after"));
  if (cursor) return cursor;
  return BadInput(Remedy::Flag("after"), " takes the cursor of an entry, not '",
                  request.Get("after"), "'");
}

absl::StatusOr<Reply> RunFeed(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const View latest, repository.Read());
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<FeedCursor> after, GetCursor(request));
  // All pages end with the commit that the first did, whatever is committed meanwhile.
  PROTEAN_ASSIGN_OR_RETURN(const View view,
                           latest.AsKnownAt(after ? ToText(after->known) : request.Get("known")));
  if (request.Get("since").empty())
    return BadInput(Remedy::Flag("since"), " takes a commit, such as c12");
  PROTEAN_ASSIGN_OR_RETURN(const View since, view.AsKnownAt(request.Get("since")));
  PROTEAN_ASSIGN_OR_RETURN(const Page page, GetPage(request));
  LongList<answers::FeedEntry> list(request, FeedColumns());
  absl::Status written;
  std::string last;
  size_t count = 0;
  bool more = false;
  PROTEAN_RETURN_IF_ERROR(ForEachFeedEntry(view, since.known(), after, [&](const FeedEntry& entry) {
    more = count >= page.offset && !page.Contains(count);
    if (page.Contains(count++)) {
      written = list.Add(FeedAnswer(entry));
      last = ToText(entry.cursor);
    }
    return !more && written.ok();
  }));
  PROTEAN_RETURN_IF_ERROR(written);
  Reply reply;
  if (!more) {
    reply.total = count;
    reply.notes.push_back(absl::StrCat("that is all up to ", ToText(view.known())));
  } else if (!last.empty()) {
    reply.notes.push_back("there are more: go on with --after " + last);
  }
  PROTEAN_RETURN_IF_ERROR(list.Finish(reply));
  return reply;
}

}  // namespace

Operation FeedOperation() {
  return {.name = "feed",
          .summary = "List what changed after a commit, for another system to follow",
          .route = "GET /feed",
          .parameters = WithPageParameters({
              {"since", Kind::kRequiredOption, "cN",
               "The last commit that the reader has; c1 for everything"},
              {"after", Kind::kOption, "CURSOR", "Go on behind the entry with this cursor"},
              {"known", Kind::kOption, "WHEN|cN",
               "Stop at this time or commit (default: the latest commit)"},
          }),
          .run = RunFeed,
          .columns = FeedColumns(),
          .answers = {TypeOf<std::vector<answers::FeedEntry>>()}};
}

}  // namespace protean::operations
