#include "versioning/queries/usage/where_used.h"

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "formats/tables/row_writer.h"
#include "model/errors/status.h"
#include "operations/answers/where_used.h"
#include "operations/filters.h"
#include "operations/reading.h"
#include "operations/reading/long_list.h"
#include "operations/reading/unit_values.h"
#include "operations/rows.h"
#include "versioning/queries/layers.h"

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
          .until = occurrence.interval.until,
          .lot = route.lot,
          .alternate = route.alternate};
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
          .occurrences = ListOf(holder.occurrences, OccurrenceAnswer),
          .alternate = std::ranges::all_of(holder.occurrences,
                                           [](const Occurrence& o) { return o.route.alternate; })};
}

struct OccurrenceRow {
  std::string name;
  answers::Occurrence occurrence;
  bool loose = false;
  answers::NameplateRecord nameplate;

  void Describe(answers::Keys& keys) const {
    keys.Of("OccurrenceRow", "One occurrence as a row of a table");
    keys.Add("name", name, "Its holder");
    keys.Embed(occurrence);
    keys.Add("loose", loose, "Its holder is fitted in no unit");
    keys.Embed(nameplate);
  }
};

std::vector<std::string> Columns() {
  return {"name", "path",  "serial", "through", "part",      "version",     "quantity", "unit",
          "from", "until", "lot",    "loose",   "alternate", "description", "revision"};
}

Json Rows(const Json& body) {
  Json::Items rows;
  for (const Json& holder : body.items()) {
    for (const Json& occurrence : holder["occurrences"].items()) {
      Json& row = rows.emplace_back(Json::Object({{"name", holder["name"]}}));
      for (const auto& [key, value] : occurrence.members()) row.Add(key, value);
      row.Add("loose", holder["loose"]);
      row.Add("description", holder["description"]).Add("revision", holder["revision"]);
    }
  }
  return rows;
}

// The units' own attributes differ from one answer to the next, so these columns are not fixed.
absl::Status StreamWithValues(const std::vector<answers::Holder>& holders, const Request& request,
                              Reply& reply) {
  std::set<std::string> attributes;
  for (const answers::Holder& holder : holders) {
    for (const auto& [name, value] : holder.values) attributes.insert(name);
  }
  const std::vector<std::string> fixed = Columns();
  std::vector<std::string> header = fixed;
  for (const std::string& name : attributes) {
    header.push_back(std::ranges::count(fixed, name) > 0 ? "unit " + name : name);
  }
  const auto format =
      request.format == "csv" ? formats::TableFormat::kCsv : formats::TableFormat::kXlsx;
  PROTEAN_ASSIGN_OR_RETURN(const auto table,
                           formats::RowWriter::Start(format, header, request.stream));
  for (const answers::Holder& holder : holders) {
    Json values = Json::Object();
    for (const auto& [name, value] : holder.values) values.Add(name, value);
    for (const answers::Occurrence& occurrence : holder.occurrences) {
      const Json row =
          answers::JsonOf(OccurrenceRow{holder.name, occurrence, holder.loose, holder.nameplate});
      for (const std::string& column : fixed) table->Add(row[column]);
      for (const std::string& name : attributes) table->Add(values[name]);
      PROTEAN_RETURN_IF_ERROR(table->EndRow());
    }
  }
  reply.streamed_type = std::string(MediaTypeOfRows(request.format));
  return table->Finish();
}

absl::Status Deliver(std::vector<answers::Holder> holders, const Request& request, Reply& reply) {
  constexpr size_t kFirstFew = 1000;
  size_t rows = 0;
  bool has_values = false;
  for (const answers::Holder& holder : holders) {
    rows += holder.occurrences.size();
    has_values = has_values || !holder.values.empty();
  }
  if (has_values && request.stream && IsRowFormat(request.format)) {
    return StreamWithValues(holders, request, reply);
  }
  if (rows <= kMostRecordsHeld || !request.stream) {
    reply.answer = std::move(holders);
    return absl::OkStatus();
  }
  if (request.format == "json") {
    LongList<answers::Holder> list(request, Columns(), kFirstFew);
    for (answers::Holder& holder : holders) PROTEAN_RETURN_IF_ERROR(list.Add(std::move(holder)));
    return list.Finish(reply);
  }
  LongList<OccurrenceRow> list(request, Columns(), kFirstFew);
  for (answers::Holder& holder : holders) {
    for (answers::Occurrence& occurrence : holder.occurrences) {
      PROTEAN_RETURN_IF_ERROR(
          list.Add({holder.name, std::move(occurrence), holder.loose, holder.nameplate}));
    }
  }
  return list.Finish(reply);
}

absl::StatusOr<WhereUsedOptions> GetOptions(const Request& request, const Reading& reading,
                                            const Page& page) {
  const bool individuals = request.Has("individuals");
  if (request.Has("ever") && request.Has("at")) return BadInput("give either --at or --ever");
  if (request.Has("depth") && individuals)
    return BadInput("--depth does not apply to --individuals");
  for (const char* flag : {"loose", "lot", "serials", "where", "values"}) {
    if (request.Has(flag) && !individuals) return BadInput("--", flag, " needs --individuals");
  }
  WhereUsedOptions options{.at = request.Has("ever") ? std::nullopt : std::optional(reading.at),
                           .subtypes = request.Has("subtypes"),
                           .progress = request.progress,
                           .lot = request.Get("lot"),
                           .serials = request.Get("serials")};
  PROTEAN_ASSIGN_OR_RETURN(options.condition, GetWhere(reading.view, request));
  // One more than the page shows that it is not the last.
  if (request.Has("limit") && !request.Has("loose") && !request.Has("count")) {
    options.enough = std::max({page.offset, page.limit, page.offset + page.limit + 1});
  }
  return options;
}

absl::StatusOr<Recalled> FindHolders(const Request& request, const Reading& reading,
                                     const WhereUsedOptions& options) {
  if (request.Has("individuals")) return RecallUnits(reading.view, reading.reference, options);
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<size_t> depth, request.GetCount("depth"));
  PROTEAN_ASSIGN_OR_RETURN(std::vector<Holder> holders,
                           WholesAbove(reading.view, reading.reference, options));
  for (Holder& holder : holders) {
    std::erase_if(holder.occurrences, [&](const Occurrence& occurrence) {
      return depth && occurrence.route.through.size() > *depth;
    });
  }
  std::erase_if(holders, [](const Holder& holder) { return holder.occurrences.empty(); });
  return Recalled{std::move(holders)};
}

absl::StatusOr<Reply> RunWhereUsed(const Repository& repository, const Request& request) {
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(const Page page, GetPage(request));
  PROTEAN_ASSIGN_OR_RETURN(const WhereUsedOptions options, GetOptions(request, reading, page));
  PROTEAN_ASSIGN_OR_RETURN(Recalled found, FindHolders(request, reading, options));
  std::vector<Holder>& holders = found.holders;
  const size_t loose =
      request.Has("loose") ? 0 : std::erase_if(holders, [](const Holder& h) { return h.loose; });
  std::vector<answers::Holder> shown = ListOf(
      absl::MakeConstSpan(holders).subspan(std::min(page.offset, holders.size()), page.limit),
      HolderAnswer);
  // A recall lists serials by the thousand, and reading each again would double its time.
  if (!request.Has("individuals")) {
    for (answers::Holder& holder : shown) {
      PROTEAN_ASSIGN_OR_RETURN(const Nameplate nameplate,
                               NameplateOf(reading.view, holder.name, reading.at));
      holder.nameplate = answers::NameplateRecord::Of(nameplate);
    }
  }
  if (request.Has("individuals") && WantsUnitValues(request)) {
    for (answers::Holder& holder : shown) {
      PROTEAN_ASSIGN_OR_RETURN(holder.values, OwnValuesOf(reading.view, holder.name, reading.at));
    }
  }
  Reply reply;
  if (found.complete) {
    reply.total = holders.size();
  } else {
    reply.notes.push_back(
        absl::StrCat("there are more: go on with --offset ", page.offset + shown.size()));
  }
  if (loose > 0)
    reply.notes.push_back(absl::StrCat("--loose adds ", loose, " more, fitted in no unit"));
  PROTEAN_RETURN_IF_ERROR(Deliver(std::move(shown), request, reply));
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
              {"lot", Kind::kOption, "LOT", "With --individuals, only parts of this lot"},
              {"serials", Kind::kOption, "A..B",
               "With --individuals, only these serials, in natural order"},
              {"where", Kind::kOption, "EXPR",
               "With --individuals, only parts whose values make this true"},
              UnitValuesParameter(),
              {"count", Kind::kFlag, "", "With --limit, count all units even if that takes longer"},
              {"subtypes", Kind::kFlag, "", "Also the wholes of its subtypes"},
              {"depth", Kind::kCount, "N", "Only wholes at most this many levels above it"},
          })),
          .run = RunWhereUsed,
          .rows = Rows,
          .columns = Columns(),
          .answers = {TypeOf<std::vector<answers::Holder>>()}};
}

}  // namespace protean::operations
