#include "versioning/queries/usage/where_used.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/errors/status.h"
#include "operations/answers/where_used.h"
#include "operations/reading.h"
#include "operations/reading/long_list.h"

namespace protean::operations {
namespace {

answers::Occurrence OccurrenceAnswer(const Occurrence& occurrence) {
  const Route& route = occurrence.route;
  return {.path = occurrence.path,
          .serial = occurrence.serial,
          .through = route.through,
          .part = occurrence.part.name,
          .version = occurrence.part.version,
          .quantity = route.quantity,
          .unit = route.quantity ? route.unit : "",
          .from = occurrence.interval.from,
          .until = occurrence.interval.until};
}

answers::Holder HolderAnswer(const Holder& holder) {
  Interval span = holder.occurrences.front().interval;
  for (const Occurrence& occurrence : holder.occurrences) {
    span.until = std::max(span.until, occurrence.interval.until);
  }
  return {.name = holder.name,
          .loose = holder.loose,
          .path = holder.occurrences.front().path,
          .from = span.from,
          .until = span.until,
          .occurrences = ListOf(holder.occurrences, OccurrenceAnswer)};
}

struct OccurrenceRow {
  std::string name;
  answers::Occurrence occurrence;

  void Describe(answers::Keys& keys) const {
    keys.Of("OccurrenceRow", "One occurrence as a row of a table");
    keys.Add("name", name, "Its holder");
    keys.Embed(occurrence);
  }
};

std::vector<std::string> Columns() {
  return {"name",    "path",     "serial", "through", "part",
          "version", "quantity", "unit",   "from",    "until"};
}

Json Rows(const Json& body) {
  Json::Items rows;
  for (const Json& holder : body.items()) {
    for (const Json& occurrence : holder["occurrences"].items()) {
      Json& row = rows.emplace_back(Json::Object({{"name", holder["name"]}}));
      for (const auto& [key, value] : occurrence.members()) row.Add(key, value);
    }
  }
  return rows;
}

absl::StatusOr<Reply> ReplyWith(const Request& request, absl::Span<const Holder> holders) {
  constexpr size_t kFirstFew = 1000;
  PROTEAN_ASSIGN_OR_RETURN(const Page page, GetPage(request));
  const auto shown = holders.subspan(std::min(page.offset, holders.size()), page.limit);
  size_t rows = 0;
  for (const Holder& holder : shown) rows += holder.occurrences.size();
  Reply reply{.total = holders.size()};
  if (rows <= kMostRecordsHeld || !request.stream) {
    reply.answer = ListOf(shown, HolderAnswer);
  } else if (request.format == "json") {
    LongList<answers::Holder> list(request, Columns(), kFirstFew);
    for (const Holder& holder : shown) PROTEAN_RETURN_IF_ERROR(list.Add(HolderAnswer(holder)));
    PROTEAN_RETURN_IF_ERROR(list.Finish(reply));
  } else {
    LongList<OccurrenceRow> list(request, Columns(), kFirstFew);
    for (const Holder& holder : shown) {
      for (const Occurrence& occurrence : holder.occurrences) {
        PROTEAN_RETURN_IF_ERROR(list.Add({holder.name, OccurrenceAnswer(occurrence)}));
      }
    }
    PROTEAN_RETURN_IF_ERROR(list.Finish(reply));
  }
  return reply;
}

absl::StatusOr<Reply> RunWhereUsed(const Repository& repository, const Request& request) {
  const bool individuals = request.Has("individuals");
  if (request.Has("ever") && request.Has("at")) return BadInput("give either --at or --ever");
  if (request.Has("loose") && !individuals) return BadInput("--loose needs --individuals");
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<size_t> depth, request.GetCount("depth"));
  if (depth && individuals) return BadInput("--depth does not apply to --individuals");
  const WhereUsedOptions options{
      .at = request.Has("ever") ? std::nullopt : std::optional(reading.at),
      .subtypes = request.Has("subtypes"),
      .progress = request.progress};
  PROTEAN_ASSIGN_OR_RETURN(
      std::vector<Holder> holders,
      (individuals ? UnitsHolding : WholesAbove)(reading.view, reading.reference, options));
  for (Holder& holder : holders) {
    std::erase_if(holder.occurrences, [&](const Occurrence& occurrence) {
      return depth && occurrence.route.through.size() > *depth;
    });
  }
  std::erase_if(holders, [](const Holder& holder) { return holder.occurrences.empty(); });
  const size_t loose =
      request.Has("loose") ? 0 : std::erase_if(holders, [](const Holder& h) { return h.loose; });
  PROTEAN_ASSIGN_OR_RETURN(Reply reply, ReplyWith(request, holders));
  if (loose > 0) {
    reply.notes.push_back(absl::StrCat("--loose adds ", loose, " more, fitted in no unit"));
  }
  return reply;
}

}  // namespace

Operation WhereUsedOperation() {
  return {.name = "where-used",
          .summary = "Find the wholes above a part, or the delivered units that hold it",
          .route = "GET /objects/{object}/where-used",
          .parameters = WithReadParameters(WithPageParameters({
              ObjectParameter("A type, one version of it such as Motor@3, or a serial", "PART"),
              {"individuals", Kind::kFlag, "", "The delivered units that hold it or a subtype"},
              {"ever", Kind::kFlag, "", "At any time, with the intervals"},
              {"loose", Kind::kFlag, "", "With --individuals, also those that are in no unit"},
              {"subtypes", Kind::kFlag, "", "Also the wholes of its subtypes"},
              {"depth", Kind::kCount, "N", "Only wholes at most this many levels above it"},
          })),
          .run = RunWhereUsed,
          .rows = Rows,
          .columns = Columns(),
          .answers = {TypeOf<std::vector<answers::Holder>>()}};
}

}  // namespace protean::operations
