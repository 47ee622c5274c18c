#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "model/errors/status.h"
#include "operations/reading.h"
#include "operations/reading/bom_rows.h"
#include "operations/reading/long_list.h"

namespace protean::operations {
namespace {

constexpr size_t kMostNamesInNote = 10;

ExplosionOptions GetOptions(const Request& request) {
  ExplosionOptions options{.versions = request.Has("versions")};
  std::vector<std::string> names;
  for (const std::string& list : request.GetAll("column")) {
    for (absl::string_view name : absl::StrSplit(list, ',', absl::SkipEmpty())) {
      names.emplace_back(name);
    }
  }
  if (request.Has("sum")) names.push_back(request.Get("sum"));
  for (const std::string& name : names) {
    if (std::count(options.attributes.begin(), options.attributes.end(), name) == 0) {
      options.attributes.push_back(name);
    }
  }
  return options;
}

template <typename Names>
void Note(absl::string_view lead, const Names& names, Reply& reply) {
  if (names.empty()) return;
  const size_t shown = std::min(names.size(), kMostNamesInNote);
  std::string note =
      absl::StrCat(lead, absl::StrJoin(names.begin(), std::next(names.begin(), shown), ", "));
  if (shown < names.size()) absl::StrAppend(&note, " and ", names.size() - shown, " more");
  reply.notes.push_back(std::move(note));
}

// One answer, in the format that the request asks for.
class Report {
 public:
  Report(const Request& request, Explosion& explosion, Use top, size_t depth, Page page)
      : request_(request), explosion_(explosion), top_(top), depth_(depth), page_(page) {}

  absl::StatusOr<Reply> Make() {
    const bool flat = request_.Has("flat");
    if (!columns_.options.attributes.empty() || flat) PROTEAN_RETURN_IF_ERROR(Total());
    if (request_.Has("sum")) PROTEAN_RETURN_IF_ERROR(Sum());
    if (request_.stream && (request_.format == "csv" || request_.format == "xlsx")) {
      PROTEAN_RETURN_IF_ERROR(StreamTable(flat));
      return std::move(reply_);
    }
    uint64_t rows = flat_.totals.size();
    if (!flat) {
      PROTEAN_ASSIGN_OR_RETURN(rows, CountRows(explosion_, *top_.item, depth_));
    }
    reply_.total = rows;
    const bool large =
        std::min(rows - std::min(rows, page_.offset), page_.limit) > kMostRecordsHeld;
    PROTEAN_RETURN_IF_ERROR(large && !flat && request_.stream ? StreamTree() : FillBody(flat));
    return std::move(reply_);
  }

 private:
  absl::Status Total() {
    PROTEAN_ASSIGN_OR_RETURN(flat_, Flatten(explosion_, top_, depth_));
    Note("left out of the totals, as nothing is chosen there yet: ", flat_.open, reply_);
    Note("left out of the totals, as it is not decided yet: ", flat_.undecided, reply_);
    // An attribute may be found only below the levels that are shown.
    if (!explosion_.CheckAttributes().ok()) {
      PROTEAN_RETURN_IF_ERROR(CountRows(explosion_, *top_.item, kAllLevels).status());
    }
    return explosion_.CheckAttributes();
  }

  absl::Status Sum() {
    const std::string attribute = request_.Get("sum");
    const std::vector<std::string>& all = columns_.options.attributes;
    PROTEAN_ASSIGN_OR_RETURN(
        roll_up_,
        RollUpOf(explosion_, top_, std::find(all.begin(), all.end(), attribute) - all.begin(),
                 request_.Has("add-own") ? OwnValue::kAddsToParts : OwnValue::kCoversParts));
    columns_.roll_up = &roll_up_;
    Note(absl::StrCat("the sum of their parts replaces the ", attribute,
                      " of these assemblies (--add-own adds it instead): "),
         roll_up_.passed_over, reply_);
    return absl::OkStatus();
  }

  Json SumJson() const {
    const Amount& amount = roll_up_.amounts.at(top_.item);
    const bool single = amount.size() == 1;
    const auto names = [](const auto& set) {
      return std::vector<std::string>(set.begin(), set.end());
    };
    return Json::Object({{"attribute", request_.Get("sum")},
                         {"total", single ? Json(amount.begin()->second) : Json()},
                         {"unit", single ? Json::TextOrNull(amount.begin()->first) : Json()},
                         {"totals", ToJson(amount)},
                         {"complete", roll_up_.complete},
                         {"lacking", names(roll_up_.lacking)},
                         {"passed_over", names(roll_up_.passed_over)}});
  }

  // For a stream, whose rows have no place for the sum.
  void NoteSum() {
    if (columns_.roll_up == nullptr) return;
    std::vector<std::string> terms;
    for (const auto& [unit, number] : roll_up_.amounts.at(top_.item)) {
      terms.push_back(absl::StrCat(number.ToText(), unit.empty() ? "" : " ", unit));
    }
    Note(absl::StrCat("total ", request_.Get("sum"), ": "), terms, reply_);
    Note(absl::StrCat("without ", request_.Get("sum"), ": "), roll_up_.lacking, reply_);
  }

  // Gives `take` each BomRow or PartTotal on the page.
  template <typename Take>
  absl::Status ForEachRow(bool flat, Take take) {
    absl::Status status;
    size_t position = 0;
    const auto visit = [&](const auto& row) {
      if (page_.Contains(position)) status = take(row);
      return status.ok() && (++position < page_.offset || page_.Contains(position));
    };
    if (flat) {
      std::find_if_not(flat_.totals.begin(), flat_.totals.end(), visit);
    } else {
      PROTEAN_RETURN_IF_ERROR(Unfold(explosion_, *top_.item, depth_, visit));
    }
    return status;
  }

  absl::Status FillBody(bool flat) {
    Json::Items rows;
    PROTEAN_RETURN_IF_ERROR(ForEachRow(flat, [&](const auto& row) -> absl::Status {
      PROTEAN_ASSIGN_OR_RETURN(rows.emplace_back(), ToJson(row, columns_));
      return absl::OkStatus();
    }));
    if (columns_.roll_up == nullptr) {
      reply_.body = std::move(rows);
    } else {
      reply_.body.Add("sum", SumJson()).Add("lines", std::move(rows));
    }
    return absl::OkStatus();
  }

  absl::Status StreamTable(bool flat) {
    const auto format =
        request_.format == "csv" ? formats::TableFormat::kCsv : formats::TableFormat::kXlsx;
    PROTEAN_ASSIGN_OR_RETURN(
        const std::unique_ptr<formats::RowWriter> writer,
        formats::RowWriter::Start(format, HeaderOf(columns_, flat), request_.stream));
    PROTEAN_RETURN_IF_ERROR(
        ForEachRow(flat, [&](const auto& row) { return WriteCells(row, columns_, *writer); }));
    reply_.streamed_type = std::string(formats::MediaTypeOf(format));
    NoteSum();
    return writer->Finish();
  }

  absl::Status StreamTree() {
    const bool json = request_.format == "json";
    const bool wrapped = json && columns_.roll_up != nullptr;
    std::string piece = json ? "[" : absl::StrCat(top_.part, "\n");
    if (wrapped) piece = absl::StrCat(R"({"sum": )", SumJson().Write(), R"(, "lines": [)");
    TreeDrawing drawing;
    absl::string_view separator = "\n";
    const auto add = [&](const BomRow& row) -> absl::Status {
      if (json) {
        PROTEAN_ASSIGN_OR_RETURN(const Json record, ToJson(row, columns_));
        absl::StrAppend(&piece, std::exchange(separator, ",\n"), record.Write());
      } else {
        PROTEAN_RETURN_IF_ERROR(drawing.Append(row, columns_, piece));
      }
      return piece.size() < kStreamPieceBytes ? absl::OkStatus()
                                              : request_.stream(std::exchange(piece, {}));
    };
    PROTEAN_RETURN_IF_ERROR(
        ForEachRow(false, Overloaded{add, [](const PartTotal&) { return absl::OkStatus(); }}));
    if (json) piece += wrapped ? "\n]}\n" : "\n]\n";
    if (!json) NoteSum();
    reply_.streamed_type = json ? "application/json" : "text/plain; charset=utf-8";
    return request_.stream(piece);
  }

  const Request& request_;
  Explosion& explosion_;
  Use top_;
  size_t depth_;
  Page page_;
  BomColumns columns_{explosion_.options()};
  FlatBom flat_;
  RollUp roll_up_;
  Reply reply_;
};

absl::StatusOr<Reply> RunBom(const Repository& repository, const Request& request) {
  if (request.Has("add-own") && !request.Has("sum")) return BadInput("--add-own needs --sum");
  PROTEAN_ASSIGN_OR_RETURN(const Reading reading, StartReading(repository, request));
  PROTEAN_ASSIGN_OR_RETURN(const std::optional<size_t> depth, request.GetCount("depth"));
  if (depth == 0) return BadInput("--depth must be at least 1");
  PROTEAN_ASSIGN_OR_RETURN(const Page page, GetPage(request));
  PROTEAN_ASSIGN_OR_RETURN(Explosion explosion, Explosion::Of(reading.view, reading.reference,
                                                              reading.at, GetOptions(request)));
  PROTEAN_ASSIGN_OR_RETURN(const Use top, Descend(explosion, request.GetAll("under")));
  return Report(request, explosion, top, depth.value_or(kAllLevels), page).Make();
}

Json Rows(const Json& body) { return body.is_array() ? body : body["lines"]; }

}  // namespace

Operation BomOperation() {
  return {
      .name = "bom",
      .summary = "Show what an object is made of, as a tree or as totals",
      .route = "GET /objects/{object}/bom",
      .parameters = WithReadParameters(WithPageParameters({
          ObjectParameter("A type, an order or a unit; NAME@N is one version of it"),
          {"flat", Kind::kFlag, "", "Each part once, with its total quantity"},
          {"depth", Kind::kOption, "N", "Stop after this many levels"},
          {"under", Kind::kOptions, "PART", "Start at this part or position; repeat to go deeper"},
          {"versions", Kind::kFlag, "", "Show which version of each part is meant"},
          {"column", Kind::kOptions, "ATTR", "Add a column with this attribute of each part"},
          {"sum", Kind::kOption, "ATTR", "Add up a cost or a mass, and say which parts lack it"},
          {"add-own", Kind::kFlag, "", "With --sum, add an assembly's own value to its parts'"},
      })),
      .run = RunBom,
      .rows = Rows};
}

}  // namespace protean::operations
