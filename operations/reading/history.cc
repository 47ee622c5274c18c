#include "versioning/queries/history/history.h"

#include <optional>
#include <vector>

#include "model/errors/status.h"
#include "operations/answers/history.h"
#include "operations/reading.h"
#include "operations/reading/query_json.h"

namespace protean::operations {
namespace {

answers::HistoryEntry EntryAnswer(const HistoryEntry& entry) {
  const Version& version = entry.version;
  return {.version = version.number,
          .from = version.effectivity.from,
          .until = version.effectivity.until,
          .commit = RecordOf(entry.commit),
          .cause = RecordOf(version.cause),
          .labels = entry.labels,
          .changes = entry.changes,
          .superseded = version.superseded,
          .retired = entry.retired,
          .stated = ListOf(entry.stated, StatedByAnswer),
          .retirement =
              entry.retirement ? std::optional(StatedByAnswer(*entry.retirement)) : std::nullopt,
          .event = entry.event,
          .corrected = entry.corrected,
          .change = entry.change};
}

answers::DeepHistoryEntry DeepEntryAnswer(const HistoryEntry& entry) {
  return {.object = entry.object,
          .path = entry.path,
          .type = entry.type.name,
          .fitted = entry.fitted.from,
          .removed = entry.fitted.until,
          .entry = EntryAnswer(entry)};
}

absl::StatusOr<Reply> RunHistory(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  const HistoryOptions options{.superseded = request.Has("all"), .deep = request.Has("deep")};
  PROTEAN_ASSIGN_OR_RETURN(std::vector<HistoryEntry> entries,
                           HistoryOf(reading.view, reading.reference.name, options));
  if (request.Has("at")) {
    PROTEAN_ASSIGN_OR_RETURN(const Interval life, reading.view.Lifetime(reading.reference.name));
    if (reading.at < life.from) return reading.view.Missing({reading.reference.name}, reading.at);
    std::erase_if(entries, [&](const HistoryEntry& entry) {
      return entry.version.effectivity.from > reading.at;
    });
  }
  return options.deep ? ReplyWithPage(request, entries, DeepEntryAnswer)
                      : ReplyWithPage(request, entries, EntryAnswer);
}

}  // namespace

Operation HistoryOperation() {
  return {.name = "history",
          .summary = "Show an object's versions, with what changed, who and why",
          .route = "GET /objects/{object}/history",
          .parameters = WithReadParameters(WithPageParameters({
              ObjectParameter("A type, an order or a unit"),
              {"all", Kind::kFlag, "", "Also the versions that were superseded"},
              {"deep", Kind::kFlag, "", "One timeline for a unit and all its components"},
          })),
          .run = RunHistory,
          .answers = {TypeOf<std::vector<answers::HistoryEntry>>(),
                      TypeOf<std::vector<answers::DeepHistoryEntry>>()}};
}

}  // namespace protean::operations
