#include "versioning/queries/history/log.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "operations/answers/log.h"
#include "operations/reading.h"
#include "operations/reading/query_json.h"
#include "operations/rows.h"
#include "versioning/queries/history/reverts.h"

namespace protean::operations {
namespace {

// How many of a commit's objects the list names, and its detail shows unless a limit is given.
constexpr size_t kNamed = 20;
constexpr size_t kDetailed = 1000;

absl::StatusOr<answers::LogEntry> EntryOf(const View& view, const CommitHeader& header,
                                          const std::vector<std::string>& objects,
                                          RevertFinder& reverts, const Request& request) {
  // A download is never cut.
  const size_t named =
      IsRowFormat(request.format) ? objects.size() : std::min(objects.size(), kNamed);
  answers::LogEntry entry{.header = RecordOf(header),
                          .reverts = header.reverts,
                          .object_count = objects.size(),
                          .objects = {objects.begin(), objects.begin() + named},
                          .change = header.change};
  PROTEAN_ASSIGN_OR_RETURN(entry.reverted_by, reverts.RevertOf(header.id));
  PROTEAN_ASSIGN_OR_RETURN(entry.adopted, PolicyAdoptedBy(view, header));
  return entry;
}

answers::Effect EffectAnswer(const std::string& object, const Effect& effect) {
  return {.object = object,
          .effect = std::string(answers::kEffects[static_cast<size_t>(effect.kind)]),
          .version = effect.version,
          .from = effect.from,
          .cause = RecordOf(effect.cause),
          .changes = effect.details};
}

absl::StatusOr<Reply> Detail(const View& view, CommitId commit, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const CommitHeader header, HeaderOf(view, commit));
  PROTEAN_ASSIGN_OR_RETURN(const std::vector<std::string> objects, ObjectsOf(view, commit));
  PROTEAN_ASSIGN_OR_RETURN(Page page, GetPage(request));
  if (!request.Has("limit") && request.format == "text") page.limit = kDetailed;
  answers::CommitDetail detail{.policy = ToText(header.policy)};
  RevertFinder reverts(view);
  PROTEAN_ASSIGN_OR_RETURN(detail.entry, EntryOf(view, header, objects, reverts, request));
  size_t shown = 0;
  for (size_t i = page.offset; i < objects.size() && page.Contains(i); ++i, ++shown) {
    if (request.Has("object") && request.Get("object") != objects[i]) continue;
    PROTEAN_ASSIGN_OR_RETURN(const auto of_object, EffectsOf(view, commit, objects[i]));
    for (const Effect& effect : of_object)
      detail.effects.push_back(EffectAnswer(objects[i], effect));
  }
  Reply reply{.answer = std::move(detail), .total = objects.size()};
  if (page.offset + shown < objects.size()) {
    reply.notes.push_back(
        absl::StrCat("there are more: go on with --offset ", page.offset + shown));
  }
  return reply;
}

absl::StatusOr<Interval> GetPeriod(const View& view, const Request& request) {
  Interval period;
  if (request.Has("since")) {
    PROTEAN_ASSIGN_OR_RETURN(period.from, view.When(request.Get("since")));
  }
  if (request.Has("until")) {
    PROTEAN_ASSIGN_OR_RETURN(period.until, view.When(request.Get("until")));
  }
  return period;
}

absl::StatusOr<Reply> List(const View& view, const std::string& object, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Interval period, GetPeriod(view, request));
  PROTEAN_ASSIGN_OR_RETURN(const Page page, GetPage(request));
  std::vector<CommitHeader> headers;
  size_t count = 0;
  bool more = false;
  PROTEAN_RETURN_IF_ERROR(
      ForEachCommit(view, {object, request.Get("author"), period}, [&](const CommitHeader& header) {
        more = count >= page.offset && !page.Contains(count);
        if (page.Contains(count++)) headers.push_back(header);
        return !more;
      }));
  std::vector<answers::LogEntry> entries;
  RevertFinder reverts(view);
  for (const CommitHeader& header : headers) {
    PROTEAN_ASSIGN_OR_RETURN(const std::vector<std::string> objects, ObjectsOf(view, header.id));
    PROTEAN_ASSIGN_OR_RETURN(entries.emplace_back(),
                             EntryOf(view, header, objects, reverts, request));
  }
  return Reply{.answer = std::move(entries), .total = more ? std::nullopt : std::optional(count)};
}

absl::StatusOr<Reply> RunLog(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  const std::string subject = request.Get("subject");
  if (const std::optional<CommitId> commit = ParseCommitId(subject)) {
    return Detail(reading.view, *commit, request);
  }
  if (!subject.empty() && request.Has("object")) {
    return BadInput("give the object once, not both ", subject, " and --object");
  }
  return List(reading.view, subject.empty() ? request.Get("object") : subject, request);
}

Json Rows(const Json& body) { return body.is_array() ? body : body["effects"]; }

}  // namespace

Operation LogOperation() {
  return {.name = "log",
          .summary = "List the commits, newest first, or show what one of them did",
          .route = "GET /log",
          .parameters = WithReadParameters(WithPageParameters({
              {"subject", Kind::kOptionalOperand, "OBJECT|cN", "An object, or one commit to show"},
              {"object", Kind::kOption, "OBJECT", "Only commits that touched it"},
              {"author", Kind::kOption, "NAME", "Only commits whose author's name contains this"},
              {"since", Kind::kOption, "WHEN", "Only commits recorded then or later"},
              {"until", Kind::kOption, "WHEN", "Only commits recorded before then"},
          })),
          .run = RunLog,
          .rows = Rows,
          .answers = {TypeOf<std::vector<answers::LogEntry>>(), TypeOf<answers::CommitDetail>()}};
}

}  // namespace protean::operations
