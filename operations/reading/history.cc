#include "versioning/queries/history/history.h"

#include <vector>

#include "model/errors/status.h"
#include "operations/reading.h"
#include "operations/reading/query_json.h"

namespace protean::operations {
namespace {

Json ToJson(const HistoryEntry& entry, bool deep) {
  const Version& version = entry.version;
  Json record = Json::Object();
  if (deep) {
    record.Add("object", entry.object);
    record.Add("path", entry.path);
    record.Add("type", Json::TextOrNull(entry.type.name));
    record.Add("fitted", entry.fitted.from);
    record.Add("removed", entry.fitted.until);
  }
  record.Add("version", version.number);
  record.Add("from", version.effectivity.from);
  record.Add("until", version.effectivity.until);
  AddCommit(entry.commit, record);
  AddCause(version.cause, record);
  record.Add("labels", entry.labels);
  record.Add("changes", entry.changes);
  record.Add("superseded", version.superseded);
  record.Add("retired", entry.retired);
  return record;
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
  return ReplyWithPage(request, entries,
                       [&](const HistoryEntry& entry) { return ToJson(entry, options.deep); });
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
          .run = RunHistory};
}

}  // namespace protean::operations
